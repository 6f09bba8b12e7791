"""A result's table as the cells of a view."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QFont

from core.vocabulary.results import Table
from gui.desktop import theme
from gui.widgets.basics import tip
from gui.widgets.grid import ALIGNMENT, BACKGROUND, DISPLAY, FONT, LEFT, RIGHT, ROOT, TOOLTIP, Index


class TableModel(QAbstractTableModel):
    """A Table, rounded for reading. A row with a warning is tinted, and has it as its tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self._use(Table("", "", (), ()))

    def _use(self, table: Table) -> None:
        self.table, self._rows = table, table.shown_rows
        keys = [column.key for column in table.columns]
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
