"""Choosing the data sets for an analysis: a picker for each of its inputs."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Signal

from core.vocabulary.analysis import Analysis, Input, base_role
from gui.forms.field_row import FieldRow
from gui.forms.form_section import FormSection
from gui.forms.several import Several
from gui.state.workspace import Workspace
from gui.widgets.choice import Choice

_LETTERS, _SHARE = 16, 68


class DataPickers(FormSection):
    """An input that comes along with another data set has no picker."""

    activated = Signal()
    """The user chose other data for an input that only goes with the main one."""
    subject_chosen = Signal(int)
    """With the id of the data set that the user wants the result to be of instead."""

    def __init__(self, workspace: Workspace, analysis: Analysis[Any]) -> None:
        super().__init__()
        self._workspace = workspace
        self._asked: dict[str, int] = {}
        self.inputs = [needed for needed in analysis.inputs if not needed.companion]
        self.pickers: dict[str, Any] = {}
        """A Choice or a Several, by the label of its input."""
        for needed in self.inputs:
            picker = Several(needed.label) if needed.many else Choice(needed.label)
            picker.activated.connect(partial(self._picked, needed))
            letters = 0 if needed.many or needed.absent else _LETTERS
            self.add(FieldRow(needed.label, picker, letters=letters, share=_SHARE))
            self.pickers[needed.label] = picker

    def _picked(self, needed: Input, _place: int = 0) -> None:
        """Other data show only once the result is of them, lest they be run with these options."""
        id = self.pickers[needed.label].value
        if needed is not self.inputs[0] or needed.absent or needed.many:
            self.activated.emit()
        elif id not in self._asked.values():
            self.pickers[needed.label].choose(next(iter(self._ids_for(needed)), None))
            self.subject_chosen.emit(id)

    def offer(self) -> None:
        """List the data sets that suit each input. One that was deleted never passes to another."""
        datasets = self._workspace.contents.datasets
        for needed in self.inputs:
            suited: list[tuple[int | None, str]] = [
                (dataset.id, dataset.sheet.name)
                for dataset in datasets.values()
                if needed.role_of(dataset.sheet.layout)
            ]
            gone = [(id, "(deleted)") for id in self._ids_for(needed) if id not in datasets]
            blank = [(None, needed.absent)] if needed.absent else []
            self.pickers[needed.label].offer([*blank, *gone, *suited])

    def _ids_for(self, needed: Input) -> list[int]:
        return [id for role, id in self._asked.items() if base_role(role) in needed.roles]

    def chosen(self) -> dict[str, int]:
        """The id of the data set that is picked for each role."""
        data, datasets = {}, self._workspace.contents.datasets
        roles = {id: base_role(role) for role, id in self._asked.items()}
        for needed in self.inputs:
            value = self.pickers[needed.label].value
            for place, id in enumerate(value if needed.many else [value], 1):
                role = (
                    needed.role_of(datasets[id].sheet.layout) if id in datasets else roles.get(id)
                )
                if role:
                    data[f"{role}#{place}" if needed.many else role] = id
        return data

    def choose(self, data: Mapping[str, int]) -> None:
        """Pick these data sets, which are given by role."""
        self._asked = dict(data)
        self.offer()
        for needed in self.inputs:
            ids = self._ids_for(needed)
            self.pickers[needed.label].choose(ids if needed.many else next(iter(ids), None))
