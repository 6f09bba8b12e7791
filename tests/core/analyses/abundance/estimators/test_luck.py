"""The warning on an occasion whose recaptures may be luck, counted by hand."""

import pytest

from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import histories, note, result, totals


def warnings(name, captures):
    return [row["warning"] for row in studies.rows(name, captures)]


@pytest.mark.parametrize(
    ("recaptures", "beside", "warning"),
    [
        (6, 3, "Few recaptures"),
        (7, 3, "Perhaps lucky"),
        (13, 3, "Perhaps lucky"),
        (14, 3, None),
        (8, 10, "Perhaps lucky"),
        (8, 11, None),
    ],
)
def test_the_catches_on_either_side_judge_an_occasion(recaptures, beside, warning):
    """Those catches are 60 animals in all, so 14 marks among them give 7 in a catch of 30."""
    table = totals([50, 20, 30, 0, 40], [0, 3, recaptures, 0, beside])
    assert warnings("cohort", table)[2] == warning


def test_an_occasion_with_none_beside_it_is_not_judged():
    assert warnings("cohort", totals([50, 30], [0, 8]))[1] is None


def test_every_method_warns_and_the_occasion_is_still_drawn():
    animals = histories(
        h10000=40, h11000=2, h10100=5, h01100=3, h01010=1, h00110=1, h01000=24, h00100=21,
        h00010=26, h00011=2, h00101=2, h00001=20,
    )  # fmt: skip
    for name in ("cohort", "open_cohort", "jolly_seber"):
        assert note(result(name, animals), "perhaps-lucky").startswith(
            "The size may be too low on occasion 3."
        )
    drawn = {
        points.label: points.x.tolist() for points in result("cohort", animals).figures[0].series
    }
    assert drawn["Perhaps lucky"] == [3]
