"""Occupancy year by year, and its band. All data are simulated."""

import numpy as np
import pytest

from core.analyses.occupancy.estimators.trajectory import band_of
from tests.core.analyses.occupancy.plain import Surveys, note
from tests.core.analyses.occupancy.runs import dynamic
from tests.support.helpers import run
from tests.support.simulated import survey_sheet


def test_yearly_rates_say_nothing_of_an_unsurveyed_year():
    result = dynamic(Surveys(2, [0, 1, 3, 4], sites=200), gamma="year", epsilon="year")
    for key in ("smoothed", "lower", "upper", "projected"):
        assert [value is None for value in result.table("trajectory").column(key)] == [
            0,
            0,
            1,
            0,
            0,
        ]
    rows = [row for row in result.table("estimates").records() if row["parameter"] == "epsilon"]
    assert [(row["year"], row["estimate"] is None) for row in rows] == [
        (2011, False),
        (2012, True),
        (2013, True),
        (2014, False),
    ]
    assert "cannot be estimated" in note(result, "years-unsurveyed")
    assert "colonisation and local extinction" in note(result, "not-identifiable")


def test_the_band_of_perfect_detection_is_binomial():
    sheet = survey_sheet(np.random.default_rng(7), sites=150, p=0.999)
    result = run("occupancy.trend", {"surveys": sheet}, detection=[], replicates=3000)
    band, share = result.figures[0].series[0], np.array(result.table("trajectory").column("naive"))
    np.testing.assert_allclose(
        (band.upper - band.lower) / 2, 1.96 * np.sqrt(share * (1 - share) / 150), rtol=0.05
    )


def test_the_band_of_three_routes_takes_t_on_two_degrees_of_freedom():
    """The resamples have a standard deviation of 0.02, and the table of t gives 4.303."""
    band = band_of(np.array([0.5]), np.array([[0.48], [0.5], [0.52]]), np.array([0, 0, 1, 2]))
    half = 4.303 * np.sqrt(3 / 2) * 0.02
    assert (*band.lower, *band.upper) == pytest.approx((0.5 - half, 0.5 + half), abs=1e-5)
