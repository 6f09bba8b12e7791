"""The mean size before and after a jump, as in the discussion of Pham et al. (2007)."""

import math
from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Bools, Floats, Ints

_FAR_OUT = 3
"""Tukey's outer fences lie this many interquartile ranges beyond the quartiles."""
_FEWEST_FOR_FENCES = 5
FEWEST_IN_PERIOD = 2
"""The estimates that each period needs, when the data choose where they part."""


@dataclass(frozen=True, eq=False)
class Period:
    """Some consecutive estimates."""

    places: Ints
    """Their occasions, counting from 0."""
    sizes: Floats
    outlying: Bools

    @classmethod
    def of(cls, places: Ints, sizes: Floats, leave_out_outliers: bool) -> "Period":
        outlying = far_out(sizes) if leave_out_outliers else np.zeros(sizes.size, dtype=bool)
        return cls(places, sizes, outlying)

    @property
    def kept(self) -> Floats:
        return self.sizes[~self.outlying]

    @property
    def mean(self) -> float:
        return float(self.kept.mean())


def sample_sd(sizes: Floats) -> float:
    """NaN for a single estimate."""
    return float(sizes.std(ddof=1)) if sizes.size > 1 else math.nan


def far_out(sizes: Floats) -> Bools:
    """The estimates beyond Tukey's outer fences. Too few, or too alike, have no fences."""
    low, high = np.quantile(sizes, [0.25, 0.75])
    if sizes.size < _FEWEST_FOR_FENCES or low == high:
        return np.zeros(sizes.size, dtype=bool)
    reach = _FAR_OUT * (high - low)
    found: Bools = (sizes < low - reach) | (sizes > high + reach)
    return found


def largest_step(sizes: Floats) -> int | None:
    """How many estimates come before the one step that fits their logs best, by least squares."""
    before = np.arange(FEWEST_IN_PERIOD, sizes.size - FEWEST_IN_PERIOD + 1)
    if not before.size:
        return None
    logs = np.log(sizes)
    departure = np.cumsum(logs - logs.mean())[before - 1]
    return int(before[np.argmax(departure**2 / (before * (sizes.size - before)))])
