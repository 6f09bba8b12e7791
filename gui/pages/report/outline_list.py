"""The list of what a report holds, with a tick for each entry."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle

from core.report.outline import Item, titles_of
from gui.state.workspace import Workspace
from gui.widgets.basics import GAP, action


def _standing(workspace: Workspace, key: str) -> str:
    if workspace.is_working_on(key):
        return " (being computed)"
    if key not in workspace.contents.runs:
        return " (no answer yet)"
    return " (out of date)" if key in workspace.standings.stale else ""


class OutlineList(QListWidget):
    """Its entries are reused, since it is filled again in the middle of a click on one."""

    opened = Signal()
    """The current entry had a double click, or Enter."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.setAccessibleName("Outline")
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for keys in ("Return", "Enter"):
            action(self, "Go to it", self.opened.emit, keys, local=True)

    def show_items(self, items: Sequence[Item]) -> None:
        titles = titles_of(self._workspace.contents, [item.result for item in items if item.result])
        with QSignalBlocker(self):
            while self.count() > len(items):
                self.takeItem(self.count() - 1)
            for place, item in enumerate(items):
                entry = self.item(place) or QListWidgetItem(self)
                if item.result:
                    entry.setText(titles[item.result] + _standing(self._workspace, item.result))
                else:
                    entry.setText(f"Text: {(item.heading or item.text)[:50]}")
                entry.setCheckState(
                    Qt.CheckState.Checked if item.included else Qt.CheckState.Unchecked
                )

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """On a tick, it is only a second click."""
        point = event.position().toPoint()
        ticks = self.style().pixelMetric(QStyle.PixelMetric.PM_IndicatorWidth) + GAP
        if point.x() <= ticks or not self.indexAt(point).isValid():
            self.mousePressEvent(event)
        else:
            self.opened.emit()
