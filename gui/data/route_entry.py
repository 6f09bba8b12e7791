"""Entering a route's night as on the paper sheet: stops down, species across."""

from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QWidget

from core.data import dates
from core.data.layouts import SHEETS, STOPS
from core.data.numbers import PLAIN
from core.project.contents import companion_for
from core.project.edits import AddColumn, AddDataSet
from core.project.route_nights import NIGHT_FIELDS, RouteNight
from gui import dialogs, theme
from gui.data.night_entry import Line
from gui.widgets.basics import button, column, row
from gui.widgets.messages import Message
from gui.widgets.table_view import BACKGROUND, DISPLAY, EDIT, ROOT, Grid, Index
from gui.workspace import Workspace

_FIRST_SPECIES = 2
_INDICES = ("0", "1", "2", "3")


class StopCells(QAbstractTableModel):
    """The night's stops against their columns."""

    typed = Signal(str, str, str)
    """With a stop, a column and the text."""

    def __init__(self) -> None:
        super().__init__()
        self.night: RouteNight | None = None
        self.stops: list[str] = []
        self.names: list[str] = []

    def show_night(self, night: RouteNight | None) -> None:
        """Replace the night. The selection stays unless the stops or columns change."""
        shape = (list(night.rows), night.columns) if night else ([], [])
        reshaped = shape != (self.stops, self.names)
        self.beginResetModel() if reshaped else self.layoutAboutToBeChanged.emit()
        self.night, (self.stops, self.names) = night, shape
        self.endResetModel() if reshaped else self.layoutChanged.emit()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.stops)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.names)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if self.night is None or role not in (DISPLAY, EDIT, BACKGROUND):
            return None
        place = index.column()
        text = self.night.cell(self.stops[index.row()], self.names[place])
        if role != BACKGROUND:
            return text
        sound = (
            text in _INDICES
            if place >= _FIRST_SPECIES
            else PLAIN.fullmatch(text)
            if place
            else dates.read_time(text)
        )
        return None if sound or not text else theme.tint("error")

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        self.typed.emit(self.stops[index.row()], self.names[index.column()], str(value))
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role != DISPLAY:
            return None
        if orientation == Qt.Orientation.Vertical:
            return f"Stop {self.stops[section]}" if section < len(self.stops) else None
        return SHEETS.label_of(self.names[section]) if section < len(self.names) else None


class StopGrid(Grid):
    """In a species' column, one key enters an index and moves on."""

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Move right without opening the next cell, which would swallow its one key."""
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hints.NoHint)
        if hint in (hints.EditNextItem, hints.SubmitModelCache):
            self.setCurrentIndex(
                self.moveCursor(self.CursorAction.MoveNext, Qt.KeyboardModifier.NoModifier)
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take 0 to 3 at once."""
        here, model = self.currentIndex(), self.model()
        if here.column() >= _FIRST_SPECIES and event.text() in _INDICES:
            model.setData(here, event.text())
            last = here.column() == model.columnCount() - 1
            following = (
                model.index(here.row() + 1, 1) if last else here.siblingAtColumn(here.column() + 1)
            )
            self.setCurrentIndex(following if following.isValid() else here)
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and here.isValid():
            model.setData(here, "")
        else:
            super().keyPressEvent(event)


class RouteEntry(QWidget):
    """Each cell is saved as it is entered. Naming a night that is there already opens it."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._id = workspace, 0
        fields = filter(None, map(SHEETS.field, ("route", "date", *NIGHT_FIELDS)))
        self.lines = {field.name: Line(field.label, field.help) for field in fields}
        self.lines["date"].setText(str(date.today()))
        self.cells, self.message = StopCells(), Message()
        self.grid = StopGrid(self.cells)
        self.grid.setAccessibleName("Stops and species")
        tools = row(
            button("Add a species…", self._add_species),
            button(
                "Routes and stops",
                self._show_stops,
                "Their coordinates and regions, and which are retired.",
            ),
            None,
        )
        self.setLayout(
            column(
                row(*(line.labelled for line in self.lines.values())),
                self.message,
                self.grid,
                tools,
                margin=6,
            )
        )
        self.cells.typed.connect(self._typed)
        for name, line in self.lines.items():
            line.editingFinished.connect(partial(self._heading_typed, name))
            line.returnPressed.connect(self.focusNextChild)
        workspace.edited.connect(lambda: self._show(fresh=False))

    def show_sheets(self, id: int) -> None:
        """Enter nights into these route sheets from now on."""
        self._id = id
        self._show(fresh=True)

    def showEvent(self, event: QShowEvent) -> None:
        """Catch up with edits made elsewhere."""
        super().showEvent(event)
        self._show(fresh=False)

    def _show(self, fresh: bool) -> None:
        """A `fresh` night is another than the last, and its heading is read again."""
        contents, route = self._workspace.contents, self.lines["route"].text().strip()
        if self._id not in contents.datasets or not self.isVisible():
            return
        day = dates.plain_date(self.lines["date"].text())
        night = RouteNight.of(contents, self._id, route, day) if route and day else None
        self.cells.show_night(night)
        self.lines["route"].offer(
            sorted(set(contents.datasets[self._id].sheet.column("route").tolist()))[:500]
        )
        for name in NIGHT_FIELDS if night and (fresh or night.entered) else ():
            assert night is not None
            if not self.lines[name].isModified() and (night.entered or name != "observer"):
                self.lines[name].setText(night.heading(name))
        if day is None:
            self.message.say("error", "Write the evening's date as 2025-05-02, or 2 May 2025.")
        elif night is None:
            self.message.say("info", "Name the route, to see its stops.")
        elif len(night.columns) == _FIRST_SPECIES:
            self.message.say("info", "Add each species that is listened for.")
        else:
            self.message.say(
                "info",
                f"{len(night.entered)} of {len(night.rows)} stops are saved. Type 0 to 3 for each "
                "species: a blank is not a 0, but a stop not surveyed.",
            )

    def _heading_typed(self, name: str) -> None:
        line, night = self.lines[name], self.cells.night
        if line.isModified():
            line.setModified(False)
            if name not in NIGHT_FIELDS:
                self._show(fresh=True)
                self.grid.setCurrentIndex(self.cells.index(0, 1))
            elif night:
                stops = [stop for stop, at in night.rows.items() if at is not None]
                self._workspace.edit(
                    "the night's heading", night.writing(stops, name, line.text(), {})
                )

    def _typed(self, stop: str, name: str, text: str) -> None:
        if night := self.cells.night:
            heading = {key: self.lines[key].text() for key in NIGHT_FIELDS}
            self._workspace.edit("typing", night.writing([stop], name, text, heading))

    def _add_species(self) -> None:
        name = dialogs.ask_text(self, "Add a species", "The species' name:", [])
        if (
            name
            and not SHEETS.field(name)
            and name not in self._workspace.contents.datasets[self._id].sheet.columns
        ):
            self._workspace.edit("add a species", [AddColumn(self._id, name)])

    def _show_stops(self) -> None:
        workspace = self._workspace
        if not workspace.contents.companion(self._id, STOPS.name):
            made = companion_for(
                workspace.contents.datasets[self._id], STOPS.name, workspace.project.next_id()
            )
            workspace.edit("list routes and stops", [AddDataSet(made)])
        if stops := workspace.contents.companion(self._id, STOPS.name):
            workspace.data_wanted.emit(stops.id)
