"""Asking which several of a column's values to keep."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import (
    QDialog,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QRadioButton,
    QWidget,
)

from core.basics.names import name_key
from gui.widgets.basics import button, label, named, tip
from gui.widgets.buttons import main_button
from gui.widgets.layouts import column, letters_wide, row

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_SHORT_LIST = 12


class ValuesDialog(QDialog):
    """With `each` None, the analysis treats the values apart anyway, and that is not asked."""

    chosen = Signal(list, bool)
    """With the values, and whether each is to have its own answer."""

    def __init__(
        self,
        parent: QWidget,
        *,
        title: str,
        values: Sequence[str],
        ticked: Sequence[str],
        each: bool | None,
    ) -> None:
        super().__init__(parent)
        self._values = list(values)
        self.list = named(QListWidget(), title)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self._items = [QListWidgetItem(value, self.list) for value in values]
        for item, value in zip(self._items, values, strict=True):
            item.setCheckState(_TICKED if value in ticked else _CLEAR)
            item.setToolTip(tip(value))
        self.search = named(QLineEdit(placeholderText="Find…"), "Find")
        self.each = QRadioButton("An answer for each")
        self.together = QRadioButton("One answer for them together")
        self._count, self._keep = label(wrap=False), main_button("Keep these", self._accept)
        ticking = row(
            button("Tick all", lambda: self._tick_shown(_TICKED)),
            button("Tick none", lambda: self._tick_shown(_CLEAR)),
            None,
            self._count,
        )
        buttons = row(None, button("Cancel", self.reject), self._keep)
        self.setLayout(
            column(self.search, self.list, ticking, self.each, self.together, buttons, margin=12)
        )
        self.search.setVisible(len(values) > _SHORT_LIST)
        (self.each if each else self.together).setChecked(True)
        for way in (self.each, self.together):
            way.setVisible(each is not None)
        self._keep.setDefault(True)
        self.setWindowTitle(f"{title}: tick those to keep")
        self.setMinimumWidth(letters_wide(self, 50))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.search.textChanged.connect(self._show_matches)
        self.list.itemChanged.connect(self._show_count)
        self._when_pressed = _CLEAR
        self.list.itemPressed.connect(self._pressed)
        self.list.itemClicked.connect(self._clicked)
        self.list.setCurrentRow(0)
        self.list.setFocus()
        self._show_count()

    def _pressed(self, item: QListWidgetItem) -> None:
        self._when_pressed = item.checkState()

    def _clicked(self, item: QListWidgetItem) -> None:
        """A click on a value's name does what one on its box has done already."""
        if item.checkState() == self._when_pressed:
            item.setCheckState(_CLEAR if self._when_pressed == _TICKED else _TICKED)

    def _ticked(self) -> list[str]:
        pairs = zip(self._items, self._values, strict=True)
        return [value for item, value in pairs if item.checkState() == _TICKED]

    def _show_matches(self, text: str) -> None:
        for item, value in zip(self._items, self._values, strict=True):
            item.setHidden(name_key(text) not in name_key(value))

    def _tick_shown(self, state: Qt.CheckState) -> None:
        with QSignalBlocker(self.list):  # or all would be counted again for each
            for item in self._items:
                if not item.isHidden():
                    item.setCheckState(state)
        self._show_count()

    def _show_count(self) -> None:
        self._count.setText(f"{len(self._ticked())} of {len(self._values)} ticked")
        self._keep.setEnabled(bool(self._ticked()))

    def _accept(self) -> None:
        ticked, each = self._ticked(), self.each.isChecked()
        self.accept()
        self.chosen.emit(ticked, each)
