"""The seasonal model in whole animals, whose every birth and death is drawn by chance.

Each female has one week of the year in which she lays her whole clutch, if she is a breeder and
alive then. That week is drawn from the season's shares, so a week's expected eggs are those of
equation 1 of Ackleh et al. (2010): breeders × share of females × clutch × the week's share.

tests/core/analyses/seasonal/estimators/test_animals.py holds the mean to the plain equations.
"""

from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.model import YEAR, Ages, Rates, Values
from core.basics.arrays import Floats, Ints
from core.simulation.paths import MOST_ANIMALS

TADPOLES, NON_BREEDERS, BREEDERS = range(3)
_YET_TO_LAY, _DONE_LAYING, _MALES = range(3)


@dataclass(frozen=True, eq=False, kw_only=True)
class Breeding:
    """`shares` gives each week's share of the year's clutches."""

    clutch: float
    female_share: float
    shares: Floats

    def still_to_come(self, week: int) -> float:
        """The share of the year's clutches that are laid in this week or later."""
        return min(float(self.shares[week % YEAR :].sum()), 1.0)

    def chance_of_laying(self, week: int) -> float:
        """For a female who has not yet laid this year."""
        share = float(self.shares[week % YEAR])
        return min(share / self.still_to_come(week), 1.0) if share else 0.0


def _in_proportion(classes: Values, total: Values) -> Floats:
    """A total for each path, spread over classes [class, path] in proportion to their sizes."""
    shares: Floats = classes / np.maximum(classes.sum(axis=0), 1e-300)
    return shares * total


def _rounded(classes: Floats, rng: np.random.Generator) -> Ints:
    """Whole animals [class, path]. Each class keeps its mean, and a whole total stays as it is."""
    offset = rng.uniform(1e-6, 1 - 1e-6, classes.shape[1])
    ends = np.floor(np.cumsum(classes, axis=0) + offset).astype(np.int64)
    return np.diff(ends, axis=0, prepend=0)


class Animals:
    """Equations 1 and 2 class by class, in fractions of animals. Stages are [class, path]."""

    def __init__(self, ages: Ages, breeding: Breeding) -> None:
        self.week, self.breeding = ages.week, breeding
        self.stages = [
            np.fmin(stage, MOST_ANIMALS)
            for stage in (ages.tadpoles, ages.non_breeders, ages.breeders)
        ]

    @property
    def frogs(self) -> Values:
        total: Values = self.stages[NON_BREEDERS].sum(axis=0) + self.stages[BREEDERS].sum(axis=0)
        return total

    def step(self, rates: Rates) -> None:
        """Advance one week: the breeders lay, and then everyone survives or dies, and ages."""
        hatched, frogs = self._hatch(rates["a0"]), self.frogs
        tadpoles, young, breeders = self.stages
        tadpoles = self._survive(tadpoles, rates["a1"] / (1 + rates["k1"] * tadpoles.sum(axis=0)))
        young = self._survive(young, rates["a2"] / (1 + rates["k2"] * frogs))
        breeders = self._survive(breeders, rates["a3"] / (1 + rates["k3"] * frogs))
        self.week += 1
        self.stages = [
            np.vstack([hatched, tadpoles[:-1]]),
            np.vstack([tadpoles[-1], young[:-1]]),
            breeders + self._as_breeders(young[-1]),
        ]

    def add(self, stage: int, animals: int) -> None:
        """Put animals into a stage's youngest class."""
        if stage == BREEDERS:
            self.stages[stage] += self._as_breeders(np.full(self.frogs.size, animals))
        else:
            self.stages[stage][0] += animals

    def remove(self, stage: int, animals: int) -> None:
        """Take animals from all of a stage's classes alike, or as many as there are."""
        classes = self.stages[stage]
        taken = self._whole(_in_proportion(classes, np.minimum(animals, classes.sum(axis=0))))
        self.stages[stage] = np.maximum(classes - taken, 0)

    def _whole(self, classes: Floats) -> Values:
        return classes

    def _survive(self, classes: Values, chance: Floats) -> Values:
        return classes * chance

    def _as_breeders(self, animals: Values) -> Values:
        return animals[None]

    def _hatch(self, egg_survival: Floats | float) -> Values:
        breeding, (breeders,) = self.breeding, self.stages[BREEDERS]
        laying = breeders * breeding.female_share * breeding.shares[self.week % YEAR]
        hatched: Values = np.minimum(laying * breeding.clutch * egg_survival, MOST_ANIMALS)
        return hatched


class WholeAnimals(Animals):
    """Survivors are Binomial(class, S), and tadpoles Poisson(laying females × clutch × a0).

    Breeders are three classes: females yet to lay this year, other females, and males.
    """

    def __init__(self, ages: Ages, breeding: Breeding, rng: np.random.Generator) -> None:
        super().__init__(ages, breeding)
        self._rng = rng
        tadpoles, young, (breeders,) = map(self._whole, self.stages)
        self.stages = [tadpoles, young, self._as_breeders(breeders)]

    def step(self, rates: Rates) -> None:
        """Advance one week. In a new year, every female has a clutch to lay."""
        super().step(rates)
        if self.week % YEAR == 0:
            breeders = self.stages[BREEDERS]
            breeders[_YET_TO_LAY] += breeders[_DONE_LAYING]
            breeders[_DONE_LAYING] = 0

    def _whole(self, classes: Floats) -> Values:
        return _rounded(classes, self._rng)

    def _survive(self, classes: Values, chance: Floats) -> Values:
        return np.asarray(self._rng.binomial(classes, chance))

    def _as_breeders(self, animals: Values) -> Values:
        """New breeders get a sex. A female whose week has passed waits for the next year."""
        females = self._rng.binomial(animals, self.breeding.female_share)
        yet_to_lay = self._rng.binomial(females, self.breeding.still_to_come(self.week))
        return np.vstack([yet_to_lay, females - yet_to_lay, animals - females])

    def _hatch(self, egg_survival: Floats | float) -> Values:
        breeders = self.stages[BREEDERS]
        laying = self._rng.binomial(
            breeders[_YET_TO_LAY], self.breeding.chance_of_laying(self.week)
        )
        breeders[_YET_TO_LAY] -= laying
        breeders[_DONE_LAYING] += laying
        expected = np.minimum(laying * self.breeding.clutch * egg_survival, MOST_ANIMALS)
        return np.asarray(self._rng.poisson(expected))
