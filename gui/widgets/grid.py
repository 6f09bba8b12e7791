"""The view on which every table and sheet builds, and the roles that their models answer."""

from collections.abc import Iterator
from string import digits
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from gui.desktop.flat_style import leave_plain
from gui.desktop.palettes import with_soft_selection
from gui.desktop.shapes import box

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
DISPLAY = int(Qt.ItemDataRole.DisplayRole)
EDIT = int(Qt.ItemDataRole.EditRole)
TOOLTIP = int(Qt.ItemDataRole.ToolTipRole)
BACKGROUND = int(Qt.ItemDataRole.BackgroundRole)
ALIGNMENT = int(Qt.ItemDataRole.TextAlignmentRole)
FONT = int(Qt.ItemDataRole.FontRole)
LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class Padded(QStyledItemDelegate):
    """Keeps a number on the right of one cell clear of the text on the left of the next."""

    def displayText(self, value: Any, _locale: Any) -> str:
        return f" {value} ".replace("\n", " ")


class Grid(QTableView):
    """A table view that stays quick however many rows it has."""

    def __init__(self, model: QAbstractTableModel) -> None:
        super().__init__()
        model.setParent(self)
        self.setModel(model)
        leave_plain(self)
        self.setWordWrap(False)
        self.setItemDelegate(Padded(self))
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._digits = self.fontMetrics().horizontalAdvance(digits)
        self._fit_rows()
        for header in (self.horizontalHeader(), self.verticalHeader()):
            # A header that shares the selection asks every row whether its column is selected.
            header.setSelectionModel(QItemSelectionModel(model, self))
            header.setResizeContentsPrecision(0)

    def _fit_rows(self) -> None:
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)

    def initViewItemOption(self, option: QStyleOptionViewItem) -> None:
        super().initViewItemOption(option)
        option.palette = with_soft_selection(option.palette)

    def paintEvent(self, event: QPaintEvent) -> None:
        """A ring marks the cell that the keyboard would act on."""
        super().paintEvent(event)
        if self.hasFocus() and (current := self.currentIndex()).isValid():
            ink = self.palette().link().color()
            with QPainter(self.viewport()) as painter:
                box(painter, self.visualRect(current), edge=ink, width=2, radius=0)

    def changeEvent(self, event: QEvent) -> None:
        """Rows and columns follow the size of text."""
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            before, self._digits = self._digits, self.fontMetrics().horizontalAdvance(digits)
            self._fit_rows()
            for place in range(self.horizontalHeader().count()):
                self.setColumnWidth(place, round(self.columnWidth(place) * self._digits / before))

    def fit_columns(self, least: int = 0) -> None:
        """Size the columns by their headings and a sample of their rows."""
        for place, width in enumerate(self._widths()):
            self.setColumnWidth(place, max(least, width))

    def widen_columns(self) -> None:
        """Widen the columns that have become too narrow."""
        for place, width in enumerate(self._widths()):
            if width > self.columnWidth(place):
                self.setColumnWidth(place, width)

    def _widths(self) -> Iterator[int]:
        model, metrics = self.model(), self.fontMetrics()
        rows, columns = model.rowCount(), model.columnCount()
        sample = {*range(0, rows, 1 + rows * columns // 600), *range(max(0, rows - 2), rows)}
        for place in range(columns):
            texts = [model.headerData(place, Qt.Orientation.Horizontal)]
            texts += [model.data(model.index(at, place)) or "" for at in sample]
            longest = sorted(texts, key=len)[-3:]
            widest = max(map(metrics.horizontalAdvance, longest))
            yield min(widest + 22, 480)

    def selected_block(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that the selection touches."""
        rows: set[int] = set()
        columns: set[int] = set()
        selection = self.selectionModel().selection()
        for place in range(selection.count()):
            part = selection.at(place)
            rows.update(range(part.top(), part.bottom() + 1))
            columns.update(range(part.left(), part.right() + 1))
        return sorted(rows), sorted(columns)
