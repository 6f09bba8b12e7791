"""Which site each row of the route sheets is. A stop that was replaced is a new site."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np

from core.basics import words
from core.basics.arrays import Bools
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.tables.findings import Checker, name_key
from core.data.tables.surveys import Stops, read_stops
from core.vocabulary.results import Note
from core.vocabulary.sheet import Sheet

_MOVED_METRES = 300
_MANY_NIGHTS = 4
"""On a route with this many, a stop that has only one may be a slip."""
_METRES_IN_A_DEGREE = 111_195
Place = tuple[float, float]
"""Latitude and longitude. NaN if not known."""


@dataclass(frozen=True)
class Listed:
    """A row of the list of routes and stops."""

    retired: float
    """A day number; infinite for a stop that is still in use."""
    place: Place
    region: str


@dataclass(frozen=True)
class Sites:
    """Each row's site and region."""

    site: list[str]
    region: list[str]
    stray: Bools
    """Rows whose route is in the list of stops, but whose stop is not. They have no site."""
    notes: list[Note]


def metres_apart(one: Place, other: Place) -> float:
    """For places near each other. A degree of longitude shrinks with the cosine of latitude."""
    east = (one[1] - other[1]) * math.cos(math.radians(one[0]))
    return _METRES_IN_A_DEGREE * math.hypot(one[0] - other[0], east)


def _read_list(stops: Sheet | None) -> tuple[dict[tuple[str, str], list[Listed]], list[Note]]:
    """By route and stop, its rows in the order in which they were in use."""
    if stops is None or not (check := Checker(stops)).used.any():
        return {}, []
    about, notes = read_stops(check), check.accept()
    listed: dict[tuple[str, str], list[Listed]] = {}
    for row in sorted(np.flatnonzero(check.used).tolist(), key=lambda row: about["retired"][row]):
        key = name_key(stops.columns["route"][row]), name_key(stops.columns["stop"][row])
        place = about["latitude"][row], about["longitude"][row]
        entry = Listed(about["retired"][row], place, stops.column("region")[row])
        listed.setdefault(key, []).append(entry)
    return listed, notes


def _by_coordinates(known: list[Place], here: Place) -> tuple[int, Place]:
    """Which of a stop's `known` places this is, adding it if new. A blank is the latest."""
    if np.isnan(here).any():
        return (len(known) - 1, known[-1]) if known else (0, here)
    for version, place in enumerate(known):
        if metres_apart(place, here) < _MOVED_METRES:
            return version, here
    known.append(here)
    return len(known) - 1, here


def place_sites(sheet: Sheet, cells: Stops, stops: Sheet | None) -> Sites:
    """Name each row's site, and fill in the coordinates in `cells` that the sheet leaves blank.

    The list says which stops a route has, and when one was replaced. On a route that is not listed,
    any stop counts, and a jump in its coordinates marks a replacement.
    """
    listed, notes = _read_list(stops)
    sites, regions = [""] * len(sheet), sheet.column("region").tolist()
    latitude, longitude = cells.numbers["latitude"], cells.numbers["longitude"]
    places: dict[str, list[Place]] = {}
    region_of_route: dict[int, str] = {}
    listed_routes, stray = {route for route, _ in listed}, np.zeros(len(sheet), dtype=bool)
    unlisted: dict[str, list[int]] = {}
    retired: dict[str, int] = {}
    rows = np.flatnonzero(cells.rows)
    for row in rows[np.argsort(cells.evening[rows], kind="stable")].tolist():
        route, stop = _labels(cells, row)
        name, here = f"{route}_{stop}", (latitude[row], longitude[row])
        if entries := listed.get((name_key(route), name_key(stop))):
            version = sum(bool(entry.retired <= cells.evening[row]) for entry in entries)
            if version == len(entries):
                retired.setdefault(name, row)
            else:
                regions[row] = regions[row] or entries[version].region
                here = entries[version].place if np.isnan(here).any() else here
        elif name_key(route) in listed_routes:
            stray[row] = True
            continue
        else:
            version, here = _by_coordinates(places.setdefault(name, []), here)
            unlisted.setdefault(name, []).append(row)
        latitude[row], longitude[row] = here
        sites[row] = f"{name} ({version + 1})" if version else name
        if regions[row]:
            region_of_route.setdefault(cells.route[0][row], regions[row])

    if stops is not None and stray.any():
        notes.append(_stray_note(sheet, cells, stray, stops.name))
    if stops is not None and listed and unlisted:
        notes.append(_route_note(sheet, cells, list(chain(*unlisted.values())), stops.name))
    notes += _lone_stops(sheet, cells, unlisted.values())
    if stops is not None and retired:
        row = min(retired.values())
        text = (
            f"{sheet.place(row, 'stop')}: {_stop_at(cells, row)} had been retired by "
            f"{day_of(cells.evening[row])}, so from then it counts as a new site. List its "
            f"replacement in {stops.name}, or correct the date."
        )
        notes.append(Note("warning", "stop-retired", text + _likewise(cells, retired.values())))
    if moved := [name for name, known in places.items() if len(known) > 1]:
        text = (
            f"The coordinates of {words.numbered('stop', moved)} change by over {_MOVED_METRES} m, "
            "so each place counts as its own site."
        )
        notes.append(Note("warning", "stop-moved", text))
    regions = [
        own or region_of_route.get(route, "")
        for own, route in zip(regions, cells.route[0].tolist(), strict=True)
    ]
    return Sites(site=sites, region=regions, stray=stray, notes=notes)


def _stray_note(sheet: Sheet, cells: Stops, stray: Bools, list_name: str) -> Note:
    """Which rows are left out for a stop that its route does not have. To lose all is refused."""
    rows = np.flatnonzero(stray).tolist()
    fault = (
        f"{sheet.place(rows[0], 'stop')}: {_stop_at(cells, rows[0])} is not in {list_name}. If it "
        f"is a slip, correct it; if not, add it to the list.{_likewise(cells, rows)}"
    )
    if stray[cells.rows].all():
        raise InputError(fault)
    lost = "That row is" if len(rows) == 1 else f"Those {len(rows):,} rows are"
    return Note("warning", "stop-not-listed", f"{fault} {lost} left out until then.")


def _route_note(sheet: Sheet, cells: Stops, rows: list[int], list_name: str) -> Note:
    """The list is made route by route, so one that is not in it still counts."""
    rows = sorted(rows)
    first, *others = dict.fromkeys(_labels(cells, row)[0] for row in rows)
    text = (
        f"{sheet.place(rows[0], 'route')}: route {words.quoted(first)} is not in {list_name}, so "
        "all its stops count as sites. If it is a slip, correct it; if not, add it to the list."
    )
    if others:
        text += f" The same goes for {words.numbered('route', others)}."
    return Note("warning", "route-not-listed", text)


def _lone_stops(sheet: Sheet, cells: Stops, rows_by_stop: Iterable[list[int]]) -> list[Note]:
    """With no list to tell a slip by, a stop that has one of its route's many nights may be one."""
    route = cells.route[0]
    lone = [
        row
        for row, *later in rows_by_stop
        if not later
        and np.unique(cells.evening[cells.rows & (route == route[row])]).size >= _MANY_NIGHTS
    ]
    if not lone:
        return []
    text = (
        f"{sheet.place(min(lone), 'stop')}: {_stop_at(cells, min(lone))} was visited on only one "
        "of the route's nights, and counts as a site of its own. If it is a slip, correct it."
    )
    return [Note("warning", "stop-visited-once", text + _likewise(cells, lone))]


def _labels(cells: Stops, row: int) -> tuple[str, str]:
    return cells.route[1][cells.route[0][row]], cells.stop[1][cells.stop[0][row]]


def _stop_at(cells: Stops, row: int) -> str:
    route, stop = _labels(cells, row)
    return f"stop {words.quoted(stop)} of route {words.quoted(route)}"


def _likewise(cells: Stops, rows: Iterable[int]) -> str:
    """The stops of some rows, but for the first row's."""
    _, *others = dict.fromkeys("_".join(_labels(cells, row)) for row in sorted(rows))
    return f" The same goes for {words.numbered('stop', others)}." if others else ""
