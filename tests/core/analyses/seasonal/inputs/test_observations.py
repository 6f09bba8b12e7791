"""Estimates, placed in the model's weeks."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.seasonal.studies import RATES, SIZES, WEEKS, by_week, fixed_fit, note
from tests.support.helpers import codes, run


def test_a_missed_year_keeps_its_52_weeks():
    """20 October is day 5 of a season from 15 October, 18 October day 3, and 1 March day 137."""
    text = "date,estimate\n2014-03-01,30\n2010-10-20,10\n2013-10-18,20"
    rows = fixed_fit("estimates", text, season_start="10-15").table("residuals")
    assert (rows.column("week"), rows.column("estimate")) == ([1, 156, 176], [10, 20, 30])


@pytest.mark.parametrize(("first", "warned"), [("2010-12-30", False), ("2011-01-06", True)])
def test_a_first_estimate_in_the_last_quarter_of_the_year_is_queried(first, warned):
    result = fixed_fit("estimates", f"date,estimate\n{first},10\n2011-06-01,20")
    assert ("before-season" in codes(result)) == warned


def test_a_mistyped_century_is_refused():
    with pytest.raises(InputError, match="from 1904-06-01 to 2004-06-01, over 100 years"):
        fixed_fit("estimates", "date,estimate\n1904-06-01,10\n2004-06-01,20")


def test_doubtful_rows_of_estimates_are_named():
    rows = ["3,50,0,60", "3,70,71,90", "5,,,", "6,95,80,94", "7,80,80,81"]
    result = fixed_fit("estimates", "\n".join(["week,estimate,lower,upper", *rows]))
    assert result.values["n"] == 4
    assert 'row 3, column "week": this week also has an estimate in row 2' in note(
        result, "duplicate-estimate"
    )
    assert "row 4" in note(result, "rows-dropped")
    outside = note(result, "out-of-range")
    assert 'row 3, column "estimate": "70" is outside its own interval' in outside
    assert ("5" in outside, "6" in outside) == (True, False)
    with pytest.raises(InputError, match='row 3, column "date": this is blank'):
        fixed_fit("estimates", "date,week,estimate\n2004-06-01,1,5\n,2,6")


@pytest.mark.parametrize(
    "unused",
    [{"sizes": "open_cohort"}, {"pond": "North"}, {"occasions": "week"}, {"restart_after_days": 9}],
)
def test_options_for_captures_are_not_claimed_for_a_table_of_estimates(unused):
    result = run("seasonal.fit", by_week(WEEKS, SIZES), fixed=RATES, **unused)
    assert codes(result) == {"option-unused"}
    assert "marks" not in result.methods
