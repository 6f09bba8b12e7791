"""A place for SideTables, which load the plotting library and so wait until they are shown."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gui.state.workspace import Workspace
from gui.widgets.layouts import column

if TYPE_CHECKING:
    from gui.pages.data.side_tables import SideTables


class SidePlace(QWidget):
    """`panel` is built when it is first wanted."""

    def __init__(self, workspace: Workspace, name: str, *, current: Callable[[], int]) -> None:
        super().__init__()
        self._workspace, self._name = workspace, name
        self._current = current
        self._column = column()
        self.setLayout(self._column)

    @cached_property
    def panel(self) -> "SideTables":
        from gui.pages.data.side_tables import SideTables

        panel = SideTables(self._workspace, self._name, current=self._current)
        self._column.addWidget(panel)
        return panel

    def showEvent(self, _event: QShowEvent) -> None:
        self.panel.show()
