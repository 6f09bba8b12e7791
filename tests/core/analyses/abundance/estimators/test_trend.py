"""The trend's line and interval, against ordinary regression where the two must agree."""

import numpy as np
import pytest
from scipy import stats

from core.analyses.abundance.estimators.trend import trend_of
from core.inference.estimates import Estimate

YEARS = np.array([0.0, 1, 2, 4, 7])
Z = stats.norm.ppf(0.975)


def sizes_of(values, errors):
    """With these standard errors on the log scale."""
    spreads = np.exp(Z * np.broadcast_to(errors, len(values)))
    return [
        Estimate(value=value, lower=value / spread, upper=value * spread)
        for value, spread in zip(values, spreads, strict=True)
    ]


def limits(trend):
    return np.log1p([trend.yearly_change.lower, trend.yearly_change.upper])


def test_with_equal_errors_it_is_ordinary_regression_with_students_t():
    values = [200, 130, 170, 90, 80]
    trend, plain = trend_of(YEARS, sizes_of(values, 0.05)), stats.linregress(YEARS, np.log(values))
    margin = stats.t.ppf(0.975, 3) * plain.stderr
    assert limits(trend) == pytest.approx([plain.slope - margin, plain.slope + margin])
    residuals = np.log(values) - plain.intercept - plain.slope * YEARS
    assert trend.season_sd**2 == pytest.approx(residuals @ residuals / 3 - 0.05**2, rel=1e-4)
    at_zero = (
        plain.intercept + np.array([0, -1, 1]) * stats.t.ppf(0.975, 3) * plain.intercept_stderr
    )
    assert np.ravel(trend.band(np.array([0.0]))) == pytest.approx(np.exp(at_zero))


def test_seasons_on_a_line_are_no_surer_than_their_sampling():
    trend = trend_of(YEARS, sizes_of(100 * 0.9**YEARS, 0.2))
    margin = Z * 0.2 / np.sqrt(np.sum((YEARS - YEARS.mean()) ** 2))
    assert (trend.yearly_change.value, trend.season_sd) == pytest.approx((-0.1, 0))
    assert limits(trend) == pytest.approx(np.log(0.9) + np.array([-margin, margin]), rel=1e-4)


def test_a_rough_season_counts_for_little():
    values, errors = np.array([100, 95, 105, 100, 300]), np.array([0.1, 0.1, 0.1, 0.1, 1.5])
    weighted, _ = np.polyfit(YEARS, np.log(values), 1, w=1 / errors)
    assert trend_of(YEARS, sizes_of(values, errors)).slope == pytest.approx(weighted)
