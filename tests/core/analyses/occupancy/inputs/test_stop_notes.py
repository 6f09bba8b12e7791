"""Stops that may be slips are pointed out."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.occupancy.plain import note
from tests.core.analyses.occupancy.route_sheets import (
    FULL_LIST,
    LIST,
    night,
    prepare,
    text_of,
    visits,
)
from tests.support.helpers import codes, run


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
