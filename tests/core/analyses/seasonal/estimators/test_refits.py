"""Resampled errors, refits and their ranges, against closed forms."""

import numpy as np
import pytest
from scipy.stats import beta, t

from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.refits import (
    percentiles,
    refitted,
    resampled_errors,
    risk_range,
)
from core.analyses.seasonal.estimators.search import Search
from core.basics.work import finish
from tests.core.analyses.seasonal.studies import CYCLE


def test_the_mean_of_resampled_errors_has_the_t_interval():
    residuals = np.linspace(0.1, 0.8, 30)
    errors = resampled_errors(residuals, 5, 100_000, np.random.default_rng(2))
    reach = t.ppf(0.975, 5) * residuals.std() / np.sqrt(5)
    assert percentiles(errors.mean(axis=1)) == pytest.approx([-reach, 0, reach], abs=0.02 * reach)


def test_of_79_refits_the_second_from_each_end_bound_95_percent():
    assert percentiles(np.arange(79.0, 0, -1) ** 2) == pytest.approx([2**2, 40**2, 78**2])


def test_the_range_of_risk_holds_the_error_of_simulation_and_the_spread_of_refits():
    assert risk_range(np.full(50, 12), 40) == pytest.approx(beta.interval(0.95, 12.5, 28.5))
    assert risk_range(np.zeros(50), 40) == pytest.approx((0, beta.ppf(0.975, 0.5, 40.5)))
    assert risk_range(np.full(50, 40), 40) == pytest.approx((beta.ppf(0.025, 40.5, 0.5), 1))
    assert risk_range(np.linspace(2e5, 7e5, 501), 10**6) == pytest.approx((0.212, 0.688), abs=1e-4)


class TwoValleys(Objective):
    """The curve is 1 + ((x − 0.5)², (x − 0.5) / 100, 0): the second datum picks the valley."""

    def values(self, points):
        return points

    def errors(self, values, targets=None):
        off = values - 0.5
        curve = 1 + np.hstack([off**2, off / 100, 0 * off])
        slopes = np.stack([2 * off, 0 * off + 0.01, 0 * off], axis=1)
        return curve - (np.log1p(self.estimates) if targets is None else targets), slopes

    def residuals(self, points, starts, targets=None):
        return self.errors(points, targets[starts])


def test_each_refit_takes_the_better_of_its_two_valleys():
    fixed = dict.fromkeys(("a0", "a1", "k1", "a2", "k2", "k3"), 0.5)
    residuals = np.array([0, -0.002, 0.002])
    curve = 1 + np.array([0.09, 0.003, 0])
    objective = TwoValleys(
        cycle=CYCLE, weeks=np.arange(3), estimates=np.expm1(curve + residuals), fixed=fixed
    )
    search = Search(
        points=np.array([[0.8], *[[0.2]] * 999]), losses=np.ones(1000), running=np.zeros(1000, bool)
    )
    refits = finish(refitted(objective, search, 30, np.random.default_rng(1)))[:, 0]
    rng = np.random.default_rng(1)
    errors = rng.choice(residuals, (30, 3)) * np.sqrt(3 / rng.chisquare(2, (30, 1)))
    upper = 0.003 + errors[:, 1] > 0
    assert 0 < upper.sum() < 30
    np.testing.assert_array_equal(refits > 0.5, upper)
