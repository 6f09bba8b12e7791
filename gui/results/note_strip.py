"""One note, with the buttons that cure it."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QPushButton, QWidget

from core.vocabulary.part_prose import sentences_of
from gui.desktop import theme
from gui.results.sign import Sign
from gui.widgets.basics import button, label, tip
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import column, discard, row

Cures = Mapping[str, Callable[[], object]]
"""By the text of their buttons."""
_ICONS = {"info": "info", "warning": "triangle-alert", "error": "circle-x"}
_BUTTONS_SHARE = 0.42
"""Buttons that need more of the width than this go below the text."""


class NoteStrip(QWidget):
    """A `pressing` one is tinted, and shows its first sentence until the rest is asked for."""

    def __init__(self, *, pressing: bool) -> None:
        super().__init__()
        self._pressing, self._level, self.text = pressing, "info", ""
        self._cures: Cures = {}
        self.buttons: dict[str, QPushButton] = {}
        self._sign, self.words = Sign(), label()
        self.more = SmallButton("chevron-down", "The rest of this warning")
        self.more.setCheckable(True)
        self.more.toggled.connect(self._show_words)
        if pressing:
            self.words.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        said = row(self._sign, self.words, self.more)
        said.setStretch(1, 1)
        self._buttons = row(None)
        self._both = column(said, self._buttons)
        self._both.setStretch(0, 1)
        self._both.setSpacing(4)
        said.setSpacing(8)
        self._both.setContentsMargins(8, 3, 4, 3)
        self.setLayout(self._both)

    def say(self, level: str, text: str, cures: Cures) -> None:
        """Replace the note."""
        if text != self.text:
            self.more.setChecked(False)
        self._level, self.text, self._cures = level, text, cures
        self._sign.show_icon(_ICONS[level], level)
        self.more.setVisible(self._pressing and len(sentences_of(text)) > 1)
        self._show_words()
        if list(cures) != list(self.buttons):
            for old in self.buttons.values():
                self._buttons.removeWidget(old)
                discard(old)
            self.buttons = {name: self._button(name) for name in cures}
        self.update()

    def _button(self, name: str) -> QPushButton:
        made = button(name, lambda: self._cures[name]())
        self._buttons.addWidget(made)
        made.show()
        return made

    def _show_words(self) -> None:
        short = not (self.more.isHidden() or self.more.isChecked())
        self.words.setText(sentences_of(self.text)[0] if short else self.text)
        self.words.setToolTip(tip(self.text) if short else "")
        self.more.icon_name = "chevron-down" if short else "chevron-up"

    def fit(self, width: int) -> None:
        """Put the buttons beside the text, below it, or one to a line, as this width allows."""
        needed = sum(cure.sizeHint().width() + 6 for cure in self.buttons.values())
        across, down = QBoxLayout.Direction.LeftToRight, QBoxLayout.Direction.TopToBottom
        self._both.setDirection(across if needed < _BUTTONS_SHARE * width else down)
        self._buttons.setDirection(across if needed < width - 12 else down)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """A click anywhere on it shows the rest."""
        if self.more.isVisible() and event.button() == Qt.MouseButton.LeftButton:
            self.more.toggle()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self._pressing:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(theme.tint(self._level))
                painter.drawRoundedRect(self.rect(), 5, 5)
