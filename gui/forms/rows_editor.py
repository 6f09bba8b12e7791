"""An option that is a list of small records, as a row of editors for each."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_jsonable_python
from PySide6.QtWidgets import QWidget

from core.vocabulary.settings import form_hints
from gui.forms.editors import Editor, Faults, editor_for
from gui.forms.faults import within
from gui.forms.record_card import RecordCard
from gui.widgets.basics import button, label, tip
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import column, discard, holder, row


class RowsEditor(Editor):
    """A row counts once it is whole or has been typed in: the analysis then names what it lacks.

    Rows that hold names from the data are cards. Others are a table.
    """

    wide = True

    def __init__(self, model: type[BaseModel]) -> None:
        super().__init__()
        self.fields = {
            name: field
            for name, field in model.model_fields.items()
            if not form_hints(field).get("hidden")
        }
        self._has_cards = any(form_hints(field).get("among") for field in self.fields.values())
        self._unlisted: dict[QWidget, dict[str, Any]] = {}
        self._names: Mapping[str, Sequence[str]] = {}
        self.rows: dict[QWidget, dict[str, Editor]] = {}
        self._untouched: set[QWidget] = set()
        self._column = column()
        self._column.setSpacing(4 if self._has_cards else 2)
        headings = [label(field.title or "") for field in self.fields.values()]
        self._headings = self._line(headings, QWidget())
        self.add_button = button("Add a row", self._add_blank, icon="plus")
        self.buttons = row(self.add_button, None)
        self.whole = column(self._headings, self._column, self.buttons)
        self.setLayout(self.whole)
        self._headings.hide()

    def _line(self, parts: Sequence[QWidget], last: QWidget) -> QWidget:
        line = row(*parts, last)
        line.setSpacing(3)
        last.setFixedWidth(22)
        for place, (part, field) in enumerate(zip(parts, self.fields.values(), strict=True)):
            narrow = field.annotation in (int, float) or form_hints(field).get("choices")
            part.setSizePolicy(part.sizePolicy().Policy.Ignored, part.sizePolicy().verticalPolicy())
            part.setToolTip(tip(field.description or ""))
            line.setStretch(place, 2 if narrow else 4)
        return holder(line)

    def _add(self, values: Mapping[str, Any]) -> QWidget:
        editors = {name: editor_for(field) for name, field in self.fields.items()}
        remove = SmallButton("x", "Remove the row")
        line = (
            RecordCard(self.fields, editors, remove)
            if self._has_cards
            else self._line(list(editors.values()), remove)
        )
        self._unlisted[line] = {
            name: value for name, value in values.items() if name not in editors
        }
        for name, editor in editors.items():
            field = self.fields[name]
            usual = field.default if not field.is_required() else None
            editor.offer_names(self._names)
            editor.show_value(values.get(name, to_jsonable_python(usual)))
            editor.changed.connect(partial(self._touched, line))
        remove.clicked.connect(partial(self._remove, line))
        self._column.addWidget(line)
        self.rows[line] = editors
        self._headings.setVisible(not self._has_cards)
        return line

    def _add_blank(self) -> None:
        before = self.value()
        line = self._add({})
        self._untouched.add(line)
        for editor in self.rows[line].values():
            editor.begin()
        next(iter(self.rows[line].values())).setFocus()
        if self.value() != before:
            self.changed.emit()

    def _touched(self, line: QWidget) -> None:
        self._untouched.discard(line)
        self.changed.emit()

    def _remove(self, line: QWidget) -> None:
        del self.rows[line], self._unlisted[line]
        self._untouched.discard(line)
        discard(line)
        self._headings.setVisible(bool(self.rows) and not self._has_cards)
        self.changed.emit()

    def offer_names(self, names: Mapping[str, Sequence[str]]) -> None:
        self._names = names
        for editors in self.rows.values():
            for editor in editors.values():
                editor.offer_names(names)

    def _records(self) -> dict[QWidget, dict[str, Any]]:
        """Of the rows that count."""
        needed = {name for name, field in self.fields.items() if field.is_required()}
        records = {}
        for line, editors in self.rows.items():
            entered = {name: editor.value() for name, editor in editors.items()}
            filled = {name: value for name, value in entered.items() if value is not None}
            if filled and (line not in self._untouched or needed <= set(filled)):
                records[line] = self._unlisted[line] | filled
        return records

    def value(self) -> Any:
        return list(self._records().values())

    def mark(self, faults: Faults) -> str:
        if not self._has_cards:
            return super().mark(faults)
        places = {line: place for place, line in enumerate(self._records())}
        for line in self.rows:
            assert isinstance(line, RecordCard)
            line.mark(within(faults, places.get(line, -1)))
        return faults.get((), "")

    def show_value(self, value: Any) -> None:
        if value != self.value():
            for line in self.rows:
                discard(line)
            self.rows, self._unlisted, self._untouched = {}, {}, set()
            self._headings.hide()
            for record in value if isinstance(value, list | tuple) else ():
                self._add(record if isinstance(record, Mapping) else {})
