"""Fields whose value can be held from one capture to the next."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from core.data.tables import tidy
from gui.desktop import theme
from gui.pages.data.entry.lines import Line
from gui.pages.data.entry.pin import Pin
from gui.widgets.basics import action, tip
from gui.widgets.layouts import column, holder, row

_HELD_ALPHA = 45


class _Name(QLabel):
    """A heading, which loses its middle where it is too long for its field."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setToolTip(tip(text))
        self.setMinimumWidth(1)

    def paintEvent(self, _event: QPaintEvent) -> None:
        room = self.width() + 1  # the hint of its size is rounded down
        shown = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideMiddle, room)
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, shown)


class PinnedLine(Line):
    """While it is held, it is tinted and its pin stands up."""

    def __init__(self, name: str, help: str, *, may_hold: bool = True) -> None:
        super().__init__(name, help)
        self.suggestions.opens_on_click = True
        self.pin.toggled.connect(lambda: self.update())
        if may_hold:
            action(self, "Hold", self.pin.click, "Ctrl+K", local=True)
        else:
            self.pin.hide()

    def _with_name(self, name: str) -> QWidget:
        self.pin = Pin(name)
        heading = row(_Name(name), self.pin, None)
        heading.setSpacing(2)
        layout = column(heading, self)
        layout.setSpacing(1)
        return holder(layout)

    @property
    def is_held(self) -> bool:
        return self.pin.isChecked()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.is_held:
            (tint := QColor(theme.EDGES["info"])).setAlpha(_HELD_ALPHA)
            with QPainter(self) as painter:
                painter.fillRect(self.rect().adjusted(1, 1, -1, -1), tint)


class PondLine(PinnedLine):
    """The pond of a search. Its `value` changes only once what is typed is entered."""

    about_to_change = Signal()
    changed = Signal(str)
    """With the pond that it held before."""

    def __init__(self) -> None:
        super().__init__("Pond", "The pond that is being searched. Down lists those used before.")
        self.pin.setChecked(True)
        self.entered.connect(self.finish_typing)

    @property
    def value(self) -> str:
        return self.stored

    def finish_typing(self) -> None:
        """Take the pond as it now reads."""
        if self.is_typed:
            self.change_to(tidy.trimmed(self.text()))

    def change_to(self, pond: str) -> None:
        """Go to another pond, as if it had been typed."""
        before = self.value
        self.about_to_change.emit()
        self.show_stored(pond)
        if pond != before:
            self.changed.emit(before)
