"""The Jolly-Seber estimators and their standard errors, as in Seber (1982, chapter 5).

The estimates have the small-sample corrections, and the errors are for sampling alone. Each is an
array with an entry for each occasion, and ′ marks the next one. What does not exist is NaN or
infinite. tests/core/analyses/abundance/estimators/test_jolly_seber.py works the same formulas from
the histories, an occasion at a time.
"""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators.known_alive import missed
from core.basics.arrays import Floats
from core.data.tables.counts import Counts


@dataclass(frozen=True, eq=False, kw_only=True)
class Totals:
    """An entry for each occasion that had a catch. Survival runs across the others."""

    n: Floats
    """The animals caught."""
    m: Floats
    """Those of the n that had a mark."""
    R: Floats
    """Those of the n that were released."""
    r: Floats
    """Those of the R that were ever caught again."""
    z: Floats
    """The animals caught before the occasion and after it, but not on it."""


def totals_of(counts: Counts, by_last: Floats) -> Totals:
    """`by_last` is [t, j]: the recaptures at t that were last caught at j."""
    had_catch = counts.caught > 0
    return Totals(
        n=counts.caught[had_catch].astype(float),
        m=counts.recaptured[had_catch].astype(float),
        R=counts.released[had_catch].astype(float),
        r=np.minimum(by_last.sum(axis=0), counts.released)[had_catch],
        z=missed(by_last)[had_catch],
    )


def at_next(values: Floats) -> Floats:
    """x′: for each occasion, the value on the next one."""
    return np.append(values[1:], np.nan)


def marked_alive(totals: Totals) -> Floats:
    """M = m + (R + 1) z / (r + 1). The last occasion has none."""
    m, R, r, z = totals.m, totals.R, totals.r, totals.z
    M = m + (R + 1) * z / (r + 1)
    M[-1] = np.nan
    return M


def size(totals: Totals) -> Floats:
    """N = (n + 1) M / (m + 1), and at least the n + z known alive. The first occasion has none."""
    n, m, z, M = totals.n, totals.m, totals.z, marked_alive(totals)
    N = np.maximum((n + 1) * M / (m + 1), n + z)
    N[0] = np.nan
    return N


@np.errstate(all="ignore")
def survival(totals: Totals) -> Floats:
    """φ = M′ / (M − m + R)."""
    m, R, M = totals.m, totals.R, marked_alive(totals)
    return at_next(M) / (M - m + R)


@np.errstate(all="ignore")
def recruits(totals: Totals) -> Floats:
    """B = N′ − φ (N − n + R)."""
    n, R, N, phi = totals.n, totals.R, size(totals), survival(totals)
    return at_next(N) - phi * (N - n + R)


@np.errstate(all="ignore")
def size_se(totals: Totals) -> Floats:
    """var N = N (N − n) [(M − m + R)/M · (1/r − 1/R) + (N − M)/(N m)]."""
    n, m, R, r = totals.n, totals.m, totals.R, totals.r
    M, N = marked_alive(totals), size(totals)
    return np.sqrt(N * (N - n) * ((M - m + R) / M * (1 / r - 1 / R) + (N - M) / (N * m)))


@np.errstate(all="ignore")
def _marked_cv2(totals: Totals) -> Floats:
    """cv²(M) = var M / M² = (M − m)(M − m + R)/M² · (1/r − 1/R)."""
    m, R, r, M = totals.m, totals.R, totals.r, marked_alive(totals)
    return (M - m) * (M - m + R) / M**2 * (1 / r - 1 / R)


@np.errstate(all="ignore")
def survival_se(totals: Totals) -> Floats:
    """var φ = φ² [cv²(M′) + (M − m)/(M − m + R) · (1/r − 1/R)]."""
    m, R, r = totals.m, totals.R, totals.r
    M, phi = marked_alive(totals), survival(totals)
    return phi * np.sqrt(at_next(_marked_cv2(totals)) + (M - m) / (M - m + R) * (1 / r - 1 / R))


@np.errstate(all="ignore")
def recruits_se(totals: Totals) -> Floats:
    """Jolly's variance, which is equation 4.14 of Pollock et al. (1990):

    var B = B² cv²(M′)
          + (M − m)/(M − m + R) · (φ R (N − M)/M)² · (1/r − 1/R)
          + (N − n)(N′ − B)(N − M)(1 − φ) / (N (M − m + R))
          + (N′ − n′)(N′ − M′)/m′
          + φ² (N − n)(N − M)/m
    """
    n, m, R, r = totals.n, totals.m, totals.R, totals.r
    M, N, phi, B = marked_alive(totals), size(totals), survival(totals), recruits(totals)
    return np.sqrt(
        B**2 * at_next(_marked_cv2(totals))
        + (M - m) / (M - m + R) * (phi * R * (N - M) / M) ** 2 * (1 / r - 1 / R)
        + (N - n) * (at_next(N) - B) * (N - M) * (1 - phi) / (N * (M - m + R))
        + at_next((N - n) * (N - M) / m)
        + phi**2 * ((N - n) * (N - M) / m)
    )
