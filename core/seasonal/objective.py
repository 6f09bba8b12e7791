"""The fit's loss, Σ[log(estimate + 1) − log(frogs + 1)]², in the coordinates that are searched."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.stats import qmc

from core.figures import Floats, Ints
from core.seasonal.model import FITTED, LifeCycle, frogs_and_derivatives


@dataclass(frozen=True, eq=False)
class Objective:
    """Each free parameter is searched on a scale from 0 to 1 that is logarithmic above a floor.

    Crowding matters over many powers of ten, and survivals multiply, so valleys in the loss are
    nearly straight on that scale. Both bounds can still be reached exactly.
    """

    cycle: LifeCycle
    weeks: Ints
    estimates: Floats
    fixed: Mapping[str, float]
    """a0, and whichever of the six are held."""

    @cached_property
    def free(self) -> list[str]:
        return [name for name in FITTED if name not in self.fixed]

    @cached_property
    def _floor(self) -> Floats:
        frogs = max(float(self.estimates.max()), sum(self.cycle.start), 10.0)
        floors = {"k1": 1e-4 / frogs, "k2": 1e-3 / frogs, "k3": 1e-3 / frogs}
        return np.array([floors.get(name, 0.05) for name in self.free])

    def values(self, points: Floats) -> Floats:
        """The free parameters at points of the search."""
        values = self._floor * np.expm1(points * np.log1p(1 / self._floor))
        return np.where(points >= 1, 1.0, np.minimum(values, 1))

    def points(self, values: Floats) -> Floats:
        """The inverse of `values`."""
        return np.log1p(values / self._floor) / np.log1p(1 / self._floor)

    def rates(self, values: Floats) -> dict[str, Any]:
        """All seven rates, given the free ones along the last axis."""
        return {**self.fixed, **dict(zip(self.free, values.T, strict=True))}

    def errors(self, values: Floats) -> tuple[Floats, Floats]:
        """log(frogs + 1) − log(estimate + 1) [start, datum], and its derivatives: equation 5."""
        frogs, slopes = frogs_and_derivatives(
            self.cycle, self.rates(values), self.free, self.weeks.tolist()
        )
        with np.errstate(invalid="ignore"):
            slopes = slopes / (1 + frogs[..., None])
            return np.log1p(frogs.T) - np.log1p(self.estimates), slopes.transpose(1, 0, 2)

    def residuals(self, points: Floats, _starts: Ints) -> tuple[Floats, Floats]:
        """`errors`, at points of the search."""
        values = self.values(points)
        errors, slopes = self.errors(values)
        return errors, slopes * ((values + self._floor) * np.log1p(1 / self._floor))[:, None, :]

    def starts(self, count: int, seed: int) -> Floats:
        """Points spread evenly. Most have high frog survival, where the loss is not flat."""
        spread = qmc.LatinHypercube(len(self.free), seed=np.random.default_rng(seed)).random(count)
        values = np.empty_like(spread)
        for place, name in enumerate(self.free):
            share = spread[:, place]
            if name.startswith("k"):
                values[:, place] = self.values(spread**1.5)[:, place]
            else:
                values[:, place] = 0.1 + 0.9 * share if name == "a1" else 1 - 0.9 * share**3
        return self.points(values)
