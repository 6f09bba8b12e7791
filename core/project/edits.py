"""Changes to data sets. Each says what it does to the rows, and which edit takes it back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from core.basics.arrays import Floats, Ints
from core.data.files import limits
from core.project.contents import DataSet
from core.vocabulary.sheet import Texts, texts

Row = Mapping[str, str]
_NO_ROWS: Ints = np.zeros(0, dtype=np.int64)
_NO_RANKS: Floats = np.zeros(0)
_LEAST_GAP = 1e-6


@dataclass(frozen=True, eq=False)
class Change:
    """An edit's outcome: the data set as it now is (None if removed), and what to store."""

    id: int
    after: DataSet | None
    inverse: "Edit"
    written: Ints
    """The rows of `after` that are new or different."""
    deleted: Floats
    """The ranks that no longer hold the row they held."""


class Edit(Protocol):
    @property
    def id(self) -> int:
        """The data set that it changes."""

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        """Work out the outcome, without altering anything."""


def _with(dataset: DataSet, columns: Mapping[str, Texts], ranks: Floats | None = None) -> DataSet:
    sheet = dataset.sheet.with_columns(columns)
    limits.check_shape(sheet.name, len(sheet), len(columns))
    return replace(dataset, sheet=sheet, ranks=dataset.ranks if ranks is None else ranks)


@dataclass(frozen=True, eq=False)
class SetCells:
    """Write `cells` into one column, at the given rows."""

    id: int
    column: str
    rows: Sequence[int]
    cells: Sequence[str]

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        before, rows = datasets[self.id], np.array(self.rows, dtype=np.int64)
        column = before.sheet.columns[self.column].copy()
        inverse = SetCells(self.id, self.column, self.rows, column[rows].tolist())
        column[rows] = texts(self.cells)
        after = _with(before, {**before.sheet.columns, self.column: column})
        return Change(self.id, after, inverse, rows, _NO_RANKS)


@dataclass(frozen=True, eq=False)
class InsertRows:
    """Add rows, so that they end up at the ascending places `at`."""

    id: int
    at: Sequence[int]
    rows: Sequence[Row]

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        before, at = datasets[self.id], np.array(self.at, dtype=np.int64)
        ahead_of = at - np.arange(at.size)
        columns = {
            name: np.insert(cells, ahead_of, texts(row.get(name, "") for row in self.rows))
            for name, cells in before.sheet.columns.items()
        }
        old = np.insert(before.ranks, ahead_of, np.nan)
        ranks = _ranked(old)
        moved = np.flatnonzero(ranks != old)
        vacated = old[moved][~np.isnan(old[moved])]
        inverse = DeleteRows(self.id, self.at)
        return Change(self.id, _with(before, columns, ranks), inverse, moved, vacated)


def _ranked(ranks: Floats) -> Floats:
    """Fill each NaN between its neighbours. Where they are too close, move a few of them too."""
    ranks, reach = ranks.copy(), 1
    while (known := np.flatnonzero(~np.isnan(ranks))).size:
        places = np.arange(ranks.size)
        beyond = np.minimum(places - known[0], 0) + np.maximum(places - known[-1], 0)
        filled: Floats = np.interp(places, known, ranks[known]) + beyond
        if not (tight := np.flatnonzero(np.diff(filled) < _LEAST_GAP)).size:
            return filled
        reach *= 4
        ranks[max(tight[0] - reach, 0) : tight[-1] + reach] = np.nan
    return np.arange(ranks.size, dtype=float)


@dataclass(frozen=True, eq=False)
class DeleteRows:
    """Remove the rows at the ascending places `at`."""

    id: int
    at: Sequence[int]

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        before, at = datasets[self.id], np.array(self.at, dtype=np.int64)
        columns = {name: np.delete(cells, at) for name, cells in before.sheet.columns.items()}
        inverse = InsertRows(self.id, self.at, [before.sheet.row(row) for row in self.at])
        after = _with(before, columns, np.delete(before.ranks, at))
        return Change(self.id, after, inverse, _NO_ROWS, before.ranks[at])


@dataclass(frozen=True, eq=False)
class AddColumn:
    """Add a column: blank unless `cells` are given, and last unless `place` is."""

    id: int
    name: str
    place: int | None = None
    cells: Texts | None = None

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        before = datasets[self.id]
        cells = before.sheet.column(self.name) if self.cells is None else self.cells
        columns = list(before.sheet.columns.items())
        columns.insert(len(columns) if self.place is None else self.place, (self.name, cells))
        inverse = RemoveColumn(self.id, self.name)
        filled = np.flatnonzero(cells.astype(bool))
        return Change(self.id, _with(before, dict(columns)), inverse, filled, _NO_RANKS)


@dataclass(frozen=True, eq=False)
class RemoveColumn:
    """Remove a column. A data set keeps at least one."""

    id: int
    name: str

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        before = datasets[self.id]
        columns = dict(before.sheet.columns)
        place, cells = list(columns).index(self.name), columns.pop(self.name)
        inverse = AddColumn(self.id, self.name, place, cells)
        filled = np.flatnonzero(cells.astype(bool))
        return Change(self.id, _with(before, columns), inverse, filled, _NO_RANKS)


@dataclass(frozen=True, eq=False)
class Rename:
    """Give a data set another name."""

    id: int
    name: str

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        before = datasets[self.id]
        after = replace(before, sheet=replace(before.sheet, name=self.name))
        return Change(self.id, after, Rename(self.id, before.sheet.name), _NO_ROWS, _NO_RANKS)


@dataclass(frozen=True, eq=False)
class AddDataSet:
    """Add a whole data set."""

    dataset: DataSet

    @property
    def id(self) -> int:
        return self.dataset.id

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        rows = np.arange(len(self.dataset.sheet))
        return Change(self.id, self.dataset, RemoveDataSet(self.id), rows, _NO_RANKS)


@dataclass(frozen=True, eq=False)
class RemoveDataSet:
    """Remove a whole data set."""

    id: int

    def change(self, datasets: Mapping[int, DataSet]) -> Change:
        return Change(self.id, None, AddDataSet(datasets[self.id]), _NO_ROWS, _NO_RANKS)


def appending(dataset: DataSet, rows: Sequence[Row]) -> list[Edit]:
    """The edits that add rows at the end, and any columns that they bring."""
    names = dict.fromkeys(name for row in rows for name, cell in row.items() if cell)
    edits: list[Edit] = [AddColumn(dataset.id, n) for n in names if n not in dataset.sheet.columns]
    end = len(dataset.sheet)
    return [*edits, InsertRows(dataset.id, range(end, end + len(rows)), rows)]
