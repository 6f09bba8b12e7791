"""The matrix as a grid of numbers and formulas."""

import re
from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QFont, QGuiApplication, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView

from core.data.files import export
from core.project.entry import matrix_edits
from gui.desktop import theme
from gui.drawing.life_graph import LIT
from gui.sheets.clipboard import clipboard_block
from gui.sheets.typing_grid import TypingGrid
from gui.state.workspace import Workspace
from gui.widgets.basics import tip
from gui.widgets.grid import BACKGROUND, DISPLAY, EDIT, FONT, ROOT, TOOLTIP, Index

Arc = tuple[int, int]
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_BREAKS = "\u200b"
"""A space of no width, at which a line may end."""
_MOST_WRAPPED = 30


def _pieces(formula: str) -> list[str]:
    """A formula, cut wherever it may go on to another line."""
    return re.split(r"(?<=[*/+])(?!\*)", formula)


class MatrixCells(QAbstractTableModel):
    """Fertility is green and italic, a fault red, and the chosen loop orange."""

    written = Signal(int, int, object)
    """With a row, a column, and a block of text to write from there."""

    def __init__(self) -> None:
        super().__init__()
        self.stages: list[str] = []
        self.cells: matrix_edits.Grid = []
        self.marks: matrix_edits.Grid = []
        self.faults: dict[Arc, str] = {}
        self.lit: Collection[Arc] = ()

    def show_matrix(
        self, stages: list[str], cells: matrix_edits.Grid, marks: matrix_edits.Grid
    ) -> None:
        """Replace the contents. The selection stays unless the size changes."""
        resized = len(stages) != len(self.stages)
        if resized:
            self.beginResetModel()
        self.stages, self.cells, self.marks, self.faults = stages, cells, marks, {}
        if resized:
            self.endResetModel()
        self.repaint()

    def repaint(self) -> None:
        """Show a change of contents, faults or lit cells."""
        self.layoutAboutToBeChanged.emit()
        self.layoutChanged.emit()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.stages)

    columnCount = rowCount

    def flags(self, _index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        at = end, start = index.row(), index.column()
        if role == EDIT:
            return self.cells[end][start]
        if role == DISPLAY:
            return _BREAKS.join(_pieces(self.cells[end][start]))
        if role not in (BACKGROUND, FONT, TOOLTIP):
            return None
        fertile = self.marks[end][start] != "0"
        if role == TOOLTIP:
            kind = " (fertility)" if fertile else ""
            about = f"{self.stages[start]} > {self.stages[end]}{kind}: {self.cells[end][start]}"
            return tip(self.faults.get(at) or about)
        if role == FONT:
            font = QFont()
            font.setItalic(fertile)
            font.setBold(at in self.lit)
            return font
        if at in self.faults:
            return theme.tint("error")
        if at in self.lit:
            return QColor(LIT.red(), LIT.green(), LIT.blue(), 90)
        return theme.tint("good") if fertile else None

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        self.written.emit(index.row(), index.column(), [[str(value)]])
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role != DISPLAY or section >= len(self.stages):
            return None
        direction = "from" if orientation == Qt.Orientation.Horizontal else "to"
        return f"{direction} {self.stages[section]}"


class MatrixGrid(TypingGrid):
    """Copies, pastes and clears blocks."""

    def __init__(self, workspace: Workspace) -> None:
        self.cells = MatrixCells()
        super().__init__(self.cells, workspace)
        self.setAccessibleName("Matrix")
        self.setWordWrap(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.command("Copy", self._copy, QKeySequence.StandardKey.Copy)
        self.command("Paste", self._paste, QKeySequence.StandardKey.Paste)
        self.command("Set to 0", self._clear, "Del")

    def enter(self) -> None:
        """Below the last row comes the top of the next column."""
        here, last = self.currentIndex(), len(self.cells.stages) - 1
        if here.row() == last and here.column() < last:
            self.go_to(0, here.column() + 1)
        else:
            super().enter()

    def selected_arcs(self) -> list[Arc]:
        """The selected cells, as (to, from)."""
        rows, places = self.selected_block()
        return [(end, start) for end in rows for start in places]

    def type_in(self, end: int, start: int) -> None:
        """Open a cell for typing."""
        self.finish_typing()
        self.setFocus()
        self.go_to(end, start)
        self.edit(self.currentIndex())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit_columns()

    def fit_columns(self, least: int = 0) -> None:
        """Give each column its heading's width, and the rest to formulas, which wrap to fit."""
        measure, stages = self.fontMetrics().horizontalAdvance, self.cells.stages
        padding = measure("nn") + 2
        narrowest, widest = [], []
        for stage, cells in zip(stages, zip(*self.cells.cells, strict=True), strict=True):
            longest = sorted(set(cells), key=len)[-3:]
            pieces = [piece for cell in longest for piece in _pieces(cell)]
            narrowest.append(max(map(measure, [f"from {stage}", *pieces])) + padding)
            widest.append(max(narrowest[-1], max(map(measure, longest)) + padding))
        bars = (
            self.verticalHeader().sizeHint().width() + self.verticalScrollBar().sizeHint().width()
        )
        spare = max(self.width() - bars - 4 - sum(narrowest), 0)
        wanted = sum(widest) - sum(narrowest)
        for place, (narrow, wide) in enumerate(zip(narrowest, widest, strict=True)):
            if spare >= wanted:
                self.setColumnWidth(place, wide + (spare - wanted) // len(stages))
            else:
                self.setColumnWidth(place, narrow + (wide - narrow) * spare // wanted)
        if len(stages) <= _MOST_WRAPPED:
            self.resizeRowsToContents()

    @property
    def height_wanted(self) -> int:
        """That at which every row shows."""
        bars = self.horizontalHeader().height() + self.horizontalScrollBar().sizeHint().height()
        return self.verticalHeader().length() + bars

    def _copy(self) -> None:
        rows, places = self.selected_block()
        block = ([self.cells.cells[end][start] for start in places] for end in rows)
        QGuiApplication.clipboard().setText(export.as_text(block))

    def _paste(self) -> None:
        if (arcs := self.selected_arcs()) and (text := QGuiApplication.clipboard().text()):
            top, left = arcs[0]
            self.cells.written.emit(top, left, clipboard_block(text))

    def _clear(self) -> None:
        rows, places = self.selected_block()
        if rows:
            self.cells.written.emit(rows[0], places[0], [["0"] * len(places)] * len(rows))
