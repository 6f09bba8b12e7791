"""An editor for each type of option. Values are what JSON can hold."""

import re
from collections.abc import Collection, Mapping
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo
from PySide6.QtCore import QLocale, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from core.data.cells import numbers
from core.data.tables import tidy
from core.vocabulary.settings import form_hints
from core.vocabulary.sheet import Sheet
from gui.forms.names import Listed, Names
from gui.forms.wrapping import Tick, WrappingChoice
from gui.widgets.basics import literal, tip
from gui.widgets.layouts import column, discard
from gui.widgets.suggestions import Suggestions

Faults = Mapping[tuple[int | str, ...], str]
"""What is wrong, by the way to it within an option: a row's number, and then a field's name."""
_FEWEST_LETTERS, _LETTERS_OF_A_NAME = 7, 18
_MOST_SUGGESTIONS = 20_000


def _blank_choice(field: FieldInfo) -> tuple[None, str]:
    return None, form_hints(field).get("blank") or "None"


class Editor(QWidget):
    """`changed` follows only the user's own changes. A `wide` editor sits below its label."""

    changed = Signal()
    wide = False

    def _hold(self, control: QWidget) -> None:
        layout = column(control)
        layout.setSpacing(2)
        self.setLayout(layout)
        self.setFocusProxy(control)

    def value(self) -> Any:
        """What is entered, or None if nothing is."""
        raise NotImplementedError

    def show_value(self, value: Any) -> None:
        """Enter a value."""
        raise NotImplementedError

    def offer_names(self, names: Names) -> None:
        """Take the names in the data that the option may refer to. Its value stays as it is."""

    def companions(self) -> dict[str, Any]:
        """The hidden options that it edits too, each a list."""
        return {}

    def show_companions(self, options: Mapping[str, Any], *, known: Collection[str]) -> None:
        """Take those from the form's options. `known` are the names of all that it may have."""

    def offer_sheets(self, sheets: Collection[Sheet]) -> None:
        """Take the data, if it offers anything from their cells."""

    def needs_attention(self) -> bool:
        """Whether the names in the data have changed under what was entered."""
        return False

    def begin(self) -> None:
        """Enter what a new row starts with, if its default does not say."""

    def letters(self) -> int:
        """How many letters wide it must be to show what it holds."""
        return _FEWEST_LETTERS

    def mark(self, faults: Faults) -> str:
        """Show the faults in its parts, and return what is left to be said of the whole."""
        return next(iter(faults.values()), "")


class TextEditor(Editor):
    """A number, date or text, or a list of them. What does not parse is passed on as typed."""

    def __init__(self, field: FieldInfo, types: set[Any], many: bool) -> None:
        super().__init__()
        self._types, self._many, self.wide = types, many, many
        self.line = QLineEdit()
        self.line.setAccessibleName(field.title or "")
        self._usual = "" if field.is_required() else self._text(field.default)
        self.line.setPlaceholderText(form_hints(field).get("blank") or self._usual)
        self.line.textChanged.connect(self.changed)  # a pick from the suggestions is no "edit"
        if many and float in types:
            self.line.editingFinished.connect(self._show_reading)
        self._suggested = form_hints(field).get("suggest")
        self._suggestions = Suggestions(self.line) if self._suggested else None
        self._suggested_from: list[Sheet] = []
        self._hold(self.line)

    def offer_sheets(self, sheets: Collection[Sheet]) -> None:
        if self._suggestions and self._suggested and list(sheets) != self._suggested_from:
            self._suggested_from = list(sheets)
            cells = {cell for sheet in sheets for cell in sheet.column(self._suggested).tolist()}
            self._suggestions.offer(sorted(cells - {""}) if len(cells) < _MOST_SUGGESTIONS else [])

    def letters(self) -> int:
        fewest = _LETTERS_OF_A_NAME if self._suggested else _FEWEST_LETTERS
        return max(fewest, len(self.line.placeholderText()))

    def _text(self, value: Any) -> str:
        if isinstance(value, list | tuple):
            return ", ".join(map(self._text, value))
        if isinstance(value, float):
            return f"{value:.10g}"
        return "" if value is None else str(value)

    def show_value(self, value: Any) -> None:
        text = self._text(value)
        # An empty field stands for the default, which must not fill it while it is being retyped.
        emptied = self.line.isModified() and self.value() is None and text == self._usual
        if value != self.value() and not emptied:
            with QSignalBlocker(self.line):
                self.line.setText(text)
            self.line.setCursorPosition(0)

    def _show_reading(self) -> None:
        """A comma between digits may part two numbers or mark a decimal, so show which it did."""
        if re.search(r"\d,\d", self.line.text()):
            with QSignalBlocker(self.line):
                self.line.setText(self._text(self.value()))

    def value(self) -> Any:
        if not (text := self.line.text().strip()):
            return None
        if not self._many:
            return self._read(text)
        items: list[str] = []
        parts = re.split(r"\s*[,;]\s*" if str in self._types else r"[,;]?\s+|;", text)
        commas_are_decimal = len(parts) > 1 or QLocale().decimalPoint() == ","
        for word in parts:
            decimal_comma = (
                float in self._types and commas_are_decimal and re.fullmatch(r"\d+,\d+", word)
            )
            items += [word] if decimal_comma else word.split(",")
        return [self._read(item) for item in items if item]

    def _read(self, text: str) -> Any:
        if self._types & {int, float}:
            if float not in self._types and numbers.reads_either_way(text):
                text = re.sub("[.,]", "", text)
            number = tidy.tidy_number(text, None, "." if "," not in text else None)
            if numbers.PLAIN.fullmatch(number) and abs(float(number)) < 1e300:
                return int(number) if number.isdecimal() else float(number)
        return text if str in self._types else tidy.tidy_date(text, ("dmy", "mdy"))


class ChoiceEditor(Editor):
    """One of a few values."""

    def __init__(self, field: FieldInfo, choices: dict[Any, str]) -> None:
        super().__init__()
        blank = [_blank_choice(field)] if field.default is None else []
        self._choices: dict[Any, str] = dict([*blank, *choices.items()])
        self.choice = WrappingChoice(field.title or "", self._choices.items())
        self.choice.activated.connect(self.changed)
        self._hold(self.choice)

    def letters(self) -> int:
        return max(map(len, self._choices.values())) + 3

    def value(self) -> Any:
        return self.choice.value

    def show_value(self, value: Any) -> None:
        """A value that is not among the choices is shown too, since it is what would be run."""
        is_known = value is None or value in list(self._choices)
        self.choice.offer([*self._choices.items(), *([] if is_known else [(value, str(value))])])
        self.choice.choose(value)


class NameEditor(Editor):
    """One of the names in the data. A name that is no longer there stays, to be refused by name."""

    wide = True

    def __init__(self, field: FieldInfo) -> None:
        super().__init__()
        self._among = form_hints(field)["among"]
        self._listed = Listed()
        self._is_needed = field.is_required()
        self._blank = (None, "Choose…") if self._is_needed else _blank_choice(field)
        self.choice = WrappingChoice(field.title or "", [self._blank])
        self.choice.activated.connect(self.changed)
        self._hold(self.choice)

    def offer_names(self, names: Names) -> None:
        self._listed = Listed.among(names, self._among)
        self.show_value(self.value())

    def begin(self) -> None:
        if self._is_needed and self.value() is None:
            self.show_value(next(iter(self._listed.labels), None))

    def value(self) -> Any:
        return self.choice.value

    def show_value(self, value: Any) -> None:
        names = self._listed.with_those([] if value is None else [value])
        blank = [self._blank] if value is None or not self._is_needed else []
        self.choice.offer([*blank, *names.items()])
        for place, name in enumerate(names, len(blank)):
            if help := self._listed.help.get(name):
                self.choice.setItemData(place, tip(help), Qt.ItemDataRole.ToolTipRole)
        self.choice.choose(value)


class TicksEditor(Editor):
    """Any of a few values. A ticked name that has left the data stays, and says so."""

    wide = True

    def __init__(self, choices: Mapping[Any, str], among: str = "") -> None:
        super().__init__()
        self._among, self._listed = among, Listed()
        self._ticked: list[Any] = []
        self.boxes: dict[Any, Tick] = {}
        self._column = column()
        self._column.setSpacing(2)
        self.setLayout(self._column)
        self.offer(choices)

    def offer(self, choices: Mapping[Any, str]) -> None:
        """Replace the boxes. One that is still wanted keeps the keyboard."""
        if list(choices) != list(self.boxes):
            for value in self.boxes.keys() - choices.keys():
                discard(self.boxes[value])
            self.boxes = {value: self.boxes.get(value) or self._box() for value in choices}
            for box in self.boxes.values():
                self._column.removeWidget(box)
                self._column.addWidget(box)
        for value, box in self.boxes.items():
            box.setText(literal(choices[value]))
            box.setToolTip(tip(self._listed.help.get(value, "")))
            box.setChecked(value in self._ticked)

    def _box(self) -> Tick:
        box = Tick()
        box.clicked.connect(self._clicked)
        return box

    def offer_names(self, names: Names) -> None:
        if self._among:
            self._listed = Listed.among(names, self._among)
            self.show_value(self._ticked)

    def needs_attention(self) -> bool:
        return self._listed.known and len(self.boxes) > len(self._listed.labels)

    def _clicked(self) -> None:
        self._ticked = [value for value, box in self.boxes.items() if box.isChecked()]
        self.changed.emit()

    def value(self) -> Any:
        return list(self._ticked)

    def show_value(self, value: Any) -> None:
        self._ticked = list(value) if isinstance(value, list | tuple) else []
        if self._among:
            self.offer(self._listed.with_those(self._ticked))
        for offered, box in self.boxes.items():
            box.setChecked(offered in self._ticked)


class SwitchEditor(Editor):
    """Yes or no. It carries its own label."""

    wide = True

    def __init__(self, field: FieldInfo) -> None:
        super().__init__()
        self.box = Tick(literal(field.title or ""))
        self.box.clicked.connect(self.changed)
        self._hold(self.box)

    def value(self) -> Any:
        return self.box.isChecked()

    def show_value(self, value: Any) -> None:
        self.box.setChecked(bool(value))


def parts_of(annotation: Any) -> list[Any]:
    """An annotation, and everything inside it."""
    inner = () if get_origin(annotation) is Literal else get_args(annotation)
    return [annotation, *(part for argument in inner for part in parts_of(argument))]


def editor_for(field: FieldInfo) -> Editor:
    """The editor that suits an option's type."""
    parts = parts_of(field.annotation)
    many = any(get_origin(part) is tuple for part in parts)
    allowed = [value for part in parts if get_origin(part) is Literal for value in get_args(part)]
    if among := form_hints(field).get("among"):
        return TicksEditor({}, among) if many else NameEditor(field)
    if choices := form_hints(field).get("choices") or {value: str(value) for value in allowed}:
        return TicksEditor(choices) if many else ChoiceEditor(field, choices)
    if field.annotation is bool:
        return SwitchEditor(field)
    return TextEditor(field, {part for part in parts if isinstance(part, type)}, many)
