"""The fields of the forms in which a night is entered."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial

from PySide6.QtCore import QChildEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from core.basics import words
from core.data.cells import dates
from core.project.entry.typed import nights
from core.project.entry.typed.nights import Night
from core.project.memory.edits import Change
from gui.forms.night_calendar import NightCalendar, Searched, calendar_button
from gui.widgets.basics import is_glance_away, label, tip
from gui.widgets.layouts import column, holder, row
from gui.widgets.messages import Message
from gui.widgets.suggestions import Suggestions

Answers = Mapping[str, Callable[[], object]]
"""What each of a question's buttons does."""


def labelled(name: str, field: QWidget) -> QWidget:
    """A field below its name."""
    layout = column(label(name, wrap=False), field)
    layout.setSpacing(1)
    return holder(layout)


class Question(Message):
    """A click on an answer leaves the cursor where it is, so that typing can go on."""

    answered = Signal()

    def childEvent(self, event: QChildEvent) -> None:
        """Each new button takes the focus only from Tab."""
        if event.added() and isinstance(answer := event.child(), QPushButton):
            answer.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            answer.clicked.connect(self.answered)


class Line(QLineEdit):
    """A field with a label above it, which completes from a list."""

    entered = Signal()
    """Enter was pressed, or the cursor has gone to another part of the window."""

    def __init__(self, name: str, help: str, choices: Sequence[str] = (), hint: str = "") -> None:
        super().__init__(placeholderText=hint)
        self.setAccessibleName(name)
        self.setToolTip(tip(help))
        self.stored = ""
        self.suggestions = Suggestions(self)
        self.suggestions.offer(choices)
        self.labelled = self._with_name(name)
        self.returnPressed.connect(self.entered)

    def _with_name(self, name: str) -> QWidget:
        return labelled(name, self)

    @property
    def is_typed(self) -> bool:
        """Whether it differs from what is stored. `isModified` misses a pick from the list."""
        return self.text() != self.stored

    def show_stored(self, text: str) -> None:
        """Show what is stored, in place of anything typed. From then on, undo acts on the data."""
        self.stored = text
        if text != self.text() or self.isUndoAvailable():
            self.setText(text)

    def start_typing(self) -> None:
        """Take the cursor, ready to type over the text."""
        self.setFocus()
        self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """Leaving a field enters it."""
        super().focusOutEvent(event)
        if not is_glance_away(event):
            self.entered.emit()


class DateLine(Line):
    """The date of a night. One that cannot be read is kept as typed, and `refusal` says why."""

    about_to_change = Signal()
    changed = Signal(object)
    """With the night that it held before."""

    def __init__(self, name: str, help: str, night: date) -> None:
        super().__init__(name, help)
        self.refusal = Question()
        self._other: Night | None = None
        """After a correction, the night to which an undo or redo of it leads."""
        self.searched: Callable[[], Searched] = Searched
        """Gives the nights that the calendar marks."""
        self._calendar: NightCalendar | None = None
        self.show_night(night)
        self.entered.connect(self.finish_typing)

    def _with_name(self, name: str) -> QWidget:
        self.calendar_button = calendar_button(self.open_calendar)
        beside = row(self, self.calendar_button)
        beside.setSpacing(1)
        return labelled(name, holder(beside))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Down, with or without Alt, opens the calendar, as F4 does."""
        if event.key() in (Qt.Key.Key_Down, Qt.Key.Key_F4):
            self.open_calendar()
        else:
            super().keyPressEvent(event)

    def open_calendar(self) -> None:
        """Show the month of the date that is typed."""
        if self._calendar is None:
            self._calendar = NightCalendar(self)
            self._calendar.picked.connect(self._pick)
        typed = nights.typed_night(self.text())
        self.setFocus()
        self._calendar.open(typed if isinstance(typed, date) else date.today(), self.searched())

    def _pick(self, night: date) -> None:
        self._change_to(night)
        self.returnPressed.emit()

    def show_night(self, night: Night) -> None:
        """Show a night, without announcing a change."""
        self.value, self._other = night, None
        self.show_stored(str(night))
        if isinstance(night, date):
            self.refusal.clear()
            return
        meant = dates.readings(night)
        why = "could have the day or the month first" if meant else "is not a possible date"
        self.refusal.say(
            "error",
            f"{words.quoted(night)} {why}. Write it as 2025-05-02, or 2 May 2025. What you enter "
            "meanwhile is saved, and flagged until the date is corrected.",
            {f"{day.day} {day:%B %Y}": partial(self._change_to, day) for day in meant},
        )

    def finish_typing(self) -> None:
        """Take the date as it now reads."""
        if self.is_typed:
            self._change_to(nights.typed_night(self.text()))

    def settle(self, order: dates.Order) -> None:
        """Read a date that could be read two ways."""
        if isinstance(self.value, str) and dates.readings(self.value):
            self._change_to(dates.read_date(self.value, order) or self.value)

    def follow(self, changes: list[Change]) -> None:
        """Stay with what was entered, when the correction of its date is undone or redone."""
        before = self.value
        if self._other and nights.is_redated(changes, before, self._other):
            self.show_night(self._other)
            self._other = before

    def _change_to(self, night: Night) -> None:
        before = self.value
        self.about_to_change.emit()
        self.show_night(night)
        if night != before:
            self._other = before if isinstance(before, str) else None
            self.changed.emit(before)
