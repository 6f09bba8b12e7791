"""The risk of extinction, from random paths in which one rate is drawn anew each year.

The paths run side by side, for speed. `plain_risk`, in tests/core/analyses/seasonal/plain.py, runs
one at a time, and tests/core/analyses/seasonal/test_extinction.py holds these to it.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from core.analyses.seasonal.estimators.model import YEAR, Ages, LifeCycle, Populations, ages_at
from core.basics.arrays import Floats, Ints
from core.inference.intervals import wilson
from core.simulation.paths import FAN_PATHS
from core.simulation.years import varied

_BATCH = 5000
"""Paths that run side by side. More would fall out of the processor's cache."""
_FAN_POINTS = 130

_Rates = Mapping[str, float | Floats]
"""A rate may be an array, with a value for each variation."""


@dataclass(frozen=True, kw_only=True)
class Variation:
    """A rate q drawn uniformly from [q(1 − amount), min(q(1 + amount), 1)]."""

    parameter: str
    amount: float


@dataclass(frozen=True, kw_only=True)
class Futures:
    """What is simulated for each variation. Nothing varies until `from_week`, where years begin."""

    from_week: int
    years: int
    paths: int
    threshold: float
    seed: int

    @property
    def last_week(self) -> int:
        return self.from_week + self.years * YEAR


@dataclass(frozen=True, eq=False, kw_only=True)
class Tally:
    """The paths finished so far, for every variation alike."""

    share: float
    """How much of the whole work is done, the batch in hand included."""
    paths: int
    lost: Ints
    """For each variation, the paths that fell below the threshold."""
    fan_weeks: Ints
    """Counted from the week in which the paths begin."""
    fan: Floats
    """[variation, path, point]: frogs on the first few paths; NaN once a path has ended."""

    @property
    def risk(self) -> Floats:
        return self.lost / self.paths

    @property
    def interval(self) -> tuple[Floats, Floats]:
        """The error of simulation in each risk, at 95%."""
        return wilson(self.lost, self.paths)


def run_paths(
    cycle: LifeCycle, rates: _Rates, variations: Sequence[Variation], futures: Futures
) -> Iterator[Tally]:
    """Count the paths on which F(t) < threshold in some week, yielding after each batch's year.

    Every variation meets the same run of good and bad years, so differences between them are not
    chance, and none depends on which others were asked for.
    Source: Ackleh et al. (2010), section 4.4.
    """
    rng = np.random.default_rng(futures.seed)
    years, paths, kinds = futures.years, futures.paths, len(variations)
    start = ages_at(cycle, rates, futures.from_week)
    seasons = years + 1 if futures.from_week % YEAR else years
    lost, fan = np.zeros(kinds, dtype=np.int64), _Fan(kinds, futures)
    at_once = max(FAN_PATHS, _BATCH // kinds)
    for done in range(0, paths, at_once):
        size = min(paths - done, at_once)
        luck = rng.random((size, seasons))
        weekly = _weekly_frogs(cycle, start, rates=rates, variations=variations, luck=luck)
        least = np.full((kinds, size), np.inf)
        for week, frogs in enumerate(islice(weekly, years * YEAR + 1)):
            np.fmin(least, frogs, out=least)
            if done == 0:
                fan.record(week, frogs=frogs, least=least)
            if week > 0 and week % YEAR == 0:
                share = (done + size * (week // YEAR) / years) / paths
                yield Tally(share=share, paths=done, lost=lost, fan_weeks=fan.weeks, fan=fan.frogs)
        lost = lost + np.count_nonzero(least < futures.threshold, axis=1)
    yield Tally(share=1.0, paths=paths, lost=lost, fan_weeks=fan.weeks, fan=fan.frogs)


def most_harmful(variations: Sequence[Variation], tally: Tally) -> int:
    """The place of the variation with the most losses; of equals, the largest, then the last."""
    return max(range(len(variations)), key=lambda at: (tally.lost[at], variations[at].amount, at))


def _weekly_frogs(
    cycle: LifeCycle, start: Ages, *, rates: _Rates, variations: Sequence[Variation], luck: Floats
) -> Iterator[Floats]:
    """F [variation, path], at the start and in each later week. `luck` is [path, season].

    The rate is drawn at the start, and again as each season begins, so that a bad year holds for a
    whole season.
    """
    shape = len(variations), len(luck)
    with np.errstate(over="ignore", invalid="ignore"):
        populations = Populations(cycle, start.copies(len(variations) * len(luck)))
    yield populations.now.frogs.reshape(shape)
    for season in luck.T:
        drawn = _drawn(rates, variations, season)
        for _ in range(YEAR - populations.week % YEAR):
            with np.errstate(over="ignore", invalid="ignore"):
                frogs = populations.step(drawn).frogs
            yield frogs.reshape(shape)


def _drawn(rates: _Rates, variations: Sequence[Variation], luck: Floats) -> _Rates:
    """One season's rates on each variation's paths."""
    drawn = {name: np.repeat(q, luck.size) if np.ndim(q) else q for name, q in rates.items()}
    for name in {variation.parameter for variation in variations}:
        amounts = np.array(
            [variation.amount if variation.parameter == name else 0 for variation in variations]
        )
        drawn[name] = varied(np.reshape(rates[name], (-1, 1)), amounts[:, None], luck).ravel()
    return drawn


class _Fan:
    """The first few paths of each variation, kept at evenly spaced weeks to be drawn."""

    def __init__(self, kinds: int, futures: Futures) -> None:
        self._threshold = futures.threshold
        self._stride = max(1, futures.years * YEAR // _FAN_POINTS)
        self.weeks = np.arange(0, futures.years * YEAR + 1, self._stride)
        self.frogs = np.full((kinds, min(FAN_PATHS, futures.paths), self.weeks.size), np.nan)

    def record(self, week: int, *, frogs: Floats, least: Floats) -> None:
        """A path whose `least` is below the threshold is drawn down to that, and no further."""
        if week % self._stride:
            return
        point, shown = week // self._stride, frogs[:, :FAN_PATHS]
        if point > 0:
            was_above = self.frogs[:, :, point - 1] > self._threshold
            ending = np.where(was_above, self._threshold, np.nan)
            shown = np.where(least[:, :FAN_PATHS] >= self._threshold, shown, ending)
        self.frogs[:, :, point] = shown
