"""Estimators for a population with no births, deaths or movement during the study.

None gives a size or a limit below the animals seen.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import betaln, xlog1py, xlogy

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.schnabel import (
    Line,
    dispersion_about,
    whole_limits,
    whole_sizes_within,
)
from core.basics.arrays import Floats, Ints
from core.data.tables.cohorts import Counts
from core.inference.intervals import Z95

ALL_SEEN = "On a bound: every animal seems to have been caught"
NO_UPPER_BOUND = "No upper bound"
_VAST = 1e12
_FARTHEST = 1e4
"""A likelihood that has not fallen at this many times the estimate sets no upper bound."""

LogLikelihood = Callable[[float], float]
"""Of the size N, with the chances of capture at their best for it, and without N! / (N − S)!."""


@dataclass(frozen=True)
class Size:
    """NaN where a figure does not exist; `warning` then says why."""

    estimate: float = math.nan
    se: float = math.nan
    lower: float = math.nan
    upper: float = math.nan
    warning: str | None = None


def schnabel_size(work: Any, found: Any, chapman: bool) -> Any:
    """The formula's value from ΣnM and Σm, which may be arrays."""
    return work / (found + 1 if chapman else found)


def schnabel(counts: Counts, chapman: bool, seen: int = 0, removed: Ints | int = 0) -> Size:
    """ΣnM / Σm, or with Chapman's Σm + 1. `seen` may give more animals than the totals show.

    `removed` are the animals taken out before each occasion. The formula gives those that were
    left, so the mean removed, weighted as the occasions are, is added to give the size at first.
    """
    line = Line.of(counts.caught, counts.marked_before, counts.recaptured)
    if not line.work or not (line.found or chapman):
        return Size(warning="No recaptures")
    gone = float(np.sum(counts.caught * (counts.marked_before / line.work) * removed))
    return _from_line(line, float(schnabel_size(line.work, line.found, chapman)), seen, gone)


def schumacher_eschmeyer(counts: Counts, seen: int = 0, removed: Ints | int = 0) -> Size:
    """ΣnM² / ΣmM. Its interval widens where the occasions disagree by more than chance."""
    n, marked, m = (
        each.astype(float) for each in (counts.caught, counts.marked_before, counts.recaptured)
    )
    line = Line.of(n, marked, m, weight=marked)
    if not line.found:
        return Size(warning="No recaptures")
    left, gone = float(line.work / line.found), float(np.sum(n * marked**2 * removed) / line.work)
    present = np.full(n.size, max(left + gone, float(line.seen), seen)) - removed
    return _from_line(line, left, seen, gone, dispersion_about(present, n, marked, m))


def _from_line(line: Line, left: float, seen: int, gone: float, dispersion: float = 1) -> Size:
    """The line estimates the animals `left` once so many were `gone`."""
    least = np.maximum(line.seen, seen)
    size = np.maximum(left + gone, least)
    lower, upper = line.limits(least - gone, dispersion)
    warning = None
    if line.recaptures < FEW_RECAPTURES:
        warning = "Few recaptures" if line.recaptures else "No recaptures"
    return _size(
        seen=float(least),
        estimate=float(size),
        se=float(line.standard_error(size - gone, dispersion)),
        limits=whole_sizes_within(lower + gone, upper + gone),
        warning=warning,
    )


def _size(
    *, seen: float, estimate: float, se: float, limits: tuple[Any, Any], warning: str | None = None
) -> Size:
    lower, upper = map(float, whole_limits(*limits, estimate, seen))
    if math.isinf(upper):
        upper, warning = math.nan, warning or NO_UPPER_BOUND
    if estimate - seen < 1e-6:
        se, warning = math.nan, warning or ALL_SEEN
    return Size(estimate=estimate, se=se, lower=lower, upper=upper, warning=warning)


def profile_limits(rest: LogLikelihood, seen: float, estimate: float) -> tuple[float, float]:
    """Every N ≥ S whose full log-likelihood is within 1.92 of the greatest (Cormack 1992)."""

    def height(log_size: float) -> float:
        size = max(math.exp(log_size), seen)
        return rest(size) - float(betaln(size - seen + 1, seen))

    least, most = math.log(seen), math.log(estimate * _FARTHEST)
    peak = _peak(height, least, math.log(2 * estimate))
    level = height(peak) - Z95**2 / 2

    def end(far: float) -> float:
        return math.exp(brentq(lambda x: height(x) - level, peak, far, xtol=1e-12))

    return (
        seen if height(least) >= level else end(least),
        math.inf if height(most) >= level else end(most),
    )


def _peak(height: Callable[[float], float], low: float, high: float) -> float:
    """The top of a single hill, which may be at its lower edge."""
    inside = minimize_scalar(lambda x: -height(x), bounds=(low, high), options={"xatol": 1e-10})
    return max(low, float(inside.x), key=height)


def _binomial(hits: Any, trials: Any) -> float:
    """The log-likelihood of so many hits, at the chance that suits them best."""
    return float(np.sum(xlogy(hits, hits / trials) + xlog1py(trials - hits, -hits / trials)))


def by_time(caught: Floats, seen: int) -> Size:
    """Model Mt by conditional likelihood: 1 − S/N = Π(1 − n/N). With equal n, it is M0.

    The variance is Darroch's, 1 / (1/(N − S) + (t − 1)/N − Σ 1/(N − n)) (Otis et al. 1978).
    """
    if caught.sum() < seen + 0.5:
        return Size(warning="No recaptures")

    def gap(size: float) -> float:
        return float(size * -np.expm1(np.log1p(-caught / size).sum()) - seen)

    size, se = float(seen), math.nan
    if caught.max() < seen and gap(seen) < 0:
        size = brentq(gap, seen, _VAST * seen, xtol=1e-9, maxiter=500)
    if size > seen:
        information = 1 / (size - seen) + (caught.size - 1) / size - (1 / (size - caught)).sum()
        se = _root(1 / float(information))
    limits = profile_limits(lambda animals: _binomial(caught, animals), seen, size)
    return _size(seen=seen, estimate=size, se=se, limits=limits)


def by_behaviour(new: Ints) -> Size:
    """Model Mb by conditional likelihood: only first captures tell about N, by how they fall off.

    With q the chance of escaping on one of t occasions, N = S / (1 − q^t). The variance is Zippin's
    (Otis et al. 1978).
    """
    times, seen, steps = new.size, int(new.sum()), np.arange(new.size)
    escapes = float(steps @ new)
    waited = escapes / seen
    if waited >= (times - 1) / 2 - 1e-9:
        return Size(warning="New animals do not become scarcer")
    size, se = float(seen), math.nan
    if waited:
        q = brentq(lambda q: steps @ q**steps / (q**steps).sum() - waited, 1e-12, 1, xtol=1e-14)
        share = 1 - q**times
        size = seen / share
        se = _root(size * share * q**times / (share**2 - (times * (1 - q)) ** 2 * q ** (times - 1)))

    def first_captures(animals: float) -> float:
        return _binomial(seen, seen + escapes + times * (animals - seen))

    limits = profile_limits(first_captures, seen, size)
    return _size(seen=seen, estimate=size, se=se, limits=limits)


def chao(frequencies: Floats, times: int) -> Size:
    """Chao's (1987) lower bound for model Mh: S + (t − 1)/t · f1² / (2 f2).

    f1 animals were caught once and f2 twice. The bound is the size at which the animals caught 0, 1
    and 2 times are in binomial proportions, and that model gives the likelihood.
    """
    once, twice, seen = float(frequencies[1]), float(frequencies[2]), float(frequencies[1:].sum())
    if not twice:
        return Size(warning="No animal was caught exactly twice")
    unseen = (times - 1) / times * once**2 / (2 * twice)
    variance = unseen + unseen**2 * (4 / max(once, 1) + 1 / twice)
    ways = np.array([1, times, times * (times - 1) / 2])

    def rarely_caught(animals: float) -> float:
        classes = np.array([animals - seen, once, twice])
        rare = classes.sum()
        mean = (once + 2 * twice) / rare
        if mean == 2:
            return _binomial(rare, animals)
        # The odds of capture at which these animals' mean number of captures is as seen.
        a, b = (2 - mean) * ways[2], (1 - mean) * ways[1]
        odds = 2 * mean / (b + math.sqrt(b**2 + 4 * a * mean))
        shares = ways * odds ** np.arange(3)
        return float(classes @ np.log(shares / shares.sum())) + _binomial(rare, animals)

    limits = profile_limits(rarely_caught, seen, seen + unseen)
    return _size(seen=seen, estimate=seen + unseen, se=_root(variance), limits=limits)


def _root(variance: float) -> float:
    return math.sqrt(variance) if variance > 0 else math.nan
