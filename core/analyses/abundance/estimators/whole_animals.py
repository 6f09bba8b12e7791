"""A closed population's size as it is reported: in whole animals, and never below those seen."""

import math

import numpy as np

from core.analyses.abundance.estimators.warning_labels import NO_UPPER_BOUND
from core.basics.arrays import Floats
from core.inference.estimates import Estimate

_ALL_SEEN = "On a bound: every animal seems to have been caught"


def whole_limits(
    lower: Floats | float, upper: Floats | float, *, size: Floats | float, seen: Floats | float
) -> tuple[Floats, Floats]:
    """An interval's ends as the nearest whole animals, around the estimated size.

    No survey can show that every animal was seen, so the upper end allows for one more.
    """
    lower = np.fmin(np.round(lower), np.floor(size))
    upper = np.fmax(np.round(upper), np.ceil(size))
    return np.maximum(lower, seen), np.maximum(upper, seen + 1)


def is_just_those_seen(size: float, seen: float) -> bool:
    """Whether an estimate is on its lower bound."""
    return size - seen < 1e-6


def reported(
    size: float,
    *,
    se: float,
    limits: tuple[Floats | float, Floats | float],
    seen: float,
    warning: str | None = None,
) -> Estimate:
    """The estimate with whole limits. What does not exist is NaN, and the warning says why."""
    lower, upper = map(float, whole_limits(*limits, size=size, seen=seen))
    if math.isinf(upper):
        upper, warning = math.nan, warning or NO_UPPER_BOUND
    if is_just_those_seen(size, seen):
        se, warning = math.nan, warning or _ALL_SEEN
    return Estimate(value=size, se=se, lower=lower, upper=upper, warning=warning)
