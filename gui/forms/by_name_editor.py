"""A number, or a tick, for each of some names in the data, such as the stages."""

from collections.abc import Mapping
from typing import Any

from pydantic.fields import FieldInfo

from core.basics import words
from core.basics.names import name_key
from core.vocabulary.by_name import not_among
from core.vocabulary.settings import form_hints, option
from gui.forms.choosing_editors import SwitchEditor
from gui.forms.editors import Editor, Faults, TextEditor
from gui.forms.field_row import FieldRow
from gui.forms.names import Listed, Names
from gui.widgets.basics import button, label, quiet
from gui.widgets.layouts import column, discard, holder, row


class ByNameEditor(Editor):
    """Whatever the user enters is kept by name, so that no number can pass to another stage.

    When the names change, the value stays as it was, and so is refused, until the user has seen
    what changed. With no value, every tick is on. An empty field beside filled ones is 0.
    """

    wide = True

    def __init__(self, field: FieldInfo) -> None:
        super().__init__()
        hints = form_hints(field)
        self._title, self._among, self._ticks = field.title, hints["among"], hints.get("ticks")
        self._listed = Listed()
        self._given: Any = []
        self.editors: dict[str, Editor] = {}
        self._rows: dict[str, FieldRow] = {}
        self._laid_out = self._listed
        self._usual = quiet(f"With all empty: {hints['blank']}." if hints.get("blank") else "")
        self.change = label()
        self.keep_button = button("Use as shown", self._entered)
        self._notice = holder(column(self.change, row(self.keep_button, None)))
        self._column = column()
        self._column.setSpacing(2)
        whole = column(self._column, self._usual, self._notice)
        whole.setContentsMargins(8, 0, 0, 0)
        whole.setSpacing(2)
        self.setLayout(whole)
        self._show()

    def offer_names(self, names: Names) -> None:
        self._listed = Listed.among(names, self._among)
        self._show()

    def value(self) -> Any:
        return self._given

    def show_value(self, value: Any) -> None:
        given = value if isinstance(value, Mapping | list | tuple) else []
        if given != self._given:
            self._given = given
            self._show()

    def _by_name(self) -> Mapping[str, Any]:
        """Numbers in order are shown against the names only if they are as many."""
        if isinstance(self._given, Mapping):
            return self._given
        is_whole = len(self._given) == len(self._listed.labels)
        return dict(zip(self._listed.labels, self._given, strict=True)) if is_whole else {}

    def _show(self) -> None:
        given = self._by_name()
        unlisted = Listed(labels={name: name for name in given})
        self._lay_out(self._listed if self._listed.known else unlisted)
        numbers = {name_key(name): number for name, number in given.items()}
        for name, editor in self.editors.items():
            usual = not self._given if self._ticks else None
            editor.show_value(numbers.get(name_key(name), usual))
        self._show_state()

    def _lay_out(self, listed: Listed) -> None:
        if list(listed.labels.items()) == list(self._laid_out.labels.items()):
            return
        for old in self._rows.values():
            discard(old)
        self._laid_out, self.editors, self._rows = listed, {}, {}
        for name, text in listed.labels.items():
            editor: Editor
            if self._ticks:
                editor = SwitchEditor(option(False, text, ""))
            else:
                editor = TextEditor(option(None, f"{self._title}: {text}", ""), {float}, many=False)
            editor.changed.connect(self._entered)
            self.editors[name] = editor
            self._rows[name] = FieldRow(
                "" if self._ticks else text,
                editor,
                listed.help.get(name, ""),
                letters=editor.letters(),
            )
            self._column.addWidget(self._rows[name])

    def _entered(self) -> None:
        entered = {name: editor.value() for name, editor in self.editors.items()}
        if self._ticks:
            is_usual = all(entered.values())
            numbers = {name: int(ticked) for name, ticked in entered.items()}
        else:
            is_usual = all(number is None for number in entered.values())
            numbers = {name: 0 if number is None else number for name, number in entered.items()}
        self._given = [] if is_usual else numbers
        self._show_state()
        self.changed.emit()

    def _show_state(self) -> None:
        for editor in self.editors.values():
            if isinstance(editor, TextEditor):
                editor.line.setPlaceholderText("0" if self._given else "")
        self._usual.setVisible(bool(self._usual.text()) and not self._ticks)
        self.change.setText(self._what_changed())
        self._notice.setVisible(bool(self.change.text()))

    def needs_attention(self) -> bool:
        return bool(self.change.text())

    def _what_changed(self) -> str:
        given, names = self._given, self._listed.labels
        if not (given and self._listed.known):
            return ""
        if not isinstance(given, Mapping):
            if len(given) == len(names):
                return ""
            numbers = ", ".join(map(_written, given))
            return f"It was given as {numbers}, which does not fit these. Enter it again."
        said = []
        if gone := not_among(given, names):
            had = [f"{name} ({self._had(given[name])})" for name in gone]
            said.append(f"No longer there: {words.listed(had)}.")
        if new := not_among(names, given):
            said.append(f"New: {words.listed(names[name] for name in new)}.")
        return " ".join(said)

    def _had(self, number: Any) -> str:
        if self._ticks:
            return "ticked" if number else "not ticked"
        return _written(number)

    def mark(self, faults: Faults) -> str:
        places = {name_key(name): place for place, name in enumerate(self._by_name())}
        for name, line in self._rows.items():
            line.say(faults.get((places.get(name_key(name), -1),), ""))
        return faults.get((), "")


def _written(number: Any) -> str:
    return f"{number:.10g}" if isinstance(number, float) else str(number)
