"""A grid that is typed in as a spreadsheet is."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction, QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QStyleOptionViewItem, QWidget

from gui.state.workspace import Workspace
from gui.widgets.basics import action, is_glance_away
from gui.widgets.grid import Grid, Index, Padded

_Key = Qt.Key
ENTER = (_Key.Key_Return, _Key.Key_Enter)
_TABS = (_Key.Key_Tab, _Key.Key_Backtab)
_LEAVING = (*ENTER, *_TABS, _Key.Key_Up, _Key.Key_Down, _Key.Key_PageUp, _Key.Key_PageDown)


def _leaves(cell: QLineEdit, event: QKeyEvent) -> bool:
    if event.key() == _Key.Key_Right and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
        return cell.cursorPosition() == len(cell.text()) and not cell.hasSelectedText()
    return event.key() in _LEAVING


class _CellTyping(Padded):
    """Stores a cell as soon as a key leaves it.

    Qt puts that off after Enter, and keys that are waiting by then would join the same cell.
    """

    def __init__(self, grid: "TypingGrid") -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = super().createEditor(parent, option, index)
        if isinstance(editor, QLineEdit):
            self._grid.editor_opened.emit(editor)
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.isModified():
            editor.setModified(False)
            model.setData(index, editor.text())

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(editor, QLineEdit):
            pressed = event.type() == QEvent.Type.KeyPress
            if pressed and isinstance(event, QKeyEvent) and _leaves(editor, event):
                self._grid.finish_typing()
                QApplication.sendEvent(self._grid, event)
                event.accept()
                return True
            if isinstance(event, QFocusEvent) and is_glance_away(event):
                self.commitData.emit(editor)  # and it stays open, to be typed on
                return False
        return super().eventFilter(editor, event)


class TypingGrid(Grid):
    """Tab moves right. Enter moves down, and back to the column in which the tabbing began.

    Past either end Tab leaves the grid: going round would type over the first cell.
    """

    editor_opened = Signal(QLineEdit)

    def __init__(self, model: QAbstractTableModel, workspace: Workspace) -> None:
        super().__init__(model)
        self._home_column: int | None = None
        self.setItemDelegate(_CellTyping(self))
        workspace.typing_ends.connect(self.finish_typing)

    def go_to(self, row: int, place: int) -> None:
        """Make a cell of the view the current one."""
        index = self.model().index(min(row, self.model().rowCount() - 1), place)
        self.selectionModel().setCurrentIndex(
            index, self.selectionModel().SelectionFlag.ClearAndSelect
        )
        self.scrollTo(index)

    def finish_typing(self) -> None:
        """Store a cell that is still being typed."""
        for editor in self.viewport().findChildren(QLineEdit):
            if not editor.isHidden():
                self.commitData(editor)
                self.closeEditor(editor, _CellTyping.EndEditHint.NoHint)

    def command(
        self, text: str, do: Callable[[], object], keys: str | QKeySequence.StandardKey = ""
    ) -> QAction:
        """An entry of the grid's menu. It acts once any cell that is being typed is stored."""

        def triggered() -> None:
            self.finish_typing()
            do()

        return action(self, text, triggered, keys, local=True)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Spreadsheet keys, for when no cell is being typed."""
        if self.state() == self.State.EditingState:
            super().keyPressEvent(event)
        elif event.key() in ENTER:
            self.enter()
        elif event.key() in _TABS:
            event.setAccepted(self.tab(forward=event.key() == _Key.Key_Tab))
        else:
            if not event.text() and event.key() not in (_Key.Key_Shift, _Key.Key_F2):
                self._home_column = None
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click starts afresh."""
        self._home_column = None
        super().mousePressEvent(event)

    def tab(self, forward: bool) -> bool:
        """Go to the next cell or the one before, and say whether there is one."""
        here = self.currentIndex()
        move = self.CursorAction.MoveNext if forward else self.CursorAction.MovePrevious
        there = self.moveCursor(move, Qt.KeyboardModifier.NoModifier)
        start, end = (here.row(), here.column()), (there.row(), there.column())
        if not (start < end if forward else end < start):
            return False
        if there.row() != here.row():
            self._home_column = None
        elif forward and self._home_column is None:
            self._home_column = here.column()
        self.go_to(*end)
        return True

    def enter(self) -> None:
        """Go to the next row."""
        here = self.currentIndex()
        place = here.column() if self._home_column is None else self._home_column
        self.go_to(here.row() + 1, max(0, place))
        self._home_column = None
