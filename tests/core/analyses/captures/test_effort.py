"""Effort and catch, against counts made by hand."""

import pytest

from core.vocabulary.questions import EFFORT, LENGTHS, Suit
from tests.core.analyses.abundance.asked import advice_on, data_of
from tests.core.analyses.abundance.studies import histories, totals
from tests.support.helpers import run

LOG = """date,pond,species,tag
2023-05-01,North,toad,A
2023-05-01,North,toad,B
2023-05-01,North,newt,C
2023-05-02,South,toad,A
2023-05-03,North,toad,B
2023-05-03,North,toad,
2024-05-01,North,toad,B
2024-05-01,North,toad,D
"""


def effort(captures, **options):
    return run("captures.effort", {"captures": captures}, **options)


def test_each_species_pond_and_season_is_counted_with_the_nights_that_caught_none():
    answer = effort(LOG)
    assert answer.table("effort").shown_rows == (
        ("newt", "North", "2023", 2, 1, 1, 1, 0, 0),
        ("newt", "North", "2024", 1, 0, 0, 0, 0, 0),
        ("toad", "North", "2023", 2, 3, 2, 2, 1, 1),
        ("toad", "North", "2024", 1, 2, 2, 1, 1, 0),
        ("toad", "South", "2023", 1, 1, 1, 0, 1, 0),
        ("All", None, None, 4, 7, 4, 4, 3, 1),
    )
    assert answer.summary.startswith(
        "4 nights in 2 seasons at North and South, from 2023-05-01 to 2024-05-01, gave 7 captures "
        "of 3 toad and 1 newt. 43% were recaptures. Untagged animals made 1 more capture."
    )
    by_season, by_night = ({marks.label: marks.y for marks in own.series} for own in answer.figures)
    assert by_season["toad, North"].tolist() == [3 / 2, 2]
    assert by_night["toad"].tolist() == [2, 1, 1, 2]


def test_it_can_be_narrowed():
    answer = effort(LOG, where={"species": "toad", "season": "2024"})
    assert answer.table("effort").rows == (("toad", "North", "2024", 1, 2, 2, 2, 0, None),)


@pytest.mark.parametrize(
    ("captures", "expected"),
    [
        (histories(h110=2, h011=3), (3, 10, 5, 5)),
        (totals([10, 8], [0, 3], [0, 7]), (2, 18, 15, 3)),
        (
            "date,cohort\n2024-05-01,red\n2024-05-01,red\n2024-05-08,red\n2024-05-08,blue",
            (2, 4, 3, 1),
        ),
    ],
)
def test_histories_totals_and_batch_marks_are_counted(captures, expected):
    [row] = effort(captures).table("effort").records()
    assert (row["nights"], row["captures"], row["animals"], row["recaptures"]) == expected
    assert advice_on(data_of(captures), EFFORT)["captures.effort"].in_summary == [{}]
    assert advice_on(data_of(captures), LENGTHS)["captures.summary"].suit == Suit.CANNOT


def test_the_species_of_histories_have_their_own_rows():
    answer = effort("ch,freq,species\n11,2,toad\n10,1,newt\n01,4,newt")
    rows = answer.table("effort").records()
    assert [(row["species"], row["captures"]) for row in rows] == [("newt", 5), ("toad", 4)]
