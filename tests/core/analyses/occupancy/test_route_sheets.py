"""Route sheets: sunsets against the almanac's formula, stops, and each limit of the protocol."""

from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest

from core.analyses.occupancy.inputs import sunset
from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import near, note, numbers
from tests.support.helpers import codes, run

STOP = {
    "route": "R",
    "start_time": "21:00",
    "end_time": "22:40",
    "time": "",
    "latitude": 42.4,
    "longitude": -72.5,
    "temperature": 12,
    "wind": 1,
    "sky": 1,
    "quiz": "",
    "peeper": 2,
}


def night(day="2025-05-01", stops=range(1, 11), **cells):
    """A list gives each stop its own cell."""
    return [
        {"stop": stop, "date": day, **STOP}
        | {key: value[at] if isinstance(value, list) else value for key, value in cells.items()}
        for at, stop in enumerate(stops)
    ]


def text_of(rows):
    return "\n".join([",".join(rows[0]), *(",".join(map(str, row.values())) for row in rows)])


def prepare(rows, stops=None, time_zone="America/New_York", **options):
    data = {"sheets": text_of(rows)} | ({"stops": stops} if stops else {})
    return run("occupancy.prepare", data, time_zone=time_zone, **options)


def visits(result, key):
    return result.table("visits").column(key)


def almanac_sunset(day, latitude, longitude):
    """By the Astronomical Almanac's short formula for the sun, good to about a minute."""
    epoch, hours = datetime(2000, 1, 1, 12, tzinfo=UTC), 6
    noon = (day - epoch.date()).days - longitude / 360
    for _ in range(3):
        n = noon + hours / 24
        mean, anomaly = 280.46 + 0.9856474 * n, np.radians(357.528 + 0.9856003 * n)
        sun = np.radians(mean + 1.915 * np.sin(anomaly) + 0.02 * np.sin(2 * anomaly))
        tilt, north = np.radians(23.436), np.radians(latitude)
        ascension = np.degrees(np.arctan2(np.cos(tilt) * np.sin(sun), np.cos(sun)))
        up = np.arcsin(np.sin(tilt) * np.sin(sun))
        cosine = (
            (np.sin(np.radians(-0.79)) - np.sin(north) * np.sin(up)) / np.cos(north) / np.cos(up)
        )
        hours = (np.degrees(np.arccos(cosine)) + (ascension - mean + 180) % 360 - 180) / 15
    return epoch + timedelta(days=noon, hours=hours)


@pytest.mark.parametrize(
    ("zone", "latitude", "longitude"),
    [
        ("America/Anchorage", 64.84, -147.72),
        ("Atlantic/Reykjavik", 64.15, -21.94),
        ("Pacific/Auckland", -36.85, 174.76),
        ("Asia/Shanghai", 39.47, 75.99),
    ],
)
def test_every_day_of_a_year_has_its_sunset(zone, latitude, longitude):
    for day in (date(2025, 1, 1) + timedelta(n) for n in range(365)):
        found = sunset.sunset_of(day, latitude, longitude, sunset.zone_named(zone, ""))
        assert abs(found - almanac_sunset(day, latitude, longitude)) < timedelta(seconds=45)


def test_a_clock_beyond_the_date_line_keeps_its_own_date():
    found = sunset.sunset_of(date(2025, 3, 2), 1.9, -157.4, sunset.zone_named("Etc/GMT-14", ""))
    assert abs(found - almanac_sunset(date(2025, 3, 1), 1.9, -157.4)) < timedelta(seconds=45)


@pytest.mark.parametrize(
    ("day", "latitude", "verb"),
    [("2025-06-21", 70, "set"), ("2025-12-21", 70, "rise"), ("2025-12-21", -70, "set")],
)
def test_polar_day_and_night_are_named(day, latitude, verb):
    result = prepare(night(day, latitude=latitude, longitude=19), time_zone="Europe/Oslo")
    assert note(result, "no-sunset").startswith(f"The sun does not {verb} on {day} (route R).")
    assert visits(result, "min_after_sunset") == [None] * 10


def test_each_stops_minutes_date_and_index():
    clock = [""] * 9 + ["00:20"]
    rows = night(start_time="23:00", end_time="00:50", time=clock, peeper=[3, 0, "", *[1] * 7])
    result = prepare(rows + night("2025-05-02", wind=""))
    start = datetime(2025, 5, 2, 3, tzinfo=UTC) - almanac_sunset(date(2025, 5, 1), 42.4, -72.5)
    minutes = np.array([0, 11, 33, 44, 55, 66, 77, 88, 80]) + start.total_seconds() / 60
    assert visits(result, "min_after_sunset") == near(minutes, 0.2)
    keys = "date", "year", "day_of_year", "stop", "site", "index", "detected", "temperature"
    assert [numbers(row, *keys) for row in result.table("visits").records()[:3]] == [
        ["2025-05-01", 2025, 121, stop, f"R_{stop}", index, detected, 12]
        for stop, index, detected in ((1, 3, 1), (2, 0, 0), (4, 1, 1))
    ]
    assert result.summary == (
        "Of 2 route nights, 1 met the protocol. They give 10 visits to 9 sites, for 1 species."
    )
    assert result.values == {"nights": 2, "excluded": 1}
    assert result.table("effort").rows == (("all", 2025, 1, 9),)
    assert note(result, "rows-dropped").endswith("uses it.")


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


def test_a_blank_quiz_among_others_is_said_to_pass():
    assert "quiz-blank" not in codes(prepare(night()))
    result = prepare(night(quiz=["yes"] + [""] * 9) + night("2025-05-03"))
    assert note(result, "quiz-blank").startswith("The quiz is blank on 2025-05-03 (route R).")


@pytest.mark.parametrize(
    ("longitude", "warned"), [(-119, False), (-121, True), (1, True), (-1, False)]
)
def test_a_zone_four_hours_from_the_sun(longitude, warned):
    assert ("time-zone" in codes(prepare(night(longitude=longitude)))) == warned


LIST = "route,stop,latitude,longitude,region,retired\n" + "".join(
    f"R,{stop},42.4,-72.5,North,\n" for stop in range(1, 10)
)


FULL_LIST = LIST + "R,10,42.4,-72.5,North,"


@pytest.mark.parametrize(("place", "slip"), [(10, "1O"), (10, "11"), (1, "11"), (4, "44")])
def test_a_stop_missing_from_the_list_is_left_out_and_moves_no_other(place, slip):
    """Stops are 10 minutes apart from 70 after sunset, and the slip's temperature still counts."""
    others = [stop for stop in range(1, 11) if stop != place]
    rows = night(stops=[slip if stop == place else stop for stop in range(1, 11)], latitude="")
    result = prepare(rows, FULL_LIST, fewest_temperatures=10)
    assert visits(result, "site") == [f"R_{stop}" for stop in others]
    assert visits(result, "min_after_sunset") == near([60 + 10 * stop for stop in others], 0.6)
    assert set(visits(result, "region")) == {"North"}
    assert note(result, "stop-not-listed") == (
        f't.csv, row {place + 1}, column "stop": stop "{slip}" of route "R" is not in t.csv. If it '
        "is a slip, correct it; if not, add it to the list. That row is left out until then."
    )


def test_a_stray_first_stop_does_not_end_a_night_that_is_timed_stop_by_stop():
    times = [f"21:{5 * n:02}" for n in range(10)]
    rows = night(stops=["l", *range(2, 11)], time=times, start_time="", end_time="")
    assert visits(prepare(rows, FULL_LIST), "min_after_sunset") == near(np.arange(75, 120, 5), 0.6)


def test_stray_stops_are_counted_and_reach_no_model():
    heard = [1, 1, 0, 0, 1] * 2
    rows = night(peeper=heard) + night("2025-05-09", [*range(1, 9), 99, 100], peeper=heard)
    rows += night("2025-05-20", [99])
    data = {"surveys": text_of(rows), "stops": FULL_LIST}
    result = run("occupancy.single", data, time_zone="America/New_York")
    assert result.values["sites"] == 10
    assert "18 visits to 10 sites" in result.methods
    assert note(result, "stop-not-listed").endswith(
        "The same goes for stop R_100. Those 3 rows are left out until then."
    )
    assert "rows-dropped" not in codes(result)


def test_sheets_with_none_of_the_listed_stops_are_refused():
    with pytest.raises(InputError, match=r'row 2, column "stop": stop "A" .* add it to the list'):
        prepare(night(stops="AB"), FULL_LIST)


def test_a_route_that_is_not_listed_counts_and_is_pointed_out():
    assert codes(prepare(night(), FULL_LIST)) == codes(prepare(night())) == {"species"}
    result = prepare(night() + night(route="S") + night(route="T"), FULL_LIST)
    assert len(set(visits(result, "site"))) == 30
    text = note(result, "route-not-listed")
    assert 'row 12, column "route": route "S" is not in' in text
    assert text.endswith("The same goes for route T.")


@pytest.mark.parametrize(
    ("nights", "slips", "warned"), [(4, 1, True), (3, 1, False), (4, 2, False)]
)
def test_with_no_list_a_stop_of_one_night_among_four_may_be_a_slip(nights, slips, warned):
    rows = night("2025-06-01", route="S")
    for day in range(nights):
        rows += night(f"2025-05-0{day + 1}", [*range(1, 10), "1O" if day < slips else 10])
    result = prepare(rows)
    assert "R_1O" in visits(result, "site")
    assert codes(result) - {"species"} == ({"stop-visited-once"} if warned else set())
    if warned:
        assert 'row 21, column "stop": stop "1O"' in note(result, "stop-visited-once")


def test_a_stop_used_after_it_was_retired_is_pointed_out():
    result = prepare(night() + night("2025-05-02"), LIST + "R,10,42.4,-72.5,North,2025-05-02")
    assert 'row 21, column "stop": stop "10" of route "R" had been retired by 2025-05-02' in note(
        result, "stop-retired"
    )
    assert visits(result, "site")[9::10] == ["R_10", "R_10 (2)"]


@pytest.mark.parametrize(
    ("north", "east", "moved"),
    [(0.0026, 0, False), (0.0028, 0, True), (0, 0.0053, False), (0, 0.0055, True)],
)
def test_a_stop_moves_at_300_metres(north, east, moved):
    """At 60° north, that is 0.0027° of latitude or 0.0054° of longitude."""
    places = [(60, -72), (60 + north, -72 + east), ("", ""), (60, -72)]
    rows = [
        row
        for day, (a, b) in enumerate(places, 1)
        for row in night(f"2025-04-0{day}", stops=[1], latitude=a, longitude=b)
    ]
    result, second = prepare(rows, fewest_temperatures=0), "R_1 (2)" if moved else "R_1"
    assert visits(result, "site") == ["R_1", second, second, "R_1"]
    assert ("stop-moved" in codes(result)) == moved


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (night(end_time="20:00"), {}, "row 2.*ends before it starts"),
        (night(latitude=""), {}, "no latitude"),
        (night(), {"time_zone": None}, "needs the time zone"),
        (night(), {"species": ["peper"]}, 'Did you mean "peeper"'),
        (night(stops=[1, 1]), {}, "row 3.*also in row 2"),
        (night(peeper=4), {}, "from 0 to 3"),
        (night(temperature=131), {}, "from -60 to 130"),
        (night(latitude=91), {}, "from -90 to 90"),
        (night(longitude=181), {}, "from -180 to 180"),
        (night(quiz="maybe"), {}, "neither yes nor no"),
    ],
)
def test_sheets_that_are_refused(rows, options, message):
    with pytest.raises(InputError, match=message):
        prepare(rows, **options)


def test_models_from_sheets_state_the_protocol_and_what_it_left_out():
    rows = night(peeper=[1, 1, 1, 0, 0] * 2) + night("2025-05-09", peeper=[1, 1, 0, 0, 0] * 2)
    data = {"surveys": text_of(rows + night("2025-05-20", sky=""))}
    result = run("occupancy.single", data, time_zone="America/New_York")
    assert result.values["occupancy"] == near(0.6 / (1 - 0.2**2))
    assert "took 3 hours or more, began over 30 minutes before sunset" in result.methods
    assert note(result, "rows-dropped").startswith("1 of 3 route nights")
