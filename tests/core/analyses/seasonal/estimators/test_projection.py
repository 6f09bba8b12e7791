"""The best weeks to survey."""

import numpy as np
import pytest

from core.analyses.seasonal.estimators.projection import survey_weeks
from tests.core.analyses.seasonal.plain import plain_weeks
from tests.core.analyses.seasonal.studies import RATES, UNCROWDED, project
from tests.support.helpers import run


@pytest.mark.parametrize(("weeks", "season"), [(5, 2), (155, 2), (156, 3)])
def test_survey_weeks_come_from_the_last_whole_season(weeks, season):
    """Metamorphs of week w are a1^5 of the eggs of week w − 6, so they peak with the breeders."""
    result = project(UNCROWDED, weeks=weeks)
    breeders = [adults for *_, adults in plain_weeks(lambda _: UNCROWDED, 156)]
    peak = int(np.argmax(breeders[52 * (season - 1) :][:26])) + 6
    assert result.table("surveys").column("week") == [5, peak + 1]
    assert f"season {season}" in result.table("surveys").caption


def test_metamorphs_may_straddle_the_new_year_or_never_stop():
    metamorphs = np.zeros(52)
    metamorphs[[0, 3, 45, 51]] = 1, 2, 1, 5
    assert survey_weeks(metamorphs) == (44, 0)
    assert survey_weeks(np.eye(52)[0]) == (51, 1)
    assert survey_weeks(np.arange(52.0)) == (0, 0)
    assert survey_weeks(np.ones(52)) is survey_weeks(np.zeros(52)) is None


def test_survey_weeks_follow_from_one_week_of_calling():
    """Eggs of week 3 are tadpoles in weeks 4 to 8, and frogs in week 9."""
    values = run("seasonal.project", {"calling": "week,index\n3,2"}, parameters=RATES).values
    assert (values["breeder_survey_week"], values["metamorph_survey_week"]) == (8, 10)
