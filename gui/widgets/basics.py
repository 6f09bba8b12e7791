"""Short ways to make the small widgets that appear everywhere."""

import html
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QAction, QFocusEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QListWidget,
    QPushButton,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QVBoxLayout,
    QWidget,
)

W = TypeVar("W", bound=QWidget)
DELAY = "delay"
Part = QWidget | QLayout | None
"""Something to lay out. None is a stretch."""


def label(text: str = "", *, size: float = 1, bold: bool = False, wrap: bool = True) -> QLabel:
    """A label that shows text as it is: a name from a file is never read as markup."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wrap)
    if wrap:
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    if size != 1 or bold:
        font = made.font()
        font.setPointSizeF(font.pointSizeF() * size)
        font.setBold(bold)
        made.setFont(font)
    return made


def named(widget: W, name: str) -> W:
    """A widget, given the name by which a screen reader announces it."""
    widget.setAccessibleName(name)
    return widget


def tip(text: str) -> str:
    """Plain text as a tooltip that wraps."""
    return f"<p>{html.escape(text).replace(chr(10), '<br>')}</p>" if text else ""


def literal(text: str) -> str:
    """Text for a button, tab or menu, where & would mark a shortcut."""
    return text.replace("&", "&&")


def button(text: str, clicked: Callable[[], object], help: str = "") -> QPushButton:
    """A button."""
    made = QPushButton(text)
    made.setToolTip(tip(help))
    made.setAutoDefault(False)
    made.clicked.connect(lambda: clicked())
    return made


def action(
    owner: QWidget,
    text: str,
    triggered: Callable[[], object],
    keys: str | QKeySequence.StandardKey = "",
    local: bool = False,
) -> QAction:
    """An action of `owner`. The keys of a `local` one work only while the focus is inside it."""
    made = QAction(text, owner)
    made.setShortcuts(
        [QKeySequence(keys)] if isinstance(keys, str) else QKeySequence.keyBindings(keys)
    )
    if local:
        made.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        owner.addAction(made)
    made.triggered.connect(lambda: triggered())
    return made


def delay(owner: QWidget, milliseconds: int, then: Callable[[], object]) -> QTimer:
    """A timer that fires once, that long after it was last started."""
    timer = QTimer(owner, singleShot=True, interval=milliseconds)
    timer.setObjectName(DELAY)
    timer.timeout.connect(lambda: then())
    return timer


def is_glance_away(event: QFocusEvent) -> bool:
    """Whether the focus is lost only to a menu or another window, and so will come back."""
    reasons = Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason
    return event.lostFocus() and event.reason() in reasons


def _fill(layout: QBoxLayout, parts: Iterable[Part], margin: int) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)


def row(*parts: Part, margin: int = 0) -> QHBoxLayout:
    """Parts side by side."""
    _fill(layout := QHBoxLayout(), parts, margin)
    return layout


def column(*parts: Part, margin: int = 0) -> QVBoxLayout:
    """Parts one above another."""
    _fill(layout := QVBoxLayout(), parts, margin)
    return layout


def holder(layout: QLayout) -> QWidget:
    """A layout as a widget."""
    made = QWidget()
    made.setLayout(layout)
    return made


def scrolling(layout: QLayout) -> QScrollArea:
    """A layout that scrolls up and down when it must."""
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(holder(layout))
    return area


def text_list(name: str) -> QListWidget:
    """A list whose entries wrap."""
    made = named(QListWidget(), name)
    made.setWordWrap(True)
    made.setSpacing(2)
    made.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return made


def discard(widget: QWidget) -> None:
    """Take a widget off the screen now, and delete it once its handlers have returned."""
    widget.hide()
    if (parent := widget.parentWidget()) and (layout := parent.layout()):
        layout.removeWidget(widget)
    widget.deleteLater()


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
        return self._choices[at][0] if 0 <= at < len(self._choices) else None

    def choose(self, value: Any) -> bool:
        """Show this value, if it is offered."""
        values = [each for each, _ in self._choices]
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
