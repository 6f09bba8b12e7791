"""Choosing the data sets for an analysis: a picker for each of its inputs."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal

from core.project.memory.contents import Contents
from core.vocabulary.analysis import Analysis, base_role
from gui.forms.several import Several
from gui.widgets.choice import Choice
from gui.widgets.section import Section


class DataPickers(Section):
    """An input that comes along with another data set has no picker."""

    activated = Signal()
    """The user chose other data."""

    def __init__(self, analysis: Analysis[Any]) -> None:
        super().__init__()
        self.inputs = [needed for needed in analysis.inputs if not needed.companion]
        self.pickers: dict[str, Any] = {}
        """A Choice or a Several, by the label of its input."""
        for needed in self.inputs:
            picker = Several(needed.label) if needed.many else Choice(needed.label)
            picker.activated.connect(self.activated)
            self.add(needed.label, picker)
            self.pickers[needed.label] = picker

    @property
    def has_data(self) -> bool:
        """Whether there is something to pick for every input that is required."""
        return all(needed.absent or self.pickers[needed.label].count() for needed in self.inputs)

    def required_layouts(self) -> list[str]:
        """The kinds of table that would serve the inputs that are required."""
        return [
            layout
            for needed in self.inputs
            if not needed.absent
            for layouts in needed.roles.values()
            for layout in layouts
        ]

    def offer(self, contents: Contents) -> None:
        """List the data sets that suit each input."""
        for needed in self.inputs:
            suited = [
                (dataset.id, dataset.sheet.name)
                for dataset in contents.datasets.values()
                if needed.role_of(dataset.sheet.layout)
            ]
            self.pickers[needed.label].offer(
                [(None, needed.absent), *suited] if needed.absent else suited
            )

    def chosen(self, contents: Contents) -> dict[str, int]:
        """The id of the data set that is picked for each role."""
        data = {}
        for needed in self.inputs:
            value = self.pickers[needed.label].value
            for place, id in enumerate(value if needed.many else [value], 1):
                if dataset := contents.datasets.get(id):
                    role = needed.role_of(dataset.sheet.layout) or ""
                    data[f"{role}#{place}" if needed.many else role] = id
        return data

    def choose(self, data: Mapping[str, int]) -> None:
        """Pick these data sets, which are given by role."""
        for needed in self.inputs:
            ids = [id for role, id in data.items() if base_role(role) in needed.roles]
            self.pickers[needed.label].choose(ids if needed.many else next(iter(ids), None))
