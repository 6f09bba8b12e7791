"""The notes on ĉ, and on survival over a year."""

import pytest

from tests.core.analyses.survival.plain import (
    as_log,
    counted,
    fit,
    note,
)
from tests.core.analyses.survival.plain_gof import new_and_old
from tests.core.analyses.survival.studies import FOUR
from tests.support.helpers import codes


@pytest.mark.parametrize(("applied", "warned"), [(2.1, True), (2.2, False)])
def test_too_small_a_c_hat_is_still_warned_of(applied, warned):
    """χ² is 8.33, which is 2.17 times 3.84."""
    result = fit(counted(new_and_old(30, 50)), c_hat=applied)
    assert f"applied is {applied}" in note(result, "overdispersed" if warned else "c-hat").text


@pytest.mark.parametrize(("last", "warned"), [("2021-11-24", True), ("2021-11-27", False)])
def test_a_year_from_a_shorter_study_is_an_extrapolation(last, warned):
    result = fit(as_log(FOUR, ["2021-01-01", "2021-04-01", "2021-06-30", last]))
    assert ("extrapolated" in codes(result)) == warned
    assert ("If it held beyond these 327 days" in result.summary) == warned
    assert result.summary.startswith(f"Survival over {'90 days' if warned else 'a year'} is")


def test_no_yearly_survival_where_there_is_no_survival():
    result = fit("ch\n11\n10\n", interval_years=1)
    assert "cannot estimate survival" in note(result, "no-yearly-survival").text
