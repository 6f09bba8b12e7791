"""Choosing several data sets."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.forms.choosing_editors import TicksEditor
from gui.widgets.layouts import column


class Several(QWidget):
    """Tick boxes that a panel can treat like a `Choice`. With none ticked, all are."""

    activated = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.ticks = TicksEditor({})
        self.ticks.changed.connect(self.activated)
        self.setLayout(column(self.ticks))

    def offer(self, choices: Iterable[tuple[int | None, str]]) -> None:
        """Replace the choices, keeping the ticks that still apply."""
        self.ticks.offer(dict(choices))
        self.choose(self.value)

    @property
    def value(self) -> list[int]:
        return [id for id in self.ticks.value() if id in self.ticks.boxes]

    def choose(self, ids: Sequence[int]) -> None:
        """Tick these."""
        self.ticks.show_value(list(ids) or list(self.ticks.boxes))

    def count(self) -> int:
        """How many choices there are."""
        return len(self.ticks.boxes)
