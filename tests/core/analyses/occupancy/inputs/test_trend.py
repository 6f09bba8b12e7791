"""The covariates of a trend, and the series that cannot have one."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import Surveys, note, numbers
from tests.core.analyses.occupancy.runs import counted, only, trend
from tests.support.helpers import run


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (counted(("toad", "", [9, 8]), years=[2001, 2004]), "three surveyed years"),
        (counted(("toad", "", [40] * 4)), "does not vary"),
        (counted(("toad", "", [2, 1, 1]), sites=2), "only 2 sites"),
    ],
)
def test_series_that_cannot_be_tested(data, why):
    result = trend(data)
    assert result.summary.startswith("The trend for toad could not be tested.")
    assert why in note(result, "too-few-detections")
    assert numbers(only(result), "trend", "slope", "change", "q") == ["Too few data", *[None] * 3]


def test_the_papers_covariates_are_used_as_far_as_they_are_there():
    surveys = Surveys(1, [0, 1, 2])
    result = run("occupancy.trend", surveys.data(temperature=surveys.x), replicates=50)
    assert "no min_after_sunset or day_of_year" in note(result, "covariates-missing")
    assert len(result.table("models").rows) == 3
    with pytest.raises(InputError, match='needs its "route"'):
        trend(surveys.data(), resample="routes")
