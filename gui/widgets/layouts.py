"""Short ways to lay widgets out."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from gui.widgets.basics import GAP

Part = QWidget | QLayout | None
"""Something to lay out. None is a stretch."""


def _fill(layout: QBoxLayout, parts: Iterable[Part], margin: int) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)


def row(*parts: Part, margin: int = 0) -> QHBoxLayout:
    """Parts side by side."""
    layout = QHBoxLayout()
    _fill(layout, parts, margin)
    return layout


def column(*parts: Part, margin: int = 0) -> QVBoxLayout:
    """Parts one above another."""
    layout = QVBoxLayout()
    _fill(layout, parts, margin)
    return layout


def holder(layout: QLayout) -> QWidget:
    """A layout as a widget."""
    made = QWidget()
    made.setLayout(layout)
    return made


def scrolling(layout: QLayout) -> QScrollArea:
    """A layout that scrolls up and down when it must."""
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(holder(layout))
    return area


def side_pane(commands: QWidget | QLayout, listing: QFrame) -> QWidget:
    """The list at the left of a tab, under the buttons that add to it, on one ground."""
    listing.setFrameShape(QFrame.Shape.NoFrame)
    made = holder(whole := column(holder(column(commands, margin=GAP)), listing))
    whole.setSpacing(0)
    made.setBackgroundRole(QPalette.ColorRole.Base)
    made.setAutoFillBackground(True)
    return made


def panes(side: QWidget, main: QWidget, *, letters: int) -> QSplitter:
    """Two panes with a handle between them. The first begins so many letters wide."""
    made = QSplitter(childrenCollapsible=False)
    made.addWidget(side)
    made.addWidget(main)
    made.setStretchFactor(1, 1)
    made.setSizes([letters_wide(side, letters), 1])
    return made


def letters_wide(widget: QWidget, letters: int) -> int:
    """The width in pixels of so many letters of a widget's font."""
    return widget.fontMetrics().horizontalAdvance("n") * letters


def discard(widget: QWidget) -> None:
    """Take a widget off the screen now, and delete it once its handlers have returned."""
    widget.hide()
    if (parent := widget.parentWidget()) and (layout := parent.layout()):
        layout.removeWidget(widget)
    widget.deleteLater()
