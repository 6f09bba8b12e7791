"""The fit's loss, Σ[log(estimate + 1) − log(frogs + 1)]², in the coordinates that are searched."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.stats import qmc

from core.analyses.seasonal.estimators.model import FITTED, START, LifeCycle
from core.analyses.seasonal.estimators.sensitivity import frogs_and_derivatives
from core.basics.arrays import Floats, Ints


def log_residuals(estimates: Floats, frogs: Floats) -> Floats:
    """log(data(tᵢ) + 1) − log(F(tᵢ) + 1)."""
    return np.log1p(estimates) - np.log1p(frogs)


@dataclass(frozen=True, eq=False, kw_only=True)
class Objective:
    """Each free parameter is searched on a scale from 0 to 1 that is logarithmic above a floor.

    Crowding matters over many powers of ten, and survivals multiply, so valleys in the loss are
    nearly straight on that scale. Both bounds can still be reached exactly.
    """

    cycle: LifeCycle
    weeks: Ints
    estimates: Floats
    fixed: Mapping[str, float]
    """a0, and whichever of the six are not fitted."""
    weights: Floats | float = 1.0
    """Each estimate's weight in the loss."""
    fits_start: bool = False

    @cached_property
    def free(self) -> list[str]:
        rates = [name for name in FITTED if name not in self.fixed]
        return [*rates, START] if self.fits_start else rates

    @property
    def freedom(self) -> int:
        """The degrees of freedom: the estimates, less the free parameters."""
        return self.weeks.size - len(self.free)

    @cached_property
    def top(self) -> Floats:
        """Each free parameter's upper limit: 1, or for the start 100 × the largest estimate."""
        most = 100 * max(float(self.estimates.max()), 1.0)
        return np.array([most if name == START else 1.0 for name in self.free])

    @cached_property
    def _span(self) -> Floats:
        return np.log1p(self.top / self._floor)

    @cached_property
    def _floor(self) -> Floats:
        frogs = max(float(self.estimates.max()), sum(self.cycle.start), 10.0)
        floors = {"k1": 1e-4 / frogs, "k2": 1e-3 / frogs, "k3": 1e-3 / frogs, START: 1.0}
        return np.array([floors.get(name, 0.05) for name in self.free])

    def loss(self, curve: Floats) -> float:
        """L(q) = Σ wᵢ [log(data(tᵢ) + 1) − log(F(tᵢ) + 1)]², where `curve` is F in every week.

        Source: Ackleh et al. (2010), equation 4, in which every wᵢ is 1.
        """
        residuals = log_residuals(self.estimates, curve[self.weeks])
        return float((self.weights * residuals) @ residuals)

    def values(self, points: Floats) -> Floats:
        """The free parameters at points x of the search: floor × [(1 + top / floor)ˣ − 1]."""
        values = self._floor * np.expm1(points * self._span)
        return np.where(points >= 1, self.top, np.minimum(values, self.top))

    def points(self, values: Floats) -> Floats:
        """The inverse of `values`."""
        return np.log1p(values / self._floor) / self._span

    def rates(self, values: Floats) -> dict[str, Any]:
        """All seven rates, given the free ones along the last axis."""
        return {**self.fixed, **dict(zip(self.free, values.T, strict=True))}

    def errors(self, values: Floats, targets: Floats | None = None) -> tuple[Floats, Floats]:
        """log(F(tᵢ) + 1) − log(data(tᵢ) + 1) [start, datum], and X [start, datum, parameter].

        Xᵢⱼ = (∂F(tᵢ)/∂qⱼ) / (1 + F(tᵢ)): equation 5 of Ackleh et al. (2010). Both are multiplied
        by √wᵢ. `targets` gives each start its own log(data + 1).
        """
        root = np.broadcast_to(np.sqrt(self.weights), self.weeks.shape)
        targets = np.log1p(self.estimates) if targets is None else targets
        frogs, slopes = frogs_and_derivatives(
            self.cycle, self.rates(values), self.free, self.weeks.tolist()
        )
        with np.errstate(invalid="ignore"):
            slopes = slopes / (1 + frogs[..., None])
            return root * (np.log1p(frogs.T) - targets), root[:, None] * slopes.transpose(1, 0, 2)

    def residuals(
        self, points: Floats, starts: Ints, targets: Floats | None = None
    ) -> tuple[Floats, Floats]:
        """`errors`, at points of the search."""
        values = self.values(points)
        errors, slopes = self.errors(values, None if targets is None else targets[starts])
        return errors, slopes * ((values + self._floor) * self._span)[:, None, :]

    def starts(self, count: int, seed: int) -> Floats:
        """Points spread evenly. Most have high frog survival, where the loss is not flat."""
        spread = qmc.LatinHypercube(len(self.free), seed=np.random.default_rng(seed)).random(count)
        values = np.empty_like(spread)
        for place, name in enumerate(self.free):
            share = spread[:, place]
            if name == START:
                values[:, place] = np.minimum(
                    self.estimates.mean() * 30 ** (share - 0.8), self.top[place]
                )
            elif name.startswith("k"):
                values[:, place] = self.values(spread**1.5)[:, place]
            elif name == "a1":
                values[:, place] = 0.1 + 0.9 * share
            else:
                values[:, place] = 1 - 0.9 * share**3
        return self.points(values)
