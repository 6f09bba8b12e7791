"""Calling records and night records, read as births."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.seasonal.studies import RATES, figure, note
from tests.support.helpers import run


def test_births_follow_the_calling_and_their_gaps_are_named():
    calling = "week,index\n0,1\n52,3\n1,0\n3,2\n4,1\n5,0"
    result = run(
        "seasonal.project", {"calling": calling}, parameters=RATES, season_weeks=4, weeks=1
    )
    bars, uniform = figure(result, "births").series
    np.testing.assert_allclose(bars.y, np.pad([8, 0, 0, 5, 1], (0, 47)) * 300 / 14)
    np.testing.assert_allclose(bars.x, range(52))
    np.testing.assert_allclose(uniform.x[:4], [-0.5, 0.5, 0.5, 1.5])
    np.testing.assert_allclose(uniform.y, [75] * 8 + [0] * 96)
    assert "for week 2 of the season" in note(result, "calling-gaps")
    assert "calls in week 4, outside the 4-week season" in note(result, "calling-outside-season")
    with pytest.raises(InputError, match="every index is blank"):
        run("seasonal.project", {"calling": "week,index\n3,"}, parameters=RATES)
