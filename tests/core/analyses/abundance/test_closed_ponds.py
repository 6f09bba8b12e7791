"""Closed population, with each pond estimated by itself and the sizes added up."""

from math import hypot

import pytest

from core.basics.errors import InputError
from tests.core.analyses.abundance.studies import note, result


def pond(name, day, *, marked, again, new):
    """Two nights, two days apart."""
    first = [f"2024-05-{day:02},{name},{name}{animal}" for animal in range(marked)]
    later = [*range(again), *range(marked, marked + new)]
    return first + [f"2024-05-{day + 2:02},{name},{name}{animal}" for animal in later]


def added(*lines):
    return result("closed", "\n".join(["date,pond,tag", *lines]), add_up_ponds=True)


NORTH, SOUTH = (
    pond("North", 1, marked=40, again=19, new=21),
    pond("South", 2, marked=20, again=9, new=11),
)


def test_the_total_is_the_sum_and_the_margins_add_in_squares():
    answer = added(*NORTH, *SOUTH)
    north, south = answer.table("ponds").records()
    assert (north["estimate"], south["estimate"]) == (40 * 40 / 20, 20 * 20 / 10)
    [total] = answer.table("estimates").records()
    assert total["estimate"] == 120
    assert total["lower"] == round(120 - hypot(80 - north["lower"], 40 - south["lower"]))
    assert total["upper"] == round(120 + hypot(north["upper"] - 80, south["upper"] - 40))
    assert answer.summary.startswith(
        "About 120 animals in North and South from 2024-05-01 to 2024-05-04 (95% interval"
    )
    assert "That is 80 in North and 40 in South." in answer.summary
    assert not answer.notes and "pooled" not in answer.methods


def test_an_animal_seen_in_both_ponds_counts_once():
    answer = added(*NORTH, *SOUTH, "2024-05-04,South,North39")
    assert answer.table("estimates").column("estimate") == [80 + 20 * 21 / 10 - 1]
    assert "1 would have been counted again" in note(answer, "moved")


def test_what_cannot_be_added_is_named():
    answer = added(*NORTH, *SOUTH, *pond("East", 5, marked=3, again=0, new=2), "2024-05-01,,X")
    assert answer.summary.startswith("About 120 animals in North and South from ")
    assert "pond East. Of the 5 animals" in note(answer, "ponds-left-out")
    assert "1 capture with no pond" in note(answer, "rows-dropped")


def test_without_recaptures_there_is_nothing_to_add():
    with pytest.raises(InputError, match="no pond has recaptures"):
        added(*pond("A", 1, marked=3, again=0, new=2), *pond("B", 2, marked=3, again=0, new=2))
