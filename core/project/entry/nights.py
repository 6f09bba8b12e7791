"""Entering a capture night: its captures, and its own record."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta

import numpy as np

from core.data.cells import dates
from core.data.tables import tidy
from core.data.tables.layouts import LOG, NIGHTS
from core.project.entry.blocks import typed_row
from core.project.memory.contents import Contents, DataSet
from core.project.memory.edits import (
    AddColumn,
    Change,
    DeleteRows,
    Edit,
    SetCells,
    appending,
    companion_to_edit,
)

Night = date | str
"""An evening's date; or, while that cannot be read, its text. The checks flag rows with a text."""


def typed_night(text: str) -> Night:
    """The night that was typed."""
    return dates.plain_date(text) or tidy.trimmed(text) or "no date"


def _morning_after(night: Night) -> str:
    return str(night + timedelta(days=1)) if isinstance(night, date) else f"the day after {night}"


def capture_row(night: Night, cells: Mapping[str, str]) -> dict[str, str]:
    """A log's row. A capture after midnight gets the next day's date, and so stays in its night."""
    row = typed_row(LOG.name, cells)
    time = row.get("time", "")
    after_midnight = "00:00" <= time < "12:00" and time[2:].startswith(":")
    return {"date": _morning_after(night) if after_midnight else str(night), **row}


def redating(dataset: DataSet, unread: str, night: Night) -> list[Edit]:
    """The edit that gives a night to the rows entered under a text that could not be read."""
    corrected = {unread: str(night), _morning_after(unread): _morning_after(night)}
    cells = dataset.sheet.column("date").tolist()
    rows = [row for row, cell in enumerate(cells) if cell in corrected]
    if not rows:
        return []
    return [SetCells(dataset.id, "date", rows, [corrected[cells[row]] for row in rows])]


def is_redated(changes: Iterable[Change], start: Night, end: Night) -> bool:
    """Whether an edit has moved a row from one night to another."""
    for change in changes:
        undoing = change.inverse
        if change.after and isinstance(undoing, SetCells) and undoing.column == "date":
            dates_now = change.after.sheet.column("date")
            for row, was in zip(undoing.rows, undoing.cells, strict=True):
                if was == str(start) and dates_now[row] == str(end):
                    return True
    return False


def _row_of(records: DataSet, night: Night) -> int | None:
    rows = np.flatnonzero(records.sheet.column("date") == str(night))
    return int(rows[0]) if rows.size else None


def night_record(contents: Contents, log: int, night: Night) -> dict[str, str]:
    """The cells of a night's record; none if it has no record."""
    records = contents.companion(log, NIGHTS.name)
    if records is None or (row := _row_of(records, night)) is None:
        return {}
    return records.sheet.row(row)


def recording(
    contents: Contents, log: int, night: Night, cells: Mapping[str, str], free_id: int
) -> list[Edit]:
    """The edits that store a night's record. The first one makes the log's night records."""
    wanted = typed_row(NIGHTS.name, cells)
    records, edits = companion_to_edit(contents, log, NIGHTS.name, free_id)
    if (row := _row_of(records, night)) is None:
        return [*edits, *appending(records, [{"date": str(night), **wanted}])]
    for name, cell in wanted.items():
        if cell != records.sheet.column(name)[row]:
            if name not in records.sheet.columns:
                edits.append(AddColumn(records.id, name))
            edits.append(SetCells(records.id, name, [row], [cell]))
    return edits


def moving_record(contents: Contents, log: int, start: Night, end: Night) -> list[Edit]:
    """The edits that move a record to another night, or into the record that it has already."""
    records = contents.companion(log, NIGHTS.name)
    if records is None or (row := _row_of(records, start)) is None:
        return []
    if (other := _row_of(records, end)) is None:
        return [SetCells(records.id, "date", [row], [str(end)])]
    moved = {name: cell for name, cell in records.sheet.row(row).items() if name != "date"}
    return [
        *(SetCells(records.id, name, [other], [cell]) for name, cell in moved.items()),
        DeleteRows(records.id, [row]),
    ]
