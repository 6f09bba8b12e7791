"""The calendar of a sheet's dates."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QLineEdit

from core.data.cells import dates
from gui.forms.night_calendar import NightCalendar, calendar_button, nights_in
from gui.sheets.sheet_model import SheetModel
from gui.sheets.typing_grid import TypingGrid
from gui.widgets.layouts import row


class DateCells(QObject):
    """`write` takes the text for the current cell."""

    def __init__(self, grid: TypingGrid, cells: SheetModel, write: Callable[[str], None]) -> None:
        super().__init__(grid)
        self._grid, self._cells, self._write = grid, cells, write
        self.calendar: NightCalendar | None = None
        self.command = grid.command("Pick a date…", self._open, "Alt+Down")
        grid.editor_opened.connect(self._add_button)
        grid.selectionModel().currentChanged.connect(self._follow_cursor)
        self._follow_cursor()

    def _is_date(self) -> bool:
        here = self._grid.currentIndex()
        return here.isValid() and self._cells.names[here.column()] == "date"

    def _follow_cursor(self) -> None:
        self.command.setVisible(self._is_date())

    def _add_button(self, editor: QLineEdit) -> None:
        if self._is_date():
            button = calendar_button(self.command.trigger, keys="Alt+Down")
            button.setCursor(Qt.CursorShape.ArrowCursor)
            button.setMinimumHeight(1)
            editor.setLayout(row(None, button))
            editor.setTextMargins(0, 0, button.sizeHint().width(), 0)

    def _open(self) -> None:
        if not self._is_date():
            return
        grid, here = self._grid, self._grid.currentIndex()
        if self.calendar is None:
            self.calendar = NightCalendar(grid)
            self.calendar.picked.connect(lambda night: self._write(str(night)))
        searched = nights_in([self._cells.sheet])
        night = dates.plain_date(here.data()) or max(searched.ponds, default=date.today())
        cell = grid.visualRect(here).translated(grid.viewport().pos())
        self.calendar.open(night, searched, below=cell)
