"""The expected power of a call survey, against every path of a site and the test written out."""

from itertools import product

import numpy as np
import pytest
from scipy.stats import t

from core.analyses.planning.estimators import occupancy
from core.analyses.planning.inputs.occupancy import OccupancySettings, survey_of
from core.vocabulary.settings import checked


def survey_with(visits, years, **options):
    return survey_of(checked(OccupancySettings, options), visits=visits, years=years)


def rates_of(survey):
    rates = occupancy.yearly_rates(survey)
    return rates.psi, rates.gamma, rates.epsilon


@pytest.mark.parametrize(
    "options",
    [{}, {"occupancy": 0.95, "turnover": 0.4}, {"occupancy": 0.2, "turnover": 0.9, "decline": 0.3}],
)
def test_the_rates_are_chances_and_give_just_the_decline(options):
    survey = survey_with(visits=2, years=5, **options)
    shares, gamma, epsilon = rates_of(survey)
    share = survey.occupancy
    for year in range(4):
        share = share * (1 - epsilon[year]) + (1 - share) * gamma[year]
        assert share == pytest.approx(survey.occupancy * (1 - survey.decline) ** (year + 1))
        assert share == pytest.approx(shares[year + 1])
    if options:
        assert max(*gamma, *epsilon) == pytest.approx(1)
    else:
        assert epsilon == pytest.approx([0.15] * 4)


def test_the_moments_of_being_heard_are_those_of_every_path():
    survey = survey_with(visits=3, years=4, occupancy=0.7, detection=0.4, turnover=0.2, decline=0.1)
    _, gamma, epsilon = rates_of(survey)
    paths = np.array(list(product((0, 1), repeat=4)))
    ahead = np.column_stack([np.full(16, 0.7), np.where(paths[:, :-1], 1 - epsilon, gamma)])
    chances, audible = np.where(paths, ahead, 1 - ahead).prod(axis=1), 1 - 0.6**3
    mean, both = audible * chances @ paths, audible**2 * (paths.T * chances) @ paths
    np.fill_diagonal(both, mean)
    heard, covariance = occupancy.heard_moments(survey)
    assert heard == pytest.approx(mean)
    assert covariance == pytest.approx(both - np.outer(mean, mean))


@pytest.mark.parametrize(
    ("years", "sites", "options"),
    [
        (3, 150, {"decline": 0.12, "alpha": 0.2}),
        (6, 90, {"decline": 0.08}),
        (5, 60, {"decline": 0.5, "occupancy": 0.9, "alpha": 0.01}),
        (9, 500, {"decline": 0}),
    ],
)
def test_the_power_is_that_of_the_test_on_normal_years(years, sites, options):
    """The test is written out here, for 100,000 sets of yearly shares drawn from those moments."""
    survey = survey_with(visits=2, years=years, **options)
    mean, covariance = occupancy.heard_moments(survey)
    shares, gamma, epsilon = rates_of(survey)
    psi, lags = shares.mean(), np.abs(np.subtract.outer(range(years), range(years)))
    steady = 0.75**2 * psi * (1 - psi) * (1 - np.mean(gamma + epsilon)) ** lags
    np.fill_diagonal(steady, 0.75 * psi * (1 - 0.75 * psi))
    whiten = np.linalg.inv(np.linalg.cholesky(steady))
    drawn = np.random.default_rng(1).multivariate_normal(mean, covariance / sites, 100_000)
    line = whiten @ np.vander(range(years), 2)
    (slopes, _), scatter, *_ = np.linalg.lstsq(line, whiten @ drawn.T)
    errors = np.sqrt(scatter / (years - 2) * np.linalg.inv(line.T @ line)[0, 0])
    p = np.maximum(2 * t.cdf(slopes / errors, years - 2), t.cdf(slopes / slopes.std(), sites - 1))
    expected = np.mean(p < survey.alpha) * np.prod(1 - (1 - mean) ** sites)
    assert occupancy.expected_power(survey, sites) == pytest.approx(expected, abs=0.015)
