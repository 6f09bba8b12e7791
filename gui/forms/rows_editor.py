"""An option that is a list of small records, as a row of editors for each."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_jsonable_python
from PySide6.QtWidgets import QToolButton, QWidget

from core.vocabulary.settings import form_hints
from gui.forms.editors import Editor, editor_for
from gui.widgets.basics import button, label, named, tip
from gui.widgets.layouts import column, discard, holder, row


class RowsEditor(Editor):
    """A row counts once it is whole or has been typed in: the analysis then names what it lacks."""

    wide = True

    def __init__(self, model: type[BaseModel]) -> None:
        super().__init__()
        self.fields = {
            name: field
            for name, field in model.model_fields.items()
            if not form_hints(field).get("hidden")
        }
        self._names: Mapping[str, Sequence[str]] = {}
        self.rows: dict[QWidget, dict[str, Editor]] = {}
        self._untouched: set[QWidget] = set()
        self._column = column()
        self._column.setSpacing(2)
        headings = [label(field.title or "", wrap=False) for field in self.fields.values()]
        self._headings = self._line(headings, QWidget())
        self.add_button = button("Add a row", self._add_blank)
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
        remove = named(QToolButton(autoRaise=True), "Remove the row")
        remove.setText("✕")
        line = self._line(list(editors.values()), remove)
        for name, editor in editors.items():
            field = self.fields[name]
            usual = field.default if not field.is_required() else None
            editor.offer_names(self._names)
            editor.show_value(values.get(name, to_jsonable_python(usual)))
            editor.changed.connect(partial(self._touched, line))
        remove.clicked.connect(partial(self._remove, line))
        self._column.addWidget(line)
        self.rows[line] = editors
        self._headings.show()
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
        del self.rows[line]
        self._untouched.discard(line)
        discard(line)
        self._headings.setVisible(bool(self.rows))
        self.changed.emit()

    def offer_names(self, names: Mapping[str, Sequence[str]]) -> None:
        self._names = names
        for editors in self.rows.values():
            for editor in editors.values():
                editor.offer_names(names)

    def value(self) -> Any:
        needed = {name for name, field in self.fields.items() if field.is_required()}
        rows = []
        for line, editors in self.rows.items():
            entered = {name: editor.value() for name, editor in editors.items()}
            filled = {name: value for name, value in entered.items() if value is not None}
            if filled and (line not in self._untouched or needed <= set(filled)):
                rows.append(filled)
        return rows

    def show_value(self, value: Any) -> None:
        if value != self.value():
            for line in self.rows:
                discard(line)
            self.rows, self._untouched = {}, set()
            self._headings.hide()
            for record in value if isinstance(value, list | tuple) else ():
                self._add(record if isinstance(record, Mapping) else {})
