"""The estimators of Schnabel and of Schumacher and Eschmeyer, for a closed population.

On each occasion n animals are caught while M marked ones are at large, and m of the n have a mark.
Sums are over the occasions.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import chdtrc

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.score_interval import (
    score_limits,
    sums_of,
    whole_sizes_within,
)
from core.analyses.abundance.estimators.warning_labels import FEW, NO_RECAPTURES
from core.analyses.abundance.estimators.whole_animals import reported
from core.basics.arrays import Floats, Ints
from core.inference.estimates import Estimate

_SCATTER_ALPHA = 0.05


@dataclass(frozen=True, eq=False, kw_only=True)
class Survey:
    """An entry for each occasion."""

    n: Floats
    M: Floats
    m: Floats
    removed: Ints
    """The animals taken out before the occasion."""
    seen: int
    """The different animals seen in all, which may be more than the totals show."""


def schnabel(survey: Survey) -> Estimate:
    """N = Σ nM / Σ m. Source: Seber (1982), section 4.1."""
    n, M, m = survey.n, survey.M, survey.m
    if not m.any():
        return Estimate(warning=NO_RECAPTURES)
    N = np.sum(n * M) / np.sum(m)
    return _at_the_start(N, survey, w=1)


def schnabel_chapman(survey: Survey) -> Estimate:
    """N = Σ nM / (Σ m + 1), which is less biased. Source: Seber (1982), section 4.1."""
    n, M, m = survey.n, survey.M, survey.m
    if not np.any(n * M):
        return Estimate(warning=NO_RECAPTURES)
    N = np.sum(n * M) / (np.sum(m) + 1)
    return _at_the_start(N, survey, w=1)


def is_two_samples(survey: Survey) -> bool:
    """Whether just one catch was made while marks were at large."""
    return np.count_nonzero(survey.n * survey.M) == 1


def chapman(survey: Survey) -> Estimate:
    """N = (M + 1)(n + 1) / (m + 1) − 1, for two samples. Source: Seber (1982), section 3.1.

    There `schnabel_chapman` is too low by about (M + n − m) / (m + 1).
    """
    [at] = np.flatnonzero(survey.n * survey.M)
    N = (survey.M[at] + 1) * (survey.n[at] + 1) / (survey.m[at] + 1) - 1
    return _at_the_start(N, survey, w=1)


def schnabel_chapman_sizes(*, n: Ints | int, M: Ints, m: Ints) -> Floats:
    """`schnabel_chapman` for many surveys at once, [survey, occasion], with no interval."""
    sums = sums_of(n=n, M=M, m=m)
    return np.maximum(sums.wnM / (sums.m + 1), sums.seen)


def schumacher_eschmeyer(survey: Survey) -> Estimate:
    """N = Σ nM² / Σ mM. Source: Seber (1982).

    Its interval widens where the occasions disagree by more than chance.
    """
    n, M, m = survey.n, survey.M, survey.m
    if not m.any():
        return Estimate(warning=NO_RECAPTURES)
    N = np.sum(n * M**2) / np.sum(m * M)
    return _at_the_start(N, survey, w=M, test_scatter=True)


def _at_the_start(
    N: float, survey: Survey, *, w: Floats | float, test_scatter: bool = False
) -> Estimate:
    """The size before any animal was removed, with its error and its score interval.

    N and its limits are of the animals that were left, on average: see `_before_removals`. The
    interval takes the variance at that average, which widens it where most animals are removed.
    """
    sums = sums_of(n=survey.n, M=survey.M, m=survey.m, w=w)
    weights = w * survey.n * survey.M
    seen = float(np.maximum(sums.seen, survey.seen))
    size = max(_before_removals(N, survey, weights), seen)
    present = np.maximum(size - survey.removed.astype(np.float64), 1)
    dispersion = _dispersion(survey, present) if test_scatter else 1
    lower, upper = score_limits(sums, np.array(_left_of(seen, survey, weights)), dispersion)
    limits = [np.array(_before_removals(float(end), survey, weights)) for end in (lower, upper)]
    warning = None
    if sums.m < FEW_RECAPTURES:
        warning = FEW if sums.m else NO_RECAPTURES
    return reported(
        size,
        se=_standard_error(survey, present, w=w) * dispersion**0.5,
        limits=whole_sizes_within(*limits),
        seen=seen,
        warning=warning,
    )


def _left_of(start: float, survey: Survey, weights: Floats) -> float:
    """The harmonic mean of the animals left on each occasion, weighted by w·nM."""
    telling = weights > 0
    if not survey.removed[telling].any():
        return start
    return float(weights.sum() / np.sum(weights[telling] / (start - survey.removed[telling])))


def _before_removals(left: float, survey: Survey, weights: Floats) -> float:
    """The size at the start, N₀, that gives as many recaptures as a steady `left` would:

    Σ w nM / (N₀ − removed) = Σ w nM / left
    """
    most = float(survey.removed[weights > 0].max())
    if not (most and np.isfinite(left)):
        return left
    least = max(left, most + 1e-9)
    return float(
        brentq(lambda start: _left_of(start, survey, weights) - left, least, left + most + 1)
    )


def _variances(survey: Survey, N: Floats) -> Floats:
    """The hypergeometric variance of each m, with N present on each occasion."""
    n, share_marked = survey.n, survey.M / N
    return n * share_marked * (1 - share_marked) * (N - n) / np.maximum(N - 1, 1)


def _standard_error(survey: Survey, N: Floats, *, w: Floats | float) -> float:
    """By the delta method, with N present on each occasion: √(Σ w² var m) / Σ (w nM / N²)."""
    variance = max(np.sum(w**2 * _variances(survey, N)), 0)
    return float(np.sqrt(variance) / np.sum(w * survey.n * survey.M / N**2))


def _dispersion(survey: Survey, N: Floats) -> float:
    """How much more the recaptures scatter than chance allows, with N present on each occasion.

    It is χ² / df, where χ² = Σ (m − nM/N)² / var m and the variance is hypergeometric. It is 1
    unless χ² is significant: widening for any excess at all makes the interval too wide.
    """
    n, M, m = survey.n, survey.M, survey.m
    share_marked, variance = M / N, _variances(survey, N)
    telling = variance > 0
    df = np.count_nonzero(telling) - 1
    if df < 1:
        return 1.0
    chi_squared = np.sum((m - n * share_marked)[telling] ** 2 / variance[telling])
    return float(chi_squared / df) if chdtrc(df, chi_squared) < _SCATTER_ALPHA else 1.0
