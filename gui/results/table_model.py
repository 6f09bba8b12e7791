"""A result's table as the cells of a view."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt

from core.vocabulary.results import Table
from gui.widgets.basics import tip
from gui.widgets.grid import DISPLAY, ROOT, TOOLTIP, Index

_MAY_BE_CUT = 20


class TableModel(QAbstractTableModel):
    """A Table, rounded for reading. A row with a warning has it as its tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self._use(Table("", "", (), ()))

    def _use(self, table: Table) -> None:
        self.table, self._rows = table, table.shown_rows
        keys = [column.key for column in table.columns]
        self.warning_place = keys.index("warning") if "warning" in keys else None
        self.numeric = table.numeric

    def show_table(self, table: Table) -> None:
        """Replace the table."""
        self.beginResetModel()
        self._use(table)
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def text(self, row: int, place: int) -> str:
        """A cell as it is read."""
        return self.table.columns[place].show(self._rows[row][place])

    def warning(self, row: int) -> str:
        return "" if self.warning_place is None else self.text(row, self.warning_place)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, TOOLTIP):
            return None
        text = self.text(index.row(), index.column())
        if role == DISPLAY:
            return text
        whole = text if len(text) > _MAY_BE_CUT else ""
        return tip("\n".join(dict.fromkeys(filter(None, [whole, self.warning(index.row())]))))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Horizontal and section < len(self.table.columns):
            if role == DISPLAY:
                return self.table.columns[section].label
            if role == TOOLTIP:
                return tip(self.table.columns[section].help)
        return None
