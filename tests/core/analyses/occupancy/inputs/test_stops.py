"""Which site each row of the route sheets is."""

import pytest

from tests.core.analyses.occupancy.plain import near, note
from tests.core.analyses.occupancy.route_sheets import FULL_LIST, night, prepare, visits
from tests.support.helpers import codes, read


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


def test_a_retired_stop_and_its_replacement_are_two_sites():
    rows = night("2024-05-01") + night("2025-05-01")
    stops = "route,stop,region,retired\nR,3,North,2025-01-01\nR,3,North,"
    records = prepare(rows, stops=stops).table("visits").records()
    assert [row["site"] for row in records if row["stop"] == 3] == ["R_3", "R_3 (2)"]
    assert {row["region"] for row in records} == {"North"}
    assert "stop-moved" in codes(prepare(rows + night("2025-06-01", latitude=42.5)))


def test_a_stops_number_may_be_written_several_ways():
    rows = "".join(
        f"R;{stop};2025-05-0{n + 1};21:00\n"
        for n, stop in enumerate(["1", "01", "1.0", "1,0", "１", "1a", "NA"])
    )
    assert read("route;stop;date;start_time\n" + rows, ["sheets"]).columns["stop"].tolist() == [
        *"11111",
        "1a",
        "",
    ]
