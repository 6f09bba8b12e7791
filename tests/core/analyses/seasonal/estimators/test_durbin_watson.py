"""The test for runs in the residuals."""

import numpy as np
import pytest
from scipy.linalg import null_space

from core.analyses.seasonal.estimators.durbin_watson import durbin_watson_p
from tests.core.analyses.seasonal.plain import plain_runs_p
from tests.core.analyses.seasonal.studies import SIZES, WEEKS, all_but, by_week
from tests.support.helpers import run


def test_the_test_for_runs_agrees_with_simulated_residuals():
    rng = np.random.default_rng(1)
    slopes = np.column_stack([np.ones(14), np.arange(14) ** 2, np.zeros(14)])
    space = null_space(slopes.T)
    residuals = rng.standard_normal((100_000, 12)) @ space.T
    d = np.square(np.diff(residuals)).sum(axis=1) / np.square(residuals).sum(axis=1)
    one_in_twenty = residuals[np.argsort(d)[5000]]
    assert durbin_watson_p(one_in_twenty, slopes) == pytest.approx(0.05, abs=0.004)
    assert durbin_watson_p(one_in_twenty + 3, slopes) == pytest.approx(
        plain_runs_p(one_in_twenty, slopes)
    )
    assert durbin_watson_p(np.ones(14), slopes) is None


@pytest.mark.parametrize(("points", "tested"), [(3, False), (4, True)])
def test_runs_are_tested_from_three_degrees_of_freedom(points, tested):
    data = by_week(WEEKS[:points], SIZES[:points])
    result = run("seasonal.fit", data, fixed=all_but("a3"), starts=2)
    assert (result.values["runs_p"] is not None) == ("Durbin" in result.methods) == tested
    assert len(result.references) == (2 if tested else 1)
