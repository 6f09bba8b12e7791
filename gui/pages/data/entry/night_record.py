"""The part of a night's entry that is about the search: its night and pond, weather and effort."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGroupBox

from core.basics import words
from core.data.tables.layouts import NIGHTS
from core.project.entry.typed import habits, nights
from core.project.entry.typed.nights import Search
from gui.pages.data.entry.lines import DateLine, Line, Question
from gui.pages.data.entry.pinned_lines import PondLine
from gui.state.workspace import Workspace
from gui.widgets.basics import button, literal
from gui.widgets.layouts import column, row

IN_VAIN_KEYS = "Ctrl+Shift+N"
_FIELDS = ("weather", "search_minutes", "effort", "searchers", "index")
_WIDER = ("weather", "searchers")


class NightRecordForm(QGroupBox):
    """Each field is saved as it is entered. `log` gives the id of the capture log.

    A record with no pond says that every pond was searched. So where there are ponds, what is
    typed before one is named only waits.
    """

    def __init__(self, workspace: Workspace, night: DateLine, log: Callable[[], int]) -> None:
        super().__init__("The night")
        self._workspace, self._night, self._log = workspace, night, log
        self.is_alone = False
        """Whether the search was given its record here, and has had nothing else since."""
        self.waiting: dict[str, dict[str, str]] = {}
        """By night, the cells that wait for their pond."""
        self.pond = PondLine()
        fields = filter(None, map(NIGHTS.field, _FIELDS))
        self.lines = {field.name: Line(field.label, field.help) for field in fields}
        self.lines["index"].setPlaceholderText("0 to 3")
        self.question, self.status = Question(), Question()
        """What is in doubt after a change of night or pond; and what the record means."""
        self._lay_out()
        night.about_to_change.connect(self.save)
        self.pond.about_to_change.connect(self.save)
        for line in self.lines.values():
            line.entered.connect(self.save)

    def _lay_out(self) -> None:
        in_vain = button(
            "Searched in vain",
            self.searched_in_vain,
            f"Record that this pond was searched this night, and nothing caught ({IN_VAIN_KEYS}).",
        )
        in_vain.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        across = row()
        across.addWidget(self._night.labelled, 3)
        across.addWidget(self.pond.labelled, 3)
        for name, line in self.lines.items():
            across.addWidget(line.labelled, 3 if name in _WIDER else 2)
        across.addWidget(in_vain, 0, Qt.AlignmentFlag.AlignBottom)
        messages = self._night.refusal, self.question, self.status
        self.setLayout(layout := column(across, *messages, margin=4))
        layout.setSpacing(4)

    @property
    def search(self) -> Search:
        return Search(self._night.value, self.pond.value)

    @property
    def typed(self) -> dict[str, str]:
        """The cells that are typed, but not yet entered."""
        return {name: line.text() for name, line in self.lines.items() if line.is_typed}

    def retype(self, cells: Mapping[str, str]) -> None:
        """Put back what was being typed when the program stopped."""
        for name in self.lines.keys() & cells.keys():
            self.lines[name].setText(str(cells[name]))

    def _record(self) -> dict[str, str]:
        return nights.night_record(self._workspace.contents, self._log(), self.search)

    def captures_of(self, search: Search) -> int:
        """How many rows the log has for a search."""
        log = self._workspace.contents.datasets[self._log()].sheet
        return len(nights.rows_of_search(log, search))

    def _lacks_pond(self) -> bool:
        contents, log = self._workspace.contents, self._log()
        is_named = nights.pond_key(self.pond.value, contents.datasets[log].sheet.meaning)
        return not is_named and nights.names_ponds(contents, log)

    # Showing

    def show_stored(self, afresh: bool = False) -> None:
        """Show the search's record. What is being typed stays, unless it is shown `afresh`."""
        record, waiting = self._record(), self.waiting.get(str(self._night.value), {})
        records = self._workspace.contents.companion(self._log(), NIGHTS.name)
        for name, line in self.lines.items():
            if afresh or not line.is_typed:
                line.show_stored(waiting.get(name) or record.get(name, ""))
            if name in _WIDER:
                used = records.sheet.column(name).tolist() if records else []
                line.suggestions.offer(habits.commonest_first(used))
        self.lines["effort"].labelled.setVisible(
            bool(records and "effort" in records.sheet.columns)
        )
        self._show_status(record, waiting)

    def _show_status(self, record: Mapping[str, str], waiting: Mapping[str, str]) -> None:
        search = self.search
        if waiting:
            text = "Name the pond, and this record is saved for it."
            self.status.say("warning", text, {"It is of every pond": self.place_waiting})
        elif not record:
            self.status.clear()
        elif nights.without_effort(record):
            self.status.say("warning", "With an effort of 0, this record counts as no search.")
        elif search.pond and "pond" not in record:
            narrow = partial(self.move_record, Search(search.night), search)
            text = "This record names no pond, and so says that every pond was searched."
            self.status.say("info", text, {literal(f"It is of {search.pond} alone"): narrow})
        elif self.is_alone or self.captures_of(search):
            self.status.clear()
        else:
            where = search.pond or ("Every pond" if self._lacks_pond() else "The pond")
            text = f"{where} is recorded as searched in vain on {search.night}"
            self.status.say("good", f"{text}, which counts as an occasion with no captures.")

    # Storing

    def save(self) -> bool:
        """Store what has been typed, and say if that worked."""
        cells = self.typed
        if not cells or self._log() not in self._workspace.contents.datasets:
            return True
        if self._record() or not self._lacks_pond():
            return self._store(cells)
        night = str(self._night.value)
        cells = {name: cell for name, cell in (self.waiting.pop(night, {}) | cells).items() if cell}
        if cells:
            self.waiting[night] = cells
        self.show_stored(afresh=True)
        return True

    def _store(self, cells: Mapping[str, str]) -> bool:
        project, is_new = self._workspace.project, not self._record()
        edits = nights.recording(
            project.contents, self._log(), self.search, cells=cells, free_id=project.next_id()
        )
        if edits and not self._workspace.edit("the night's record", edits):
            return False
        if is_new:
            self.is_alone = True
        self.show_stored(afresh=True)
        return True

    def place_waiting(self) -> None:
        """Store the cells that waited, for the pond that is now chosen."""
        self.save()
        night = str(self._night.value)
        if (cells := self.waiting.pop(night, None)) and not self._store(cells):
            self.waiting[night] = cells

    def move_waiting(self, start: str, end: str) -> None:
        """Let cells wait under another night."""
        if start in self.waiting:
            self.waiting[end] = self.waiting.get(end, {}) | self.waiting.pop(start)

    def move_record(self, start: Search, end: Search) -> None:
        """Give a record another night or pond."""
        self.save()
        edits = nights.moving_record(self._workspace.contents, self._log(), start, end)
        if not edits or self._workspace.edit("move the night's record", edits):
            self.is_alone = bool(edits) and end == self.search
            self.question.clear()
        self.show_stored()

    def searched_in_vain(self, everywhere: bool = False) -> None:
        """Record the search with no captures. With no pond named, only if that is meant."""
        self._night.finish_typing()
        self.pond.finish_typing()
        if not self.save():
            return
        search, project = self.search, self._workspace.project
        if self._lacks_pond() and not everywhere:
            answers = {"Every pond was searched": partial(self.searched_in_vain, True)}
            self.question.say("warning", "Which pond was searched? Name it first.", answers)
            self.pond.start_typing()
        elif (rows := self.captures_of(search)) and not self._lacks_pond():
            text = f"The log has {words.count(rows, 'row')} for {search}, so it counts as searched."
            self.question.say("info", f"{text} If another pond had no captures, name that.")
        else:
            self.place_waiting()
            edits = nights.searching_in_vain(
                project.contents, self._log(), search, free_id=project.next_id()
            )
            if not edits or self._workspace.edit("a search in vain", edits):
                self.is_alone = False
                self.question.clear()
                self.show_stored(afresh=True)
