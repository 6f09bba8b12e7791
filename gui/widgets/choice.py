"""A drop-down list that holds values, and not only their labels."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QStyle, QStyleOptionComboBox


class Choice(QComboBox):
    """A drop-down list of values with labels. Listen to `activated` for the user's own changes."""

    def __init__(self, name: str, choices: Iterable[tuple[Any, str]] = ()) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self._choices: list[tuple[Any, str]] = []
        self.offer(choices)

    def offer(self, choices: Iterable[tuple[Any, str]]) -> None:
        """Replace the choices, keeping the current one if it is still there."""
        if (choices := list(choices)) == self._choices:
            return
        current, self._choices = self.value, choices
        with QSignalBlocker(self):
            self.clear()
            self.addItems([text for _, text in choices])
            self.setCurrentIndex(0)
            self.choose(current)
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 24, 600))

    @property
    def value(self) -> Any:
        at = self.currentIndex()
        if not 0 <= at < len(self._choices):
            return None
        value, _ = self._choices[at]
        return value

    def choose(self, value: Any) -> bool:
        """Show this value, if it is offered."""
        values = [offered for offered, _ in self._choices]
        if value in values:
            self.setCurrentIndex(values.index(value))
        return value in values

    def paintEvent(self, _event: QPaintEvent) -> None:
        """A label that is too long loses its middle: its end often tells it from the others."""
        self.initStyleOption(look := QStyleOptionComboBox())
        box, field = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box, look, field, self).width() - 2
        cut = Qt.TextElideMode.ElideMiddle
        look.currentText = self.fontMetrics().elidedText(self.currentText(), cut, room)
        with QPainter(self) as painter:
            self.style().drawComplexControl(box, look, painter, self)
            self.style().drawControl(QStyle.ControlElement.CE_ComboBoxLabel, look, painter, self)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past a list must not change an option."""
        event.ignore()
