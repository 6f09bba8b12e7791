"""Making an effect such as "flood years", by ticking occasions."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidgetItem, QWidget

from core.analyses.shared.periods import LONGEST_NAME, occasion_near
from core.basics import words
from core.basics.arrays import Ints
from core.basics.days import day_number
from core.inference.formulas import identifier
from gui.forms.names import Listed, Names
from gui.widgets.basics import button, label, named, text_list
from gui.widgets.buttons import main_button
from gui.widgets.layouts import column, letters_wide, row
from gui.widgets.messages import Message

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_UNNAMED = "marked times"


def _days(dates: Sequence[str]) -> Ints:
    return np.array([day_number(date.fromisoformat(day)) for day in dates])


def ticked_among(names: Names, period: Mapping[str, Any]) -> list[str]:
    """A period's occasions, as the names have them. A date stands for the occasion near it."""
    offered, given = names.get("occasions", ()), [str(each) for each in period["occasions"]]
    if "occasions ends" not in names:
        return [occasion for occasion in offered if occasion in given]
    firsts, lasts = _days(offered), _days(names["occasions ends"])
    days = _days([day for day in given if not day.isdecimal()])
    places = {occasion_near(day, firsts=firsts, lasts=lasts) for day in days.tolist()}
    return [occasion for place, occasion in enumerate(offered) if place in places]


class PeriodDialog(QDialog):
    """Each line says what its tick sets apart. No effect may have a name that is `taken`."""

    chosen = Signal(dict)
    deleted = Signal()

    def __init__(
        self,
        parent: QWidget,
        *,
        names: Names,
        period: Mapping[str, Any] | None,
        taken: Collection[str],
    ) -> None:
        super().__init__(parent)
        self._taken = {name.casefold() for name in taken}
        self.name = named(QLineEdit(period["name"] if period else ""), "Name of the effect")
        self.name.setPlaceholderText("such as flood years")
        self.name.setMaxLength(LONGEST_NAME)
        self.list, self.message = text_list("Occasions"), Message()
        occasions = Listed.among(names, "occasions")
        ticked = ticked_among(names, period) if period else []
        self._items = {}
        for occasion, text in occasions.labels.items():
            meaning = occasions.help.get(occasion)
            item = QListWidgetItem(f"{text}:  {meaning}" if meaning else text, self.list)
            item.setCheckState(_TICKED if occasion in ticked else _CLEAR)
            self._items[occasion] = item
        make = main_button("Keep the changes" if period else "Make the effect", self._accept)
        make.setDefault(True)
        delete = button("Delete it", self._delete, "It leaves every model that has it.")
        how = label("Tick the occasions that it sets apart. All the others share one value.")
        buttons = row(delete, None, button("Cancel", self.reject), make)
        naming = row(label("Name", wrap=False), self.name)
        self.setLayout(column(naming, how, self.list, self.message, buttons, margin=12))
        delete.setVisible(period is not None)
        self.setWindowTitle("An effect of some occasions")
        self.resize(letters_wide(self, 72), self.fontMetrics().height() * 22)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._when_pressed = _CLEAR
        self.list.itemPressed.connect(self._pressed)
        self.list.itemClicked.connect(self._clicked)
        self.name.setFocus()

    def _pressed(self, item: QListWidgetItem) -> None:
        self._when_pressed = item.checkState()

    def _clicked(self, item: QListWidgetItem) -> None:
        """A click on a line does what one on its box has done already."""
        if item.checkState() == self._when_pressed:
            item.setCheckState(_CLEAR if self._when_pressed == _TICKED else _TICKED)

    def _accept(self) -> None:
        name = " ".join(self.name.text().split()) or _UNNAMED
        ticked = [each for each, item in self._items.items() if item.checkState() == _TICKED]
        if identifier(name).casefold() in self._taken:
            text = (
                f"There is a column or an effect {words.quoted(name)} already. Name it otherwise."
            )
            self.message.say("error", text)
            self.name.setFocus()
        elif not 0 < len(ticked) < len(self._items):
            self.message.say("error", "Tick some of the occasions, but not all.")
        else:
            self.accept()
            occasions = [int(each) if each.isdecimal() else each for each in ticked]
            self.chosen.emit({"name": name, "occasions": occasions})

    def _delete(self) -> None:
        self.accept()
        self.deleted.emit()
