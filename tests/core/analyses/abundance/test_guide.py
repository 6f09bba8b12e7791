"""Which method suits which data."""

import pytest

from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import result, suits, totals


@pytest.mark.parametrize(
    ("captures", "expected"),
    [
        (totals([30, 30], [0, 0]), "No No No No"),
        (totals([30, 30], [0, 6]), "Doubtful No Doubtful No"),
        (totals([30, 30], [0, 7], [0, 31]), "Yes No Yes No"),
        (totals([30, 30], [0, 7], [0, 32]), "Yes No Doubtful No"),
        (totals([30, 30, 30], [0, 7, 7]), "Yes No Yes No"),
        (studies.histories(h101=7, h110=1, h010=9), "Yes Yes Yes Yes"),
        (studies.histories(h1001=13, h0100=9, h0010=9), "Doubtful Doubtful Yes Doubtful"),
        (studies.histories(h1001=14, h0100=9, h0010=9), "Yes Yes Yes Yes"),
        (studies.histories(h11=14), "Yes No Yes No"),
    ],
)
def test_the_guide_judges_by_recaptures_marks_and_days(captures, expected):
    assert suits(captures) == expected.split()


def test_the_guides_sentence_names_the_best_that_there_is():
    said = [result("guide", totals([30, 30], [0, recaptures])).summary for recaptures in (7, 6, 0)]
    assert said[0] == "These data suit Each occasion and Closed population."
    assert "Use Each occasion or Closed population with care" in said[1]
    assert said[2].startswith("No method can be used yet")


def test_no_method_suits_ponds_that_were_searched_on_different_nights():
    rows = [
        f"2024-05-0{night},{'AB'[night % 2]},{'AB'[night % 2]}{animal}"
        for night in range(1, 9)
        for animal in range(20)
    ]
    assert suits("\n".join(["date,pond,tag", *rows])) == ["Doubtful"] * 4
