"""A date, or a list of them, with a calendar that knows the data's own nights."""

from collections.abc import Collection
from datetime import date
from typing import Any

from pydantic.fields import FieldInfo
from PySide6.QtWidgets import QWidget

from core.data.cells import dates
from core.vocabulary.sheet import Sheet
from gui.forms.editors import TextEditor
from gui.forms.night_calendar import NightCalendar, calendar_button, nights_in
from gui.widgets.basics import action
from gui.widgets.layouts import holder, row

_LETTERS = 14


class DateEditor(TextEditor):
    """Empty, its calendar opens at the first night of the data; or, if it `ends`, at the last."""

    def __init__(self, field: FieldInfo, types: set[Any], *, many: bool, ends: bool) -> None:
        super().__init__(field, types, many)
        self._ends = ends
        self._sheets: Collection[Sheet] = ()
        self.calendar: NightCalendar | None = None
        for keys in ("Down", "Alt+Down", "F4"):
            action(self, "Calendar", self.open_calendar, keys, local=True)

    def _hold(self, control: QWidget) -> None:
        self.calendar_button = calendar_button(self.open_calendar)
        beside = row(control, self.calendar_button)
        beside.setSpacing(1)
        super()._hold(holder(beside))
        self.setFocusProxy(control)

    def letters(self) -> int:
        return max(_LETTERS, super().letters() + 4)

    def offer_sheets(self, sheets: Collection[Sheet]) -> None:
        """They are read only if the calendar is opened."""
        self._sheets = sheets

    def _entered(self) -> list[Any]:
        value = self.value()
        return value if isinstance(value, list) else [value] if value else []

    def open_calendar(self) -> None:
        """Show the month of the date that is typed, or else of the data."""
        if self.calendar is None:
            self.calendar = NightCalendar(self.line)
            self.calendar.picked.connect(self._pick)
        searched = nights_in(self._sheets)
        typed = [day for entry in self._entered() if (day := dates.plain_date(str(entry)))]
        usual = (max if self._ends else min)(searched.ponds, default=date.today())
        self.line.setFocus()
        self.calendar.open(typed[-1] if typed else usual, searched)

    def _pick(self, night: date) -> None:
        earlier = map(str, self._entered()) if self._many else ()
        self.line.setText(", ".join(dict.fromkeys([*earlier, str(night)])))
