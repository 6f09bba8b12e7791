"""Minutes after sunset, worked out offline and with summer time."""

from datetime import UTC, date, datetime, time, timedelta
from difflib import get_close_matches
from functools import lru_cache
from zoneinfo import ZoneInfo, available_timezones

from astral import Observer, SunDirection
from astral.sun import SUN_APPARENT_RADIUS, time_of_transit

from core.basics import words
from core.basics.errors import InputError
from core.data.cells.dates import NOON


@lru_cache(maxsize=1)
def zone_names() -> list[str]:
    """Every time zone that is known."""
    return sorted(available_timezones())


def zone_named(name: str, where: str) -> ZoneInfo:
    """A time zone, whatever the case of its name."""
    known = {zone.casefold(): zone for zone in zone_names()}
    key = name.strip().replace(" ", "_").casefold()
    if key in known:
        return ZoneInfo(known[key])
    cure = "Name one such as America/New_York."
    if nearest := get_close_matches(key, known, n=1):
        cure = f'Did you mean "{known[nearest[0]]}"?'
    raise InputError(f"{where}: there is no time zone {words.quoted(name)}. {cure}")


def moment(evening: date, minutes: float, zone: ZoneInfo) -> datetime:
    """A clock time of a night, in universal time. A time before noon is the next morning's."""
    day = evening + timedelta(days=1) if minutes < NOON else evening
    clock = datetime.combine(day, time()) + timedelta(minutes=minutes)
    return clock.replace(tzinfo=zone).astimezone(UTC)


def sunset_of(evening: date, latitude: float, longitude: float, zone: ZoneInfo) -> datetime | None:
    """The first sunset after the sun's noon on that date. Far north it may fall after midnight.

    None where the sun stays up, or never rises. A calendar date can hold two sunsets or none, so
    the day is taken from local solar time.
    """
    by_the_sun = moment(evening, NOON, zone) + timedelta(hours=longitude / 15)
    try:
        return time_of_transit(
            Observer(latitude, longitude),
            date=by_the_sun.date(),
            zenith=90 + SUN_APPARENT_RADIUS,
            direction=SunDirection.SETTING,
        )
    except ValueError:
        return None


def is_summer(evening: date, latitude: float) -> bool:
    """Whether it is the light half of the year there."""
    northern_summer = (3, 20) <= (evening.month, evening.day) <= (9, 22)
    return northern_summer if latitude > 0 else not northern_summer


def hours_adrift(evening: date, longitude: float, zone: ZoneInfo) -> float:
    """How far a zone's clock is from the sun at a longitude."""
    offset = zone.utcoffset(datetime.combine(evening, time(12))) or timedelta()
    return abs((offset.total_seconds() / 3600 - longitude / 15 + 12) % 24 - 12)
