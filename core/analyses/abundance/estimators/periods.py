"""The mean size before and after a jump, as in the discussion of Pham et al. (2007)."""

import math
from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Bools, Floats, Ints

_FAR_OUT = 3
"""Tukey's outer fences lie this many interquartile ranges beyond the quartiles."""
_FEWEST_FOR_FENCES = 5
_FEWEST_IN_PERIOD = 2
"""The estimates that each period needs, when the data choose where they part."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Period:
    """Some consecutive estimates. Occasions are given by their places, counting from 0."""

    first: int
    last: int
    outliers: Ints
    n: int
    """The estimates that are not outliers, of which `mean` and `sd` are."""
    mean: float
    sd: float
    mean_of_all: float
    sd_of_all: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Parting:
    """The estimates on either side. `chosen` is whether the user said where."""

    before: Period
    after: Period
    chosen: bool


def parted(sizes: Floats, *, n_before: int | None, leave_out_outliers: bool) -> Parting | None:
    """Part the sizes that are not NaN after `n_before` of them, or else at their largest step.

    None if they are too few to part by themselves.
    """
    places = np.flatnonzero(~np.isnan(sizes))
    cut = n_before or largest_step(sizes[places])
    if cut is None:
        return None
    before, after = (
        _period(part, sizes[part], leave_out_outliers) for part in (places[:cut], places[cut:])
    )
    return Parting(before=before, after=after, chosen=n_before is not None)


def _period(places: Ints, sizes: Floats, leave_out_outliers: bool) -> Period:
    outlying = far_out(sizes) if leave_out_outliers else np.zeros(sizes.size, dtype=bool)
    kept = sizes[~outlying]
    return Period(
        first=int(places[0]),
        last=int(places[-1]),
        outliers=places[outlying],
        n=kept.size,
        mean=float(kept.mean()),
        sd=_sample_sd(kept),
        mean_of_all=float(sizes.mean()),
        sd_of_all=_sample_sd(sizes),
    )


def _sample_sd(sizes: Floats) -> float:
    return float(sizes.std(ddof=1)) if sizes.size > 1 else math.nan


def far_out(sizes: Floats) -> Bools:
    """The estimates beyond Tukey's outer fences. Too few, or too alike, have no fences."""
    low, high = np.quantile(sizes, [0.25, 0.75])
    if sizes.size < _FEWEST_FOR_FENCES or low == high:
        return np.zeros(sizes.size, dtype=bool)
    reach = _FAR_OUT * (high - low)
    return (sizes < low - reach) | (sizes > high + reach)


def largest_step(sizes: Floats) -> int | None:
    """How many estimates come before the one step that fits their logs best, by least squares.

    A step after k of n takes n D² / (k (n − k)) from the sum of squares, where D is the summed
    departure of the first k logs from the mean of all.
    """
    n = sizes.size
    k = np.arange(_FEWEST_IN_PERIOD, n - _FEWEST_IN_PERIOD + 1)
    if not k.size:
        return None
    logs = np.log(sizes)
    D = np.cumsum(logs - logs.mean())[k - 1]
    return int(k[np.argmax(D**2 / (k * (n - k)))])
