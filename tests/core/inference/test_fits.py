"""Fits, errors and intervals, against the closed forms of logistic regression."""

from dataclasses import astuple, replace

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from scipy.special import expit, logit, xlogy
from scipy.stats import binomtest, chi2, norm

from core.basics.errors import InputError
from core.basics.work import finish
from core.inference.design import Variable
from core.inference.fits import fit
from core.inference.intervals import logit_interval, wilson
from tests.core.inference.binomial import Binomial, fitted

Z = norm.ppf(0.975)
DROP = chi2.ppf(0.95, 1) / 2
exactly = lambda value: pytest.approx(value, rel=1e-4, abs=1e-7, nan_ok=True)  # noqa: E731


def estimates(found):
    return found.estimates("p", found.likelihood.rows)


def numbers(estimate):
    return estimate.value, estimate.se, estimate.lower, estimate.upper


def log_binomial(successes, trials, chance):
    return xlogy(successes, chance) + xlogy(trials - successes, 1 - chance)


@pytest.mark.parametrize("cells", [3, 6000, 30_000], ids=["Newton", "BFGS", "large data"])
@pytest.mark.parametrize("c_hat", [1, 2.5])
def test_shares_have_binomial_errors_and_logit_intervals(cells, c_hat):
    successes, trials = np.array([3, 40, 17]), np.array([20, 55, 19])
    share = successes / trials
    found = replace(fitted(successes, trials, cells=cells), inflation=c_hat)
    got = estimates(found)
    half = Z * np.sqrt(c_hat / (trials * share * (1 - share)))
    assert got.value == exactly(share)
    assert got.se == exactly(np.sqrt(c_hat * share * (1 - share) / trials))
    assert got.lower == exactly(expit(logit(share) - half))
    assert got.upper == exactly(expit(logit(share) + half))
    assert np.array(logit_interval(got.value, got.se)) == exactly(np.array([got.lower, got.upper]))
    assert found.neg2_log_likelihood == exactly(-2 * log_binomial(successes, trials, share).sum())
    assert found.k == 3
    assert astuple(got.at(1)) == (got.value[1], got.se[1], got.lower[1], got.upper[1], None)


@pytest.mark.parametrize("c_hat", [1, 400])
def test_a_coefficient_is_a_log_odds_ratio_with_woolfs_error(c_hat):
    intercept, effect = replace(fitted([3, 40], [20, 55]), inflation=c_hat).coefficients()
    ratio = np.log(40 / 15 / (3 / 17))
    error = np.sqrt(c_hat * (1 / 3 + 1 / 17 + 1 / 40 + 1 / 15))
    assert (intercept.parameter, intercept.term) == ("p", "intercept")
    assert intercept.estimate.value == exactly(np.log(3 / 17))
    assert (effect.parameter, effect.term) == ("p", "group b")
    assert numbers(effect.estimate) == exactly((ratio, error, ratio - Z * error, ratio + Z * error))
    assert effect.estimate.warning is None


def test_a_coefficient_on_a_bound_is_withheld():
    intercept, effect = fitted([3, 55], [20, 55]).coefficients()
    assert intercept.estimate.warning is None
    assert np.isnan(numbers(effect.estimate)).all()
    assert effect.estimate.warning == "Confounded, or on a bound"


def test_a_curve_through_three_points_in_large_units():
    mass, successes = np.array([900.0, 1400, 2600]), np.array([4, 15, 9])
    found = fitted(successes, [20] * 3, "mass + I(mass^2)", mass=mass)
    curve = np.polyfit(mass, logit(successes / 20), 2)
    assert [beta.estimate.value for beta in found.coefficients()] == pytest.approx(
        curve[::-1], rel=1e-4
    )
    rows = found.likelihood.designs["p"].rows_for({"mass": Variable(np.array([2000.0]))}, 1)
    assert found.estimates("p", rows).value == exactly(expit(np.polyval(curve, [2000])))


def test_nothing_is_said_of_a_value_that_the_data_never_varied():
    found = fitted([4, 15], [20, 20], "mass", mass=[7, 7])
    rows = found.likelihood.designs["p"].rows_for({"mass": Variable(np.array([7.0, 8]))}, 2)
    got = found.estimates("p", rows)
    assert got.value == exactly([19 / 40, np.nan])
    assert got.at(1).warning == "Cannot be estimated"


@pytest.mark.parametrize("cells", [4, 30_000])
@pytest.mark.parametrize("c_hat", [1, 1.8])
def test_on_a_bound_the_interval_is_the_likelihood_ratios(c_hat, cells):
    """With n of n, the log-likelihood is n log p."""
    got = estimates(replace(fitted([12, 0, 5, 900], [12, 7, 9, 900], cells=cells), inflation=c_hat))
    edge = np.exp(-c_hat * DROP / np.array([12, 7, 900]))
    assert got.value[[0, 1, 3]].tolist() == [1, 0, 1]
    assert 1 - got.lower[[0, 3]] == pytest.approx(1 - edge[[0, 2]], rel=1e-3)
    assert got.upper[[0, 1, 3]] == exactly([1, 1 - edge[1], 1])
    assert got.lower[1] == 0
    assert np.isnan(got.se).tolist() == got.at_bound.tolist() == [True, True, False, True]
    assert [got.at(at).warning for at in (0, 2)] == ["On a bound", None]


def test_only_rows_that_are_asked_for_are_profiled():
    found = fitted([12, 5], [12, 9])
    assert np.isnan(found.estimates("p").lower[0])
    assert np.isnan(found.estimates("p", found.likelihood.rows, profile=False).lower[0])


def test_an_interval_from_nearly_0_to_nearly_1_gives_way_to_the_profile():
    """A fraction of a success stands for what a sparse capture history tells."""
    successes, trials = np.array([0.15, 0.17, 0, 0]), np.array([30, 30, 0, 0.1])
    got = estimates(fitted(successes, trials))
    top = log_binomial(0.15, 30, 0.005)
    upper = brentq(lambda p: top - log_binomial(0.15, 30, p) - DROP, 0.005, 0.9)
    assert (got.value[0], got.lower[0], got.upper[0]) == exactly((0.005, 0, upper))
    assert got.upper[1] == exactly(expit(logit(0.17 / 30) + Z / np.sqrt(0.17 * (1 - 0.17 / 30))))
    assert [got.at(at).warning for at in range(4)] == [
        "Poorly determined",
        None,
        "Cannot be estimated",
        "Cannot be estimated",
    ]


@pytest.mark.parametrize("successes", [(12, 4), (7, 4)])
def test_the_profile_of_a_mean_of_two_shares(successes):
    trials = (12, 15)
    found = fitted(successes, trials)
    rows = found.likelihood.rows

    def mean(points, _which):
        each = expit(points @ rows.T)
        share = each.mean(axis=1)
        return logit(share), (each * (1 - each)) @ rows / (2 * share * (1 - share))[:, None]

    def drop(share):
        least = minimize_scalar(
            lambda p: -log_binomial(*np.array([successes, trials, [p, 2 * share - p]])).sum(),
            bounds=(max(0, 2 * share - 1), min(1, 2 * share)),
            options={"xatol": 1e-10},
        )
        return least.fun - found.neg2_log_likelihood / 2 - DROP

    best = np.mean(np.divide(successes, trials))
    expected = brentq(drop, 0.05, best), brentq(drop, best, 0.95)
    assert np.ravel(found.profile_intervals(mean, 1)) == exactly(expected)


def test_a_likelihood_that_is_nowhere_finite_is_refused():
    with pytest.raises(InputError, match="zero everywhere"):
        finish(fit(Binomial([np.inf], [1])))


@pytest.mark.parametrize("successes", [0, 1, 13, 40])
def test_wilsons_interval_is_scipys(successes):
    expected = binomtest(successes, 40).proportion_ci(method="wilson")
    assert wilson(successes, 40) == pytest.approx((expected.low, expected.high), abs=1e-12)


def test_a_middling_problem_is_started_from_its_curvature():
    """Six parameters are too many for Newton's method at eight points a call."""
    successes = np.array([3, 9, 17, 1, 12, 6])
    assert estimates(fitted(successes, [20] * 6, cells=7000)).value == exactly(successes / 20)


@pytest.mark.parametrize(("steps", "settles"), [(1, False), (3, True)])
def test_a_search_that_is_cut_short_is_refused_only_if_it_is_still_steep(
    monkeypatch, steps, settles
):
    monkeypatch.setattr("core.inference.optimise.MOST_STEPS", steps)
    if settles:
        assert estimates(fitted([7], [20])).value == pytest.approx([0.35], abs=1e-3)
    else:
        with pytest.raises(InputError, match="did not settle"):
            fitted([7], [20])


def test_an_estimate_just_off_a_bound_is_given():
    """Its logit is 5.3, with an error of 12."""
    got = estimates(fitted([1.4 - 0.007], [1.4]))
    assert (got.value[0], got.upper[0]) == pytest.approx((0.995, 1), abs=1e-4)
    assert got.at(0).warning == "Poorly determined"
