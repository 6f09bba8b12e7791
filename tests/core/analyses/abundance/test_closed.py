"""Closed population: its bounds, warnings, sentence and figure."""

from math import ceil, floor, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq

from core.basics.errors import InputError
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.closed_studies import USUAL, Z, by_method, spread
from tests.core.analyses.abundance.studies import (
    histories,
    note,
    result,
    same,
    totals,
)
from tests.support.helpers import TAGGED, TREEFROG, codes, run
from tests.support.simulated import history_sheet


def test_nothing_falls_below_the_animals_seen():
    """Schnabel's formula gives 46.9 here, and 50 were seen."""
    answer = result("closed", histories(h1110=40, h0001=10, h1111=0))
    estimates = {row["method"]: row for row in answer.table("estimates").records()}
    for row in estimates.values():
        assert row["estimate"] is None or 50 <= row["lower"] <= row["estimate"] <= row["upper"]
    for method in ("schnabel", "schnabel_chapman", "schumacher_eschmeyer"):
        row = estimates[method]
        assert (row["estimate"], row["se"], row["lower"]) == (50, None, 50)
        assert row["warning"].startswith("On a bound")
    # Raised to 50, the recaptures are taken to be ΣnM / 50 = 72.
    n = np.array([40, 40, 10])
    upper = brentq(lambda x: 72 - 3600 / x - Z * sqrt(spread(x, n, 40).sum()), 50, 99)
    assert estimates["schnabel"]["upper"] == floor(upper)
    assert "just the 50 animals seen" in note(answer, "at-bound")
    assert "About 50 animals (95% interval 50 to" in answer.summary


def test_every_animal_caught_every_time_allows_for_one_more():
    rows = by_method(histories(h111=20))
    for method in ("schnabel", "M0", "Mt", "Mb"):
        row = rows[method]
        assert (row["estimate"], row["se"], row["lower"], row["upper"]) == (20, None, 20, 21)
    assert rows["Mh"]["estimate"] is None
    twice = by_method(histories(h110=10, h011=10))["Mh"]
    assert (twice["estimate"], twice["lower"]) == (20, 20)


def test_animals_that_were_not_released_were_seen_all_the_same():
    answer = result("closed", "ch,freq\n100,-30\n111,10\n011,2")
    assert min(answer.table("estimates").column("lower")) == 42
    assert "losses" in codes(answer)
    assert "losses" not in codes(result("closed", "ch,freq\n101,-30\n111,10\n011,2"))


@pytest.mark.parametrize(("again", "doubtful"), [(36, True), (38, False)])
def test_mb_is_doubted_where_the_recaptures_say_that_half_were_missed(again, doubtful):
    """On two occasions M0 is (n1 + n2)² / 4m: 455 with 36 recaptures, and 438 with 38."""
    rows = by_method(histories(h10=180 - again, h11=again, h01=40))
    same(rows["M0"]["estimate"], (220 + again) ** 2 / (4 * again))
    assert rows["Mb"]["upper"] < 300
    assert (rows["M0"]["estimate"] > 2 * 220) == doubtful == bool(rows["Mb"]["warning"])


def test_mb_is_doubted_where_its_own_limit_says_so():
    rows = by_method(histories(h10=10, h11=40, h01=26))
    assert rows["M0"]["estimate"] < 2 * 76 < rows["Mb"]["upper"]
    assert "half the animals" in rows["Mb"]["warning"]


def test_sizes_that_agree_are_no_range():
    same_every_time = histories(h1111=20)
    assert "the methods agree, and 20" in result("closed", same_every_time).summary
    assert "of 3 estimates, which agree." in result("cohort", same_every_time).summary
    assert "of 2 estimates, which agree." in result("jolly_seber", same_every_time).summary


def test_animals_put_back_unmarked_are_not_counted_twice():
    table = "occasion,caught,recaptured,released_marked\n1,50,0,50\n2,60,30,30\n3,60,30,30"
    answer = result("closed", table)
    assert answer.table("estimates").column("estimate")[0] == 100
    assert "at least 80 were seen" in answer.summary


def test_the_sentence_and_the_figure_are_the_tables():
    answer = result("closed", history_sheet(USUAL))
    rows, figure = answer.table("estimates").records(), answer.figures[0]
    main, sizes = rows[1], [row["estimate"] for row in rows]
    assert answer.summary == (
        f"About {main['estimate']:.0f} animals (95% interval {main['lower']:.0f} to "
        f"{main['upper']:.0f}), if none came or went. That is by Schnabel-Chapman; the methods "
        f"range from {min(sizes):.0f} to {max(sizes):,.0f}, and {len(USUAL)} were seen."
    )
    whiskers, points, seen = figure.series
    same(whiskers.x, [end for row in rows for end in (row["lower"], row["upper"], None)])
    same(whiskers.y, np.repeat(range(7), 3))
    same([points.x, points.y], [sizes, range(7)])
    assert seen.x.tolist() == [len(USUAL)] == [answer.values["animals"]]
    assert rows[4]["assumes"] == "The chance varies by occasion"
    assert not codes(answer)
    assert "Cormack 1992" in answer.methods and len(answer.references) == 4


def test_without_recaptures_there_is_only_a_lower_end():
    answer = result("closed", histories(h10=30, h01=30))
    rows = {row["method"]: row for row in answer.table("estimates").records()}
    chapman = rows.pop("schnabel_chapman")
    lower = brentq(lambda x: 900 / x - Z * sqrt(spread(x, 30, 30)), 60, 900)
    assert (chapman["estimate"], chapman["lower"], chapman["upper"]) == (900, ceil(lower), None)
    assert chapman["warning"] == "No recaptures"
    assert [row["estimate"] for row in rows.values()] == [None] * 6
    assert answer.summary.startswith("The number of animals cannot be estimated: 60 were seen")
    assert codes(answer) == {"no-recaptures", "not-identifiable"}
    assert "Mb (new animals do not become scarcer)" in note(answer, "not-identifiable")


@pytest.mark.parametrize(("recaptures", "few"), [(1, True), (6, True), (7, False)])
def test_under_seven_recaptures_are_few(recaptures, few):
    answer = result("closed", histories(h10=60, h01=10, h11=recaptures))
    assert ("few-recaptures" in codes(answer)) == few
    warnings = answer.table("estimates").column("warning")
    assert [warning == "Few recaptures" for warning in warnings] == [few] * 7


@pytest.mark.parametrize(("days", "long"), [(45, ""), (46, "46 days")])
def test_over_45_days_is_a_long_study(days, long):
    text = note(result("closed", totals([30, 30], [0, 9], [0, days])), "long-study")
    assert long in text and bool(text) == bool(long)


def test_pooling_and_blank_dates_do_not_hide_a_long_study():
    log = studies.log([[1, 1, 0], [1, 0, 1], [0, 1, 1]], [0, 27, 50])
    assert "50 days" in note(result("closed", log, occasions="month"), "long-study")
    table = "occasion,caught,new,date\n1,9,9,2024-05-01\n2,9,4,2024-05-31\n3,9,2,"
    assert "60 days" in note(result("closed", table), "long-study")


def test_lost_marks_show_that_a_population_is_open():
    log = studies.log(studies.open_study(1, 200, 0.4, [0.5] * 4), [0, 20, 40, 60, 80])
    answer = result("closed", log)
    assert codes(answer) == {"not-closed"}
    assert answer.summary.startswith(
        "There is no one number of animals from 2024-05-06 to 2024-07-25, as some died or left."
    )


def test_an_occasion_without_a_survey_is_none_of_the_models():
    usual = "ch,freq\n110,9\n100,20\n010,12\n001,5\n101,4"
    dotted = "ch,freq\n1.10,9\n1.00,20\n0.10,12\n0.01,5\n1.01,4"
    assert by_method(dotted) == by_method(usual)
    assert not codes(result("closed", dotted))
    searched = result("closed", dotted.replace(".", "0"))
    assert "occasion 2." in note(searched, "empty-occasions")
    partly = result("closed", dotted.replace(".", "0", 1))
    assert "On occasion 2," in note(partly, "partly-surveyed")


def test_one_occasion_is_refused():
    with pytest.raises(InputError, match="two occasions"):
        result("closed", totals([9, 0], [0, 0]))


def test_a_long_study_is_not_taken_to_be_closed_in_silence():
    assert "long-study" in codes(run("abundance.closed", {"captures": TREEFROG}))
    assert "long-study" not in codes(
        run("abundance.closed", {"captures": TAGGED}, last_date="2025-05-20")
    )
