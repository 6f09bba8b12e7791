"""Quick entry for a capture night, from the keyboard alone."""

from datetime import date, datetime, timedelta
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QGroupBox, QLayout, QWidget

from core.basics import words
from core.data.cells import dates
from core.data.tables.checks import Checked
from core.data.tables.findings import name_key
from core.data.tables.layouts import NIGHTS
from core.data.tables.log import CaptureLog
from core.project import nights
from core.project.edits import appending
from core.project.nights import Night
from gui.pages.data.lines import DateLine, Line, Question, draft_setting, labelled
from gui.state.workspace import Workspace
from gui.widgets.basics import Choice, button, column, row
from gui.widgets.messages import Message

_COLOURS = ("red", "orange", "yellow", "green", "blue", "pink", "purple", "white")
_POSITIONS = tuple(
    f"{side} {part}"
    for part in ("thigh", "calf", "foot", "arm", "flank")
    for side in ("left", "right")
)
_MOST_OFFERED = 200
_RECORD = ("weather", "search_minutes", "searchers", "index")


def _tonight() -> date:
    return (datetime.now() - timedelta(hours=12)).date()


def _box(title: str, layout: QLayout) -> QGroupBox:
    box = QGroupBox(title)
    box.setLayout(layout)
    return box


class NightEntry(QWidget):
    """Type a tag, Enter, a length, Enter. The night and the pond stay until they are changed."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._id = workspace, 0
        self._checked: Checked | None = None
        self._record_is_alone = False
        """Whether the night was given its record here, and has had nothing else since."""
        self._left_off: Line | None = None
        """The field, other than the date, that the cursor was last in."""
        self._is_corrected = False
        self._not_added = ""
        """The mark of the capture that `question` is about."""
        self.night = DateLine(
            "Night of", "The evening's date. It stays the same after midnight.", _tonight()
        )
        fields = filter(None, map(NIGHTS.field, _RECORD))
        self.record = {field.name: Line(field.label, field.help) for field in fields}
        self.record["index"].setPlaceholderText("0 to 3")
        self.searched_button = button(
            "Nothing caught",
            self._save_empty_night,
            "Count this night as an occasion without captures.",
        )
        self.pond = Line("Pond", "It stays for the next capture.")
        self.marks = Choice("Marks", [("tag", "Tags"), ("cohort", "Batch marks")])
        self.tag = Line("Tag", "Down picks from the tags that begin as typed.")
        self.colour = Line("Colour", "Of the mark that it carried, or was given tonight.", _COLOURS)
        self.position = Line("Position", "Where on the body the mark is.", _POSITIONS)
        self.length = Line("Length (mm)", "Enter adds the capture.", hint="optional")
        self.time = Line("Time", "Clock time, such as 21:40 or 2140.", hint="optional")
        self.add_button = button(
            "Add capture", self.add, "Enter in the length or the time does the same."
        )
        self._capture = {
            "tag": self.tag,
            "colour": self.colour,
            "position": self.position,
            "length": self.length,
            "time": self.time,
        }
        self.history, self.question = Message(), Question()
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        bottom = Qt.AlignmentFlag.AlignBottom
        night = row(*(line.labelled for line in (self.night, *self.record.values())))
        night.addWidget(self.searched_button, 0, bottom)
        lines = (self.pond, *self._capture.values())
        capture = row(labelled("Marks", self.marks), *(line.labelled for line in lines))
        capture.addWidget(self.add_button, 0, bottom)
        self.setLayout(
            column(
                _box("The night", column(night, self.night.refusal, self.question, margin=6)),
                _box("Each capture", column(capture, self.history, margin=6)),
            )
        )
        self._show_marks()

    def _connect(self) -> None:
        for line, following in (
            *pairwise((*self.record.values(), self.pond)),
            (self.colour, self.position),
            (self.position, self.length),
        ):
            line.returnPressed.connect(following.start_typing)
        for line in (*self.record.values(), self.pond, *self._capture.values()):
            line.entered.connect(partial(setattr, self, "_left_off", line))
        self.night.returnPressed.connect(self._night_entered)
        self.tag.returnPressed.connect(self._tag_entered)
        self.pond.returnPressed.connect(self.start_capture)
        self.length.returnPressed.connect(self.add)
        self.time.returnPressed.connect(self.add)
        self.night.about_to_change.connect(self.save_record)
        self.night.changed.connect(self._night_changed)
        for line in self.record.values():
            line.entered.connect(self.save_record)
        for line in (self.tag, self.colour, self.position):
            line.textChanged.connect(self._show_history)
        self.tag.textEdited.connect(self._offer_tags)
        self.marks.currentIndexChanged.connect(self._show_marks)
        self._workspace.edited.connect(self.night.follow)
        self._workspace.edited.connect(self._follow_edits)

    def show_log(self, id: int) -> bool:
        """Enter captures into this log from now on, and say whether an entry was left in it."""
        if id == self._id:
            return False
        self._id, self._checked, self._record_is_alone = id, None, False
        sheet = self._workspace.contents.datasets[id].sheet
        draft = self._workspace.setting(draft_setting(id), {})
        batch = any(sheet.column("cohort")) and not any(sheet.column("tag"))
        self.marks.choose(draft.get("marks", "cohort" if batch else "tag"))
        if "night" in draft:
            self.night.show_night(nights.typed_night(str(draft["night"])))
        elif not isinstance(self.night.value, date):
            self.night.show_night(_tonight())
        for name, line in {"pond": self.pond, **self._capture}.items():
            line.setText(str(draft.get(name, "")))
        self.question.clear()
        self._show_record(afresh=True)
        self._show_history()
        return bool(draft)

    def finish_typing(self) -> None:
        """Store the night's record, and keep a capture that is half typed for later."""
        if self._id not in self._workspace.contents.datasets:
            return
        self.save_record()
        self.night.finish_typing()
        draft = {name: line.text() for name, line in self._capture.items() if line.text()}
        if draft or not isinstance(self.night.value, date):
            draft |= {
                "night": str(self.night.value),
                "pond": self.pond.text(),
                "marks": self.marks.value,
            }
        if draft != self._workspace.setting(draft_setting(self._id), {}):
            self._workspace.remember(draft_setting(self._id), draft)

    def hideEvent(self, event: QHideEvent) -> None:
        """Say so if a capture is left behind."""
        super().hideEvent(event)
        in_use = self._id in self._workspace.contents.datasets and not self._workspace.closed
        if in_use and self._mark() and not event.spontaneous():
            self._workspace.told.emit(
                "info",
                f"The capture of {self._mark()} is not in the log yet. It waits under Data > "
                "Enter a night.",
            )

    def learn(self, checked: Checked) -> None:
        """Take the tags, ponds and histories from the latest checks."""
        if isinstance(checked.content, CaptureLog):
            self._checked = checked
            if self.isVisible():
                self.pond.suggestions.offer(checked.content.ponds[:_MOST_OFFERED])
                self._show_history()

    def _offer_tags(self, start: str) -> None:
        """Only the first few that match: a list of every tag is slow on each key."""
        if self._checked and isinstance(log := self._checked.content, CaptureLog):
            self.tag.suggestions.offer(log.tags_from(start, _MOST_OFFERED))

    def open(self) -> None:
        """Show the form, ready for the date."""
        self.show()
        if self._checked:
            self.learn(self._checked)
        self.night.start_typing()

    # The night

    def _night_changed(self, before: Night) -> None:
        """Another date is a correction if nothing else can be meant. If in doubt, ask."""
        night, record_is_alone = self.night.value, self._record_is_alone
        self._record_is_alone, self._is_corrected, self._not_added = False, False, ""
        self.question.clear()
        contents = self._workspace.contents
        log, move = contents.datasets[self._id], partial(self._move, before, night)
        if isinstance(before, str):
            has_captures = bool(nights.redating(log, before, night))
            was_empty = not record_is_alone and nights.night_record(contents, self._id, before)
            if night in dates.readings(before) or not (has_captures or was_empty):
                move()
                self._record_is_alone, self._is_corrected = record_is_alone, True
            else:
                text = f"What was entered under {words.quoted(before)} still has no date."
                self.question.say("warning", text, {f"It is of {night}": move})
        elif record_is_alone and str(before) not in log.sheet.column("date"):
            text = f"{before} has a record but no captures, so it is a night with nothing caught."
            self.question.say("warning", text, {f"Move the record to {night}": move})
        elif self._mark():
            self._not_added = self._mark()
            add = partial(self._add_late, before, self._cells())
            text = f"The capture of {self._mark()} is typed, but not added yet."
            self.question.say("warning", text, {f"Add it to the night of {before}": add})
        self._show_record(afresh=True)
        self._show_history()

    def _night_entered(self) -> None:
        """A night begins with its record. But after a correction, typing goes on where it was."""
        fields, line = [*self.record.values(), self.pond], self._left_off
        if line is None or not self._is_corrected:
            fields[0].start_typing()
        elif line not in fields or not line.text():
            line.start_typing()
        elif line is self.pond:
            self.start_capture()
        else:
            fields[fields.index(line) + 1].start_typing()
        self._is_corrected = False

    def _move(self, start: Night, end: Night) -> None:
        contents = self._workspace.contents
        edits = nights.moving_record(contents, self._id, start, end)
        if isinstance(start, str):
            edits += nights.redating(contents.datasets[self._id], start, end)
        if not edits or self._workspace.edit("correct the night", edits):
            self.question.clear()

    def _follow_edits(self) -> None:
        if self._id in self._workspace.contents.datasets:
            self._show_record()
        else:
            self._id = 0

    def _show_record(self, afresh: bool = False) -> None:
        record = nights.night_record(self._workspace.contents, self._id, self.night.value)
        for name, line in self.record.items():
            if afresh or not line.is_typed:
                line.show_stored(record.get(name, ""))

    def save_record(self, always: bool = False) -> bool:
        """Store what has been typed about the night."""
        project, night = self._workspace.project, self.night.value
        cells = {name: line.text() for name, line in self.record.items() if line.is_typed}
        if not (cells or always) or self._id not in project.contents.datasets:
            return True
        is_new = not nights.night_record(project.contents, self._id, night)
        edits = nights.recording(project.contents, self._id, night, cells, project.next_id())
        if edits and not self._workspace.edit("the night's record", edits):
            return False
        self._record_is_alone |= is_new
        self._show_record(afresh=True)
        return True

    def _save_empty_night(self) -> None:
        self.night.finish_typing()
        if self.save_record(always=True):
            self._record_is_alone = False
            if isinstance(night := self.night.value, date):
                text = f"The night of {night} is recorded, and counts as an occasion."
                self.history.say("good", text)

    # Each capture

    @property
    def _batch(self) -> bool:
        return bool(self.marks.value == "cohort")

    def _mark(self) -> str:
        lines = (self.colour, self.position) if self._batch else (self.tag,)
        return " ".join(line.text().strip() for line in lines).strip()

    def _show_marks(self) -> None:
        self.tag.labelled.setVisible(not self._batch)
        self.colour.labelled.setVisible(self._batch)
        self.position.labelled.setVisible(self._batch)
        self._show_history()

    def start_capture(self) -> None:
        """Put the cursor where a capture begins."""
        (self.colour if self._batch else self.tag).start_typing()

    def _tag_entered(self) -> None:
        """One Enter too many must not send the next tag into the length."""
        if self._mark():
            self.length.start_typing()

    def _show_history(self) -> None:
        mark, night = self._mark(), self.night.value
        log = self._checked.content if self._checked else None
        if not (mark and self._checked and isinstance(log, CaptureLog) and isinstance(night, date)):
            what = "colour, Enter, the position" if self._batch else "tag"
            self.history.say(
                "info", f"Type the {what}, Enter, the length, Enter. Each capture is saved at once."
            )
        elif self._batch:
            self.history.say(*nights.mark_history(log, self._checked.sheet, mark, night))
        else:
            self.history.say(*nights.tag_history(log, log.places.get(name_key(mark)), night))

    def _cells(self) -> dict[str, str]:
        return {
            "time": self.time.text(),
            "pond": self.pond.text(),
            self.marks.value: self._mark(),
            "length_mm": self.length.text(),
        }

    def add(self) -> None:
        """Add the capture to the log. The fields empty only once it is saved."""
        self.night.finish_typing()
        if not self._mark():
            self.history.say(
                "error", f"Give the animal's {'mark' if self._batch else 'tag'} first."
            )
            self.start_capture()
        elif self._append(self.night.value, self._cells()):
            self._record_is_alone = False
            if self._mark() == self._not_added:
                self.question.clear()
            self._clear_capture()

    def _add_late(self, night: Night, cells: dict[str, str]) -> None:
        if self._append(night, cells):
            self.question.clear()
            if self._mark() == self._not_added:
                self._clear_capture()

    def _append(self, night: Night, cells: dict[str, str]) -> bool:
        log = self._workspace.contents.datasets[self._id]
        mark = cells.get("tag") or cells.get("cohort")
        edits = appending(log, [nights.capture_row(night, cells)])
        return self._workspace.edit(f"add {mark}", edits)

    def _clear_capture(self) -> None:
        for line in self._capture.values():
            line.setText("")  # unlike clear(), it leaves the field nothing of its own to undo
        self.start_capture()
        self.finish_typing()
