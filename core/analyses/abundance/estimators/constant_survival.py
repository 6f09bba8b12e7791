"""One survival for all of a Jolly-Seber study's intervals, whatever their lengths.

It is the Cormack-Jolly-Seber model with constant survival and a chance of capture for each
occasion, whose likelihood needs only the totals m, z, R and r (Lebreton et al. 1992).
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize
from scipy.special import expit

from core.analyses.abundance.estimators.jolly_seber import JollySeber
from core.analyses.abundance.inputs.timeline import Rate
from core.basics.arrays import Floats
from core.inference.intervals import Z95

_LOGIT_BOUND = 20.0
_NO_HAZARD = 1e-9
"""Stands for a survival of 1, at which the chance of never being caught again can underflow."""
_FIRST_STEP = 0.1
_DOUBLINGS = 30


@dataclass(frozen=True, eq=False)
class _Likelihood:
    """Of a point that holds the hazard, −log survival, and then each later occasion's logit p."""

    totals: JollySeber
    intervals: Floats

    def minus_log(self, point: Floats) -> tuple[float, Floats]:
        """Minus Σ m log p + z log q + (m + z) log φ + (R − r) log χ, and its gradient.

        χ = 1 − φ + φ q′ χ′ is the chance that an animal released is never caught again.
        """
        m, z = self.totals.m[1:], self.totals.z[1:]
        never = (self.totals.released - self.totals.r)[:-1]
        log_lived, p, q = -point[0] * self.intervals, expit(point[1:]), expit(-point[1:])
        died, slips_by = -np.expm1(log_lived), np.exp(log_lived) * q
        chi = np.append(_accumulated(died[::-1], slips_by[::-1])[::-1], 1)
        height = m @ np.log(p) + z @ np.log(q) + (m + z) @ log_lived + never @ np.log(chi[:-1])
        by_chi = _accumulated(never / chi[:-1], np.append(0, slips_by[:-1]))
        by_log_lived = m + z + by_chi * (chi[:-1] - 1)
        by_logit = m * q - p * (z + by_chi * slips_by * chi[1:])
        return -float(height), np.append(by_log_lived @ self.intervals, -by_logit)

    def best(self, start: Floats, hazards: tuple[float, float | None]) -> tuple[float, Floats]:
        """The least of `minus_log` with the hazard in this range, and where that is."""
        found = minimize(
            self.minus_log,
            start,
            jac=True,
            method="L-BFGS-B",
            bounds=[hazards, *[(-_LOGIT_BOUND, _LOGIT_BOUND)] * self.intervals.size],
            options={"ftol": 1e-13, "gtol": 1e-6},
        )
        return float(found.fun), found.x


def _accumulated(added: Floats, carried: Floats) -> Floats:
    """x[t] = added[t] + carried[t] · x[t − 1], starting from 1."""
    values = [1.0]
    for more, share in zip(added.tolist(), carried.tolist(), strict=True):
        values.append(more + share * values[-1])
    return np.array(values[1:])


def _tells_survival(totals: JollySeber, intervals: Floats) -> bool:
    """Whether some animal is known to have lived through an interval before the last, in which
    survival cannot be told from capture.
    """
    return bool((totals.m + totals.z)[1:-1] @ intervals[:-1])


def evidence_of_deaths(totals: JollySeber, intervals: Floats) -> float:
    """Twice the log-likelihood ratio against a survival of 1."""
    if not _tells_survival(totals, intervals):
        return 0.0
    likelihood = _Likelihood(totals, intervals / intervals.mean())
    start = np.append(_FIRST_STEP, np.zeros(intervals.size))
    none, _ = likelihood.best(start, (_NO_HAZARD, _NO_HAZARD))
    some, _ = likelihood.best(start, (_NO_HAZARD, None))
    return 2 * (none - some)


def constant_survival(totals: JollySeber, intervals: Floats) -> Rate | None:
    """The most likely survival over an interval of 1, with its profile-likelihood limits."""
    if not _tells_survival(totals, intervals):
        return None
    usual = float(intervals.mean())
    likelihood = _Likelihood(totals, intervals / usual)
    start = np.append(_FIRST_STEP, np.zeros(intervals.size))
    least, peak = likelihood.best(start, (_NO_HAZARD, None))
    best = float(peak[0])
    logits = np.clip(peak[1:], -3, 3)  # a chance that started on its bound would stay there

    def beyond_chance(hazard: float) -> float:
        if hazard == best:
            return -Z95
        height, _ = likelihood.best(np.append(hazard, logits), (hazard, hazard))
        return math.sqrt(max(2 * (height - least), 0)) - Z95

    def survival(hazard: float) -> float:
        return math.exp(-hazard / usual) if hazard > _NO_HAZARD else 1.0

    slowest = _NO_HAZARD
    if beyond_chance(slowest) > 0:
        slowest = brentq(beyond_chance, slowest, best, xtol=1e-7)
    steps = (best + _FIRST_STEP * 2**doubled for doubled in range(_DOUBLINGS))
    rejected = next(far for far in steps if beyond_chance(far) > 0)
    fastest = brentq(beyond_chance, best, rejected, xtol=1e-7)
    return Rate(value=survival(best), lower=survival(fastest), upper=survival(slowest))
