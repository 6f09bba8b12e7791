"""Jolly-Seber: its bounds, warnings, figures and refusals."""

import numpy as np
import pytest

from core.basics.days import day_number
from core.basics.errors import InputError
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.open_studies import CAUGHT, DAYS, THIN
from tests.core.analyses.abundance.studies import (
    START,
    column,
    histories,
    note,
    result,
    same,
)
from tests.support.helpers import codes
from tests.support.simulated import history_sheet


def test_a_complete_catch_allows_for_one_more():
    answer = result("jolly_seber", histories(h1111=40, h0011=5))
    row = answer.table("estimates").records()[1]
    assert [row[key] for key in ("estimate", "lower", "upper")] == [40, 40, 41]
    assert [row[f"recruits{k}"] for k in ("", "_lower", "_upper")] == [5, None, None]
    assert "out-of-range" not in codes(answer)


@pytest.mark.parametrize(
    ("animals", "bounded"),
    [
        ({"h101": 3, "h011": 3}, False),
        ({"h101": 3, "h110": 3}, False),
        ({"h111": 6}, False),
        ({"h111": 7}, True),
        ({"h111": 1, "h101": 1}, True),
    ],
)
def test_an_upper_bound_needs_some_sign_of_the_animals_missed(animals, bounded):
    answer = result("jolly_seber", histories(h100=9, h010=9, **animals))
    row = answer.table("estimates").records()[1]
    assert (row["upper"] is not None) == bounded
    assert ("not-identifiable" in codes(answer)) != bounded
    assert (row["warning"] == "No upper bound") != bounded
    if bounded:
        assert answer.summary.startswith(
            f"About {row['estimate']:.0f} animals on occasion 2 (95% interval "
            f"{row['lower']:.0f} to {row['upper']:.0f})."
        )
    else:
        assert answer.summary.startswith("There are too few recaptures")


def test_survival_has_no_upper_limit_short_of_1_when_no_release_comes_back():
    first = studies.rows("jolly_seber", histories(h100=500, h110=3, h001=4))[0]
    assert (first["survival"], first["survival_upper"]) == (3 / 503, 1)
    answer = result("jolly_seber", histories(h100=50, h011=3))
    assert answer.summary.endswith("Survival cannot be estimated from these data.")
    assert answer.values["survival"] is None
    assert column(answer, "survival_upper")[0] == 1


def test_negative_recruitment_is_flagged():
    answer = result("jolly_seber", history_sheet(THIN))
    odd = (column(answer, "survival") > 1) | (column(answer, "recruits") < 0)
    warnings = answer.table("estimates").column("warning")
    assert [warning == "Out of range" for warning in warnings] == odd.tolist()


@pytest.mark.parametrize(("recaptured", "few"), [(6, True), (7, False)])
def test_under_seven_recaptures_are_few(recaptured, few):
    answer = result("jolly_seber", histories(h100=50, h111=recaptured, h101=2, h010=4))
    expected = ["Few recaptures next time", "Few recaptures", None] if few else [None] * 3
    assert answer.table("estimates").column("warning") == expected
    assert ("on occasion 2:" in note(answer, "few-recaptures")) == few
    assert codes(answer) - {"few-recaptures"} == {"no-dates", "no-estimate", "transients"}


def test_the_figures_are_the_tables():
    answer = result("jolly_seber", studies.log(CAUGHT, DAYS))
    for figure, stem in zip(answer.figures, ("", "survival_", "recruits_"), strict=True):
        points = figure.series[0]
        same(points.x, day_number(START) + np.array(DAYS))
        shown = (column(answer, key) for key in (figure.key, f"{stem}lower", f"{stem}upper"))
        same([points.y, points.lower, points.upper], list(shown))
        assert figure.x_dates and not figure.x_whole
    assert "from 3 to 56 days" in answer.figures[1].caption


@pytest.mark.parametrize("captures", [histories(h11=9, h10=4), histories(h100=3, h010=3, h001=3)])
def test_it_needs_three_occasions_and_a_recapture(captures):
    with pytest.raises(InputError, match="three occasions"):
        result("jolly_seber", captures)


def test_a_size_that_is_just_the_catch_warns_and_leaves_room_for_more_recruits():
    animals = histories(h1000=30, h1100=20, h1110=6, h1010=4, h0100=20, h0110=6, h0010=30, h0011=20)
    answer = result("jolly_seber", animals)
    before, at = answer.table("estimates").records()[1:3]
    assert (at["estimate"], at["warning"]) == (66, "On a bound")
    assert "On occasion 3 no marked animal" in note(answer, "at-bound")
    same(before["recruits_upper"] - before["recruits"], at["upper"] - 66)
