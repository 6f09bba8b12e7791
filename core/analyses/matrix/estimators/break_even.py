"""The value at which one rate, by itself, makes λ = 1."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import brentq

from core.analyses.matrix.estimators.model import ALL_SURVIVE, Model
from core.analyses.matrix.estimators.stacks import growth_rates
from core.basics.arrays import Floats


@dataclass(frozen=True, kw_only=True)
class BreakEven:
    """A rate's value `now`, and the one `needed`, which is None if no value will do."""

    now: float
    needed: float | None
    oversurviving: Mapping[str, float] = field(default_factory=dict)
    """The survivals above 1 that rule out the nearest value, when all are ruled out."""
    rests_on_first_cell: bool = False
    """Whether `needed` is possible only because the first cell was assumed to be fertility."""

    @property
    def change(self) -> float | None:
        """(needed − now) / |now|. None if no value will do, or the rate is now 0."""
        if self.needed is None or self.now == 0:
            return None
        return (self.needed - self.now) / abs(self.now)


def break_even(model: Model, rate: str) -> BreakEven:
    """The root of λ(x) = 1 nearest to the rate's own value that leaves no survival above 1."""
    now = model.values[rate]
    roots = sorted(_roots(model, rate), key=lambda root: abs(root - now))
    excesses = [
        model.oversurviving(model.survival({rate: root}), model.most_survival) for root in roots
    ]
    for root, excess in zip(roots, excesses, strict=True):
        if not excess:
            doubtful = _rests_on_first_cell(model, rate, root)
            return BreakEven(now=now, needed=root, rests_on_first_cell=doubtful)
    return BreakEven(now=now, needed=None, oversurviving=excesses[0] if roots else {})


def _rests_on_first_cell(model: Model, rate: str, needed: float) -> bool:
    """The first stage's own cell is taken for fertility if none is marked, but may be survival."""
    if model.fertility_given:
        return False
    before = model.matrix()[:, 0].sum()
    after = model.matrix({rate: needed})[:, 0].sum()
    return bool(before <= ALL_SURVIVE < after)


def _roots(model: Model, rate: str) -> list[float]:
    """Every root of λ(x) − 1 that lies on a grid of values, or is bracketed by it."""

    def gap(values: Floats | float) -> Floats:
        return growth_rates(model.matrix({rate: values})) - 1

    grid = _grid(model, rate)
    gaps = gap(grid)
    for _ in range(3):  # close in on each value past which a cell turns negative
        impossible = np.isnan(gaps)
        edges = np.flatnonzero(impossible[:-1] != impossible[1:])
        for at in reversed(edges):
            finer = np.linspace(grid[at], grid[at + 1], 18)[1:-1]
            grid = np.insert(grid, at + 1, finer)
            gaps = np.insert(gaps, at + 1, gap(finer))
    crossings = np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
    between = [brentq(gap, grid[at], grid[at + 1], xtol=1e-15) for at in crossings]
    return [*grid[np.abs(gaps) < 1e-12].tolist(), *between]


def _grid(model: Model, rate: str) -> Floats:
    """From 0 to 1 for a probability, and otherwise to a million times the rate's own value."""
    now = model.values[rate]
    if model.is_probability(rate):
        grid = np.linspace(0, 1, 41)
    else:
        grid = np.append(0, np.geomspace(1e-4, 1e6, 60) * (abs(now) or 1))
        if now < 0:
            grid = np.append(grid, -grid)
    return np.union1d(grid, [now])
