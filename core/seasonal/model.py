"""Equations 1 and 2 of Ackleh et al. (2010), for many populations at once.

Every rate may be an array with an entry for each population, and may be complex: the model is
only sums, products and quotients, so a tiny imaginary step in a rate carries its exact derivative.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.figures import Floats

YEAR = 52
FITTED = ("a1", "k1", "a2", "k2", "a3", "k3")
SURVIVALS = ("a0", "a1", "a2", "a3")
MEANINGS = {
    "a0": "Egg survival",
    "a1": "Tadpole survival",
    "k1": "Tadpole crowding",
    "a2": "Non-breeder survival",
    "k2": "Non-breeder crowding",
    "a3": "Breeder survival",
    "k3": "Breeder crowding",
}
START = "initial_breeders"
"""Among the rates, it takes the place of the life cycle's own starting breeders."""
STEP = 1e-30
"""The imaginary step. Nothing is subtracted, so it can be far below rounding error."""


def meaning(name: str) -> str:
    """What a parameter is, in words."""
    return MEANINGS.get(name, "Starting breeders")


Values = NDArray[Any]
Rates = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class LifeCycle:
    """Everything about the model except the rates."""

    eggs: Floats
    """Eggs laid for each breeder, in each week of the year."""
    tadpole_weeks: int
    non_breeder_weeks: int
    start: tuple[float, float, float]
    """Tadpoles, non-breeders and breeders in week 0. Each stage is spread evenly over its ages."""


class Week(NamedTuple):
    """The populations' stages in one week. `metamorphs` are the newest non-breeders."""

    tadpoles: Values
    non_breeders: Values
    breeders: Values
    frogs: Values
    metamorphs: Values


class _AgeClasses:
    """Weekly age classes that all survive alike, at a cost that does not grow with their number.

    The classes are written out only once in each full turn. In between, those who were there at
    its start share one running survival, and those who came since are one running total.
    """

    def __init__(self, weeks: int, total: Values) -> None:
        self._arrived = np.empty((weeks, *total.shape), total.dtype)
        self._survived = np.empty_like(self._arrived)
        self._oldest_first = np.empty_like(self._arrived)
        self._oldest_first[:] = total / weeks
        self._remaining = np.zeros((weeks + 1, *total.shape), total.dtype)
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
            since: Any = 1.0
            for age in reversed(range(self._week)):
                np.multiply(self._arrived[age], since, out=self._oldest_first[age])
                since = since * self._survived[age]
            self._begin_turn()
        return leaving, total


class Populations:
    """A batch of populations, stepped a week at a time. `now` is their state in `week`."""

    def __init__(
        self,
        cycle: LifeCycle,
        size: int,
        dtype: type[float] | type[complex] = float,
        rates: Rates | None = None,
    ) -> None:
        tadpoles, non_breeders, breeders = (np.full(size, n, dtype=dtype) for n in cycle.start)
        breeders[:] = (rates or {}).get(START, cycle.start[2])
        self._eggs = cycle.eggs.tolist()
        self._tadpoles = _AgeClasses(cycle.tadpole_weeks, tadpoles)
        self._non_breeders = _AgeClasses(cycle.non_breeder_weeks, non_breeders)
        self.week = 0
        self.now = Week(tadpoles, non_breeders, breeders, non_breeders + breeders, 0 * breeders)

    def step(self, rates: Rates) -> Week:
        """Advance one week. Survival falls with crowding: a / (1 + k × density)."""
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
        self.now = Week(tadpoles, non_breeders, breeders, non_breeders + breeders, metamorphs)
        return self.now


def weeks_of(cycle: LifeCycle, rates: Rates, last: int) -> Iterator[Week]:
    """Weeks 0 to `last`, under rates that do not change."""
    shapes = np.broadcast(*rates.values(), np.zeros(1))
    complex_rates = any(np.iscomplexobj(value) for value in rates.values())
    populations = Populations(cycle, shapes.size, complex if complex_rates else float, rates)
    yield populations.now
    for _ in range(last):
        yield populations.step(rates)


def project(cycle: LifeCycle, rates: Rates, last: int) -> Week:
    """Each stage as an array [week, population]. Numbers too large to hold are not finite."""
    with np.errstate(over="ignore", invalid="ignore"):
        return Week(*map(np.array, zip(*weeks_of(cycle, rates, last), strict=True)))


def frogs_and_derivatives(
    cycle: LifeCycle, rates: Rates, names: Sequence[str], weeks: Sequence[int]
) -> tuple[Floats, Floats]:
    """The frog total [week, population], and its derivatives [week, population, name]."""
    size = np.broadcast(*rates.values(), np.zeros(1)).size
    stepped = {
        name: np.repeat(value, len(names)) if np.ndim(value) else value
        for name, value in rates.items()
    }
    for place, name in enumerate(names):
        stepped[name] = stepped[name] + 1j * STEP * (
            np.arange(size * len(names)) % len(names) == place
        )
    wanted = set(weeks)
    with np.errstate(over="ignore", invalid="ignore"):
        run = enumerate(weeks_of(cycle, stepped, max(wanted)))
        kept = {week: state.frogs for week, state in run if week in wanted}
        frogs = np.array([kept[week] for week in weeks]).reshape(len(weeks), size, len(names))
        return frogs[:, :, 0].real, frogs.imag / STEP
