"""Exact derivatives of the frog total with respect to the rates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.model import (
    SURVIVALS,
    YEAR,
    LifeCycle,
    Rates,
    batch_size,
    weeks_of,
)
from core.basics.arrays import Floats

STEP = 1e-30
"""The imaginary step. Nothing is subtracted, so it can be far below rounding error."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Sensitivity:
    """The frog total in each week, and by survival rate, its derivative in each week."""

    frogs: Floats
    slopes: dict[str, Floats]
    overflows: bool
    """Whether some weeks' derivatives are too large to hold."""
    last_year: range
    """The last 52 weeks that can be held, or as many as there are."""
    mean_size: dict[str, float]
    """Each derivative's mean absolute value over `last_year`."""


def frogs_and_derivatives(
    cycle: LifeCycle, rates: Rates, names: Sequence[str], weeks: Sequence[int]
) -> tuple[Floats, Floats]:
    """The frog total F [week, population], and ∂F/∂q [week, population, name].

    By the complex step, ∂F/∂q = Im F(q + ih) / h, in place of the forward difference in equation 6
    of Ackleh et al. (2010). Each population runs as one copy for each name, all side by side.
    tests/core/analyses/seasonal/test_sensitivity.py checks it by differences of the plain model.
    """
    size = batch_size(rates)
    stepped = {
        name: np.repeat(value, len(names)) if np.ndim(value) else value
        for name, value in rates.items()
    }
    name_of_copy = np.tile(np.arange(len(names)), size)
    for place, name in enumerate(names):
        stepped[name] = stepped[name] + np.where(name_of_copy == place, 1j * STEP, 0)
    wanted = set(weeks)
    with np.errstate(over="ignore", invalid="ignore"):
        run = enumerate(weeks_of(cycle, stepped, max(wanted)))
        kept = {week: state.frogs for week, state in run if week in wanted}
        frogs = np.array([kept[week] for week in weeks]).reshape(len(weeks), size, len(names))
        return frogs[:, :, 0].real, frogs.imag / STEP


def sensitivity_of(cycle: LifeCycle, rates: Rates, last: int) -> Sensitivity:
    """∂F(t)/∂a for a0, a1, a2 and a3, in weeks t = 0 to `last`.

    Source: Ackleh et al. (2010), Figure 7, which draws them without their signs.
    """
    frogs, derivatives = frogs_and_derivatives(cycle, rates, names=SURVIVALS, weeks=range(last + 1))
    slopes = derivatives[:, 0]
    finite = slopes[np.isfinite(slopes).all(axis=1)]
    last_year = finite[-YEAR:]
    mean_size = np.abs(last_year / len(last_year)).sum(axis=0)  # a sum first could overflow
    return Sensitivity(
        frogs=frogs[:, 0],
        slopes=dict(zip(SURVIVALS, slopes.T, strict=True)),
        overflows=len(finite) < len(slopes),
        last_year=range(len(finite) - len(last_year), len(finite)),
        mean_size=dict(zip(SURVIVALS, mean_size, strict=True)),
    )
