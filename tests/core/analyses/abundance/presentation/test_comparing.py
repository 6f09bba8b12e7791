from statistics import median

import pytest

from tests.support.helpers import run
from tests.support.split import field_book

BOOK = {"captures": field_book()}


def row_of(result, **labels):
    [row] = (row for row in result.table("compared").records() if labels.items() <= row.items())
    return row


def test_closed_sizes_are_those_of_each_part_alone_and_hold_the_simulated_truth():
    result = run("abundance.closed", BOOK, split_by=["species", "season"])
    for species, truth in (("toad", 120), ("newt", 60)):
        labels = {"species": species, "season": "2024"}
        row, alone = row_of(result, **labels), run("abundance.closed", BOOK, where=labels)
        assert alone.summary.startswith(f"About {row['estimate']:.0f} {species} in North in 2024 (")
        assert row["lower"] < truth < row["upper"]
    assert row_of(result, species="eel")["warning"].startswith("No answer")
    assert result.figures[0].x_names == ("2023", "2024")


def test_a_part_without_recaptures_has_no_size():
    log = field_book() + "\n2023-05-08,North,eel,E2"
    row = row_of(run("abundance.closed", {"captures": log}, split_by="species"), species="eel")
    assert (row["estimate"], row["animals"], row["warning"]) == (None, 2, "No recaptures")


@pytest.mark.parametrize("name", ["abundance.cohort", "abundance.open_cohort"])
def test_the_latest_sizes_are_compared_and_every_size_is_drawn(name):
    result = run(name, BOOK, where={"season": "2023"}, split_by="species")
    alone = run(name, BOOK, where={"season": "2023", "species": "toad"})
    sizes = [size for size in alone.table("estimates").column("estimate") if size]
    row = row_of(result, species="toad")
    assert (row["estimate"], row["median"], row["when"]) == (sizes[-1], median(sizes), "2023-06-05")
    assert [figure.choice for figure in result.figures] == ["Over time", "Side by side"]
    drawn = [y for marks in result.figures[0].series if "toad" in marks.ids for y in marks.y]
    assert sorted(drawn) == sorted(sizes)


def test_short_seasons_far_apart_open_side_by_side():
    result = run("abundance.jolly_seber", BOOK, split_by=["species", "season"])
    assert [figure.choice for figure in result.figures] == ["Side by side", "Over time"]
    assert row_of(result, species="toad", season="2023")["estimate"] == pytest.approx(120, rel=0.2)


@pytest.mark.parametrize("name", ["abundance.closed", "abundance.cohort"])
def test_a_part_whose_marks_were_found_dead_is_compared_with_that_doubt(name):
    head, *rows = field_book().splitlines()
    _, _, _, tag = next(row for row in rows if row.startswith("2024-05-01,North,toad")).split(",")
    rows = [f"{row}," for row in rows if not row.endswith(f"toad,{tag}") or "2024-05-01" in row]
    log = "\n".join([f"{head},fate", *rows, f"2024-05-08,North,toad,{tag},found dead"])
    result = run(name, {"captures": log}, where={"season": "2024"}, split_by="species")
    assert "Marks were found dead" in row_of(result, species="toad")["warning"]
    assert "found dead" not in (row_of(result, species="newt")["warning"] or "")
