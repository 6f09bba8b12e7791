"""The 95% limits of the Jolly-Seber estimates, in the notation of `jolly_seber`."""

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.jolly_seber import (
    Totals,
    at_next,
    marked_alive,
    recruits,
    recruits_se,
    size,
    survival,
)
from core.basics.arrays import Floats
from core.inference.intervals import Z95

_ROUNDING = 1e-6


@np.errstate(all="ignore")
def size_limits(totals: Totals) -> tuple[Floats, Floats]:
    """Manly's (1984) limits, which lie 1.6 SDs below and 2.4 above T. With p = n/N:

        T = log(N (1 − p/2 + √(1 − p)) / 2), whose inverse is N = (4 e^T + n)² / (16 e^T)
        var T = (M − m + R + 1)/(M + 1) · (1/(r + 1) − 1/(R + 1)) + 1/(m + 1) − 1/(n + 1)

    Neither is below the n + z known alive, and the upper allows for one more. It is infinite if
    m or r is 0, or if z is 0 and m is under 7: nothing then shows how many animals were missed.
    """
    n, m, R, r, z = totals.n, totals.m, totals.R, totals.r, totals.z
    M, N = marked_alive(totals), size(totals)
    exp_T = (N - n / 2 + np.sqrt(N * (N - n))) / 2
    var_T = (M - m + R + 1) / (M + 1) * (1 / (r + 1) - 1 / (R + 1)) + 1 / (m + 1) - 1 / (n + 1)

    def limit(sds: float) -> Floats:
        end = np.maximum(exp_T * np.exp(sds * np.sqrt(var_T)), n / 4)
        return (4 * end + n) ** 2 / (16 * end)

    bounded = (m > 0) & (r > 0) & ((z > 0) | (m >= FEW_RECAPTURES))
    lower = np.clip(limit(-1.6), n + z, N)
    upper = np.where(bounded, np.maximum(limit(2.4), n + z + 1), np.inf)
    return lower, upper


@np.errstate(all="ignore")
def survival_limits(totals: Totals) -> tuple[Floats, Floats]:
    """Manly's (1984) limits, which lie 1.9 SDs below and 2.1 above T. With s = √(1 − Aφ):

        T = log((1 − s) / (1 + s)), whose inverse is φ = 4 e^T / (A (1 + e^T)²)
        var T = B + C,  A = C / (B + C),  C = 1 / (M′ + 1)
        B = (M′ − m′ + 1)(M′ − m′ + R′ + 1)/(M′ + 1)² · (1/(r′ + 1) − 1/(R′ + 1))
          + (M − m + 1)/(M − m + R + 1) · (1/(r + 1) − 1/(R + 1))

    B is the error of sampling here, and C that of chance in who dies, which the standard error
    leaves out. The limits are found around a φ of at most 1, and end at 1. The upper is 1 if M′ or
    r′ is 0.
    """
    m, R, r = totals.m, totals.R, totals.r
    M, phi = marked_alive(totals), np.minimum(survival(totals), 1)
    of_release = 1 / (r + 1) - 1 / (R + 1)
    B = (
        at_next((M - m + 1) * (M - m + R + 1) * of_release / (M + 1) ** 2)
        + (M - m + 1) / (M - m + R + 1) * of_release
    )
    C = 1 / (at_next(M) + 1)
    A = C / (B + C)
    s = np.sqrt(1 - A * phi)
    exp_T = (1 - s) / (1 + s)

    def limit(sds: float) -> Floats:
        end = np.minimum(exp_T * np.exp(sds * np.sqrt(B + C)), 1)
        return np.minimum(4 * end / (A * (1 + end) ** 2), 1)

    bounded = (at_next(M) > 0) & (at_next(r) > 0)
    return limit(-1.9), np.where(bounded, limit(2.1), 1)


@np.errstate(all="ignore")
def recruits_limits(totals: Totals) -> tuple[Floats, Floats]:
    """B + N′ (exp(±1.96 SE / N′) − 1): the error of B is skewed like that of N′.

    B is a part of N′, so the limits stay between 0 and the upper limit of N′. Where N′ is just the
    catch it has no SE, and B may be short by as many animals as N′ may.
    """
    B, se = recruits(totals), recruits_se(totals)
    _, most = size_limits(totals)
    next_N, next_most = at_next(size(totals)), at_next(most)
    has_se = np.isfinite(se) & (se > _ROUNDING)
    factor = np.exp(np.where(has_se, Z95 * se / next_N, np.nan))
    below, above = next_N * (1 - 1 / factor), next_N * (factor - 1)
    above = np.where(at_next(totals.z) == 0, np.maximum(above, next_most - next_N), above)
    lower = np.maximum(B - below, 0)
    upper = np.minimum(np.maximum(B, 0) + above, next_most)
    return lower, np.where(np.isfinite(next_most), upper, np.inf)
