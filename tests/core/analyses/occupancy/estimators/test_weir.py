"""The steps of Weir et al. (2009), against plain matrix algebra and refits by scipy."""

import zlib

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.stats import linregress, t

from core.analyses.occupancy.estimators.weir import generalised_slope
from tests.core.analyses.occupancy.plain import Surveys, figure, line_through, near, numbers
from tests.core.analyses.occupancy.runs import only, trend


def test_the_papers_slope_takes_the_surveyed_years_at_their_real_spacing():
    surveys = Surveys(1, [0, 1, 3], sites=120, rates=(0.7, 0.25, 0.35), p=0.65)
    result, fit = trend(surveys.data(), detection=["x"], seed=4, alpha=0.001), surveys.fit()
    assert only(result)["best"] == "p(x)"
    paths = []
    for weights in np.random.default_rng([4, zlib.crc32(b"")]).multinomial(
        120, [1 / 120] * 120, 50
    ):
        options = {"hess_inv0": (fit.covariance + fit.covariance.T) / 2, "gtol": 1e-3}
        b = minimize(surveys.cost, fit.point, args=(weights,), options=options).x
        paths.append(surveys.smoothed(b) @ weights / 120)
    smoothed, years = surveys.smoothed(fit.point).mean(axis=1), surveys.years
    slope, se, _ = line_through(years, smoothed[years], np.cov(np.array(paths)[:, years].T))
    expected = [slope, se, 2 * t.sf(abs(slope) / se, 1)]
    assert numbers(only(result), "slope", "se", "p") == pytest.approx(expected, rel=0.003)
    band = figure(result, "trajectory").series[0]
    half = t.ppf(0.975, 119) * np.sqrt(120 / 119) * np.std(paths, axis=0, ddof=1)
    assert [*band.lower, *band.upper] == near([*(smoothed - half), *(smoothed + half)], 1e-4)
    assert "from 50 resamples of sites" in figure(result, "trajectory").caption


def test_with_independent_years_the_slope_is_ordinary_regression():
    y = np.array([0.6, 0.58, 0.5, 0.52, 0.41])
    slope, peer = generalised_slope(y, 0.003 * np.eye(5)), linregress(range(5), y)
    assert (slope.slope, slope.se, slope.p) == pytest.approx((peer.slope, peer.stderr, peer.pvalue))


def test_unequal_spacing_in_ordinary_regression():
    years, y = np.array([2001, 2002, 2006, 2007]), np.array([0.6, 0.58, 0.5, 0.41])
    slope, peer = generalised_slope(y, 0.01 * np.eye(4), years), linregress(years, y)
    assert [slope.slope, slope.se, slope.p] == near([peer.slope, peer.stderr, peer.pvalue], 1e-9)
    assert generalised_slope(y, np.ones((4, 4)), years) is None


@pytest.mark.parametrize(("routes", "given"), [(4, False), (5, True)])
def test_the_papers_slope_needs_more_routes_than_years(routes, given):
    surveys = Surveys(1, [0, 1, 2, 3], sites=60)
    row = only(trend(surveys.data(route=surveys.site % routes), resample="routes"))
    assert (row["slope"] is not None, row["change"] is not None) == (given, True)
