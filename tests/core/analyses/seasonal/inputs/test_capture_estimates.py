"""Estimates from captures, and the doubts about them."""

from datetime import date, timedelta

import pytest

from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.analyses.seasonal.inputs.problem import problem_of
from tests.core.analyses.seasonal.studies import RATES, fixed_fit, note
from tests.support.helpers import TREEFROG, codes, read, run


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
    assert not codes(fixed_fit("captures", cohorts(314, 7))) & {"few-recaptures", "long-study"}
    doubtful = fixed_fit("captures", cohorts(315, 6))
    assert note(doubtful, "few-recaptures").startswith("1 of the 2 estimates rest on fewer than 7")
    assert "long-study" in codes(doubtful)


@pytest.mark.parametrize(
    ("options", "expected"),
    [({}, {"shared-marks", "marks-taken-alive"}), ({"sizes": "open_cohort"}, {"shared-marks"})],
)
def test_a_fit_from_captures_says_what_its_estimates_assume(options, expected):
    about_marks = {
        code for code in codes(fixed_fit("captures", TREEFROG, **options)) if "marks" in code
    }
    assert about_marks == expected


def test_the_fit_can_use_the_corrected_sizes():
    result = run("seasonal.fit", {"captures": TREEFROG}, sizes="open_cohort", starts=5)
    assert result.table("residuals").column("estimate")[-1] == pytest.approx(335, abs=1)
