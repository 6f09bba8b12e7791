"""Random paths of the seasonal model, in which one rate is drawn anew each year."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.model import YEAR, LifeCycle, Populations, ages_at
from core.basics.arrays import Floats, Ints
from core.simulation.paths import FAN_PATHS
from core.simulation.years import varied

_BATCH = 5000
"""Paths that run side by side. More would fall out of the processor's cache."""
_FAN_POINTS = 130


@dataclass(frozen=True)
class Variation:
    """A rate q drawn uniformly from [q(1 − amount), min(q(1 + amount), 1)]."""

    parameter: str
    amount: float


@dataclass(frozen=True, eq=False)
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


def run_paths(
    cycle: LifeCycle,
    rates: Mapping[str, float | Floats],
    variations: Sequence[Variation],
    *,
    paths: int,
    years: int,
    threshold: float,
    seed: int,
    from_week: int = 0,
) -> Iterator[Tally]:
    """Yield after each simulated year of each batch.

    Nothing varies until `from_week`, from which the years count. The rate is drawn then, and again
    as each season begins, so that a bad year holds for a whole season.

    A rate may be an array, with a value for each variation. Every variation meets the same run of
    good and bad years, so differences between them are not chance, and none depends on which others
    were asked for.
    """
    rng = np.random.default_rng(seed)
    kinds, stride = len(variations), max(1, years * YEAR // _FAN_POINTS)
    fan_weeks = np.arange(0, years * YEAR + 1, stride)
    fan = np.full((kinds, min(FAN_PATHS, paths), fan_weeks.size), np.nan)
    lost = np.zeros(kinds, dtype=np.int64)
    start = ages_at(cycle, rates, from_week)
    seasons = years + 1 if from_week % YEAR else years
    done = 0
    while done < paths:
        size = min(paths - done, max(FAN_PATHS, _BATCH // kinds))
        luck = iter(rng.random((size, seasons)).T)
        with np.errstate(over="ignore", invalid="ignore"):
            populations = Populations(cycle, start.copies(kinds * size))
        least = populations.now.frogs.copy()
        shown = (np.arange(kinds)[:, None] * size + np.arange(fan.shape[1])) if not done else None
        if shown is not None:
            fan[:, :, 0] = least[shown]
        for year in range(years):
            with np.errstate(over="ignore", invalid="ignore"):
                for week in range(year * YEAR, (year + 1) * YEAR):
                    if week == 0 or populations.week % YEAR == 0:
                        drawn = _drawn(rates, variations, next(luck))
                    frogs = populations.step(drawn).frogs
                    np.fmin(least, frogs, out=least)
                    if shown is not None and (week + 1) % stride == 0:
                        _record(fan, (week + 1) // stride, frogs[shown], least[shown], threshold)
            yield Tally((done + size * (year + 1) / years) / paths, done, lost, fan_weeks, fan)
        done += size
        lost = lost + (least < threshold).reshape(kinds, size).sum(axis=1)
    yield Tally(1.0, done, lost, fan_weeks, fan)


def _drawn(
    rates: Mapping[str, float | Floats], variations: Sequence[Variation], luck: Floats
) -> dict[str, float | Floats]:
    drawn = {name: np.repeat(q, luck.size) if np.ndim(q) else q for name, q in rates.items()}
    for name in {each.parameter for each in variations}:
        amounts = np.array([each.amount if each.parameter == name else 0 for each in variations])
        drawn[name] = varied(np.reshape(rates[name], (-1, 1)), amounts[:, None], luck).ravel()
    return drawn


def _record(fan: Floats, point: int, frogs: Floats, least: Floats, threshold: float) -> None:
    """A path is drawn down to the threshold, and no further."""
    alive_before = fan[:, :, point - 1] > threshold
    fan[:, :, point] = np.where(
        least >= threshold, frogs, np.where(alive_before, threshold, np.nan)
    )
