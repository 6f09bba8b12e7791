"""Whether route sheets still need a time zone, and which zones lie near their routes."""

import re
from datetime import datetime
from functools import lru_cache
from importlib.resources import files
from zoneinfo import ZoneInfo

import numpy as np

from core.analyses.occupancy.inputs import sunset
from core.analyses.occupancy.inputs.protocol import sheets_of
from core.basics.errors import InputError
from core.data.tables.layouts import SHEETS
from core.vocabulary.analysis import Data
from core.vocabulary.sheet import Sheet

_MOST_OFFERED = 3
_PLACE = re.compile(r"^[A-Z]{2}\t([+-])(\d\d)(\d\d)\d*([+-])(\d{3})(\d\d)\d*\t(\S+)", re.MULTILINE)


def route_sheets_in(data: Data) -> Sheet | None:
    return next((sheet for sheet in data.values() if sheet.layout == SHEETS.name), None)


def gives_no_zone(sheet: Sheet) -> bool:
    """Whether route sheets leave their time zone to the options."""
    return sheet.layout == SHEETS.name and not any(sheet.column("time_zone"))


def zones_near(data: Data) -> list[str]:
    """Those of the nearest cities, one for each way of setting the clock. They are only offered."""
    sheet = route_sheets_in(data)
    try:
        numbers = sheets_of(sheet, data.get("stops"), ())[0].cells.numbers if sheet else None
    except InputError:
        return []
    if numbers is None or np.isnan(numbers["latitude"] + numbers["longitude"]).all():
        return []
    north, east = (np.radians(np.nanmedian(numbers[name])) for name in ("latitude", "longitude"))

    def nearness(zone: str) -> float:
        """The cosine of the angle between the routes and the zone's city."""
        latitude, longitude = np.radians(_cities()[zone])
        across = np.cos(north) * np.cos(latitude) * np.cos(east - longitude)
        return float(np.sin(north) * np.sin(latitude) + across)

    by_clock: dict[object, str] = {}
    for zone in sorted(_cities(), key=nearness, reverse=True):
        clock = tuple(ZoneInfo(zone).utcoffset(datetime(2024, month, 15)) for month in (1, 7))
        by_clock.setdefault(clock, zone)
        if len(by_clock) == _MOST_OFFERED:
            break
    return list(by_clock.values())


def zones_for(data: Data) -> list[str]:
    """Every zone, the near ones first."""
    return list(dict.fromkeys([*zones_near(data), *sunset.zone_names()]))


@lru_cache(maxsize=1)
def _cities() -> dict[str, tuple[float, float]]:
    """Each zone's latitude and longitude, from the time zone database's own list."""

    def degrees(sign: str, whole: str, minutes: str) -> float:
        return float(f"{sign}1") * (int(whole) + int(minutes) / 60)

    listed = files("tzdata").joinpath("zoneinfo/zone.tab").read_text(encoding="utf-8")
    return {
        zone: (degrees(*parts[:3]), degrees(*parts[3:])) for *parts, zone in _PLACE.findall(listed)
    }
