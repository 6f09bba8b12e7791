"""An option that is a list of small records, such as a scenario's changes, as a card for each."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from core.vocabulary.settings import form_hints
from gui.forms.choosing_editors import editor_for
from gui.forms.editors import Editor, Faults
from gui.forms.faults import within
from gui.forms.names import Names
from gui.forms.record_card import RecordCard
from gui.widgets.basics import button
from gui.widgets.layouts import column, discard, row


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
        self._names: Names = {}
        self.rows: dict[RecordCard, dict[str, Editor]] = {}
        self._untouched: set[RecordCard] = set()
        self._column = column()
        self._column.setSpacing(4)
        self.add_button = button("Add a row", self._add_blank, icon="plus")
        self.setLayout(column(self._column, row(self.add_button, None)))

    def _add(self) -> RecordCard:
        editors = {name: editor_for(field) for name, field in self.fields.items()}
        card = RecordCard(self.fields, editors)
        for editor in editors.values():
            editor.offer_names(self._names)
            editor.changed.connect(partial(self._touched, card))
        card.remove_button.clicked.connect(partial(self._remove, card))
        self._column.addWidget(card)
        self.rows[card] = editors
        return card

    def _fill(self, card: RecordCard, record: Mapping[str, Any]) -> None:
        for name, field in self.fields.items():
            usual = None if field.is_required() else to_jsonable_python(field.default)
            self.rows[card][name].show_value(record.get(name, usual))

    def _add_blank(self) -> None:
        before = self.value()
        self._fill(card := self._add(), {})
        self._untouched.add(card)
        for editor in self.rows[card].values():
            editor.begin()
        next(iter(self.rows[card].values())).setFocus()
        if self.value() != before:
            self.changed.emit()

    def _touched(self, card: RecordCard) -> None:
        self._untouched.discard(card)
        self.changed.emit()

    def _remove(self, card: RecordCard) -> None:
        del self.rows[card]
        self._untouched.discard(card)
        self.add_button.setFocus()
        discard(card)
        self.changed.emit()

    def offer_names(self, names: Names) -> None:
        self._names = names
        for editors in self.rows.values():
            for editor in editors.values():
                editor.offer_names(names)

    def _records(self) -> dict[RecordCard, dict[str, Any]]:
        """Of the rows that count."""
        needed = {name for name, field in self.fields.items() if field.is_required()}
        records = {}
        for card, editors in self.rows.items():
            entered = {name: editor.value() for name, editor in editors.items()}
            filled = {name: value for name, value in entered.items() if value is not None}
            if filled and (card not in self._untouched or needed <= set(filled)):
                records[card] = filled
        return records

    def value(self) -> Any:
        return list(self._records().values())

    def mark(self, faults: Faults) -> str:
        places = {card: place for place, card in enumerate(self._records())}
        for card in self.rows:
            card.mark(within(faults, places.get(card, -1)))
        return faults.get((), "")

    def show_value(self, value: Any) -> None:
        """The cards that are there are used again: an undo among many rows is then quick."""
        if value == self.value():
            return
        records = value if isinstance(value, list | tuple) else ()
        cards, self._untouched = list(self.rows), set()
        for card in cards[len(records) :]:
            del self.rows[card]
            discard(card)
        for place, record in enumerate(records):
            card = cards[place] if place < len(cards) else self._add()
            self._fill(card, record if isinstance(record, Mapping) else {})
