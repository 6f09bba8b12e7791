"""A route's night as on the paper sheet, kept as one row of the route sheets for each stop."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from core.data.fields import OVERFLOW
from core.data.findings import name_key
from core.data.layouts import SHEETS, STOPS
from core.data.sheet import Sheet
from core.data.tidy import each_distinct
from core.project.blocks import typed_cells
from core.project.contents import Contents, DataSet
from core.project.edits import AddColumn, Edit, SetCells, appending

NIGHT_FIELDS = ("start_time", "end_time", "wind", "sky", "observer")
_USUAL_STOPS = 10


def _rows_of(sheet: Sheet, route: str) -> list[int]:
    return np.flatnonzero(
        np.array(each_distinct(sheet.column("route").tolist(), name_key), dtype=object)
        == name_key(route)
    ).tolist()


@dataclass(frozen=True)
class RouteNight:
    """`rows` gives each stop's row in the sheets, or None if it has none yet."""

    dataset: DataSet
    route: str
    night: date
    rows: dict[str, int | None]

    @classmethod
    def of(cls, contents: Contents, id: int, route: str, night: date) -> "RouteNight":
        """The stops are those listed and not retired; or else those of the route's last night, or
        ten.
        """
        sheet, listed = contents.datasets[id].sheet, contents.companion(id, STOPS.name)
        mine, dates, labels = _rows_of(sheet, route), sheet.column("date"), sheet.column("stop")
        stops = []
        if listed:
            retired = listed.sheet.column("retired")
            active = (
                row
                for row in _rows_of(listed.sheet, route)
                if not retired[row] or retired[row] > str(night)
            )
            stops = [listed.sheet.column("stop")[row] for row in active]
        stops = stops or [labels[row] for row in mine if dates[row] == dates[mine[-1]]]
        rows: dict[str, int | None] = dict.fromkeys(stops or map(str, range(1, _USUAL_STOPS + 1)))
        rows |= {labels[row]: row for row in mine if dates[row] == str(night)}
        order = sorted(rows, key=lambda stop: (len(stop), stop))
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
