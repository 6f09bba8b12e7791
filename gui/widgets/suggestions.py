"""The list of suggestions that drops from a field as it is typed in."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem

_MOST_SHOWN = 7
_STEPS = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1}
_CLOSING = (QEvent.Type.FocusOut, QEvent.Type.Hide, QEvent.Type.Move, QEvent.Type.Wheel)


class Suggestions(QObject):
    """Down and Up, or a click, put a suggestion in the field.

    The list lies in the field's own window, and never has the focus. QCompleter's is a window
    that takes the keyboard and mouse: it swallows a click, and after quick typing it pulls the
    cursor back from the next field.
    """

    def __init__(self, line: QLineEdit) -> None:
        super().__init__(line)
        self._line, self._typed = line, ""
        self._texts: Sequence[str] = ()
        self.list = QListWidget(line)
        self.list.hide()
        self.list.setAccessibleName("Suggestions")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._pick)
        line.textEdited.connect(self._show)
        line.returnPressed.connect(self._close)
        line.installEventFilter(self)

    def offer(self, texts: Sequence[str]) -> None:
        """Suggest those of these that begin as typed."""
        self._texts = texts
        if self._typed == self._line.text():
            self._show(self._typed)

    def _show(self, typed: str) -> None:
        start = typed.casefold()
        matching = [text for text in self._texts if text.casefold().startswith(start)]
        if not typed or matching in ([], [typed]):
            self._close()
        else:
            self.list.clear()
            self.list.addItems(matching)
            self._drop()
        self._typed = typed

    def _drop(self) -> None:
        """Below the field, or above it where there is no room."""
        line, window = self._line, self._line.window()
        rows = min(self.list.count(), _MOST_SHOWN)
        height = rows * self.list.sizeHintForRow(0) + 2 * self.list.frameWidth()
        corner = line.mapTo(window, QPoint(0, line.height()))
        if corner.y() + height > window.height():
            corner -= QPoint(0, line.height() + height)
        self.list.setParent(window)
        self.list.setGeometry(corner.x(), corner.y(), line.width(), height)
        self.list.show()
        self.list.raise_()

    def _close(self) -> None:
        self._typed = ""
        self.list.hide()
        self.list.setParent(self._line)  # so that it goes when the field does

    def _pick(self, item: QListWidgetItem) -> None:
        self._line.setText(item.text())
        self._close()

    def _step(self, by: int) -> None:
        """Past either end of the list comes what was typed."""
        row = (self.list.currentRow() + 1 + by) % (self.list.count() + 1) - 1
        self.list.setCurrentRow(row)
        self._line.setText(self._typed if row < 0 else self.list.item(row).text())

    def eventFilter(self, _line: QObject, event: QEvent) -> bool:
        """The list's keys arrive at the field."""
        if event.type() in _CLOSING:
            self._close()
        elif event.type() == QEvent.Type.KeyPress and self.list.isVisible():
            assert isinstance(event, QKeyEvent)
            if event.key() == Qt.Key.Key_Escape:
                self._close()
                return True
            if event.key() in _STEPS:
                self._step(_STEPS[Qt.Key(event.key())])
                return True
        return False
