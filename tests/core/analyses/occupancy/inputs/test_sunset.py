"""Sunsets against the almanac's formula, and the names of time zones."""

from datetime import date, timedelta

import pytest

from core.analyses.occupancy.inputs import sunset
from core.basics.errors import InputError
from tests.core.analyses.occupancy.route_sheets import almanac_sunset, night, prepare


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
        dusk = sunset.sunset_of(day, latitude, longitude, sunset.zone_named(zone, ""))
        assert abs(dusk - almanac_sunset(day, latitude, longitude)) < timedelta(seconds=45)


def test_a_clock_beyond_the_date_line_keeps_its_own_date():
    dusk = sunset.sunset_of(date(2025, 3, 2), 1.9, -157.4, sunset.zone_named("Etc/GMT-14", ""))
    assert abs(dusk - almanac_sunset(date(2025, 3, 1), 1.9, -157.4)) < timedelta(seconds=45)


def test_sunset_at_the_equator_and_under_the_midnight_sun():
    """At an equinox the sun sets at 18:03 local solar time; on 20 March the sun is 7.5 minutes
    slow.
    """
    dusk = sunset.sunset_of(date(2025, 3, 20), 0, 0, sunset.zone_named("utc", ""))
    assert dusk.hour * 60 + dusk.minute + dusk.second / 60 == pytest.approx(
        18 * 60 + 3.3 + 7.5, abs=1
    )
    assert sunset.sunset_of(date(2025, 6, 21), 78, 15, sunset.zone_named("Europe/Oslo", "")) is None


def test_an_unknown_zone_gets_the_nearest():
    with pytest.raises(InputError, match='Did you mean "America/New_York"'):
        prepare(night(end_time="22:00"), time_zone="America/NewYork")
