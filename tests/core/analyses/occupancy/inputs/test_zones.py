"""The time zones that are offered for route sheets."""

import pytest

from core.analyses.occupancy.inputs.zones import gives_no_zone, zones_for, zones_near
from tests.core.analyses.occupancy.route_sheets import night, text_of
from tests.support.helpers import read


@pytest.mark.parametrize(
    ("latitude", "longitude", "zone"),
    [
        (42.4, -72.5, "America/New_York"),
        (-34, 150.5, "Australia/Sydney"),
        (52, -1, "Europe/London"),
    ],
)
def test_the_nearest_city_comes_first(latitude, longitude, zone):
    data = {"sheets": read(text_of(night(latitude=latitude, longitude=longitude)), ("sheets",))}
    assert zones_near(data)[0] == zones_for(data)[0] == zone
    assert gives_no_zone(data["sheets"])


def test_without_coordinates_none_is_near_and_a_sheet_may_give_its_own():
    sheet = read(text_of(night(latitude="", longitude="", time_zone="UTC")), ("sheets",))
    assert zones_near({"sheets": sheet}) == []
    assert not gives_no_zone(sheet)
