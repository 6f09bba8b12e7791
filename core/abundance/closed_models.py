"""Estimators for a population with no births, deaths or movement during the study."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.special import chdtri, stdtrit

from core.data.cohorts import Counts
from core.figures import Floats, Ints
from core.inference.intervals import Z95

_VAST = 1e12


@dataclass(frozen=True)
class Size:
    """NaN where a figure does not exist; `warning` then says why."""

    estimate: float = math.nan
    se: float = math.nan
    lower: float = math.nan
    upper: float = math.nan
    warning: str | None = None


def schnabel_size(work: Any, found: Any, chapman: bool) -> Any:
    """The estimate from ΣnM and Σm, which may be arrays."""
    return work / (found + chapman)


def schnabel(counts: Counts, chapman: bool) -> Size:
    """ΣnM / Σm, or with Chapman's Σm + 1. The interval takes Σm to be Poisson."""
    work, found = (
        float(counts.caught @ counts.marked_before.astype(float)),
        int(counts.recaptured.sum()),
    )
    if not work or not found + chapman:
        return Size(warning="No recaptures")
    few, many = chdtri(2 * found, 0.975) / 2 if found else 0, chdtri(2 * found + 2, 0.025) / 2
    estimate = schnabel_size(work, found, chapman)
    upper = work / (few + chapman) if found else math.nan
    warning = None if found >= 7 else "Few recaptures" if found else "No recaptures"
    return Size(
        estimate, estimate / math.sqrt(found + chapman), work / (many + chapman), upper, warning
    )


def schumacher_eschmeyer(counts: Counts) -> Size:
    """ΣnM² / ΣmM: a regression through the origin, whose slope 1/N has a t interval on s − 2 df."""
    n, marked, m = (
        each[counts.caught > 0].astype(float)
        for each in (counts.caught, counts.marked_before, counts.recaptured)
    )
    if not m.any():
        return Size(warning="No recaptures")
    weight, slope = float(n @ marked**2), float(m @ marked / (n @ marked**2))
    if n.size < 3:
        return Size(1 / slope, warning="An interval needs three occasions")
    error = math.sqrt(max(float((m**2 / n).sum()) - slope**2 * weight, 0) / (n.size - 2) / weight)
    half = float(stdtrit(n.size - 2, 0.975)) * error
    upper = 1 / (slope - half) if slope > half else math.nan
    return Size(
        1 / slope,
        error / slope**2,
        1 / (slope + half),
        upper,
        None if slope > half else "No upper bound",
    )


def _with_interval(
    seen: float, estimate: float, variance: float, warning: str | None = None
) -> Size:
    """Those never seen are taken to be log-normal, so the interval stays above those seen."""
    unseen = estimate - seen
    if unseen < 1e-6 or not variance > 0:
        return Size(estimate, warning="On a bound: every animal seems to have been caught")
    spread = math.exp(Z95 * math.sqrt(math.log1p(variance / unseen**2)))
    return Size(
        estimate, math.sqrt(variance), seen + unseen / spread, seen + unseen * spread, warning
    )


def by_time(caught: Floats, seen: int) -> Size:
    """Model Mt by conditional likelihood: 1 − S/N = Π(1 − n/N). With equal n, it is M0."""
    if caught.sum() < seen + 0.5:
        return Size(warning="No recaptures")
    if caught.max() >= seen:
        return _with_interval(seen, seen, 0)

    def gap(size: float) -> float:
        return float(size * -np.expm1(np.log1p(-caught / size).sum()) - seen)

    size = brentq(gap, seen, _VAST * seen, xtol=1e-9, maxiter=500) if gap(seen) < 0 else seen
    if size - seen < 1e-6:
        return _with_interval(seen, seen, 0)
    information = 1 / (size - seen) + (caught.size - 1) / size - (1 / (size - caught)).sum()
    return _with_interval(seen, size, 1 / float(information))


def by_behaviour(new: Ints) -> Size:
    """Model Mb by conditional likelihood. Only first captures tell about N, by how they
    fall off.
    """
    times, seen, steps = new.size, int(new.sum()), np.arange(new.size)
    waited = float(steps @ new) / seen
    if waited >= (times - 1) / 2 - 1e-9:
        return Size(warning="New animals do not become scarcer")
    if waited == 0:
        return _with_interval(seen, seen, 0)
    q = brentq(lambda q: (steps * q**steps).sum() / (q**steps).sum() - waited, 1e-12, 1, xtol=1e-14)
    found = 1 - q**times
    size = seen / found
    variance = size * found * q**times / (found**2 - (times * (1 - q)) ** 2 * q ** (times - 1))
    return _with_interval(seen, size, variance)


def chao(frequencies: Floats, times: int) -> Size:
    """Chao's lower bound for model Mh, from the animals caught once (f1) and twice (f2)."""
    once, twice, seen = float(frequencies[1]), float(frequencies[2]), float(frequencies[1:].sum())
    if not twice:
        return Size(warning="No animal was caught exactly twice")
    unseen = (times - 1) / times * once**2 / (2 * twice)
    return _with_interval(seen, seen + unseen, unseen + unseen**2 * (4 / max(once, 1) + 1 / twice))
