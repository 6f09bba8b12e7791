"""A parameter's mean, against the closed forms of binomial shares."""

import numpy as np
import pytest
from scipy.special import expit, logit
from scipy.stats import norm

from core.inference.shares import mean_of
from tests.core.inference.binomial import fitted

Z = norm.ppf(0.975)


def test_a_mean_counts_each_cell_and_has_the_delta_methods_error():
    """Two of the three cells share a row, in which 12 of 40 are successes."""
    mean = mean_of(fitted([5, 7, 24], [20, 20, 30], "wet", wet=[0, 0, 1]), "p")
    weights, shares, trials = np.array([2, 1]) / 3, np.array([0.3, 0.8]), np.array([40, 30])
    value, se = weights @ shares, np.sqrt(weights**2 @ (shares * (1 - shares) / trials))
    ends = expit(logit(value) + np.array([-Z, Z]) * se / (value * (1 - value)))
    assert [mean.value, mean.se, mean.lower, mean.upper] == pytest.approx([value, se, *ends], 1e-4)
    assert mean.warning is None


def test_a_mean_on_a_bound_has_the_likelihood_ratios_interval():
    """With n of n, the log-likelihood is n log p."""
    mean = mean_of(fitted([12], [12]), "p")
    assert (mean.value, mean.upper, mean.warning) == (1, 1, "On a bound")
    assert mean.lower == pytest.approx(np.exp(-(Z**2) / 24), rel=1e-4)
    assert np.isnan(mean.se)
