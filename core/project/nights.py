"""Entering a capture night: its captures, its own record, and what is known of an animal."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta

import numpy as np

from core.basics import words
from core.basics.days import day_number, day_of
from core.data.cells import dates
from core.data.tables import tidy
from core.data.tables.findings import name_key
from core.data.tables.layouts import LOG, NIGHTS
from core.data.tables.log import CaptureLog
from core.project.blocks import typed_cells
from core.project.contents import Contents, DataSet, companion_for
from core.project.edits import AddColumn, AddDataSet, Change, DeleteRows, Edit, SetCells, appending
from core.vocabulary.sheet import Sheet

Night = date | str
"""An evening's date; or, while that cannot be read, its text. The checks flag rows with a text."""

_LAST_SHOWN = 5


def typed_night(text: str) -> Night:
    """The night that was typed."""
    return dates.plain_date(text) or tidy.trimmed(text) or "no date"


def _morning_after(night: Night) -> str:
    return str(night + timedelta(days=1)) if isinstance(night, date) else f"the day after {night}"


def capture_row(night: Night, cells: Mapping[str, str]) -> dict[str, str]:
    """A log's row. A capture after midnight gets the next day's date, and so stays in its night."""
    row = {name: typed_cells(LOG.name, name, [cell])[0] for name, cell in cells.items()}
    after_midnight = "00:00" <= row.get("time", "") < "12:00" and row["time"][2:3] == ":"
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
    return any(
        (was, change.after.sheet.column("date")[row]) == (str(start), str(end))
        for change in changes
        if change.after and isinstance(change.inverse, SetCells) and change.inverse.column == "date"
        for row, was in zip(change.inverse.rows, change.inverse.cells, strict=True)
    )


def _row_of(records: DataSet, night: Night) -> int | None:
    found = np.flatnonzero(records.sheet.column("date") == str(night))
    return int(found[0]) if found.size else None


def night_record(contents: Contents, log: int, night: Night) -> dict[str, str]:
    """The cells of a night's record; none if it has no record."""
    records = contents.companion(log, NIGHTS.name)
    row = _row_of(records, night) if records else None
    return records.sheet.row(row) if records and row is not None else {}


def recording(
    contents: Contents, log: int, night: Night, cells: Mapping[str, str], free_id: int
) -> list[Edit]:
    """The edits that store a night's record. The first one makes the log's night records."""
    wanted = {name: typed_cells(NIGHTS.name, name, [cell])[0] for name, cell in cells.items()}
    records, edits = contents.companion(log, NIGHTS.name), list[Edit]()
    if records is None:
        records = companion_for(contents.datasets[log], NIGHTS.name, free_id)
        edits.append(AddDataSet(records))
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


def tag_history(log: CaptureLog, animal: int | None, night: date) -> tuple[str, str]:
    """A level and a sentence about a tag that is being entered."""
    if animal is None:
        return "info", "A new animal."
    found = log.captures[log.captures.animal == animal]
    if not len(found):
        return "info", "A new animal."
    ponds = [*log.ponds, ""]
    seen = [
        " ".join(
            filter(None, (str(day_of(day)), ponds[pond], f"{length:g} mm" if length > 0 else ""))
        )
        for day, pond, length in zip(found.night, found.pond, found.length, strict=True)
    ]
    lengths = found.length[found.length > 0]
    last = f", last length {lengths[-1]:g} mm" if lengths.size else ""
    story = "; ".join(seen[::-1][:_LAST_SHOWN]) + ("; …" if len(seen) > _LAST_SHOWN else ".")
    if day_number(night) in found.night:
        return "warning", f"{log.tags[animal]} has been caught already this night{last}: {story}"
    return (
        "good",
        f"Recapture. {log.tags[animal]} has {words.count(len(found), 'capture')}{last}: {story}",
    )


def mark_history(log: CaptureLog, sheet: Sheet, mark: str, night: date) -> tuple[str, str]:
    """A level and a sentence about a batch mark that is being entered."""
    batch = log.captures[log.captures.animal < 0]
    cells = sheet.column("cohort")[batch.row]
    spellings = [cell for cell in set(cells.tolist()) if name_key(cell) == name_key(mark)]
    found = batch[np.isin(cells, spellings)]
    if not len(found) or found.marked_on[0] >= day_number(night):
        return "info", "A new animal, with this night's mark."
    marked = words.count(int(np.count_nonzero(found.night == found.marked_on)), "animal")
    return "good", f"Recapture. This mark was given to {marked} on {day_of(found.marked_on[0])}."
