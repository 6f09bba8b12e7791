"""Weekly size from each kind of capture data, pooled, restarted or refused."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.abundance.studies import NEW_YEAR_LOG, note, result
from tests.support.helpers import codes, read, run


def estimates(data, **options):
    return run("abundance.cohort", {"captures": data}, **options).table("estimates")


def test_animals_not_released_are_not_marks_at_large():
    table = estimates("occasion,caught,recaptured,released_marked\n1,20,0,15\n2,10,5,8\n3,9,3,9")
    assert table.column("marked_before") == [0, 15, 18]


def test_a_log_histories_and_a_table_agree():
    def log_of(column, marks):
        days = [f"2025-05-{day:02}" for day in (1, 1, 1, 8, 8, 15, 15)]
        return f"date,{column}\n" + "\n".join(map(",".join, zip(days, marks, strict=True)))

    log, histories = log_of("tag", "abcAddb"), "ch\n110\n101\n100\n011"
    batches = log_of("cohort", ["red", "red", "red", "Red", "blue", "blue", "red"])
    numbered = log_of("cohort", ["", "", "", "1", "", "2", "1"])
    for data in (log, histories, batches, numbered, "occasion,caught,new\n3,2,0\n1,3,3\n2,2,1"):
        assert estimates(data).column("estimate") == [None, 5, 4]


def test_a_night_without_captures_is_an_occasion():
    log = "date,tag\n2025-05-01,a\n2025-05-15,a\n"
    by_record = run("abundance.cohort", {"captures": log, "nights": "date\n2025-05-08"})
    assert by_record.table("estimates").column("caught") == [1, 0, 1]
    assert estimates(log + "2025-05-08,").column("caught") == [1, 0, 1]


def test_weeks_run_from_monday_and_count_an_animal_once():
    log = "date,tag\n2025-05-05,a\n2025-05-11,a\n2025-05-11,b\n2025-05-12,a"
    assert estimates(log, occasions="week").column("caught") == [2, 1]


def test_seasons_can_be_estimated_apart():
    log = "date,tag\n2024-05-01,a\n2024-05-01,b\n2025-05-01,a\n2025-05-08,a\n2025-05-08,b"
    assert "long-study" in codes(run("abundance.cohort", {"captures": log}, across_seasons=True))
    assert estimates(log, across_seasons=True).column("marked_before") == [0, 2, 2]
    for table in (estimates(log), estimates(log, restart_after_days=100)):
        assert table.column("marked_before") == table.column("recaptured") == [0, 0, 1]


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("1,5,5\n2,9,1", 'row 3, column "new".*8 recaptures.*only 5'),
        ("1,5,5\n2,3,4", 'row 3, column "new"'),
        ("1,5,5\n1,3,1", 'row 3, column "occasion".*also in row 2'),
        ("1,5,5\n2,-3,0", 'row 3, column "caught".*0 or more'),
        ("1,5,5\n2,2.5,1", "row 3.*whole number"),
        ("1,5,5\n2,,1", 'row 3, column "caught".*blank'),
        ("1,5,5\n2,4,", 'row 3, column "new".*blank'),
        ("1,5,5\n2,inf,1", "row 3.*not a number"),
        ("", "no rows"),
    ],
)
def test_impossible_tables_are_refused_by_place(rows, wanted):
    with pytest.raises(InputError, match=f"t.csv.*{wanted}"):
        estimates(f"occasion,caught,new\n{rows}")


def test_a_bad_length_stops_only_what_uses_lengths():
    log = "date,tag,length_mm\n2025-05-01,a,4O\n2025-05-08,a,41"
    assert estimates(log).column("estimate") == [None, 1]
    with pytest.raises(InputError, match='row 2, column "length_mm"'):
        run("captures.summary", {"captures": log})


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
    answer = result(
        "cohort", read(NEW_YEAR_LOG, year_starts="01-01"), occasions=span, across_seasons=True
    )
    assert answer.table("estimates").column("caught") == caught
    assert f"places not recorded {when} (" in answer.summary
    assert note(answer, "duplicate-capture").rpartition("leaves out ")[2] == twice


def test_a_fresh_start_is_in_the_methods():
    answer = result("cohort", NEW_YEAR_LOG, restart_after_days=45)
    assert "afresh after each break of over 45 days." in answer.methods
    assert answer.table("estimates").column("marked_before") == [0, 2, 3, 0]
    unbroken = result("cohort", NEW_YEAR_LOG, restart_after_days=46)
    assert unbroken.table("estimates").column("marked_before") == [0, 2, 3, 4]
