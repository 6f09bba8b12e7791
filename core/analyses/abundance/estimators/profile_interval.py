"""The profile-likelihood interval of a closed population's size N, of which S were seen."""

import math
from collections.abc import Callable

from scipy.optimize import brentq, minimize_scalar
from scipy.special import betaln

from core.inference.intervals import Z95

_FARTHEST = 1e4
"""A likelihood that has not fallen at this many times the estimate sets no upper bound."""


def profile_limits(
    of_captures: Callable[[float], float], *, S: float, estimate: float
) -> tuple[float, float]:
    """Every N ≥ S whose full log-likelihood is within 1.92 of the greatest (Cormack 1992).

        log L(N) = log N! / (N − S)! + of_captures(N)

    `of_captures` is the model's own part, with the chances of capture at their best for that N.
    The first part is −log B(N − S + 1, S) and a constant.
    """

    def height(log_size: float) -> float:
        N = max(math.exp(log_size), S)
        return of_captures(N) - float(betaln(N - S + 1, S))

    least, most = math.log(S), math.log(estimate * _FARTHEST)
    peak = _peak(height, least, math.log(2 * estimate))
    level = height(peak) - Z95**2 / 2

    def crossing(far: float) -> float:
        return math.exp(brentq(lambda log_size: height(log_size) - level, peak, far, xtol=1e-12))

    lower = S if height(least) >= level else crossing(least)
    upper = math.inf if height(most) >= level else crossing(most)
    return lower, upper


def _peak(height: Callable[[float], float], low: float, high: float) -> float:
    """The top of a single hill, which may be at its lower edge."""
    inside = minimize_scalar(lambda x: -height(x), bounds=(low, high), options={"xatol": 1e-10})
    return max(low, float(inside.x), key=height)
