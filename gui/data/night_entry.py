"""Quick entry for a capture night, from the keyboard alone."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QEvent, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QGroupBox, QLayout, QLineEdit, QWidget

from core.data import dates
from core.data.checks import Checked
from core.data.findings import is_ambiguous_date, name_key
from core.data.layouts import NIGHTS
from core.data.log import CaptureLog
from core.project import nights
from core.project.edits import appending
from gui.widgets.basics import Choice, button, column, holder, label, row, tip
from gui.widgets.messages import Message
from gui.workspace import Workspace

_COLOURS = ("red", "orange", "yellow", "green", "blue", "pink", "purple", "white")
_POSITIONS = tuple(
    f"{side} {part}"
    for part in ("thigh", "calf", "foot", "arm", "flank")
    for side in ("left", "right")
)
_CONTROL = Qt.KeyboardModifier.ControlModifier
_MOST_OFFERED = 200
_RECORD = ("weather", "search_minutes", "searchers", "index")


class Line(QLineEdit):
    """A field with a label above it, which completes from a list."""

    def __init__(self, name: str, help: str, choices: Sequence[str] = (), hint: str = "") -> None:
        super().__init__(placeholderText=hint)
        self.setAccessibleName(name)
        self.setToolTip(tip(help))
        self._model = QStringListModel(list(choices), self)
        completer = QCompleter(self._model, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(completer)
        self.labelled = _labelled(name, self)

    def event(self, event: QEvent) -> bool:
        """An empty field has no typing to undo, so Undo goes to the project."""
        passed_on = event.type() == QEvent.Type.ShortcutOverride and not self.text()
        if passed_on and isinstance(event, QKeyEvent) and event.modifiers() & _CONTROL:
            return False
        return super().event(event)

    def offer(self, choices: Sequence[str]) -> None:
        """Complete from these."""
        if list(choices) != self._model.stringList():
            self._model.setStringList(list(choices))


def _labelled(name: str, field: QWidget) -> QWidget:
    layout = column(label(name, wrap=False), field)
    layout.setSpacing(1)
    return holder(layout)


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
        self.night = Line("Night of", "The evening's date. It stays the same after midnight.")
        self.night.setText(str((datetime.now() - timedelta(hours=12)).date()))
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
        self.history = Message()
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        bottom = Qt.AlignmentFlag.AlignBottom
        night = row(*(line.labelled for line in (self.night, *self.record.values())), margin=6)
        night.addWidget(self.searched_button, 0, bottom)
        lines = (self.tag, self.colour, self.position, self.length, self.time)
        capture = row(
            _labelled("Marks", self.marks), self.pond.labelled, *(each.labelled for each in lines)
        )
        capture.addWidget(self.add_button, 0, bottom)
        self.setLayout(
            column(
                _box("The night", night),
                _box("Each capture", column(capture, self.history, margin=6)),
            )
        )
        self._show_marks()

    def _connect(self) -> None:
        for line, following in (
            *pairwise((self.night, *self.record.values(), self.pond)),
            (self.tag, self.length),
            (self.colour, self.position),
            (self.position, self.length),
        ):
            line.returnPressed.connect(partial(_enter, following))
        self.pond.returnPressed.connect(self.start_capture)
        self.length.returnPressed.connect(self.add)
        self.time.returnPressed.connect(self.add)
        self.night.editingFinished.connect(self._night_changed)
        for line in self.record.values():
            line.editingFinished.connect(self.save_record)
        for line in (self.tag, self.colour, self.position):
            line.textChanged.connect(self._show_history)
        self.tag.textEdited.connect(self._offer_tags)
        self.marks.currentIndexChanged.connect(self._show_marks)
        self._workspace.edited.connect(self._show_record)

    def show_log(self, id: int) -> None:
        """Enter captures into this log from now on."""
        self._id, self._checked = id, None
        sheet = self._workspace.contents.datasets[id].sheet
        self.marks.choose(
            "cohort" if any(sheet.column("cohort")) and not any(sheet.column("tag")) else "tag"
        )
        self._show_record()
        self._show_history()

    def learn(self, checked: Checked) -> None:
        """Take the tags, ponds and histories from the latest checks."""
        if isinstance(checked.content, CaptureLog):
            self._checked = checked
            if self.isVisible():
                self.pond.offer(checked.content.ponds[:_MOST_OFFERED])
                self._show_history()

    def _offer_tags(self, start: str) -> None:
        """Only the first few that match: a completer given every tag is slow on each key."""
        if self._checked and isinstance(log := self._checked.content, CaptureLog):
            self.tag.offer(log.tags_from(start, _MOST_OFFERED))

    def open(self) -> None:
        """Show the form, ready for the date."""
        self.show()
        if self._checked:
            self.learn(self._checked)
        _enter(self.night)

    # The night

    def _date(self) -> date | None:
        text = self.night.text().strip()
        if day := dates.plain_date(text):
            return day
        what = (
            "could have the day or the month first"
            if is_ambiguous_date(text)
            else "is not a possible date"
        )
        self.history.say(
            "error", f'The night "{text}" {what}. Write it as 2025-05-02, or 2 May 2025.'
        )
        return None

    def _night_changed(self) -> None:
        if night := self._date():
            self.night.setText(str(night))
            self._show_record()
            self._show_history()

    def _show_record(self) -> None:
        if self._id in self._workspace.contents.datasets and (night := self._date()):
            record = nights.night_record(self._workspace.contents, self._id, night)
            for name, line in self.record.items():
                if not line.isModified():
                    line.setText(record.get(name, ""))

    def save_record(self, always: bool = False) -> bool:
        """Store what has been typed about the night."""
        typed = [line for line in self.record.values() if line.isModified()]
        if not (typed or always) or self._id not in self._workspace.contents.datasets:
            return True
        if not (night := self._date()):
            return False
        cells = {name: line.text() for name, line in self.record.items()}
        project = self._workspace.project
        edits = nights.recording(project.contents, self._id, night, cells, project.next_id())
        if edits and not self._workspace.edit("the night's record", edits):
            return False
        for line in typed:
            line.setModified(False)
        return True

    def _save_empty_night(self) -> None:
        if self.save_record(always=True):
            self.history.say(
                "good", f"The night of {self.night.text()} is recorded, and counts as an occasion."
            )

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
        _enter(self.colour if self._batch else self.tag)

    def _show_history(self) -> None:
        if not (night := self._date()):
            return
        mark, checked = self._mark(), self._checked
        if not mark or checked is None or not isinstance(log := checked.content, CaptureLog):
            what = "colour, Enter, the position" if self._batch else "tag"
            self.history.say(
                "info", f"Type the {what}, Enter, the length, Enter. Each capture is saved at once."
            )
        elif self._batch:
            self.history.say(*nights.mark_history(log, checked.sheet, mark, night))
        else:
            self.history.say(*nights.tag_history(log, log.places.get(name_key(mark)), night))

    def add(self) -> None:
        """Add the capture to the log. The fields empty only once it is saved."""
        if not (night := self._date()):
            _enter(self.night)
            return
        if not self._mark():
            self.history.say(
                "error", f"Give the animal's {'mark' if self._batch else 'tag'} first."
            )
            self.start_capture()
            return
        cells = {
            "time": self.time.text(),
            "pond": self.pond.text(),
            self.marks.value: self._mark(),
            "length_mm": self.length.text(),
        }
        dataset = self._workspace.contents.datasets[self._id]
        if self._workspace.edit(
            f"add {self._mark()}", appending(dataset, [nights.capture_row(night, cells)])
        ):
            for line in (self.tag, self.colour, self.position, self.length, self.time):
                line.clear()
            self.start_capture()


def _enter(line: QLineEdit) -> None:
    line.setFocus()
    line.selectAll()
