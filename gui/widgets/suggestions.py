"""The list of suggestions that drops from a field as it is typed in."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QStringListModel, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QListView, QWidget


class Suggestions(QObject):
    """A click beside the list closes it, and also reaches what it was aimed at.

    On some systems Qt would swallow that click, and the next keys would join the same field.
    """

    def __init__(self, line: QLineEdit) -> None:
        super().__init__(line)
        self._line, self._texts = line, QStringListModel(self)
        self._list = QListView()
        self._list.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self._list.setAttribute(Qt.WidgetAttribute.WA_NoMouseReplay)
        completer = QCompleter(self._texts, line)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setPopup(self._list)
        line.setCompleter(completer)
        self._list.installEventFilter(self)

    def offer(self, texts: Sequence[str]) -> None:
        """Suggest these."""
        if list(texts) != self._texts.stringList():
            self._texts.setStringList(list(texts))

    def eventFilter(self, _list: QObject, event: QEvent) -> bool:
        """Pass on a click that falls outside the list."""
        if event.type() != QEvent.Type.MouseButtonPress or not isinstance(event, QMouseEvent):
            return False
        point = event.globalPosition().toPoint()
        if self._list.geometry().contains(point):
            return False
        self._list.hide()
        window = self._line.window()
        if target := window.childAt(window.mapFromGlobal(point)):
            _click(target, event)
        return True


def _click(target: QWidget, press: QMouseEvent) -> None:
    taker: QWidget | None = target
    while taker and not taker.focusPolicy() & Qt.FocusPolicy.ClickFocus:
        taker = taker.parentWidget()
    if taker:
        taker.setFocus(Qt.FocusReason.MouseFocusReason)
    point = press.globalPosition()
    for kind, held in (
        (QEvent.Type.MouseButtonPress, press.button()),
        (QEvent.Type.MouseButtonRelease, Qt.MouseButton.NoButton),
    ):
        local = target.mapFromGlobal(point)
        QApplication.postEvent(
            target, QMouseEvent(kind, local, point, press.button(), held, press.modifiers())
        )
