"""A form made from an analysis's settings. The usual options show; the rest fold away."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from core.vocabulary.settings import form_hints, is_by_name, nested_model
from core.vocabulary.sheet import Sheet
from gui.forms.by_name_editor import ByNameEditor
from gui.forms.editors import Editor, SwitchEditor, TextEditor, editor_for
from gui.forms.models_editor import ModelsEditor
from gui.forms.rows_editor import RowsEditor
from gui.widgets.layouts import column
from gui.widgets.section import Section

_MOST_SUGGESTIONS = 20_000


@dataclass(frozen=True, kw_only=True)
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
        if hints.get("hidden") or hints.get("chooses"):
            continue
        if (inner := nested_model(field.annotation)) and get_origin(field.annotation) is not tuple:
            for path, inner_field, _ in _fields(inner):
                yield f"{name}.{path}", inner_field, hints.get("group", "")
        else:
            yield name, field, hints.get("group", "")


def _grouped(model: type[BaseModel]) -> dict[str, dict[str, FieldInfo]]:
    """Each group's fields by path. Those in no group come first, and "More options" last."""
    groups: dict[str, dict[str, FieldInfo]] = {}
    for path, field, group in _fields(model):
        groups.setdefault(group, {})[path] = field
    order = sorted(groups, key=lambda group: (group != "", group == "More options"))
    return {group: groups[group] for group in order}


def _editor(field: FieldInfo) -> Editor:
    if is_by_name(field):
        return ByNameEditor(field)
    record = nested_model(field.annotation)
    if record is None:
        return editor_for(field)
    return ModelsEditor(record) if form_hints(field).get("among") else RowsEditor(record)


def _suggestions(sheets: Collection[Sheet], column_name: str) -> list[str]:
    cells = {cell for sheet in sheets for cell in sheet.column(column_name).tolist()}
    return sorted(cells - {""}) if len(cells) < _MOST_SUGGESTIONS else []


class OptionsForm(QWidget):
    """Editors are in `editors` by path, such as "paths" or "fixed.a1"."""

    changed = Signal(str)
    """With the path of the option that the user changed."""

    def __init__(self, model: type[BaseModel]) -> None:
        super().__init__()
        groups = _grouped(model)
        self.sections = {group: Section(group) for group in groups}
        self.setLayout(column(*self.sections.values()))
        self._entries: dict[str, _Entry] = {}
        self._idle: set[str] = set()
        self._unlisted: dict[str, Any] = {}
        for group, fields in groups.items():
            for path, field in fields.items():
                self._add(path, field, self.sections[group])
        self.editors = {path: entry.editor for path, entry in self._entries.items()}
        self.show_options({})

    def _add(self, path: str, field: FieldInfo, section: Section) -> None:
        editor = _editor(field)
        text = "" if isinstance(editor, SwitchEditor) else field.title or path
        section.add(text, editor, field.description or "", wide=editor.wide)
        editor.changed.connect(lambda: self.changed.emit(path))
        self._entries[path] = _Entry(field=field, editor=editor, section=section)

    def options(self) -> dict[str, Any]:
        """The options that apply and are not at their defaults."""
        options = dict(self._unlisted)
        for path, entry in self._entries.items():
            value = entry.editor.value()
            if path not in self._idle and value is not None and value != entry.default:
                outer, _, name = path.rpartition(".")
                within = options.setdefault(outer, {}) if outer else options
                within[name] = value
        return options

    def show_options(self, options: Mapping[str, Any]) -> None:
        """Fill the form. Options that it has no editor for are kept as they are."""
        listed = {path.partition(".")[0] for path in self._entries}
        self._unlisted = {key: value for key, value in options.items() if key not in listed}
        for path, entry in self._entries.items():
            outer, _, name = path.rpartition(".")
            within = options.get(outer) if outer else options
            if isinstance(within, Mapping) and name in within:
                entry.editor.show_value(within[name])
            else:
                entry.editor.show_value(entry.default)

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
                entry.editor.suggest(_suggestions(sheets, hints["suggest"]))
        used = {entry.section for path, entry in self._entries.items() if path not in self._idle}
        for section in self.sections.values():
            section.setVisible(section in used)
