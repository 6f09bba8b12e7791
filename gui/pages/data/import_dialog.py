"""The import preview: what was worked out about a file, for the user to confirm or correct."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QSpinBox, QWidget

from core.basics import words
from core.basics.errors import AmbiguityError, InputError
from core.data.cells.dates import ORDERS
from core.data.files.delimited import SEPARATORS
from core.data.files.source import Found, Reading, Source
from core.data.tables.layouts import LAYOUTS, LOG
from core.data.tables.merging import DIFFERS, NEW, PRESENT
from core.project import importing
from core.project.importing import Preview
from core.vocabulary.settings import checked as checked_options
from core.vocabulary.sheet import Sheet, texts
from gui.forms.options_form import Section
from gui.results.table_view import Grid
from gui.sheets.findings_view import FindingsView, tally
from gui.sheets.sheet_model import SheetModel
from gui.sheets.typing_grid import ENTER
from gui.state.jobs import Job
from gui.state.workspace import Workspace
from gui.widgets.basics import Choice, button, column, delay, discard, holder, named, row, scrolling
from gui.widgets.messages import Message, NoteList

_JOB = "import"
_TYPING_PAUSE_MS = 400
_ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western, Windows",
    "mac_roman": "Western, old Mac",
    "cp850": "Western, DOS",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp932": "Japanese",
    "gb18030": "Chinese",
    "cp949": "Korean",
}
_DECIMALS = {".": "Point (48.9)", ",": "Comma (48,9)"}
_LINE_HELP = {
    "groups": "A name for each count column, in order. For two factors: sex: M, F; pond: A, B.",
    "covariates": "A name for each column after the counts.",
    "visits_per_year": "Splits the numbered visits into years of this many.",
    "first_year": "The year of the first visits.",
}
_ANSWERS: dict[str, Mapping[Any, str]] = {"date_order": ORDERS, "decimal": _DECIMALS}
_KEPT = {
    (NEW,): "Only the new rows",
    (NEW, DIFFERS): "New rows, and those that differ",
    (NEW, DIFFERS, PRESENT): "Every row",
}


class ImportDialog(QDialog):
    """Nothing enters the project until Import is pressed, and not while a question is open.

    A press that comes while the preview is behind takes effect once that has caught up.
    """

    imported = Signal(int)
    """With the id of the data set that got the rows."""

    def __init__(self, workspace: Workspace, load: Callable[[], Source], parent: QWidget) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._source: Source | None = None
        self.preview = Preview()
        self._columns: dict[str, str] = {}
        self.choices = {
            "sheet": Choice("Sheet"),
            "layout": Choice("It holds"),
            "separator": Choice("Separator"),
            "encoding": Choice("Encoding"),
            "date_order": Choice("Dates"),
            "decimal": Choice("Decimal mark"),
        }
        self.header_row = QSpinBox(minimum=1, maximum=100_000)
        self.target, self.kept = Choice("Import into"), Choice("Add", _KEPT.items())
        self.lines = {
            "groups": QLineEdit(placeholderText="such as sex: Male, Female"),
            "covariates": QLineEdit(placeholderText="such as mass, length"),
            "visits_per_year": QLineEdit(placeholderText="if the columns span years"),
            "first_year": QLineEdit(placeholderText="such as 2019"),
        }
        self.simulated = QCheckBox("These data are simulated")
        self.simulated.setToolTip("Every result and report that uses them will say so.")
        self.simulated.clicked.connect(self._read)
        self.mapping: dict[str, Choice] = {}
        self._file, self._meanings, self._where = Section(), Section(), Section()
        self.cells, self.findings = SheetModel(editable=False), FindingsView()
        self.grid, self.message, self.notes = Grid(self.cells), Message(), NoteList()
        self.import_button = button("Import", self._import)
        self._header_given = self._import_wanted = self._just_typed = False
        self._pause = delay(self, _TYPING_PAUSE_MS, self._read)
        self._mapped: object = None
        self._lay_out()
        self.setWindowTitle("Import")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.finished.connect(self._stop_reading)
        self._work(load, self._loaded)

    def _lay_out(self) -> None:
        for key, choice in self.choices.items():
            self._file.add(choice.accessibleName(), choice, wide=False)
            choice.activated.connect(partial(self._chosen, key))
        self._file.add("Headings in row", self.header_row, wide=False)
        for key, line in self.lines.items():
            self._file.add(
                name := key.replace("_", " ").capitalize(),
                named(line, name),
                _LINE_HELP[key],
                wide=False,
            )
            line.textEdited.connect(self._typed)
        self._where.add("Import into", self.target)
        self._where.add("Add", self.kept)
        self.header_row.valueChanged.connect(self._header_chosen)
        self.target.activated.connect(self._read)
        self.kept.activated.connect(self._show_message)
        self.findings.chosen.connect(lambda at, _name: self.grid.selectRow(at))
        self._options = column(
            self._file, self._meanings, self._where, self.simulated, None, margin=4
        )
        left = scrolling(self._options)
        left.setFixedWidth(self.fontMetrics().horizontalAdvance("n") * 46)
        right = holder(column(self.message, self.grid, self.findings, self.notes))
        self.import_button.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), self.import_button)
        self.setLayout(column(row(left, right), buttons, margin=10))
        self.resize(1120, 620)
        self._where.hide()
        self._show_options(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter after typing shows the outcome. A second Enter imports."""
        if event.key() in ENTER and self._just_typed:
            self._just_typed = False
            self._read()
        else:
            super().keyPressEvent(event)

    # Reading

    def _stop_reading(self) -> None:
        self._pause.stop()
        self._workspace.runner.cancel(_JOB)

    def _work(self, work: Callable[[], Any], done: Callable[[Any], None]) -> None:
        self.import_button.setEnabled(self._source is not None)
        self.message.say("info", "Reading…")
        self._workspace.runner.submit(_JOB, Job(work, done, self._failed))

    def _failed(self, problem: InputError) -> None:
        self._show(Preview(problem=problem))

    def _loaded(self, source: Source) -> None:
        self._source = source
        self.setWindowTitle(f"Import {source.name}")
        self._read()

    def _chosen(self, key: str, _index: int = 0) -> None:
        if key in ("sheet", "layout", "separator", "encoding"):
            self._columns = {}
            self._header_given &= key != "sheet"
        self._read()

    def _typed(self) -> None:
        if self._source is not None:
            self._stop_reading()
            self._just_typed, self._import_wanted = True, False
            self.import_button.setEnabled(True)
            self._pause.start()

    def _header_chosen(self) -> None:
        self._header_given, self._columns = True, {}
        self._typed()

    def _meaning_chosen(self, name: str, _index: int = 0) -> None:
        heading = self.mapping[name].value
        self._columns = {k: v for k, v in self._columns.items() if v != heading or not heading}
        self._columns[name] = heading
        if self.preview.found:  # the meanings are those of the layout in view
            self.choices["layout"].choose(self.preview.found.match.layout.name)
        self._read()

    def _read(self) -> None:
        if self._source is None:
            return
        self._stop_reading()
        given = {key: choice.value for key, choice in self.choices.items()}
        layout = given.pop("layout")
        header = self.header_row.value() if self._header_given else None
        typed = {key: line.text().strip() or None for key, line in self.lines.items()}
        given["simulated"] = self.simulated.isChecked()
        given |= typed | importing.mark_columns(typed["groups"], typed["covariates"])
        try:
            reading = checked_options(
                Reading, {**given, "header_row": header, "columns": self._columns}, "entry"
            )
        except InputError as problem:
            self._show(replace(self.preview, checked=None, overlap=None, problem=problem))
            return
        target = self._workspace.contents.datasets.get(self.target.value)
        self._work(partial(importing.preview, self._source, reading, layout, target), self._show)

    # Showing

    def _show(self, preview: Preview) -> None:
        self.preview = preview
        self._show_options(preview.found)
        sheet = preview.checked.sheet if preview.checked else _as_found(preview.found)
        if preview.overlap:
            sheet = replace(
                sheet, columns={"In the data set": texts(preview.overlap.status), **sheet.columns}
            )
        self.cells.show_sheet(sheet)
        self.cells.flag(preview.checked.findings if preview.checked else ())
        self.grid.fit_columns()
        self.findings.show_checked(preview.checked)
        self.notes.show_notes(sheet.notes)
        self._where.set_row_visible(self.kept, preview.overlap is not None)
        self._show_message()
        wanted, self._import_wanted = self._import_wanted, False
        if wanted and self.import_button.isEnabled():
            self._import()

    def _show_options(self, found: Found | None) -> None:
        sheets = list(self._source.sheets) if self._source else []
        order = self.preview.checked.sheet.date_order if self.preview.checked else ""
        offers: tuple[tuple[str, Mapping[Any, str], str | None], ...] = (
            ("sheet", {name: name for name in sheets}, found.sheet if found else None),
            (
                "layout",
                {k: v.label for k, v in LAYOUTS.items()},
                found.match.layout.name if found else None,
            ),
            ("separator", SEPARATORS, found.separator if found else None),
            ("encoding", _ENCODINGS, found.assumed_encoding if found else None),
            ("date_order", ORDERS, order),
            ("decimal", _DECIMALS, None),
        )
        for key, options, guess in offers:
            choice = self.choices[key]
            text = options.get(guess, guess) if guess and choice.value is None else ""
            choice.offer(
                [(None, f"{text} (found)" if text else "As the file shows"), *options.items()]
            )
        self._file.set_row_visible(self.choices["sheet"], len(sheets) > 1)
        for key in ("separator", "encoding"):
            self._file.set_row_visible(self.choices[key], not sheets)
        mark = bool(self._source and self._source.is_mark_file)
        for key, line in self.lines.items():
            suited = mark if key in ("groups", "covariates") else bool(found and found.is_wide)
            self._file.set_row_visible(line, suited or bool(line.text()) or line.hasFocus())
        for part in (
            (
                self.header_row,
                *(self.choices[key] for key in ("separator", "date_order", "decimal")),
            )
            if mark
            else ()
        ):
            self._file.set_row_visible(part, False)
        if found and not self._header_given:
            with QSignalBlocker(self.header_row):
                self.header_row.setValue(found.header + 1)
        self._show_meanings(None if mark or (found and found.is_wide) else found)
        if found:
            self._offer_targets(found.match.layout.name)

    def _show_meanings(self, found: Found | None) -> None:
        """The lists stay while the layout does, and so keep the focus."""
        fields = found.match.layout.fields if found else ()
        if fields != self._mapped:
            self._mapped = fields
            old, self._meanings = self._meanings, Section("Which column is which")
            self._options.replaceWidget(old, self._meanings)
            discard(old)
            self._meanings.unfold()
            self._meanings.setVisible(found is not None)
            self.mapping = {field.name: Choice(field.label) for field in fields}
            for field in fields:
                choice = self.mapping[field.name]
                choice.activated.connect(partial(self._meaning_chosen, field.name))
                self._meanings.add(field.label, choice, field.help, wide=False)
        if found is None:
            return
        for name, choice in self.mapping.items():
            blank = "Choose…" if name in found.match.rivals else "None"
            choice.offer([("", blank), *((heading, heading) for heading in found.headings)])
            place = found.match.columns.get(name)
            choice.choose("" if place is None else found.headings[place])

    def _offer_targets(self, layout: str) -> None:
        contents = self._workspace.contents
        datasets = contents.datasets.values()
        targets = [
            (d.id, f"The rows of {d.sheet.name}")
            for d in datasets
            if d.sheet.layout == layout and not LAYOUTS[layout].others
        ]
        owner = LAYOUTS[layout].belongs_to
        owners = [
            (d.id, f"The {LAYOUTS[layout].label.lower()} of {d.sheet.name}")
            for d in datasets
            if d.sheet.layout == owner and not contents.companion(d.id, layout)
        ]
        # A table that accompanies another is of use only beside it, so that comes first.
        fresh, offered = [(None, "A new data set")], self.target.count()
        self.target.offer([*owners, *fresh, *targets])
        if owners and offered < 2:
            self.target.choose(owners[-1][0])
        self._where.setVisible(bool(owners or targets))

    def _rows(self) -> list[int] | None:
        return self.preview.overlap.rows(*self.kept.value) if self.preview.overlap else None

    def _show_message(self) -> None:
        problem, checked, shared = self.preview.problem, self.preview.checked, self.preview.overlap
        if isinstance(problem, AmbiguityError):
            choice = self.choices.get(problem.key)
            answers = _ANSWERS.get(problem.key, {})
            buttons = {
                text: partial(self._answer, problem.key, v) for v, text in list(answers.items())[:2]
            }
            where = choice.accessibleName() if choice else "Which column is which"
            self.message.say(
                "warning",
                problem.question + ("" if buttons else f' Choose under "{where}".'),
                buttons,
            )
        elif checked is None:
            self.message.say("error", str(problem))
        else:
            level, text = tally(checked)
            if level == "error":
                text += " The rows are imported all the same, and flagged."
            if shared:
                new, present, differs = (len(shared.rows(each)) for each in (NEW, PRESENT, DIFFERS))
                text = (
                    f"{new:,} new, {present:,} already there, {differs:,} there but different. "
                    f"{text}"
                )
            self.message.say(level, f"{words.count(len(checked.sheet), 'row')}. {text}")
        rows = self._rows()
        self.import_button.setText(
            "Import" if rows is None else f"Add {words.count(len(rows), 'row')}"
        )
        self.import_button.setEnabled(checked is not None and rows != [])

    def _answer(self, key: str, value: str) -> None:
        self.choices[key].choose(value)
        self._read()

    def _import(self) -> None:
        if self._pause.isActive() or self._workspace.runner.is_busy(_JOB):
            self._import_wanted = True
            if self._pause.isActive():
                self._read()
            return
        checked, rows, project = self.preview.checked, self._rows(), self._workspace.project
        if checked is None:
            return
        if rows is None:
            id = project.next_id()
            edits = importing.adding(project.contents, checked, id, parent=self.target.value)
        else:
            id = self.target.value
            edits = importing.joining(project.contents.datasets[id], checked, rows)
        if self._workspace.edit(f"import {checked.sheet.name}", edits):
            self.imported.emit(id)
            self.accept()
        else:
            self.message.say("error", "The rows could not be saved. The main window says why.")


def _as_found(found: Found | None) -> Sheet:
    """The first rows as they stand in the file, while they cannot be read yet."""
    if found is None:
        return Sheet("", LOG.name, {})
    width = len(found.headings)
    rows = [[*cells, *[""] * width] for cells in found.grid[found.header + 1 : found.header + 201]]
    sheet = Sheet.of(found.name, LOG.name, [f"{heading} " for heading in found.headings], rows)
    return replace(sheet, row_numbers=np.arange(len(rows)) + found.header + 2)
