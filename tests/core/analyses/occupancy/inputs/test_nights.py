"""When each stop of a night was reached."""

import math

import numpy as np
import pytest

from tests.core.analyses.occupancy.plain import near, note
from tests.core.analyses.occupancy.route_sheets import FULL_LIST, night, prepare, visits
from tests.support.helpers import codes


@pytest.mark.parametrize(
    ("day", "latitude", "verb"),
    [("2025-06-21", 70, "set"), ("2025-12-21", 70, "rise"), ("2025-12-21", -70, "set")],
)
def test_polar_day_and_night_are_named(day, latitude, verb):
    result = prepare(night(day, latitude=latitude, longitude=19), time_zone="Europe/Oslo")
    assert note(result, "no-sunset").startswith(f"The sun does not {verb} on {day} (route R).")
    assert visits(result, "min_after_sunset") == [None] * 10


@pytest.mark.parametrize(
    ("stops", "places"),
    [
        ([1, 2, 4, 10], [0, 10, 30, 90]),
        ([1, 2, 4, 11], [0, 25, 50, 75]),
        ([0, 1, 2, 4], [0, 25, 50, 75]),
        (["2a", "2b", "1", "3"], [0, 25, 50, 75]),
    ],
)
def test_a_skipped_stop_took_its_turn_if_the_numbers_are_places(stops, places):
    minutes = visits(prepare(night(stops=stops), fewest_temperatures=0), "min_after_sunset")
    assert np.subtract(minutes, minutes[0]) == near(places)


def test_a_long_route_with_a_stop_skipped():
    rows = night(stops=range(1, 21)) + night("2025-05-02", stops=[*range(1, 19), 20])
    assert np.diff(visits(prepare(rows), "min_after_sunset"))[-2:] == near([5, 10])


@pytest.mark.parametrize("start", ["23:10", ""])
@pytest.mark.parametrize("later", [0, 1])
def test_a_stop_after_midnight_may_bear_either_date(start, later):
    times = [f"23:{n}0" for n in range(1, 6)] + [f"00:{n}0" for n in range(5)]
    rows = []
    for day in (11, 12):
        dates = [f"2025-05-{day}"] * 5 + [f"2025-05-{day + later}"] * 5
        rows += night(date=dates, time=times, start_time=start, end_time="")
    result = prepare(rows)
    assert visits(result, "date") == ["2025-05-11"] * 10 + ["2025-05-12"] * 10
    assert np.diff(visits(result, "min_after_sunset")[:10]) == near([10] * 9)


@pytest.mark.parametrize(
    ("start", "end", "warned"),
    [("04:59", "06:00", False), ("05:00", "06:00", True), ("11:00", "11:59", True)],
)
def test_a_morning_start_may_be_the_twelve_hour_clock(start, end, warned):
    assert ("morning-start" in codes(prepare(night(start_time=start, end_time=end)))) == warned


@pytest.mark.parametrize(
    ("longitude", "warned"), [(-119, False), (-121, True), (1, True), (-1, False)]
)
def test_a_zone_four_hours_from_the_sun(longitude, warned):
    assert ("time-zone" in codes(prepare(night(longitude=longitude)))) == warned


def test_a_stray_first_stop_does_not_end_a_night_that_is_timed_stop_by_stop():
    times = [f"21:{5 * n:02}" for n in range(10)]
    rows = night(stops=["l", *range(2, 11)], time=times, start_time="", end_time="")
    assert visits(prepare(rows, FULL_LIST), "min_after_sunset") == near(np.arange(75, 120, 5), 0.6)


def test_summer_time_moves_the_clock_and_not_the_sun():
    before, after = (
        prepare(night(day, start_time="20:00", end_time="21:40"))
        .table("visits")
        .column("min_after_sunset")[0]
        for day in ("2025-03-08", "2025-03-09")
    )
    assert math.isclose(before - after, 61.2, abs_tol=0.3)
