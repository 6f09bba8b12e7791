"""The calendar that drops from a date, with the nights that were searched."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from datetime import date

from PySide6.QtCore import QDate, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFont, QTextCharFormat
from PySide6.QtWidgets import QCalendarWidget, QFrame, QWidget

from core.basics import words
from core.data.cells import dates
from core.vocabulary.sheet import Sheet
from gui.desktop import theme
from gui.widgets.basics import button, label, named, tip
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import column

_TINT_ALPHA = 80


@dataclass(frozen=True)
class Searched:
    """Each night's ponds, and the nights of the pond that is chosen."""

    ponds: Mapping[date, set[str]] = field(default_factory=dict)
    pond: str = ""
    its_nights: frozenset[date] = frozenset()


def nights_in(sheets: Collection[Sheet]) -> Searched:
    """Every date that has a row, whether of a capture or of a search."""
    cells = {cell for sheet in sheets for cell in sheet.column("date").tolist()}
    return Searched({day: set() for day in map(dates.plain_date, cells) if day})


def calendar_button(clicked: Callable[[], object], *, keys: str = "Down") -> SmallButton:
    """A click on it leaves the cursor in the date."""
    made = SmallButton("calendar-days", "Calendar", clicked)
    made.setToolTip(tip(f"Pick the date from a calendar. {keys} does the same."))
    made.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return made


def _day(day: QDate) -> date:
    return date(day.year(), day.month(), day.day())


class NightCalendar(QFrame):
    """A click or Enter picks a night. The arrows and the page keys move, and Esc leaves."""

    picked = Signal(object)

    def __init__(self, line: QWidget) -> None:
        super().__init__(line, Qt.WindowType.Popup)
        self._line, self._searched = line, Searched()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.days = named(QCalendarWidget(), "Calendar")
        self.days.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        self.days.setDateEditEnabled(False)
        for weekend in (Qt.DayOfWeek.Saturday, Qt.DayOfWeek.Sunday):
            self.days.setWeekdayTextFormat(weekend, QTextCharFormat())
        self.key, self.about = label(), label()
        self.latest = button("Show the last night searched", self._show_latest)
        self.setLayout(column(self.days, self.about, self.key, self.latest, margin=6))
        self.days.clicked.connect(self._pick)
        self.days.activated.connect(self._pick)
        self.days.selectionChanged.connect(self._describe)

    def open(self, night: date, searched: Searched, *, below: QRect | None = None) -> None:
        """Drop below the field, or a part of it, at this night."""
        below = below or self._line.rect()
        self._searched = searched
        self.days.setDateTextFormat(QDate(), QTextCharFormat())
        for day in searched.ponds:
            self.days.setDateTextFormat(QDate(day.year, day.month, day.day), self._look(day))
        key = "Green nights were searched."
        if searched.pond:
            key = f"Green: {searched.pond} was searched. Pale blue: other ponds were."
        self.key.setText(key)
        for part in (self.key, self.about, self.latest):
            part.setVisible(bool(searched.ponds))
        self._go_to(night)
        self.adjustSize()
        corner = self._line.mapToGlobal(QPoint(below.left(), below.bottom() + 1))
        room = self._line.screen().availableGeometry()
        if corner.y() + self.height() > room.bottom():
            corner.setY(max(room.top(), corner.y() - below.height() - self.height()))
        self.move(min(corner.x(), room.right() - self.width()), corner.y())
        self.show()
        self.days.setFocus()

    def _look(self, night: date) -> QTextCharFormat:
        is_ours = not self._searched.pond or night in self._searched.its_nights
        look = QTextCharFormat()
        (tint := QColor(theme.EDGES["good" if is_ours else "info"])).setAlpha(_TINT_ALPHA)
        look.setBackground(tint)
        look.setFontWeight(QFont.Weight.Bold if is_ours else QFont.Weight.Normal)
        look.setFontUnderline(True)
        look.setToolTip(self._ponds_of(night))
        return look

    def _ponds_of(self, night: date) -> str:
        if (ponds := self._searched.ponds.get(night)) is None:
            return "not searched"
        return words.listed(sorted(ponds), most=4) if ponds and "" not in ponds else "searched"

    def _go_to(self, night: date) -> None:
        self.days.setSelectedDate(QDate(night.year, night.month, night.day))
        self.days.showSelectedDate()
        self._describe()

    def _show_latest(self) -> None:
        self._go_to(max(self._searched.ponds))
        self.days.setFocus()

    def _describe(self) -> None:
        night = _day(self.days.selectedDate())
        self.about.setText(f"{night}: {self._ponds_of(night)}")

    def _pick(self, day: QDate) -> None:
        if self.isVisible():
            self.hide()
            self.picked.emit(_day(day))
