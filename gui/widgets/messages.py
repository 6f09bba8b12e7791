"""Messages shown in place, never in a dialog."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QWidget

from core.vocabulary.results import Note
from gui.desktop import icons, theme
from gui.desktop.palettes import mixed
from gui.desktop.shapes import box
from gui.widgets.basics import GAP, button, delay, label
from gui.widgets.layouts import column, discard, row

_SIGNS = {"info": "info", "warning": "triangle-alert", "error": "circle-x", "good": "circle-check"}
_HELD_MS, _MOST_TRIES = 20, 100


class Message(QWidget):
    """A tinted strip with a sign, some text and perhaps buttons. It hides when it has no text."""

    def __init__(self) -> None:
        super().__init__()
        self.level, self.text = "info", ""
        self.buttons: dict[str, QPushButton] = {}
        self._actions: Mapping[str, Callable[[], object]] = {}
        self._sign, self._text = QWidget(), label()
        self._sign.setFixedWidth(icons.side(self.fontMetrics()))
        self._text.setContentsMargins(0, 2, 0, 2)
        self._row = row(self._sign, self._text)
        self._row.setStretch(1, 1)
        self._row.setContentsMargins(GAP, 3, 4, 3)
        self.setLayout(self._row)
        self._later = delay(self, _HELD_MS, self._show)
        self._tries = 0
        self.hide()

    def say(
        self, level: str, text: str, actions: Mapping[str, Callable[[], object]] | None = None
    ) -> None:
        """Show a message, with a button for each action."""
        self.level, self.text, self._actions = level, text, actions or {}
        self._show()

    def _show(self) -> None:
        """Not in the middle of a click: what is under the pointer would move, and miss it."""
        clicking = QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton
        shifting = self.text != self._text.text() and self.window().isVisible()
        if clicking and shifting and self._tries < _MOST_TRIES:
            self._tries += 1
            self._later.start()
            return
        self._tries = 0
        self._sign.setAccessibleName(self.level)
        self._text.setText(self.text)
        if list(self._actions) != list(self.buttons):
            for old in self.buttons.values():
                discard(old)
            self.buttons = {name: self._button(name) for name in self._actions}
        self.setVisible(bool(self.text))
        self.update()

    def _button(self, name: str) -> QPushButton:
        made = button(name, lambda: self._actions.get(name, self._show)())
        self._row.addWidget(made, 0, Qt.AlignmentFlag.AlignVCenter)
        return made

    def clear(self) -> None:
        """Hide the message."""
        self.say("info", "")

    def paintEvent(self, _event: QPaintEvent) -> None:
        """The tint, and the level's sign."""
        tint, ink = theme.tint(self.level), theme.ink(self.level)
        with QPainter(self) as painter:
            box(painter, self.rect(), fill=tint, edge=mixed(tint, ink, 0.2))
            sign = icons.square(self.fontMetrics(), self._sign.x(), self._text.geometry())
            icons.paint(painter, _SIGNS[self.level], sign, ink)


class NoteList(QWidget):
    """A result's notes, warnings first."""

    def __init__(self) -> None:
        super().__init__()
        self._messages: list[Message] = []
        self._column = column()
        self._column.setSpacing(3)
        self.setLayout(self._column)

    def show_notes(self, notes: Sequence[Note]) -> None:
        """Replace the notes."""
        while len(self._messages) < len(notes):
            self._messages.append(Message())
            self._column.addWidget(self._messages[-1])
        ordered = sorted(notes, key=lambda note: note.level == "info")
        for message, note in zip(self._messages, ordered, strict=False):
            message.say(note.level, note.text)
        for message in self._messages[len(notes) :]:
            message.clear()
        self.setVisible(bool(notes))

    @property
    def texts(self) -> list[str]:
        return [message.text for message in self._messages if message.text]
