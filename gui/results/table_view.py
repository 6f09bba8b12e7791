"""A result's table, which copies into a spreadsheet and saves as one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from string import digits
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QGuiApplication, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QTableView,
    QWidget,
)

from core.data.files import export
from core.report.legible import legible
from core.vocabulary.results import Column, Table
from gui.desktop import theme
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import action, button, column, delay, label, named, row, tip

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
DISPLAY, EDIT, TOOLTIP, BACKGROUND, ALIGNMENT, FONT = (
    int(getattr(Qt.ItemDataRole, f"{name}Role"))
    for name in ("Display", "Edit", "ToolTip", "Background", "TextAlignment", "Font")
)
LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_MOST_ROWS_SHOWN = 21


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
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)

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
        sample = {*range(0, rows, 1 + rows * columns // 600), rows - 1} - {-1}
        for place in range(columns):
            texts = [model.headerData(place, Qt.Orientation.Horizontal)]
            texts += [model.data(model.index(each, place)) or "" for each in sample]
            widest = max(map(metrics.horizontalAdvance, sorted(texts, key=len)[-3:]))
            yield min(widest + 22, 480)

    def selected_block(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that the selection touches."""
        rows: set[int] = set()
        columns: set[int] = set()
        selection = self.selectionModel().selection()
        for part in (selection.at(each) for each in range(selection.count())):
            rows.update(range(part.top(), part.bottom() + 1))
            columns.update(range(part.left(), part.right() + 1))
        return sorted(rows), sorted(columns)


class TableModel(QAbstractTableModel):
    """A Table, rounded for reading. A row with a warning is tinted, and has it as its tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self._use(Table("", "", (), ()))

    def _use(self, table: Table) -> None:
        self.table, self._rows = table, table.shown_rows
        keys = [each.key for each in table.columns]
        self._warning = keys.index("warning") if "warning" in keys else None
        self._numeric = table.numeric

    def show_table(self, table: Table) -> None:
        """Replace the table."""
        self.beginResetModel()
        self._use(table)
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        cells = self._rows[index.row()]
        warning = "" if self._warning is None else cells[self._warning] or ""
        if role in (DISPLAY, TOOLTIP):
            text = self.table.columns[index.column()].show(cells[index.column()])
            return text if role == DISPLAY else tip(text if len(text) > 50 else str(warning))
        if role == ALIGNMENT:
            return RIGHT if self._numeric[index.column()] else LEFT
        if role == BACKGROUND and warning:
            return theme.tint("warning")
        if role == FONT and index.row() == len(self.table.rows):
            font = QFont()
            font.setBold(True)
            return font
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Horizontal and section < len(self.table.columns):
            if role == DISPLAY:
                return self.table.columns[section].label
            if role == TOOLTIP:
                return tip(self.table.columns[section].help)
        return None


class TableView(QWidget):
    """A table with its title and caption, as tall as its rows up to a limit."""

    row_picked = Signal(dict)
    """With the record of a row that was clicked."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.model = TableModel()
        self.grid = Grid(self.model)
        self.grid.verticalHeader().hide()
        self.grid.setTabKeyNavigation(False)
        self.grid.clicked.connect(self._pick)
        self.grid.activated.connect(self._pick)
        self._title, self._caption = label(bold=True, wrap=False), label()
        action(self.grid, "Copy", self._copy_selection, QKeySequence.StandardKey.Copy, local=True)
        copy = button(
            "Copy", self.copy, "Copy the whole table, unrounded, to paste into a spreadsheet."
        )
        self.table = self.model.table
        self.filter = named(QLineEdit(placeholderText="Filter rows"), "Filter rows")
        self.filter.setMaximumWidth(220)
        filtering = delay(self, 250, self._show_rows)
        self.filter.textChanged.connect(lambda: filtering.start())
        heading = row(self._title, None, self.filter, copy, button("Export…", self._export))
        self.setLayout(column(heading, self.grid, self._caption))

    def show_table(self, table: Table) -> None:
        """Replace the table."""
        # Rebuilding a very long table would stall the window, and its blank columns do less harm.
        self.table = table.without_blank_columns() if len(table.rows) < 3000 else table
        self.filter.setVisible(len(table.rows) > _MOST_ROWS_SHOWN)
        self._show_rows()
        self._title.setText(table.title)
        self._caption.setText(table.caption)
        self._caption.setVisible(bool(table.caption))
        self.grid.setAccessibleName(table.title)
        self.grid.fit_columns()
        rows = len(table.shown_rows)
        shown = rows if rows <= _MOST_ROWS_SHOWN else _MOST_ROWS_SHOWN * 2 // 3
        chrome = (
            self.grid.horizontalHeader().sizeHint().height()
            + self.grid.horizontalScrollBar().sizeHint().height()
        )
        self.grid.setFixedHeight(
            shown * self.grid.verticalHeader().defaultSectionSize() + chrome + 4
        )

    def changeEvent(self, event: QEvent) -> None:
        """Follow the size of text."""
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and self.table.rows:
            self.show_table(self.table)

    def _show_rows(self) -> None:
        table = self.table
        if len(table.rows) > _MOST_ROWS_SHOWN and (wanted := self.filter.text().casefold().split()):
            texts = (
                " ".join(map(Column.show, table.columns, each)).casefold() for each in table.rows
            )
            kept = (
                each
                for each, text in zip(table.rows, texts, strict=True)
                if all(w in text for w in wanted)
            )
            table = replace(table, rows=tuple(kept), totals=())
        self.model.show_table(table)

    def _pick(self, index: QModelIndex) -> None:
        table = self.model.table
        if index.row() < len(table.rows):
            keys = [each.key for each in table.columns]
            self.row_picked.emit(dict(zip(keys, table.rows[index.row()], strict=True)))

    def copy(self) -> None:
        """Put the whole table on the clipboard."""
        QGuiApplication.clipboard().setText(
            export.as_text(_legible(export.table_rows(self.model.table)))
        )

    def _copy_selection(self) -> None:
        (rows, columns), cells = self.grid.selected_block(), self.model.table.shown_rows
        block = ([cells[each][place] for place in columns] for each in rows)
        QGuiApplication.clipboard().setText(export.as_text(_legible(block)))

    def _export(self) -> None:
        table = self.model.table
        export_rows(self, self._workspace, table.title, partial(export.table_rows, table))


def _legible(rows: export.Rows) -> export.Rows:
    return ([legible(cell) for cell in each] for each in rows)


def export_rows(
    parent: QWidget, workspace: Workspace, name: str, rows: Callable[[], export.Rows]
) -> None:
    """Ask for a file, and write rows to it in the background."""
    workspace.finish_typing()
    if path := dialogs.file_to_save(parent, "Export the table", name, dialogs.TABLE_FORMATS):
        workspace.write_file(path, lambda: export.write_rows(_legible(rows()), path))
