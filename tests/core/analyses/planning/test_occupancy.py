"""The planner of call surveys, against the trend test itself on simulated surveys."""

from itertools import product

import numpy as np
import pytest
from scipy.stats import t

from core.analyses.planning import occupancy
from core.basics.work import finish
from core.vocabulary.settings import checked
from tests.support.helpers import codes, run


def settings_of(**options):
    return checked(occupancy.OccupancySettings, options)


def test_a_steep_decline_is_nearly_always_detected_and_none_seldom():
    steep, none = (settings_of(decline=decline, replicates=30) for decline in (0.15, 0))
    assert finish(occupancy.power(steep, 3, 7, 100)) > 0.9
    assert finish(occupancy.power(none, 3, 7, 100)) < 0.3


@pytest.mark.parametrize(
    "options",
    [{}, {"occupancy": 0.95, "turnover": 0.4}, {"occupancy": 0.2, "turnover": 0.9, "decline": 0.3}],
)
def test_the_rates_are_chances_and_give_just_the_decline(options):
    settings = settings_of(**options)
    shares, gamma, epsilon = occupancy.yearly_rates(settings, 5)
    share = settings.occupancy
    for year in range(4):
        share = share * (1 - epsilon[year]) + (1 - share) * gamma[year]
        assert share == pytest.approx(settings.occupancy * (1 - settings.decline) ** (year + 1))
        assert share == pytest.approx(shares[year + 1])
    if options:
        assert max(*gamma, *epsilon) == pytest.approx(1)
    else:
        assert epsilon == pytest.approx([0.15] * 4)


def test_the_moments_of_being_heard_are_those_of_every_path():
    settings = settings_of(occupancy=0.7, detection=0.4, turnover=0.2, decline=0.1)
    _, gamma, epsilon = occupancy.yearly_rates(settings, 4)
    paths = np.array(list(product((0, 1), repeat=4)))
    ahead = np.column_stack([np.full(16, 0.7), np.where(paths[:, :-1], 1 - epsilon, gamma)])
    chances, audible = np.where(paths, ahead, 1 - ahead).prod(axis=1), 1 - 0.6**3
    mean, both = audible * chances @ paths, audible**2 * (paths.T * chances) @ paths
    np.fill_diagonal(both, mean)
    heard, covariance = occupancy.heard_moments(settings, 3, 4)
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
    settings = settings_of(**options)
    mean, covariance = occupancy.heard_moments(settings, 2, years)
    shares, gamma, epsilon = occupancy.yearly_rates(settings, years)
    psi, lags = shares.mean(), np.abs(np.subtract.outer(range(years), range(years)))
    steady = 0.75**2 * psi * (1 - psi) * (1 - np.mean(gamma + epsilon)) ** lags
    np.fill_diagonal(steady, 0.75 * psi * (1 - 0.75 * psi))
    whiten = np.linalg.inv(np.linalg.cholesky(steady))
    drawn = np.random.default_rng(1).multivariate_normal(mean, covariance / sites, 100_000)
    line = whiten @ np.vander(range(years), 2)
    (slopes, _), scatter, *_ = np.linalg.lstsq(line, whiten @ drawn.T)
    errors = np.sqrt(scatter / (years - 2) * np.linalg.inv(line.T @ line)[0, 0])
    p = np.maximum(2 * t.cdf(slopes / errors, years - 2), t.cdf(slopes / slopes.std(), sites - 1))
    expected = np.mean(p < settings.alpha) * np.prod(1 - (1 - mean) ** sites)
    assert occupancy.expected_power(settings, 2, years, sites) == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize("alpha", [0.1, 0.02])
def test_surveys_of_the_advised_size_have_the_promised_power(alpha):
    options = {"visits": [3], "years": [6], "decline": 0.12, "power": 0.5, "alpha": alpha}
    result = run("plan.occupancy", replicates=150, **options)
    row = result.table("needed").records()[0]
    assert row["simulated"] == pytest.approx(0.5, abs=0.1)
    assert row["simulated_se"] == pytest.approx(0.5 / 150**0.5, rel=0.03)
    assert f"at α = {alpha}, needs about {row['effort']} sites with 3 visits" in result.summary
    other = run("plan.occupancy", replicates=5, seed=7, **options)
    assert other.table("needed").column("effort") == [row["effort"]]


@pytest.mark.parametrize(("decline", "cure"), [(0, "steeper decline"), (0.9, "gentler one")])
def test_no_decline_or_a_collapse_is_out_of_reach(decline, cure):
    options = {"occupancy": 0.99, "detection": 1, "turnover": 0, "years": [3, 30]}
    result = run("plan.occupancy", decline=decline, **options)
    assert codes(result) == {"out-of-reach"}
    assert cure in result.notes[0].text
