"""A data set as the rows and columns of a view, which may be sorted and filtered."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, Qt, Signal

from core.basics import words
from core.basics.arrays import Bools, Ints
from core.data.cells.numbers import PLAIN
from core.data.tables.findings import Finding, distinct
from core.data.tables.layouts import LAYOUTS
from core.project.memory.edits import Change, DeleteRows, InsertRows, RemoveDataSet
from core.vocabulary.sheet import Sheet
from gui.desktop import theme
from gui.widgets.basics import tip
from gui.widgets.grid import ALIGNMENT, BACKGROUND, DISPLAY, EDIT, LEFT, RIGHT, ROOT, TOOLTIP, Index

_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


@dataclass(frozen=True, kw_only=True)
class Sorting:
    """The order in which a view shows its rows."""

    column: str
    descending: bool


def _sort_key(cell: str) -> tuple[int, float, str]:
    return (0, float(cell), cell) if PLAIN.fullmatch(cell) else (1, 0.0, cell.casefold())


def matches(sheet: Sheet, name: str, text: str) -> Bools:
    """Which cells of a column hold the text, whatever its case."""
    codes, cells = distinct(sheet.columns[name])
    text = text.casefold()
    return np.array([text in cell.casefold() for cell in cells], dtype=bool)[codes]


class SheetModel(QAbstractTableModel):
    """`order` holds the sheet's row for each row of the view.

    Sorting and filtering change only that, never the data; and an edit never moves a row, as in a
    spreadsheet. An editable model ends in a blank row, in which typing adds a record.
    """

    typed = Signal(int, int, str)
    """With the view's row and column, and the text."""

    def __init__(self, editable: bool = True) -> None:
        super().__init__()
        self._spare_rows = 1 if editable else 0
        self._flags = _FLAGS | Qt.ItemFlag.ItemIsEditable if editable else _FLAGS
        self._sorting: Sorting | None = None
        self._findings: Sequence[Finding] = ()
        self._flagged: dict[str, Ints] = {}
        self._checked: Sheet | None = None
        self._use(Sheet("", "log", {}), np.zeros(0, dtype=np.int64))

    def _use(self, sheet: Sheet, order: Ints) -> None:
        self.sheet, self.order = sheet, order
        self.names = list(sheet.columns)
        self._cells = list(sheet.columns.values())
        self._fields = [LAYOUTS[sheet.layout].field(name) for name in self.names]
        self._sides = [RIGHT if field and field.is_numeric else LEFT for field in self._fields]

    def show_sheet(self, sheet: Sheet) -> None:
        """Show another sheet, unsorted and unfiltered."""
        self.beginResetModel()
        self._sorting, self._flagged = None, {}
        self._use(sheet, np.arange(len(sheet)))
        self.endResetModel()

    def follow(self, changes: Sequence[Change]) -> None:
        """Follow edits of this sheet, keeping the view's rows where they are."""
        for change in changes:
            if change.after is None:
                continue
            order, inverse = self.order, change.inverse
            if isinstance(inverse, RemoveDataSet):  # the sheet was replaced whole
                order, self._flagged = np.arange(len(change.after.sheet)), {}
            elif isinstance(inverse, DeleteRows):
                order = self._with_inserted(np.array(inverse.at, dtype=np.int64))
            elif isinstance(inverse, InsertRows):
                gone = np.array(inverse.at, dtype=np.int64)
                order = order[~np.isin(order, gone)]
                order = order - np.searchsorted(gone, order)
                self._flagged = {
                    name: np.delete(flags, gone) for name, flags in self._flagged.items()
                }
            self._resize(change.after.sheet, order)

    def _with_inserted(self, at: Ints) -> Ints:
        ahead_of = at - np.arange(at.size)
        self._flagged = {
            name: np.insert(flags, ahead_of, -1) for name, flags in self._flagged.items()
        }
        place = np.full(len(self.sheet) + 1, self.order.size)
        place[self.order] = np.arange(self.order.size)
        shifted = self.order + np.searchsorted(ahead_of, self.order, side="right")
        if self._sorting is None:
            return np.sort(np.concatenate([shifted, at]), kind="stable")
        return np.insert(shifted, place[ahead_of], at)

    def _resize(self, sheet: Sheet, order: Ints) -> None:
        """Tell the view of rows gained or lost at the end, which keeps its editor and selection."""
        before, after = self.order.size, order.size
        spare = self._spare_rows
        if len(sheet.columns) != len(self.names):
            self.beginResetModel()
            self._use(sheet, order)
            self.endResetModel()
        elif after > before:
            self.beginInsertRows(ROOT, before + spare, after + spare - 1)
            self._use(sheet, order)
            self.endInsertRows()
        elif after < before:
            self.beginRemoveRows(ROOT, after + spare, before + spare - 1)
            self._use(sheet, order)
            self.endRemoveRows()
        else:
            self._use(sheet, order)
        self._repaint()

    def _repaint(self) -> None:
        # A change of layout repaints the view without asking after each of its rows.
        self.layoutAboutToBeChanged.emit()
        self.layoutChanged.emit()

    def arrange(self, sorting: Sorting | None, filter: str) -> None:
        """Sort the rows, and keep those with every word of `filter`."""
        self._sorting = sorting
        keep = np.ones(len(self.sheet), dtype=bool)
        for word in filter.split():
            keep &= np.any([matches(self.sheet, name, word) for name in self.names], axis=0)
        order = np.flatnonzero(keep)
        if sorting and sorting.column in self.names:
            order = order[np.argsort(self._ranks(sorting)[order], kind="stable")]
        self._resize(self.sheet, order)

    def _ranks(self, sorting: Sorting) -> Ints:
        """Numbers by size, then text by letter, and blanks last either way."""
        codes, cells = distinct(self.sheet.columns[sorting.column])
        in_order = sorted(
            range(len(cells)), key=lambda at: _sort_key(cells[at]), reverse=sorting.descending
        )
        ranks = np.empty(len(cells), dtype=np.int64)
        ranks[in_order] = range(len(cells))
        ranks[[place for place, cell in enumerate(cells) if not cell]] = len(cells)
        return ranks[codes]

    def flag(self, findings: Sequence[Finding]) -> None:
        """Tint the cells that the checks found fault with."""
        self._findings, self._flagged = findings, {}
        for place, finding in reversed(list(enumerate(findings))):
            name = finding.column if finding.column in self.names else self.names[0]
            self._flagged.setdefault(name, np.full(len(self.sheet), -1))[finding.rows] = place
        self._checked = self.sheet
        self._repaint()

    def finding_at(self, index: Index) -> Finding | None:
        """The gravest finding in a cell."""
        flags = self._flagged.get(self.names[index.column()])
        if flags is None or index.row() >= self.order.size:
            return None
        place = flags[self.order[index.row()]]
        return self._findings[place] if place >= 0 else None

    def view_row(self, row: int) -> int | None:
        """Where one of the sheet's rows shows, unless it is filtered out."""
        places = np.flatnonzero(self.order == row)
        return int(places[0]) if places.size else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() or not self.names else self.order.size + self._spare_rows

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.names)

    def flags(self, _index: Index) -> Qt.ItemFlag:
        return self._flags

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role in (DISPLAY, EDIT):
            row = index.row()
            return self._cells[index.column()][self.order[row]] if row < self.order.size else ""
        if role == ALIGNMENT:
            return self._sides[index.column()]
        if role in (BACKGROUND, TOOLTIP) and (finding := self.finding_at(index)):
            if role == BACKGROUND:
                return theme.tint(finding.level)
            if self._checked is self.sheet:
                return tip(words.capitalised(finding.explain(int(self.order[index.row()]))))
        return None

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        self.typed.emit(index.row(), index.column(), str(value))
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, TOOLTIP):
            return None
        if orientation == Qt.Orientation.Vertical:
            if role == TOOLTIP:
                return None
            if section >= self.order.size:
                return "+"
            return str(self.sheet.row_number(self.order[section]))
        if section >= len(self.names):
            return None
        field = self._fields[section]
        if role == TOOLTIP:
            return tip(field.help if field else "A column of your own.")
        return field.label if field else self.names[section]
