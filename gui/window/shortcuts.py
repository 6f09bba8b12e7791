"""The menus' keys work wherever the focus is. Left to Qt, text fields keep some."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, Slot
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QPlainTextEdit, QWidget

Field = QLineEdit | QPlainTextEdit


def _history(field: Field) -> tuple[bool, bool]:
    """Whether a field has typing of its own to undo, and to redo."""
    holder = field if isinstance(field, QLineEdit) else field.document()
    return holder.isUndoAvailable(), holder.isRedoAvailable()


class Shortcuts(QObject):
    """In a field that has been typed in, undo and redo act on that typing; elsewhere, on the data.

    `actions` are the menus', by their texts.
    """

    def __init__(self, window: QWidget, actions: Mapping[str, QAction]) -> None:
        super().__init__(window)
        self._window, self._undo, self._redo = window, actions["Undo"], actions["Redo"]
        self._others = [
            action
            for action in actions.values()
            if not action.shortcut().isEmpty() and action not in (self._undo, self._redo)
        ]
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._follow_focus)

    def share_with(self, other: QWidget) -> None:
        """Let the keys work in another window, such as the help."""
        other.addActions([action for action in self._others if action not in other.actions()])

    @Slot()
    def _follow_focus(self) -> None:
        field = QApplication.focusWidget()
        if isinstance(field, Field) and self._window.isAncestorOf(field):
            field.installEventFilter(self)

    def eventFilter(self, field: QObject, event: QEvent) -> bool:
        """Qt asks a field whether it wants a shortcut's keys, and sends them if it accepts."""
        asking = event.type() == QEvent.Type.ShortcutOverride
        if not (asking or event.type() == QEvent.Type.KeyPress):
            return False
        assert isinstance(event, QKeyEvent) and isinstance(field, Field)
        keys, (can_undo, can_redo) = QKeySequence(event.keyCombination()), _history(field)
        if keys in self._undo.shortcuts():
            # Holding the keys down stops at the start of the typing, and spares the data.
            return asking and not (can_undo or can_redo)
        if keys in self._redo.shortcuts():
            event.setAccepted(can_redo)
            if can_redo and not asking:
                field.redo()
            return True
        return False
