"""The nights of route sheets: their stops in order, and when each was reached, after sunset."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

import numpy as np

from core.analyses.occupancy.inputs import sunset
from core.analyses.occupancy.inputs.stops import Place, RouteSheets
from core.basics.arrays import Floats, Ints
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.cells.dates import NOON
from core.vocabulary.sheet import Sheet

_MOST_HOURS_ADRIFT = 4
_DAWN = 5 * 60
"""In minutes of the clock."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Night:
    """One run of a route, on one evening."""

    route: str
    evening: date
    rows: Ints
    """In the order of the stops, with any stray rows last."""
    along: Floats
    """For each row, the share of the way from the night's start to its end; NaN if stray."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Timing:
    """A night's length, and in minutes after sunset, its start and each stop's."""

    hours: float
    began: float
    stops: Floats
    doubts: list[str]
    """Any of "morning", "polar-day" and "polar-night"."""
    unsuitable_zone: str | None
    """The time zone, if its clock is far from the sun at this route."""


def nights_of(sheets: RouteSheets) -> Iterator[Night]:
    """By date and then by route. Stray rows alone do not make a night."""
    import pandas as pd  # slow to load, and this module is loaded as the route sheets are opened

    rows = np.flatnonzero(sheets.cells.rows)
    route_codes, routes = sheets.cells.route
    stops = pd.DataFrame(
        {
            "evening": sheets.cells.evening,
            "route": route_codes,
            "run": sheets.cells.run,
            "stray": sheets.stray,
        }
    )
    by_night = stops.iloc[rows].groupby(["evening", "route", "run"])["stray"]
    stops_made = by_night.size()[~by_night.all()]
    longest_of_route = stops_made.groupby("route").transform("max")
    places_of_night = by_night.indices
    for (evening, route, run), longest in longest_of_route.items():
        of_night = rows[places_of_night[evening, route, run]]
        in_order, along = _along_route(sheets, of_night, longest)
        yield Night(route=routes[route], evening=day_of(evening), rows=in_order, along=along)


def _along_route(sheets: RouteSheets, rows: Ints, longest: int) -> tuple[Ints, Floats]:
    """A night's rows in order, and how far along each is: (i − 1) / n, for stop i of n.

    A stray row has no place on the route, but it took a turn.
    """
    stop_codes, labels = sheets.cells.stop
    placed, position = ~sheets.stray[rows], np.full(rows.size, np.nan)
    position[placed], stops = _positions(
        [labels[code] for code in stop_codes[rows[placed]]], longest
    )
    order = np.argsort(position)
    return rows[order], (position[order] - 1) / max(stops, rows.size)


def _positions(labels: list[str], longest: int) -> tuple[Floats, int]:
    """Each stop's place on a route whose longest night had `longest` stops, and their number.

    Where the labels can be read as places, a stop that was skipped still took its turn.
    """
    numbers = [_number_in(label) for label in labels]
    distinct = len(set(numbers)) == len(numbers)
    if distinct and min(numbers) > 0 and max(numbers) <= max(longest, 10):
        return np.array(numbers, dtype=float), max(numbers)
    ranks = np.argsort(np.argsort(numbers, kind="stable"))
    return ranks.astype(float) + 1, len(labels)


def _number_in(label: str) -> int:
    digits = re.search(r"[0-9]{1,6}", label)
    return int(digits.group()) if digits else 0


def timing_of(sheets: RouteSheets, night: Night, time_zone: str | None) -> Timing:
    """Sunset is for the first stop. One without a time of its own is spaced evenly.

    Source: Weir et al. (2009).
    """
    zone = _zone_of(sheets.sheet, night, time_zone)
    starts, ends = _start_and_end(sheets, night)
    start = sunset.moment(night.evening, starts, zone)
    end = sunset.moment(night.evening, ends, zone)
    if end < start:
        raise InputError(
            f"{_where(sheets.sheet, night, 'end_time')}: the night ends before it starts. Use the "
            "24-hour clock."
        )
    latitude, longitude = _first_place(sheets, night)
    adrift = sunset.hours_adrift(night.evening, longitude, zone) > _MOST_HOURS_ADRIFT
    dusk = sunset.sunset_of(night.evening, latitude, longitude, zone)
    doubts = ["morning"] if _DAWN <= starts < NOON else []
    if dusk is None:
        doubts.append("polar-day" if sunset.is_summer(night.evening, latitude) else "polar-night")

    def after_sunset(when: datetime) -> float:
        return (when - dusk).total_seconds() / 60 if dusk else np.nan

    minutes, began = (end - start).total_seconds() / 60, after_sunset(start)
    stops, clock = began + night.along * minutes, sheets.cells.times["time"][night.rows]
    for stop in np.flatnonzero(~np.isnan(clock)):
        stops[stop] = after_sunset(sunset.moment(night.evening, clock[stop], zone))
    return Timing(
        hours=minutes / 60,
        began=began,
        stops=stops,
        doubts=doubts,
        unsuitable_zone=zone.key if adrift else None,
    )


def _zone_of(sheet: Sheet, night: Night, time_zone: str | None) -> ZoneInfo:
    """The night's own zone, or else that of the options."""
    if written := [cell for cell in sheet.column("time_zone")[night.rows] if cell]:
        return sunset.zone_named(written[0], _where(sheet, night, "time_zone"))
    if not time_zone:
        raise InputError(
            f"Sunset needs the time zone of {sheet.name}. Choose it (in a recipe, "
            'time_zone = "America/New_York").'
        )
    return sunset.zone_named(time_zone, "Time zone")


def _start_and_end(sheets: RouteSheets, night: Night) -> tuple[float, float]:
    """In minutes of the clock. If not given, they are the times of the first and last stops."""
    times, rows = sheets.cells.times, night.rows
    at_stops = times["time"][rows[~sheets.stray[rows]]]
    starts = np.append(times["start_time"][rows], at_stops)
    ends = np.append(times["end_time"][rows], at_stops[::-1])
    return (
        _first_given(starts, sheets.sheet, night, column="start_time", cure="Give it."),
        _first_given(ends, sheets.sheet, night, column="end_time", cure="Give it."),
    )


def _first_place(sheets: RouteSheets, night: Night) -> Place:
    cure = "Give it here, or in the list of routes and stops."
    latitude, longitude = (
        _first_given(
            sheets.cells.numbers[column][night.rows], sheets.sheet, night, column=column, cure=cure
        )
        for column in ("latitude", "longitude")
    )
    return Place(latitude, longitude)


def _first_given(values: Floats, sheet: Sheet, night: Night, *, column: str, cure: str) -> float:
    given = values[~np.isnan(values)]
    if not given.size:
        raise InputError(
            f"{_where(sheet, night, column)}: this night has no {column.replace('_', ' ')}. {cure}"
        )
    return float(given[0])


def _where(sheet: Sheet, night: Night, column: str) -> str:
    return sheet.place(int(night.rows[0]), column)
