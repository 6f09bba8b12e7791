"""M0, Mt, Mb and Mh, against plain likelihoods and textbook formulas."""

from math import comb, exp, isnan, lgamma, log, sqrt

import numpy as np
import pytest
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit
from scipy.stats import chi2

from tests.core.analyses.abundance.closed_studies import USUAL, Z, by_method
from tests.core.analyses.abundance.studies import (
    closed_study,
    histories,
    same,
)
from tests.support.simulated import history_sheet

NEARLY_ALL = closed_study(3, 60, [0.6, 0.5, 0.7, 0.65, 0.55])
THIN = closed_study(4, 70, [0.25, 0.2, 0.12, 0.1])


def best(log_likelihood, low=1e-9, high=1 - 1e-12):
    least = minimize_scalar(
        lambda x: -log_likelihood(x), bounds=(low, high), options={"xatol": 1e-11}
    )
    return -least.fun


def coin(hits, trials):
    return best(lambda p: hits * log(p) + (trials - hits) * log(1 - p))


def full_likelihood(method, caught):
    """Otis et al. (1978), with every chance of capture maximised numerically."""
    seen, times = caught.shape
    once, twice = ((caught.sum(axis=1) == k).sum() for k in (1, 2))

    def chao(size):
        def binomial_classes(log_odds):
            ways = [comb(times, k) * exp(k * log_odds) for k in range(3)]
            classes = zip([size - seen, once, twice], ways, strict=True)
            return sum(n * log(way / sum(ways)) for n, way in classes)

        return best(binomial_classes, -20, 20) + coin(size - seen + once + twice, size)

    rest = {
        "M0": lambda size: coin(caught.sum(), size * times),
        "Mt": lambda size: sum(coin(n, size) for n in caught.sum(axis=0)),
        "Mb": lambda size: coin(seen, (caught.argmax(axis=1) + 1).sum() + times * (size - seen)),
        "Mh": chao,
    }[method]
    return lambda size: lgamma(size + 1) - lgamma(size - seen + 1) + rest(size)


@pytest.mark.parametrize("method", ["M0", "Mt", "Mb", "Mh"])
@pytest.mark.parametrize("caught", [USUAL, NEARLY_ALL, THIN], ids=["usual", "nearly all", "thin"])
def test_models_have_profile_likelihood_intervals(method, caught):
    row, height = by_method(history_sheet(caught))[method], full_likelihood(method, caught)
    seen = len(caught)
    level = best(height, seen, 3 * row["estimate"]) - chi2.ppf(0.95, 1) / 2
    if row["lower"] == seen:
        assert height(seen + 0.5) > level
    else:
        assert height(row["lower"] - 0.5) < level < height(row["lower"] + 0.5)
    if row["upper"] is None:
        assert height(1e5) > level
        assert row["warning"] == "No upper bound"
    else:
        assert height(row["upper"] + 0.5) < level < height(row["upper"] - 0.5)


def huggins(caught_once, log_likelihood, seen):
    """S / p*, and the Horvitz-Thompson error, for a conditional likelihood of one chance."""
    p = minimize_scalar(
        lambda p: -log_likelihood(p), bounds=(1e-6, 0.99), options={"xatol": 1e-12}
    ).x
    step = 1e-4
    curvature = (
        2 * log_likelihood(p) - log_likelihood(p + step) - log_likelihood(p - step)
    ) / step**2
    slope = (seen / caught_once(p + step) - seen / caught_once(p - step)) / (2 * step)
    share = caught_once(p)
    return seen / share, sqrt(seen * (1 - share) / share**2 + slope**2 / curvature)


@pytest.mark.parametrize("method", ["M0", "Mb"])
def test_estimates_and_errors_are_those_of_huggins(method):
    seen = len(USUAL)
    hits, trials = (USUAL.sum(), 5 * seen)
    if method == "Mb":
        hits, trials = seen, (USUAL.argmax(axis=1) + 1).sum()

    def ever(p):
        return 1 - (1 - p) ** 5

    def conditional(p):
        return hits * log(p) + (trials - hits) * log(1 - p) - seen * log(ever(p))

    row = by_method(history_sheet(USUAL))[method]
    same([row["estimate"], row["se"]], huggins(ever, conditional, seen), rtol=1e-5)


def test_chaos_bound_and_its_error():
    """Chao (1989), with f1 = 30, f2 = 12 and four occasions."""
    row = by_method(histories(h1000=18, h0001=12, h0110=12, h1110=5))["Mh"]
    k, ratio = 3 / 4, 30 / 12
    variance = 12 * (k * ratio**2 / 2 + k**2 * ratio**3 + k**2 * ratio**4 / 4)
    same([row["estimate"], row["se"]], [47 + k * 30**2 / 24, sqrt(variance)])
    assert "too low if animals differ" in row["warning"]
    single = by_method(histories(h1000=1, h0110=2))["Mh"]
    same(single["se"] ** 2, 2 * (k / 8 + k**2 / 8 + k**2 / 64))


def test_all_were_seen_is_inside_the_interval_when_nearly_all_were():
    for row in by_method(history_sheet(NEARLY_ALL)).values():
        assert row["lower"] == len(NEARLY_ALL) < row["upper"] < 70


def test_a_million_animals_give_the_large_sample_interval():
    row = by_method(histories(h10=900_000, h01=400_000, h11=100_000))["Mt"]
    assert not isnan(row["se"])
    same((row["upper"] - row["lower"]) / 2, Z * sqrt(1e6 * 5e5 * 9e5 * 4e5 / 1e15), rtol=1e-3)


def test_two_occasions_give_the_petersen_estimate_and_its_variance():
    rows = by_method("ch,freq\n11,20\n10,30\n01,40")
    for method in ("schnabel", "schumacher_eschmeyer", "Mt"):
        assert rows[method]["estimate"] == pytest.approx(150)
    assert rows["Mt"]["se"] ** 2 == pytest.approx(50 * 60 * 30 * 40 / 20**3)
    assert rows["M0"]["estimate"] == pytest.approx(110**2 / 80)
    assert rows["Mb"]["estimate"] == pytest.approx(50**2 / (50 - 40))
    assert rows["Mb"]["se"] ** 2 == pytest.approx(50**2 * 40**2 * 90 / 10**4)
    assert rows["Mh"]["estimate"] == pytest.approx(90 + 70**2 / 80)


def test_mt_equals_huggins_likelihood():
    caught = np.random.default_rng(1).random((200, 4)) < [0.2, 0.4, 0.3, 0.1]
    caught = caught[caught.any(axis=1)]

    def minus_log(b):
        p = expit(b)
        return -np.log(np.where(caught, p, 1 - p).prod(axis=1) / (1 - (1 - p).prod())).sum()

    p = expit(minimize(minus_log, np.zeros(4)).x)
    assert by_method(history_sheet(caught))["Mt"]["estimate"] == pytest.approx(
        len(caught) / (1 - (1 - p).prod()), rel=1e-4
    )
