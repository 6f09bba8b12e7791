"""Survival over another length of time than the one that it was estimated for."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from core.basics.arrays import Floats
from core.inference.estimates import Estimates

NEARLY_A_YEAR = 0.9
"""In years: a study as long as this has seen every season."""


def raised(phi: ArrayLike, se: ArrayLike, power: float) -> tuple[Floats, Floats]:
    """Survival over `power` intervals, φ^d, and its error by the delta method, d φ^(d − 1) se."""
    phi = np.asarray(phi, dtype=float)
    with np.errstate(divide="ignore", invalid="ignore"):
        return phi**power, power * phi ** (power - 1) * np.asarray(se, dtype=float)


def over_a_year(phi: Estimates, unit_years: float) -> Estimates:
    """Survival over a year. The interval's ends are raised to the same power as the estimate."""
    power = 1 / unit_years
    value, se = raised(phi.value, phi.se, power)
    return replace(phi, value=value, se=se, lower=phi.lower**power, upper=phi.upper**power)
