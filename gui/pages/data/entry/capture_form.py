"""The part of a night's entry that is about one capture, with what is known of that animal."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGroupBox, QMenu, QPushButton

from core.basics import words
from core.data.study.model import FieldStudy
from core.data.tables.layouts import LOG
from core.project.entry.typed import animal_history
from core.project.entry.typed.animal_history import History
from core.project.entry.typed.habits import MOST_OFFERED, OF_ONE_CAPTURE
from core.project.entry.typed.nights import Search
from core.project.entry.typed.scans import is_serial
from core.vocabulary.sheet import Sheet
from gui.pages.data.entry.capture_fields import CaptureFields
from gui.pages.data.entry.doubts import Doubts
from gui.pages.data.entry.lines import Line
from gui.widgets.basics import action, button, delay, label
from gui.widgets.buttons import main_button
from gui.widgets.choice import Choice
from gui.widgets.layouts import column, row
from gui.widgets.messages import Message

_AFTER_A_TAG = {
    "adds": "adds a PIT tag at once",
    "next": "goes to the next field",
    "every": "goes through every field",
}
_HOW = {
    "adds": "A PIT tag and Enter add a capture. After a shorter code, type on: Tab moves, and "
    "Enter adds.",
    "next": "Scan or type the tag, Enter, and then the rest: Tab moves, and Enter adds.",
    "every": "Enter goes from field to field, and adds after the last. Ctrl+Enter adds sooner.",
    "cohort": "Type the colour, Enter, the position, Enter, and then the rest. Enter adds.",
}
_PAUSE_MS = 60
"""A reader's digits are not each looked up."""


class CaptureForm(QGroupBox):
    """It stores nothing itself. `sheet` gives the log as it now is, and `search` where we are."""

    add_wanted = Signal()
    tag_entered = Signal()
    column_wanted = Signal(str)

    def __init__(self, sheet: Callable[[], Sheet | None], search: Callable[[], Search]) -> None:
        super().__init__("Each capture")
        self._sheet, self._search = sheet, search
        self.study: FieldStudy | None = None
        """The log as it was last checked."""
        self.fields = CaptureFields()
        self.tag = self.fields.tag
        self.marks = Choice("Marks", [("tag", "Tags"), ("cohort", "Batch marks")])
        self.after_tag = Choice("Enter after a tag", _AFTER_A_TAG.items())
        self.history, self.doubt = Message(), Doubts()
        self.news: History | None = None
        """What was last done. It shows until the next mark is typed."""
        self._looking_up = delay(self, _PAUSE_MS, self._look_up)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        self.after_tag.setMinimumContentsLength(17)
        self.add_field = QPushButton("Add a field")
        self.add_field.setMenu(menu := QMenu(self.add_field))
        self._lacking = {
            name: action(menu, LOG.label_of(name), partial(self.column_wanted.emit, name))
            for name in ("species", *OF_ONE_CAPTURE)
        }
        menu.addActions(list(self._lacking.values()))
        self._untagged = button(
            "Untagged", self._no_tag, "For an animal with no mark. Typing NA does the same."
        )
        add = main_button("Add capture", self.add_wanted.emit, "Ctrl+Enter does the same.")
        for control in (self.add_field, self._untagged, add):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        tools = row(
            *(label("Marks", wrap=False), self.marks),
            *(label("Enter after a tag", wrap=False), self.after_tag),
            *(self.add_field, None, self._untagged, add),
        )
        messages = self.history, self.fields.holding, self.doubt
        self.setLayout(layout := column(self.fields, tools, *messages, margin=4))
        layout.setSpacing(4)

    def _connect(self) -> None:
        self.fields.made.connect(self._listen)
        for line in self.fields.of_marks.values():
            self._listen(line)
        self.marks.currentIndexChanged.connect(self._show_marks)
        self.after_tag.currentIndexChanged.connect(lambda: self.tell(None))
        for choice in (self.marks, self.after_tag):
            choice.activated.connect(self.start_typing)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            action(self, "Add capture", self.add_wanted.emit, keys, local=True)

    def _listen(self, line: Line) -> None:
        line.returnPressed.connect(partial(self._entered, line))
        line.textChanged.connect(lambda: self._looking_up.start())

    def follow(self, sheet: Sheet) -> None:
        """Have a field for each of the sheet's columns, and offer those of ours that it lacks."""
        self.fields.follow(sheet)
        for name, entry in self._lacking.items():
            entry.setVisible(name not in sheet.columns)

    def restore(self, sheet: Sheet, draft: Mapping[str, Any]) -> None:
        """Begin on another log, as it was left."""
        self.study = None
        batch = any(sheet.column("cohort")) and not any(sheet.column("tag"))
        self.marks.choose(draft.get("marks", "cohort" if batch else "tag"))
        self.after_tag.choose(draft.get("after_tag", "adds"))
        self.fields.restore(sheet, draft)
        self.follow(sheet)
        self.start_night()

    # What is typed

    @property
    def mark(self) -> str:
        """The animal's tag, or the colour and position of its batch mark."""
        return " ".join(line.text().strip() for line in self.fields.marks).strip()

    def cells(self) -> dict[str, str]:
        """The capture, by the columns of a log."""
        typed = {name: line.text().strip() for name, line in self.fields.lines.items()}
        return {**typed, "pond": self._search().pond, self.marks.value: self.mark}

    def start_typing(self) -> None:
        """Put the cursor where a capture begins: at the mark, unless the species is wanted."""
        species = self.fields.lines.get("species")
        is_known = self.study is not None and bool(self.study.species)
        if species and not species.text() and (is_known or not species.is_held):
            species.start_typing()
        else:
            self.fields.marks[0].start_typing()

    def ask_for_mark(self) -> None:
        """Say that a capture cannot do without one."""
        kind = "mark" if self.fields.is_batch else "tag"
        self._looking_up.stop()
        self.history.say("error", f"Give the animal's {kind} first. If it has none, type NA.")
        self.fields.marks[0].start_typing()

    def start_next(self, news: History | None = None) -> None:
        """Empty the fields, ready for the next capture."""
        self.fields.start_next()
        self.tag.suggestions.offer(())
        self.tell(news)
        self.fields.marks[0].start_typing()
        if (species := self.fields.lines.get("species")) and not species.is_held:
            species.start_typing()

    def start_afresh(self) -> None:
        """Put away what was said about earlier captures."""
        self.doubt.drop_all()
        self.tell(None)

    def start_night(self) -> None:
        """Nothing about one animal is held into another night, and what is held is pointed out."""
        self.fields.free_animals_own()
        self.start_afresh()
        if held := self.fields.own_held():
            values = words.listed(
                f"{name} {words.quoted(line.text())}" for name, line in held.items()
            )
            answers = {"Empty them": self._empty_own_held}
            self.doubt.add("info", f"Still held from before: {values}.", answers)

    def _empty_own_held(self) -> None:
        for line in self.fields.own_held().values():
            line.show_stored("")

    def tell(self, news: History | None) -> None:
        """Say what was last done, or with None how to go on."""
        self.news = news
        self.show_history()

    def _entered(self, line: Line) -> None:
        """One Enter too many must not send the next tag into the length."""
        order, last_of_mark = self.fields.in_order, self.fields.marks[-1]
        if line is self.tag:
            self.tag_entered.emit()
        elif order.index(line) < order.index(last_of_mark):
            if self.mark or line not in self.fields.marks:
                self.go_on(line)
        elif self.mark and (line is last_of_mark or self.after_tag.value == "every"):
            self.go_on(line)
        else:
            self.add_wanted.emit()

    def go_on(self, line: Line) -> None:
        """Go to the field after this, or add the capture if there is none."""
        if following := self.fields.to_type_after(line):
            following.start_typing()
        else:
            self.add_wanted.emit()

    def _no_tag(self) -> None:
        self.tag.setText(animal_history.word_for_untagged(self.study))
        self.go_on(self.tag)

    def _show_marks(self) -> None:
        self.fields.is_batch = self.marks.value == "cohort"
        self._untagged.setVisible(not self.fields.is_batch)
        self.fields.arrange()
        self.show_history()

    # What the log knows

    def _look_up(self) -> None:
        """Only the first few tags that match: a list of every tag is slow."""
        if self.study is not None and self.tag.hasFocus() and self.tag.isModified():
            typed = self.tag.text().strip()
            self.tag.suggestions.offer(self.study.tags_from(typed, MOST_OFFERED) if typed else ())
        self.show_history()

    def history_of(self, cells: Mapping[str, str]) -> History:
        """What the log knows of a capture's animal."""
        study, sheet, night = self.study, self._sheet(), self._search().night
        if study is None or sheet is None:
            return History("info", "The log is still being read, so its history is not known.")
        if "tag" in cells:
            return animal_history.tag_history(study, sheet, night, cells)
        if not isinstance(night, date):
            return History("info", "A mark's history needs the night's date.")
        return animal_history.mark_history(study, cells["cohort"], night)

    def species_by_tag(self) -> str:
        """The species that a serial number belongs to, if that is not the one that is held.

        A species that was typed for this very animal stands.
        """
        line = self.fields.lines.get("species")
        if self.study is None or line is None or self.fields.is_batch or not is_serial(self.mark):
            return ""
        if line.text().strip() and not line.is_held:
            return ""
        return animal_history.species_of_serial(self.study, self.cells())

    def show_history(self) -> None:
        """Say what is known of the animal, or else what was last added, or what to type."""
        if self.mark:
            cells, species = self.cells(), self.species_by_tag()
            known = self.history_of(cells | {"species": species} if species else cells)
            if species and (held := cells["species"]):
                known = History(
                    "warning", f"It will be entered as {species}, not {held}. {known.text}"
                )
        else:
            how = _HOW["cohort" if self.fields.is_batch else self.after_tag.value]
            known = self.news or History("info", f"{how} Pinned fields stay.")
        self.history.say(known.level, known.text)
