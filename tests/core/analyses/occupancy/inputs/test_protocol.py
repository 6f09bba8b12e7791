"""Each limit of the protocol."""

import numpy as np
import pytest

from tests.core.analyses.occupancy.plain import note, numbers
from tests.core.analyses.occupancy.route_sheets import night, prepare
from tests.support.helpers import codes


def test_the_protocol_gives_each_reason():
    rows = (
        night("2025-05-01", start_time="21:00", end_time="00:00")
        + night("2025-05-02", start_time="18:00", end_time="19:30")
        + night("2025-05-03", stops=range(1, 8))
        + night("2025-05-04", sky="NA")
        + night("2025-05-05", quiz="no")
        + night(
            "2025-05-06", start_time="23:30", end_time="01:10", stops=[1, 2, 3, 4, 6, 7, 8, 9, 10]
        )
    )
    result = prepare(rows)
    assert result.table("excluded").column("reason") == [
        "too-long",
        "too-early",
        "few-temperatures",
        "no-weather",
        "no-quiz",
    ]
    minutes = result.table("visits").column("min_after_sunset")
    assert np.diff(minutes) == pytest.approx([10, 10, 10, 20, 10, 10, 10, 10])


@pytest.mark.parametrize(
    ("kept", "left_out", "reason", "detail"),
    [
        ({"end_time": "23:59"}, {"end_time": "00:00"}, "too-long", "It took 3.00 hours"),
        (
            {"start_time": "19:21", "end_time": "21:00"},
            {"start_time": "19:19", "end_time": "21:00"},
            "too-early",
            "It began 31 minutes before sunset",
        ),
        (
            {"temperature": [9] * 8 + [""] * 2},
            {"temperature": [9] * 7 + [""] * 3},
            "few-temperatures",
            "Temperatures at 7 stops",
        ),
        (
            {"sky": [1] + [""] * 9},
            {"sky": "", "wind": ""},
            "no-weather",
            "No record of wind or sky",
        ),
        ({"quiz": "yes"}, {"quiz": ["no"] + ["yes"] * 9}, "no-quiz", "The observer had not passed"),
    ],
)
def test_each_limit_from_both_sides(kept, left_out, reason, detail):
    """The sun sets at 19:50."""
    [row] = prepare(night(**kept) + night(route="S", **left_out)).table("excluded").records()
    assert numbers(row, "route", "date", "reason") == ["S", "2025-05-01", reason]
    assert row["detail"].startswith(detail)


def test_a_limit_after_sunset():
    [row] = prepare(night(), earliest_minutes=-90).table("excluded").records()
    assert row["detail"] == "It began 70 minutes after sunset"


def test_a_blank_quiz_among_others_is_said_to_pass():
    assert "quiz-blank" not in codes(prepare(night()))
    result = prepare(night(quiz=["yes"] + [""] * 9) + night("2025-05-03"))
    assert note(result, "quiz-blank").startswith("The quiz is blank on 2025-05-03 (route R).")
