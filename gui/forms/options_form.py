"""A form made from an analysis's settings. The usual options show; the rest fold away."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QToolButton, QWidget

from core.vocabulary.settings import nested_model
from core.vocabulary.sheet import Sheet
from gui.forms.editors import Editor, SwitchEditor, TextEditor, editor_for, form_hints
from gui.forms.models_editor import ModelsEditor
from gui.forms.rows_editor import RowsEditor
from gui.widgets.basics import column, holder, label, literal, tip

_MOST_SUGGESTIONS = 20_000


class Section(QWidget):
    """Rows of labelled editors, under a heading that folds them away if there is one."""

    def __init__(self, title: str = "") -> None:
        super().__init__()
        self._labels: dict[QWidget, QLabel] = {}
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._body = holder(self._grid)
        self.heading = QToolButton(autoRaise=True)
        self.heading.setCheckable(True)
        self.heading.setText(literal(title))
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.toggled.connect(self.unfold)
        self.setLayout(column(self.heading, self._body))
        self.heading.setVisible(bool(title))
        self.unfold(not title)

    def unfold(self, shown: bool = True) -> None:
        """Show or hide the rows."""
        self.heading.setChecked(shown)
        self.heading.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        self._body.setVisible(shown)

    def add(self, text: str, editor: QWidget, help: str = "", wide: bool = True) -> None:
        """Add a row. A `wide` editor sits below its label."""
        name, at = label(text, wrap=False), self._grid.rowCount()
        name.setBuddy(editor)
        name.setText(literal(text))
        for part in (name, editor):
            part.setToolTip(tip(help))
        self._grid.addWidget(name, at, 0, 1, 2 if wide else 1)
        self._grid.addWidget(editor, at + wide, 0 if wide else 1, 1, 2 if wide else 1)
        name.setVisible(bool(text))
        self._labels[editor] = name

    def set_row_visible(self, editor: QWidget, visible: bool) -> None:
        """Show or hide an editor, with its label."""
        editor.setVisible(visible)
        self._labels[editor].setVisible(visible and bool(self._labels[editor].text()))


@dataclass(frozen=True)
class _Entry:
    field: FieldInfo
    editor: Editor
    section: Section

    @property
    def default(self) -> Any:
        return None if self.field.is_required() else to_jsonable_python(self.field.default)


def _fields(model: type[BaseModel]) -> Iterator[tuple[str, FieldInfo, str]]:
    """Each option's dotted path, field and group."""
    for name, field in model.model_fields.items():
        hints = form_hints(field)
        if hints.get("hidden"):
            continue
        if (inner := nested_model(field.annotation)) and get_origin(field.annotation) is not tuple:
            for path, each, _ in _fields(inner):
                yield f"{name}.{path}", each, hints.get("group", "")
        else:
            yield name, field, hints.get("group", "")


class OptionsForm(QWidget):
    """Editors are in `editors` by path, such as "paths" or "fixed.a1"."""

    changed = Signal(str)
    """With the path of the option that the user changed."""

    def __init__(self, model: type[BaseModel]) -> None:
        super().__init__()
        fields = list(_fields(model))
        groups = sorted(
            {group: None for _, _, group in fields}, key=lambda g: (bool(g), g == "More options")
        )
        self.sections = {group: Section(group) for group in groups}
        self.setLayout(column(*self.sections.values()))
        self._entries: dict[str, _Entry] = {}
        self._idle: set[str] = set()
        self._unlisted: dict[str, Any] = {}
        for path, field, group in sorted(fields, key=lambda each: groups.index(each[2])):
            inner, section = nested_model(field.annotation), self.sections[group]
            rows = ModelsEditor if form_hints(field).get("among") else RowsEditor
            editor = rows(inner) if inner else editor_for(field)
            text = "" if isinstance(editor, SwitchEditor) else field.title or path
            section.add(text, editor, field.description or "", editor.wide)
            editor.changed.connect(lambda path=path: self.changed.emit(path))
            self._entries[path] = _Entry(field, editor, section)
        self.editors = {path: entry.editor for path, entry in self._entries.items()}
        self.show_options({})

    def options(self) -> dict[str, Any]:
        """The options that apply and are not at their defaults."""
        options = dict(self._unlisted)
        for path, entry in self._entries.items():
            value = entry.editor.value()
            if path not in self._idle and value is not None and value != entry.default:
                outer, _, name = path.rpartition(".")
                (options.setdefault(outer, {}) if outer else options)[name] = value
        return options

    def show_options(self, options: Mapping[str, Any]) -> None:
        """Fill the form. Options that it has no editor for are kept as they are."""
        listed = {path.partition(".")[0] for path in self._entries}
        self._unlisted = {key: value for key, value in options.items() if key not in listed}
        for path, entry in self._entries.items():
            outer, _, name = path.rpartition(".")
            within = options.get(outer) if outer else options
            found = (
                within.get(name, entry.default) if isinstance(within, Mapping) else entry.default
            )
            entry.editor.show_value(found)

    def unfold_changed(self) -> None:
        """Open each section that holds an option away from its default."""
        for path, entry in self._entries.items():
            if path not in self._idle and entry.editor.value() not in (None, entry.default):
                entry.section.unfold()

    def offer_names(self, names: Mapping[str, Sequence[str]]) -> None:
        """Give the editors the names in the data that options may refer to."""
        for editor in self.editors.values():
            editor.offer_names(names)

    def suit(self, sheets: Collection[Sheet], without: Collection[str] = ()) -> None:
        """Offer only the options that apply to these data, and none of those in `without`."""
        layouts = {sheet.layout for sheet in sheets}
        self._idle = set()
        for path, entry in self._entries.items():
            hints = form_hints(entry.field)
            unsuited = hints.get("layouts") and not layouts.intersection(hints["layouts"])
            if unsuited or path.partition(".")[0] in without:
                self._idle.add(path)
            entry.section.set_row_visible(entry.editor, path not in self._idle)
            if hints.get("suggest") and isinstance(entry.editor, TextEditor):
                cells = {
                    cell for sheet in sheets for cell in sheet.column(hints["suggest"]).tolist()
                }
                entry.editor.suggest(sorted(cells - {""}) if len(cells) < _MOST_SUGGESTIONS else [])
        used = {entry.section for path, entry in self._entries.items() if path not in self._idle}
        for section in self.sections.values():
            section.setVisible(section in used)
