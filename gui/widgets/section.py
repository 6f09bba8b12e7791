"""Rows of labelled fields, which may fold away under a heading."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QToolButton, QWidget

from gui.desktop.shapes import box
from gui.widgets.basics import label, literal, sized, tip
from gui.widgets.layouts import column, holder

_BOTH_COLUMNS = 1, 2
"""The rows and columns that a wide part spans."""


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
        self.heading.setFont(sized(self.font(), bold=True))
        self.heading.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.heading.toggled.connect(self.unfold)
        self.setLayout(column(self.heading, self._body))
        self.heading.setVisible(bool(title))
        self.unfold(not title)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """The heading lies on a faint band."""
        if not self.heading.isHidden():
            with QPainter(self) as painter:
                box(painter, self.heading.geometry(), fill=self.palette().midlight().color())

    def unfold(self, shown: bool = True) -> None:
        """Show or hide the rows."""
        self.heading.setChecked(shown)
        self.heading.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        self._body.setVisible(shown)

    def add(self, text: str, editor: QWidget, help: str = "", *, wide: bool = True) -> None:
        """Add a row. A `wide` editor sits below its label."""
        name, at = label(text, wrap=False), self._grid.rowCount()
        name.setBuddy(editor)
        name.setText(literal(text))
        for part in (name, editor):
            part.setToolTip(tip(help))
        if wide:
            self._grid.addWidget(name, at, 0, *_BOTH_COLUMNS)
            self._grid.addWidget(editor, at + 1, 0, *_BOTH_COLUMNS)
        else:
            self._grid.addWidget(name, at, 0)
            self._grid.addWidget(editor, at, 1)
        name.setVisible(bool(text))
        self._labels[editor] = name

    def set_row_visible(self, editor: QWidget, visible: bool) -> None:
        """Show or hide an editor, with its label."""
        editor.setVisible(visible)
        self._labels[editor].setVisible(visible and bool(self._labels[editor].text()))
