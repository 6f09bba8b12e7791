"""Each week's share of the year's births."""

import pytest

from tests.core.analyses.seasonal.studies import RATES
from tests.support.helpers import codes, run


def test_uniform_births_are_the_papers_11_538_a_week():
    week_1 = run("seasonal.project", preset="uniform_all").table("trajectory").records()[1]
    assert week_1["tadpoles"] / 100 == pytest.approx(11.538, abs=5e-4)


def test_calling_records_of_several_years_are_averaged_as_weights():
    calling = "date,index\n2005-04-01,3\n2006-04-02,1\n2005-04-08,2\n2005-04-15,\n"
    result = run("seasonal.project", {"calling": calling}, parameters=RATES)
    assert result.table("trajectory").column("tadpoles")[1] == pytest.approx(30_000 * 8 / 13)
    assert "calling-gaps" in codes(result)
