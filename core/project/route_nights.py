"""A route's night as on the paper sheet, kept as one row of the route sheets for each stop."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.data.tables.fields import OVERFLOW
from core.data.tables.findings import name_key
from core.data.tables.layouts import SHEETS, STOPS
from core.data.tables.tidy import each_distinct
from core.project.blocks import typed_cells
from core.project.contents import Contents, DataSet, companion_for
from core.project.edits import AddColumn, AddDataSet, Edit, SetCells, appending
from core.project.nights import Night
from core.vocabulary.sheet import Sheet

NIGHT_FIELDS = ("start_time", "end_time", "wind", "sky", "observer")
_USUAL_STOPS = [str(number) for number in range(1, 11)]


def _rows_of(sheet: Sheet, route: str) -> list[int]:
    return np.flatnonzero(
        np.array(each_distinct(sheet.column("route").tolist(), name_key), dtype=object)
        == name_key(route)
    ).tolist()


def _along_the_route(stop: str) -> tuple[int, str]:
    number = re.search(r"[0-9]{1,9}", stop)
    return int(number[0]) if number else 0, stop


def _listed_stops(listed: Sheet, route: str, night: Night) -> list[str]:
    retired, stops = listed.column("retired"), listed.column("stop")
    return [
        stops[row]
        for row in _rows_of(listed, route)
        if stops[row] and (not retired[row] or retired[row] > str(night))
    ]


def _unlisted_stops(surveyed: set[str]) -> list[str]:
    """Stops 1 to 10 count too, unless the route numbers its stops in some other way."""
    if surveyed and surveyed.isdisjoint(_USUAL_STOPS):
        return list(surveyed)
    return [*surveyed, *_USUAL_STOPS]


@dataclass(frozen=True)
class RouteNight:
    """`rows` gives each stop's row in the sheets, or None if it has none yet."""

    dataset: DataSet
    route: str
    night: Night
    rows: dict[str, int | None]

    @classmethod
    def of(
        cls, contents: Contents, id: int, route: str, night: Night, added: Sequence[str] = ()
    ) -> "RouteNight":
        """The stops are those listed and not retired, or else all that the route has had.

        Any `added` stops join them. Entering a stop never changes which the others are.
        """
        sheet, listed = contents.datasets[id].sheet, contents.companion(id, STOPS.name)
        mine, dates, labels = _rows_of(sheet, route), sheet.column("date"), sheet.column("stop")
        stops = _listed_stops(listed.sheet, route, night) if listed else []
        stops = stops or _unlisted_stops(set(labels[mine]) - {"", *added})
        rows: dict[str, int | None] = dict.fromkeys([*stops, *added])
        rows |= {labels[row]: row for row in mine if dates[row] == str(night)}
        order = sorted(rows, key=_along_the_route)
        return cls(contents.datasets[id], route, night, {stop: rows[stop] for stop in order})

    @property
    def columns(self) -> list[str]:
        """What is written for each stop: its time and temperature, and an index for
        each species.
        """
        own = [
            name
            for name in self.dataset.sheet.columns
            if not SHEETS.field(name) and name != OVERFLOW
        ]
        return ["time", "temperature", *own]

    @property
    def entered(self) -> list[int]:
        return [row for row in self.rows.values() if row is not None]

    def cell(self, stop: str, column: str) -> str:
        """What the sheets hold for a stop."""
        row, columns = self.rows[stop], self.dataset.sheet.columns
        return "" if row is None or column not in columns else str(columns[column][row])

    def heading(self, column: str) -> str:
        """What the sheets hold for the whole night."""
        return next(filter(None, (self.cell(stop, column) for stop in self.rows)), "")

    def writing(
        self, stops: Sequence[str], column: str, text: str, night_cells: Mapping[str, str]
    ) -> list[Edit]:
        """Write one value for some stops. A stop's first value makes its row, with the night's
        cells.
        """
        id, (cell,) = self.dataset.id, typed_cells(SHEETS.name, column, [text])
        rows = [
            row
            for stop in stops
            if (row := self.rows[stop]) is not None and self.cell(stop, column) != cell
        ]
        edits: list[Edit] = []
        if rows:
            edits += [] if column in self.dataset.sheet.columns else [AddColumn(id, column)]
            return [*edits, SetCells(id, column, rows, [cell] * len(rows))]
        shared = {
            name: typed_cells(SHEETS.name, name, [each])[0] for name, each in night_cells.items()
        }
        new = [
            {"route": self.route, "stop": stop, "date": str(self.night), **shared, column: cell}
            for stop in stops
            if self.rows[stop] is None and cell
        ]
        return appending(self.dataset, new) if new else []


def listing_stops(
    contents: Contents, id: int, night: RouteNight | None, free_id: int
) -> list[Edit]:
    """The edits that begin the list of stops, and give rows to a route that has no place yet."""
    listed, edits = contents.companion(id, STOPS.name), list[Edit]()
    if listed is None:
        listed = companion_for(contents.datasets[id], STOPS.name, free_id)
        edits.append(AddDataSet(listed))
    if night is None or _rows_of(listed.sheet, night.route):
        return edits
    sheet = night.dataset.sheet
    if any(sheet.column("latitude")[_rows_of(sheet, night.route)]):
        return edits
    rows = [{"route": night.route, "stop": stop} for stop in night.rows]
    return [*edits, *appending(listed, rows)]


def listing_a_stop(contents: Contents, id: int, route: str, stop: str) -> list[Edit]:
    """The edits that add a stop to a listed route. The analyses leave out one that is not there."""
    listed = contents.companion(id, STOPS.name)
    if listed is None:
        return []
    known = {name_key(each) for each in listed.sheet.column("stop")[_rows_of(listed.sheet, route)]}
    if not known or name_key(stop) in known:
        return []
    return appending(listed, [{"route": route, "stop": stop}])
