"""Route sheets, with a row for each stop of each night, and the list of routes and stops."""

from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Bools, Floats, Ints
from core.data.cells.dates import NOON
from core.data.tables.covariates import is_numeric
from core.data.tables.findings import Checker, Labels
from core.data.tables.layouts import SHEETS


@dataclass(frozen=True, eq=False, kw_only=True)
class Stops:
    """The cells of route sheets, a row for each stop of each night."""

    rows: Bools
    """Which rows have a route, a stop and a date."""
    route: Labels
    stop: Labels
    evening: Floats
    times: dict[str, Floats]
    """In minutes after midnight."""
    numbers: dict[str, Floats]
    quiz: Floats
    species: dict[str, Floats]


def species_columns(check: Checker) -> list[str]:
    """The columns of the user's own, other than those of words."""
    return [
        name
        for name in check.sheet.columns
        if not SHEETS.field(name)
        and check.given(name).any()
        and is_numeric(check.sheet.columns[name].tolist())
    ]


def read_sheets(check: Checker, species: list[str] | None = None) -> Stops:
    """Read route sheets. A stop after midnight belongs to the evening's date."""
    for column in ("route", "stop", "date"):
        check.require(column)
    route, routes = check.names("route")
    stop, stops = check.names("stop")
    day = check.days()
    times = {name: check.minutes(name) for name in ("start_time", "end_time", "time")}
    evening = _evenings(
        route=route, stop=stop, day=day, start=times["start_time"], time=times["time"]
    )
    rows = ~np.isnan(evening) & (route >= 0) & (stop >= 0)
    repeated, earlier = check.repeats(route, stop, evening, among=rows)
    check.error(
        "stop",
        repeated,
        lambda row: (
            f"this stop and night are also in row {check.sheet.row_number(earlier[row])}. Delete "
            "one, or correct it."
        ),
    )
    numbers = {**_coordinates(check), "temperature": check.numbers("temperature", -60, 130)}
    if species is None:
        species = species_columns(check)
    indices = {name: check.counts(name, most=3) for name in species}
    return Stops(
        rows=rows,
        route=(route, routes),
        stop=(stop, stops),
        evening=evening,
        times=times,
        numbers=numbers,
        quiz=check.yes_or_no("quiz"),
        species=indices,
    )


def _evenings(*, route: Ints, stop: Ints, day: Floats, start: Floats, time: Floats) -> Floats:
    """Each row's evening. A stop after midnight may bear its evening's date, or the morning's.

    It is the morning's if the route was begun on the evening before, and that night lacks the stop.
    """
    evening = day.copy()
    by_morning = start < NOON
    late = (time < NOON) & ~by_morning
    if not late.any():
        return evening
    begun = {(route[row], day[row]): start[row] for row in np.flatnonzero(~late)}
    taken = {(route[row], day[row], stop[row]) for row in np.flatnonzero(~late)}
    for row in np.flatnonzero(late)[np.argsort(day[late], kind="stable")]:
        night_before = route[row], day[row] - 1
        if night_before in begun and (*night_before, stop[row]) not in taken:
            starts_differ = abs(begun[night_before] - start[row]) > 0  # not if either is blank
            if not starts_differ:
                evening[row] -= 1
        taken.add((route[row], evening[row], stop[row]))
    return evening


def read_stops(check: Checker) -> dict[str, Floats]:
    """A list of routes and their stops: coordinates, and the day on which each was retired."""
    for column in ("route", "stop"):
        check.require(column)
    coordinates = _coordinates(check)
    retired = np.nan_to_num(check.days("retired"), nan=np.inf)
    route, _ = check.names("route")
    stop, _ = check.names("stop")
    repeated, earlier = check.repeats(route, stop, retired, among=check.used)
    check.error(
        "stop",
        repeated,
        lambda row: (
            f"this stop is also in row {check.sheet.row_number(earlier[row])}. If one replaced "
            "the other, give the date on which the first was retired."
        ),
    )
    return {**coordinates, "retired": retired}


def _coordinates(check: Checker) -> dict[str, Floats]:
    return {
        "latitude": check.numbers("latitude", -90, 90),
        "longitude": check.numbers("longitude", -180, 180),
    }
