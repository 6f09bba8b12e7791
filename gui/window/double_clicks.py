"""Keeping the second half of a double click off whatever the first half put under the pointer."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QMouseEvent, QWindow
from PySide6.QtWidgets import QWidget


class DoubleClickGuard(QObject):
    """A double click on a question would otherwise also press a control of its result."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._aimed_at: QWidget | None = None
        self._pressed: QWidget | None = None

    def watch(self, handle: QWindow) -> None:
        """Clicks reach a window's handle before any of its widgets."""
        handle.installEventFilter(self)

    def eventFilter(self, _handle: QObject, event: QEvent) -> bool:
        """The second click comes as a press, which widgets never get, and then a double click."""
        if not isinstance(event, QMouseEvent):
            return False
        if event.type() == QEvent.Type.MouseButtonPress:
            self._aimed_at = self._pressed
            self._pressed = self._window.childAt(event.position().toPoint())
        is_second = event.type() == QEvent.Type.MouseButtonDblClick
        return is_second and self._pressed is not self._aimed_at
