"""The variables that a study gives to its designs."""

import numpy as np
import pytest
from scipy.special import expit

from tests.core.analyses.survival.plain import (
    PlainFit,
    as_log,
    fit,
)
from tests.core.analyses.survival.studies import HISTORIES


def test_a_trend_goes_by_the_dates():
    dates = ["2020-05-01", "2020-05-11", "2020-05-31", "2020-06-10", "2020-06-15"]
    gaps, since = np.array([1, 2, 1, 0.5]), np.array([0, 1, 3, 4, 4.5])

    def rates(b):
        return expit(b[0] + b[1] * since[:-1]) ** gaps, expit(b[2] + b[3] * (since[1:] - 1))

    peer = PlainFit(HISTORIES, rates, np.zeros(4))
    result = fit(as_log(HISTORIES, dates), ("Time", "Time"))
    assert result.table("coefficients").column("estimate") == pytest.approx(peer.b, abs=1e-4)
    assert result.table("estimates").column("date") == dates[:-1] + dates[1:]
    assert (result.figures[0].series[0].x - 18383).tolist() == [0, 10, 30, 40]
    assert (result.figures[1].series[0].x - 18383).tolist() == [10, 30, 40, 45]
