"""The import preview's form for which of a file's columns means what."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from core.data.files.locating import Found
from core.data.tables.fields import Field
from gui.widgets.choice import Choice
from gui.widgets.layouts import column, discard
from gui.widgets.section import Section

TITLE = "Which column is which"


class ColumnsForm(QWidget):
    """A list of the file's headings for each field of the layout."""

    chosen = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.choices: dict[str, Choice] = {}
        self.columns: dict[str, str] = {}
        """The heading that the user chose for each field; "" for none."""
        self._fields: Sequence[Field] = ()
        self._section = Section()
        self._column = column(self._section)
        self.setLayout(self._column)
        self.hide()

    def forget(self) -> None:
        """Leave every field to be worked out from the headings again."""
        self.columns = {}

    def show_table(self, table: Found | None) -> None:
        """Show the meanings that a table was read with. Without one, the form hides."""
        fields = table.match.layout.fields if table else ()
        if fields != self._fields:  # the lists stay while the layout does, and so keep the focus
            self._list_fields(fields)
            self.setVisible(table is not None)
        if table is None:
            return
        for name, choice in self.choices.items():
            blank = "Choose…" if name in table.match.rivals else "None"
            choice.offer([("", blank), *((heading, heading) for heading in table.headings)])
            place = table.match.columns.get(name)
            choice.choose("" if place is None else table.headings[place])

    def _list_fields(self, fields: Sequence[Field]) -> None:
        self._fields = fields
        old, self._section = self._section, Section(TITLE)
        self._column.replaceWidget(old, self._section)
        discard(old)
        self._section.unfold()
        self._section.show()
        self.choices = {field.name: Choice(field.label) for field in fields}
        for field in fields:
            choice = self.choices[field.name]
            choice.activated.connect(partial(self._choice_made, field.name))
            self._section.add(field.label, choice, field.help, wide=False)

    def _choice_made(self, name: str, _index: int = 0) -> None:
        """A heading has one meaning, so it leaves any field that it was chosen for before."""
        heading = self.choices[name].value
        self.columns = {
            field: taken for field, taken in self.columns.items() if not heading or taken != heading
        }
        self.columns[name] = heading
        self.chosen.emit()
