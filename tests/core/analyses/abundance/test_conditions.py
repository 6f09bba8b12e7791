"""Every result of captures says which ponds, dates and sizes it is for, and what was pooled."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.abundance.studies import note, result, same
from tests.support.helpers import TAGGED, TREEFROG, codes, run

ANALYSES = (
    *("abundance.cohort", "abundance.open_cohort", "abundance.closed", "abundance.jolly_seber"),
    "captures.summary",
)
LOG = """date,pond,tag,length_mm
2024-12-29,North,a,40
2024-12-29,South,b,
2024-12-30,North,a,41
2024-12-30,,c,30
2025-01-05,North,b,
2025-01-05,North,d,25
2025-02-20,South,a,44
"""


def summary(captures=LOG, **options):
    return run("captures.summary", {"captures": captures}, **options)


@pytest.mark.parametrize("name", ANALYSES)
def test_the_pond_dates_and_pooling_are_named(name):
    found = run(
        name, {"captures": TAGGED}, pond="north", first_date="2025-05-05", occasions="month"
    )
    assert found.summary.endswith(
        " These are the captures in North, from 2025-05-09 to 2025-09-05, with nights pooled by "
        "month."
    )
    assert found.methods.endswith(
        " Only captures in north and from 2025-05-05 were used. The data cover 18 nights from "
        "2025-05-09 to 2025-09-05, in North. Nights were pooled by calendar month into 5 "
        "occasions, and an animal counts once on each."
    )


@pytest.mark.parametrize("name", ANALYSES)
def test_pooled_ponds_are_named(name):
    found = run(name, {"captures": TAGGED})
    assert "in South, Reed, Étang and North together" in found.summary
    assert found.methods.endswith("Captures in South, Reed, Étang and North were pooled.")
    assert "first night of one occasion" not in found.methods


@pytest.mark.parametrize("name", ANALYSES)
def test_a_table_is_not_said_to_be_narrowed_or_pooled(name):
    table = "ch,sex,site\n" + "110,F,x\n101,M,x\n111,F,x\n011,M,x\n"
    found = run(name, {"captures": table}, pond="North", occasions="week")
    assert "option-unused" in codes(found)
    assert "North" not in found.methods and "by week" not in found.methods
    assert found.summary.endswith("pooled over sex.")
    assert found.methods.endswith("Animals were pooled over sex.")


def test_a_tables_dates_are_named_only_when_both_ends_are_known():
    assert "cover 18 occasions from 2004-06-17 to 2004-10-14." in summary(TREEFROG).methods
    for dates in (("2024-05-01", ""), ("", "2024-05-01")):
        table = "occasion,caught,new,date\n1,5,5,{}\n2,5,3,{}".format(*dates)
        assert "2024" not in summary(table).summary


@pytest.mark.parametrize(
    ("span", "caught", "when", "twice"),
    [
        ("night", [2, 2, 2, 1], "on 2025-02-20", ""),
        ("week", [2, 4, 1], "in the week of 2025-02-20", ""),
        ("month", [3, 2, 1], "in the month 2025-02", "1 later capture."),
        ("year", [3, 3], "in 2025", "1 later capture."),
    ],
)
def test_a_pooled_occasion_is_not_called_a_night(span, caught, when, twice):
    found = result("cohort", LOG, occasions=span)
    assert found.table("estimates").column("caught") == caught
    assert f"animals {when} (" in found.summary
    assert note(found, "duplicate-capture").rpartition("leaves out ")[2] == twice


def test_captures_that_a_blank_cell_leaves_out_are_counted():
    assert "places not recorded together" in summary().summary
    assert "rows-dropped" not in codes(summary())
    assert "1 capture with no pond" in note(summary(pond="North"), "rows-dropped")
    assert "rows-dropped" not in codes(summary(pond="North", first_date="2025-01-01"))
    assert "2 captures of animals that were never" in note(summary(least_length=1), "rows-dropped")
    assert "1 capture of" in note(summary(least_length=35, pond="South"), "rows-dropped")


@pytest.mark.parametrize(
    ("options", "said", "animals"),
    [
        ({"least_length": 30}, "30 mm or more", 2),
        ({"most_length": 30}, "30 mm or less", 2),
        ({"least_length": 26, "most_length": 39}, "26 to 39 mm", 1),
        ({"least_length": 30, "most_length": 30}, "30 to 30 mm", 1),
        ({"first_date": "2024-12-30", "last_date": "2024-12-30"}, ", on 2024-12-30.", 2),
    ],
)
def test_limits_include_their_ends_and_are_named(options, said, animals):
    found = summary(**options)
    assert said in found.summary
    assert found.values["animals"] == animals


def test_dates_in_the_wrong_order_are_told_so():
    with pytest.raises(InputError, match="Swap the two dates"):
        summary(first_date="2025-01-02", last_date="2025-01-01")


def test_a_fresh_start_is_in_the_methods():
    found = result("cohort", LOG, restart_after_days=45)
    assert found.methods.endswith("afresh after each break of over 45 days.")
    assert found.table("estimates").column("marked_before") == [0, 2, 3, 0]
    unbroken = result("cohort", LOG, restart_after_days=46)
    assert unbroken.table("estimates").column("marked_before") == [0, 2, 3, 4]


def test_one_pond_does_not_show_that_no_animal_moved():
    whole, north = summary(), summary(pond="North")
    assert "Of 3 recaptures with both ponds known, 2 were in another" in whole.summary
    assert set(whole.table("moves").rows) == {("South", "North", 1), ("North", "South", 1)}
    assert north.values["moves"] is None
    assert "another pond" not in north.summary


def lengths(*nights):
    lines = (
        f"2025-05-0{night + 1},F{night}-{animal},{length}"
        for night, each in enumerate(nights)
        for animal, length in enumerate(each)
    )
    return summary("date,tag,length_mm\n" + "\n".join(lines))


def test_lengths_are_described_and_drawn_by_occasion():
    found = lengths([30, 31, 38, ""], [20], [""])
    first, second, third = (row[2:] for row in found.table("lengths").rows)
    same(first, [3, 30, 38, 33, 31, 19**0.5])
    assert (second, third) == ((1, 20, 20, 20, 20, None), (0, *[None] * 5))
    assert found.table("lengths").column("occasion") == [1, 2, 3]
    band, dots, medians = found.figures[0].series
    same([band.lower, band.upper, medians.y], [[30, 20, None], [38, 20, None], [31, 20, None]])
    same([dots.x - band.x[0], dots.y], [[0, 0, 0, 1], [30, 31, 38, 20]])


@pytest.mark.parametrize(
    ("later", "said"), [([30] * 5, True), ([30.1] * 5, False), ([20] * 4, False)]
)
def test_a_fall_of_a_sixth_among_five_animals_is_called_metamorphs(later, said):
    found = lengths([37] * 5, [36] * 5, later)
    assert ("fell from 36 to 30 mm on 2025-05-03" in found.summary) == said
    assert ("fell" in found.summary) == said


@pytest.mark.parametrize(("animals", "dots"), [(3000, 3000), (3001, 1501)])
def test_a_long_log_draws_a_share_of_its_lengths(animals, dots):
    assert lengths(np.full(animals, 30)).figures[0].series[1].x.size == dots
