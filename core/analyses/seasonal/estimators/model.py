"""The seasonal stage model, for many populations at once.

Tadpoles T and non-breeders N are in weekly age classes, B are breeders, F = N + B are frogs, and
b(t) is a0 × the eggs for each breeder in week t. With the paper's 5 and 52 classes:

    T¹(t + 1) = b(t) B(t)          Tᵃ⁺¹(t + 1) = S_T Tᵃ(t)    a = 1, …, 4
    N¹(t + 1) = S_T T⁵(t)          Nᵃ⁺¹(t + 1) = S_N Nᵃ(t)    a = 1, …, 51
    B(t + 1)  = S_N N⁵²(t) + S_B B(t)

    S_T = a1 / (1 + k1 T),    S_N = a2 / (1 + k2 F),    S_B = a3 / (1 + k3 F)

Source: Ackleh et al. (2010), equations 1 and 2.

This form is dense, for speed. tests/core/analyses/seasonal/plain.py has the equations as they are
printed, and tests/core/analyses/seasonal/estimators/test_model.py holds this form to them.

Every rate may be an array with an entry for each population, and may be complex: the model is
only sums, products and quotients, so a tiny imaginary step in a rate carries its exact derivative.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.basics.arrays import Floats

YEAR = 52
FITTED = ("a1", "k1", "a2", "k2", "a3", "k3")
SURVIVALS = ("a0", "a1", "a2", "a3")
WEEKLY = ("a1", "a2", "a3")
"""The survivals that act every week. Eggs meet a0 once."""
CROWDS = {"k1": "a1", "k2": "a2", "k3": "a3"}
"""The survival that each k lowers."""
START = "initial_breeders"
"""Among the rates, it takes the place of the life cycle's own starting breeders."""

Values = NDArray[Any]
Rates = Mapping[str, Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class LifeCycle:
    """Everything about the model except the rates."""

    eggs: Floats
    """Eggs laid for each breeder, in each week of the year."""
    tadpole_weeks: int
    non_breeder_weeks: int
    start: tuple[float, float, float]
    """Tadpoles, non-breeders and breeders in week 0. Each stage is spread evenly over its ages."""

    def weeks_met(self, survival: str) -> int:
        """How many times in one year an animal meets a survival rate."""
        times = {"a0": 1, "a1": self.tadpole_weeks, "a2": self.non_breeder_weeks, "a3": YEAR}
        return min(times[survival], YEAR)


class Week(NamedTuple):
    """The populations' stages in one week. `metamorphs` are the newest non-breeders."""

    tadpoles: Values
    non_breeders: Values
    breeders: Values
    frogs: Values
    metamorphs: Values


class Ages(NamedTuple):
    """Populations in one week, as arrays [weekly age class, population] with the youngest first.

    Breeders are one class.
    """

    week: int
    tadpoles: Values
    non_breeders: Values
    breeders: Values

    @property
    def frogs(self) -> Values:
        total: Values = self.non_breeders.sum(axis=0) + self.breeders[0]
        return total

    def copies(self, size: int) -> "Ages":
        """Each population several times in a row, to make `size` in all."""
        times = size // self.breeders.size
        return Ages(
            week=self.week,
            tadpoles=np.repeat(self.tadpoles, times, axis=1),
            non_breeders=np.repeat(self.non_breeders, times, axis=1),
            breeders=np.repeat(self.breeders, times, axis=1),
        )


class _AgeClasses:
    """Weekly age classes that all survive alike, at a cost that does not grow with their number.

    The classes are written out only once in each full turn. In between, those who were there at
    its start share one running survival, and those who came since are one running total.
    """

    def __init__(self, youngest_first: Values) -> None:
        self._oldest_first = youngest_first[::-1].copy()
        self._arrived = np.empty_like(self._oldest_first)
        self._survived = np.empty_like(self._oldest_first)
        weeks, size = youngest_first.shape
        self._remaining = np.zeros((weeks + 1, size), youngest_first.dtype)
        self._begin_turn()

    def _begin_turn(self) -> None:
        for age in reversed(range(len(self._arrived))):
            np.add(self._remaining[age + 1], self._oldest_first[age], out=self._remaining[age])
        self._week = 0
        self._survival: Any = 1.0
        self._newcomers: Any = 0.0

    def step(self, survival: Values, arriving: Values) -> tuple[Values, Values]:
        """Age everyone by a week. Returns those who leave the last class, and the new total."""
        week = self._week
        self._survived[week], self._arrived[week] = survival, arriving
        self._survival = self._survival * survival
        self._newcomers = self._newcomers * survival + arriving
        leaving = self._oldest_first[week] * self._survival
        total = self._remaining[week + 1] * self._survival + self._newcomers
        self._week += 1
        if self._week == len(self._arrived):
            self._write_newcomers(self._oldest_first)
            self._begin_turn()
        return leaving, total

    def _write_newcomers(self, oldest_first: Values) -> None:
        since: Any = 1.0
        for age in reversed(range(self._week)):
            np.multiply(self._arrived[age], since, out=oldest_first[age])
            since = since * self._survived[age]

    def youngest_first(self) -> Values:
        """Every class, written out."""
        newcomers = np.empty_like(self._arrived[: self._week])
        self._write_newcomers(newcomers)
        return np.vstack([self._oldest_first[self._week :] * self._survival, newcomers])[::-1]


def batch_size(rates: Rates) -> int:
    """How many populations the rates describe."""
    return np.broadcast(*rates.values(), np.zeros(1)).size


def starting_ages(cycle: LifeCycle, rates: Rates) -> Ages:
    """Week 0, with a population for each entry of the rates."""
    size = batch_size(rates)
    kind = complex if any(np.iscomplexobj(value) for value in rates.values()) else float
    tadpoles, non_breeders, breeders = cycle.start

    def spread(total: Any, classes: int) -> Values:
        return np.full((classes, size), total / classes, dtype=kind)

    return Ages(
        week=0,
        tadpoles=spread(tadpoles, cycle.tadpole_weeks),
        non_breeders=spread(non_breeders, cycle.non_breeder_weeks),
        breeders=spread(rates.get(START, breeders), 1),
    )


class Populations:
    """A batch of populations, stepped a week at a time. `now` is their state in `week`."""

    def __init__(self, cycle: LifeCycle, ages: Ages) -> None:
        self._eggs = cycle.eggs.tolist()
        self._tadpoles = _AgeClasses(ages.tadpoles)
        self._non_breeders = _AgeClasses(ages.non_breeders)
        self.week = ages.week
        self.now = Week(
            tadpoles=ages.tadpoles.sum(axis=0),
            non_breeders=ages.non_breeders.sum(axis=0),
            breeders=ages.breeders[0],
            frogs=ages.frogs,
            metamorphs=np.zeros_like(ages.breeders[0]),
        )

    def step(self, rates: Rates) -> Week:
        """Advance one week, by equations 1 and 2."""
        now = self.now
        hatched = now.breeders * (rates["a0"] * self._eggs[self.week % YEAR])
        metamorphs, tadpoles = self._tadpoles.step(
            rates["a1"] / (1 + rates["k1"] * now.tadpoles), hatched
        )
        matured, non_breeders = self._non_breeders.step(
            rates["a2"] / (1 + rates["k2"] * now.frogs), metamorphs
        )
        breeders = matured + now.breeders * rates["a3"] / (1 + rates["k3"] * now.frogs)
        self.week += 1
        self.now = Week(
            tadpoles=tadpoles,
            non_breeders=non_breeders,
            breeders=breeders,
            frogs=non_breeders + breeders,
            metamorphs=metamorphs,
        )
        return self.now

    @property
    def ages(self) -> Ages:
        return Ages(
            week=self.week,
            tadpoles=self._tadpoles.youngest_first(),
            non_breeders=self._non_breeders.youngest_first(),
            breeders=self.now.breeders[None],
        )


def ages_at(cycle: LifeCycle, rates: Rates, week: int) -> Ages:
    """Where the model stands in a week, under rates that have not changed since week 0."""
    populations = Populations(cycle, starting_ages(cycle, rates))
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(week):
            populations.step(rates)
        return populations.ages


def weeks_of(cycle: LifeCycle, rates: Rates, last: int) -> Iterator[Week]:
    """Weeks 0 to `last`, under rates that do not change."""
    populations = Populations(cycle, starting_ages(cycle, rates))
    yield populations.now
    for _ in range(last):
        yield populations.step(rates)


def project(cycle: LifeCycle, rates: Rates, last: int) -> Week:
    """Each stage as an array [week, population]. Numbers too large to hold are not finite."""
    with np.errstate(over="ignore", invalid="ignore"):
        return Week(*map(np.array, zip(*weeks_of(cycle, rates, last), strict=True)))


def frog_curve(cycle: LifeCycle, rates: Rates, last: int) -> Floats:
    """F(t) of one population, in weeks 0 to `last`."""
    return project(cycle, rates, last).frogs[:, 0]
