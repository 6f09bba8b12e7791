"""A reader's keys that arrive outside the form's fields: in the sheet, its tools or a list."""

from collections.abc import Callable
from typing import cast

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from core.basics import words
from core.data.tables.layouts import LOG
from gui.pages.data.entry.capture_fields import CaptureFields
from gui.pages.data.entry.tag_reader import Holds, TagReader
from gui.sheets.sheet_editor import SheetEditor
from gui.sheets.sheet_view import SheetView


def _sheet_of(editor: QWidget) -> SheetView | None:
    viewport = editor.parentWidget()
    sheet = viewport.parentWidget() if viewport else None
    return sheet if isinstance(sheet, SheetView) else None


def _searches(line: QWidget, log: int) -> bool:
    """Whether a field is the Filter or the Find of this log's sheet."""
    bar = line.parentWidget()
    editor = bar.parentWidget() if bar else None
    return isinstance(editor, SheetEditor) and editor.view.id == log


class StrayKeys(QObject):
    """It follows the cursor. While the form shows, a scan never types over a cell of its log."""

    strayed = Signal(str, str)
    """With a scan that was taken out of the sheet, and where it landed."""

    def __init__(self, form: QWidget, fields: CaptureFields, log: Callable[[], int]) -> None:
        super().__init__(form)
        self._form, self._fields, self._log = form, fields, log
        self._sheet: SheetView | None = None
        self._reader = TagReader(self, self._holds)
        self._reader.strayed.connect(self._leave_cell)
        self._search_reader = TagReader(self, self._search_holds)
        self._search_reader.strayed.connect(self.strayed)
        cast("QApplication", QApplication.instance()).focusChanged.connect(self._follow_cursor)

    def _follow_cursor(self) -> None:
        widget = QApplication.focusWidget()
        if widget is None or widget.window() is not self._form.window():
            return
        if not isinstance(widget, QLineEdit | SheetView):
            widget.installEventFilter(self)
        elif (sheet := _sheet_of(widget)) and sheet.id == self._log():
            self._sheet = sheet
            self._reader.watch(cast("QLineEdit", widget))
        elif isinstance(widget, QLineEdit) and _searches(widget, self._log()):
            self._search_reader.watch(widget)

    def eventFilter(self, _widget: QObject, event: QEvent) -> bool:
        """A digit begins a tag. A list would take it for a choice, and a button would lose it."""
        if event.type() != QEvent.Type.KeyPress or not self._form.isVisible():
            return False
        assert isinstance(event, QKeyEvent)
        if not event.text().isdecimal() or isinstance(QApplication.focusWidget(), QLineEdit):
            return False
        line = self._fields.marks[0]
        line.setFocus()
        line.end(False)  # a tag that waits there must not be typed over
        QCoreApplication.sendEvent(line, event)
        return True

    def _holds(self, _editor: QLineEdit) -> Holds:
        assert self._sheet is not None
        cells, here = self._sheet.cells, self._sheet.currentIndex()
        name = cells.names[here.column()]
        if LOG.field(name) and name not in ("tag", "old_tag", "notes"):
            return "text"
        is_gap = here.row() < cells.order.size and not here.data()
        is_wanted = is_gap and (name == "tag" or self._fields.takes_serials(name))
        return "serials" if is_wanted or not self._form.isVisible() else "typed serials"

    def _search_holds(self, _line: QLineEdit) -> Holds:
        """While no night is being entered, a scan there looks an animal up."""
        return "typed serials" if self._form.isVisible() else "serials"

    def _leave_cell(self, scan: str) -> None:
        assert self._sheet is not None
        name = self._sheet.cells.names[self._sheet.currentIndex().column()]
        self._sheet.finish_typing()
        self.strayed.emit(scan, f"the sheet's column {words.quoted(LOG.label_of(name))}")
