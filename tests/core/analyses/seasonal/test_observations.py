"""Estimates and calling records, placed in the model's weeks."""

from datetime import date, timedelta

import numpy as np
import pytest

from core.analyses.seasonal.fit import FitSettings, problem_of
from core.analyses.seasonal.inputs.calendar import Seasons
from core.basics.errors import InputError
from core.data.tables.findings import Checker
from core.data.tables.series import read_nights
from tests.core.analyses.seasonal.studies import RATES, figure, note
from tests.support.helpers import TREEFROG, codes, read, run


def held(role, text, **options):
    return run("seasonal.fit", {role: text}, fixed=RATES, **options)


def test_a_missed_year_keeps_its_52_weeks():
    """20 October is day 5 of a season from 15 October, 18 October day 3, and 1 March day 137."""
    text = "date,estimate\n2014-03-01,30\n2010-10-20,10\n2013-10-18,20"
    rows = held("estimates", text, season_start="10-15").table("residuals")
    assert (rows.column("week"), rows.column("estimate")) == ([1, 156, 176], [10, 20, 30])


def test_a_week_has_its_date_in_its_own_season():
    seasons = Seasons.starting("10-15")
    assert seasons.date_of(107, 2010) == date(2012, 11, 5)
    assert seasons.day_name(55) == "5 November"
    assert [seasons.year_of(date(2010, 10, day)) for day in (14, 15)] == [2009, 2010]


@pytest.mark.parametrize(("first", "warned"), [("2010-12-30", False), ("2011-01-06", True)])
def test_a_first_estimate_in_the_last_quarter_of_the_year_is_queried(first, warned):
    result = held("estimates", f"date,estimate\n{first},10\n2011-06-01,20")
    assert ("before-season" in codes(result)) == warned


def test_a_mistyped_century_is_refused():
    with pytest.raises(InputError, match="from 1904-06-01 to 2004-06-01, over 100 years"):
        held("estimates", "date,estimate\n1904-06-01,10\n2004-06-01,20")


def test_doubtful_rows_of_estimates_are_named():
    rows = ["3,50,0,60", "3,70,71,90", "5,,,", "6,95,80,94", "7,80,80,81"]
    result = held("estimates", "\n".join(["week,estimate,lower,upper", *rows]))
    assert result.values["n"] == 4
    assert 'row 3, column "week": this week also has an estimate in row 2' in note(
        result, "duplicate-estimate"
    )
    assert "row 4" in note(result, "rows-dropped")
    outside = note(result, "out-of-range")
    assert 'row 3, column "estimate": "70" is outside its own interval' in outside
    assert ("5" in outside, "6" in outside) == (True, False)
    with pytest.raises(InputError, match='row 3, column "date": this is blank'):
        held("estimates", "date,week,estimate\n2004-06-01,1,5\n,2,6")


def test_night_records_give_each_night_once():
    rows = ["1970-01-04,0,3", "1970-01-02,30,0", "1970-01-04,,"]
    check = Checker(read("\n".join(["date,search_minutes,index", *rows]), ("nights",)))
    assert read_nights(check).tolist() == [1, 3]
    texts = {each.code: each.text for each in check.accept()}
    assert "also has a record in row 2" in texts["duplicate-night"]


def cohorts(last_day=21, recaptured=7):
    days = [date(2004, 4, 1) + timedelta(days) for days in (0, 7, 14, last_day)]
    catches = ["40,40", "10,10", "30,21", f"25,{25 - recaptured}"]
    rows = (
        f"{n},{day},{catch}" for n, (day, catch) in enumerate(zip(days, catches, strict=True), 1)
    )
    return "\n".join(["occasion,date,caught,new", *rows])


def test_captures_give_the_weekly_estimates_and_their_precision():
    """⌈50 × 30 / 9⌉ − 1 and ⌈71 × 25 / 7⌉ − 1. The second night has no recapture."""
    settings = FitSettings(fixed=RATES, weighted=True)
    observed = problem_of({"captures": read(cohorts())}, settings).observed
    assert (observed.weeks.tolist(), observed.estimates.tolist()) == ([2, 3], [166, 253])
    assert observed.log_variance == pytest.approx([21.5 / (9.5 * 32), 18.5 / (7.5 * 27)])


def test_few_recaptures_and_long_studies_are_warned_of():
    assert not codes(held("captures", cohorts(314, 7))) & {"few-recaptures", "long-study"}
    doubtful = held("captures", cohorts(315, 6))
    assert note(doubtful, "few-recaptures").startswith("1 of the 2 estimates rest on fewer than 7")
    assert "long-study" in codes(doubtful)


@pytest.mark.parametrize(
    ("options", "expected"),
    [({}, {"shared-marks", "marks-taken-alive"}), ({"sizes": "open_cohort"}, {"shared-marks"})],
)
def test_a_fit_from_captures_says_what_its_estimates_assume(options, expected):
    about_marks = {code for code in codes(held("captures", TREEFROG, **options)) if "marks" in code}
    assert about_marks == expected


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


@pytest.mark.parametrize(
    ("preset", "rates", "level"),
    [
        ("uniform_all", "a1 = 0.5558, k1 = 0, a2 = 0.9827, k2 = 0.0003, a3 = 0.8806", "info"),
        ("uniform_trimmed", "a1 = 0.5422, k1 = 0, a2 = 0.9999, k2 = 0.0003, a3 = 0.9002", "info"),
        ("calling_all", "a1 = 0.5793, k1 = 0, a2 = 0.9999, k2 = 0.0002, a3 = 0.8943", "warning"),
        (
            "calling_trimmed",
            "a1 = 0.6111, k1 = 0.0001, a2 = 0.9999, k2 = 0.0002, a3 = 0.9203",
            "warning",
        ),
    ],
)
def test_presets_are_table_2_of_ackleh_2010_and_want_their_own_births(preset, rates, level):
    result = run("seasonal.sensitivity", preset=preset, weeks=1)
    assert f"a0 = 0.5, {rates} and k3 = 0." in result.methods
    assert [each.level for each in result.notes] == [level]
    calling = {"calling": "week,index\n" + "\n".join(f"{week},1" for week in range(26))}
    (by_calling,) = run("seasonal.sensitivity", calling, preset=preset, weeks=1).notes
    assert {by_calling.level, level} == {"info", "warning"}
    if level == "warning":
        assert "fitted with births by calling, but here they are uniform" in result.notes[0].text
