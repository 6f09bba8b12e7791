"""The models M0, Mt, Mb and Mh, for a closed population whose animals can be told apart.

Of N animals, S different ones are seen over t occasions. The plain likelihoods, with every chance
of capture maximised numerically, are in
tests/core/analyses/abundance/estimators/test_closed_models.py.
"""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import xlog1py, xlogy

from core.analyses.abundance.estimators.profile_interval import profile_limits
from core.analyses.abundance.estimators.warning_labels import NO_RECAPTURES
from core.analyses.abundance.estimators.whole_animals import reported
from core.basics.arrays import Floats, Ints
from core.inference.estimates import Estimate

_VAST = 1e12


def model_m0(n: Floats, S: int) -> Estimate:
    """One chance of capture for all: model Mt, with every catch n replaced by their mean."""
    return model_mt(np.full(n.size, n.mean()), S)


def model_mt(n: Floats, S: int) -> Estimate:
    """A chance of capture for each occasion, on which n were caught. By conditional likelihood:

        1 − S/N = Π (1 − n/N)
        var N = 1 / (1/(N − S) + (t − 1)/N − Σ 1/(N − n))

    The variance is Darroch's. Source: Otis et al. (1978).
    """
    t = n.size
    if n.sum() < S + 0.5:
        return Estimate(warning=NO_RECAPTURES)

    def expected_seen(N: float) -> float:
        """N (1 − Π (1 − n/N))."""
        return float(N * -np.expm1(np.log1p(-n / N).sum()))

    N, se = float(S), math.nan
    if n.max() < S and expected_seen(S) < S:
        N = brentq(lambda N: expected_seen(N) - S, S, _VAST * S, xtol=1e-9, maxiter=500)
    if N > S:
        se = _root(1 / float(1 / (N - S) + (t - 1) / N - np.sum(1 / (N - n))))
    limits = profile_limits(lambda N: _binomial(hits=n, trials=N), S=S, estimate=N)
    return reported(N, se=se, limits=limits, seen=S)


def model_mb(u: Ints) -> Estimate:
    """Capture changes an animal's chance, so only the u new animals of each occasion tell about N.

    An unmarked animal is caught with chance p = 1 − q. By conditional likelihood, with
    k = 0, …, t − 1 the occasions on which it had escaped before:

        Σ k q^k / Σ q^k = Σ k u / S
        N = S / (1 − q^t)
        var N = N (1 − q^t) q^t / ((1 − q^t)² − (t p)² q^(t − 1))

    The variance is Zippin's. Source: Otis et al. (1978).
    """
    t, S, k = u.size, int(u.sum()), np.arange(u.size)
    escapes = float(k @ u)
    if escapes / S >= (t - 1) / 2 - 1e-9:
        return Estimate(warning="New animals do not become scarcer")
    N, se = float(S), math.nan
    if escapes > 0:
        q = brentq(lambda q: k @ q**k / np.sum(q**k) - escapes / S, 1e-12, 1, xtol=1e-14)
        p = 1 - q
        N = S / (1 - q**t)
        se = _root(N * (1 - q**t) * q**t / ((1 - q**t) ** 2 - (t * p) ** 2 * q ** (t - 1)))

    def of_first_captures(N: float) -> float:
        return _binomial(hits=S, trials=S + escapes + t * (N - S))

    return reported(N, se=se, limits=profile_limits(of_first_captures, S=S, estimate=N), seen=S)


def model_mh(f: Floats, t: int) -> Estimate:
    """Animals differ in their chance, and f[k] were caught k times. A lower bound for N is S + f0:

        f0 = (t − 1)/t · f1² / (2 f2)
        var N = f0 + f0² (4/f1 + 1/f2)

    Source: Chao (1987), and for the factor (t − 1)/t, Chao (1989). The bound is the size at which
    the animals caught 0, 1 and 2 times are in binomial proportions, and that model gives the
    interval.
    """
    f1, f2, S = float(f[1]), float(f[2]), float(f[1:].sum())
    if f2 == 0:
        return Estimate(warning="No animal was caught exactly twice")
    f0 = (t - 1) / t * f1**2 / (2 * f2)
    N = S + f0
    se = _root(f0 + f0**2 * (4 / max(f1, 1) + 1 / f2))

    def of_captures(N: float) -> float:
        rarely_caught = _binomial(hits=N - S + f1 + f2, trials=N)
        return _in_binomial_proportions(f0=N - S, f1=f1, f2=f2, t=t) + rarely_caught

    return reported(N, se=se, limits=profile_limits(of_captures, S=S, estimate=N), seen=S)


def _in_binomial_proportions(*, f0: float, f1: float, f2: float, t: int) -> float:
    """The log-likelihood of f0 : f1 : f2 = 1 : t θ : C(t, 2) θ², at the best odds of capture θ.

    There the model's mean number of captures is that of these animals, which is a quadratic in θ.
    """
    mean = (f1 + 2 * f2) / (f0 + f1 + f2)
    if mean == 2:
        return 0.0
    pairs = t * (t - 1) / 2
    a, b = (2 - mean) * pairs, (1 - mean) * t
    odds = 2 * mean / (b + math.sqrt(b**2 + 4 * a * mean))
    shares = np.array([1, t * odds, pairs * odds**2])
    return float(np.array([f0, f1, f2]) @ np.log(shares / shares.sum()))


def _binomial(*, hits: Floats | float, trials: float) -> float:
    """The log-likelihood of so many hits, at the chance that suits them best."""
    return float(np.sum(xlogy(hits, hits / trials) + xlog1py(trials - hits, -hits / trials)))


def _root(variance: float) -> float:
    return math.sqrt(variance) if variance > 0 else math.nan
