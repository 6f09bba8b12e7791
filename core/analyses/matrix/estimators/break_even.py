"""The value at which one rate, by itself, makes λ = 1."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from core.analyses.matrix.estimators.spectrum import growth_rates
from core.analyses.matrix.inputs.model import ALL_SURVIVE, Model
from core.basics.arrays import Floats


@dataclass(frozen=True)
class BreakEven:
    """`needed` is None if no value will do, and then `warning` says why."""

    needed: float | None
    warning: str | None = None


def break_even(model: Model, rate: str) -> BreakEven:
    """The value nearest to its own that makes λ = 1, and leaves no stage's survival above 1."""
    now = model.values[rate]
    roots = sorted(_roots(model, rate), key=lambda root: abs(root - now))
    excess = [model.oversurviving(model.survival({rate: r}), model.most_survival) for r in roots]
    for root, over in zip(roots, excess, strict=True):
        if not over:
            return BreakEven(root, _doubt(model, rate, root))
    if roots:
        return BreakEven(None, f"Would need a survival above 1 in {excess[0]}")
    return BreakEven(None, "Cannot bring λ to 1 by itself")


def _doubt(model: Model, rate: str, value: float) -> str | None:
    """The first stage's own cell is taken for fertility if none is marked, but may be survival."""
    if model.fertility_given:
        return None
    before, after = (model.matrix({rate: x})[:, 0].sum() for x in (model.values[rate], value))
    if before <= ALL_SURVIVE < after:
        return f"Possible only if {model.arc(0, 0)} is fertility, as was assumed"
    return None


def _roots(model: Model, rate: str) -> list[float]:
    def gap(values: Floats | float) -> Floats:
        return growth_rates(model.matrix({rate: values})) - 1

    now = model.values[rate]
    if model.is_probability(rate):
        grid = np.linspace(0, 1, 41)
    else:
        grid = np.append(0, np.geomspace(1e-4, 1e6, 60) * (abs(now) or 1))
        grid = np.append(grid, -grid) if now < 0 else grid
    grid = np.union1d(grid, [now])
    gaps = gap(grid)
    for _ in range(3):  # close in on each value past which a cell turns negative
        for at in np.flatnonzero(np.diff(np.isnan(gaps)))[::-1]:
            finer = np.linspace(grid[at], grid[at + 1], 18)[1:-1]
            grid, gaps = np.insert(grid, at + 1, finer), np.insert(gaps, at + 1, gap(finer))
    crossings = np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
    between = [brentq(gap, grid[at], grid[at + 1], xtol=1e-15) for at in crossings]
    return [*grid[np.abs(gaps) < 1e-12].tolist(), *between]
