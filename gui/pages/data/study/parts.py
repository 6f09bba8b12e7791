"""The pieces that the Study page is made of: folds, cards, long lists and small tables."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import QAbstractTableModel, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractItemView,
    QLabel,
    QLayout,
    QPushButton,
    QToolButton,
    QWidget,
)

from gui.desktop import theme
from gui.pages.data.study.desk import View
from gui.widgets.basics import button, label, literal, named
from gui.widgets.grid import ALIGNMENT, DISPLAY, LEFT, RIGHT, ROOT, Grid, Index
from gui.widgets.layouts import Part, column, holder, letters_wide, row

T = TypeVar("T")
_TITLE_LETTERS, _INDENT = 14, 24
_FIRST_SHOWN, _MORE_SHOWN = 4, 20
_MOST_TABLE_ROWS = 10
TOP = Qt.AlignmentFlag.AlignTop


def quiet(text: str) -> QLabel:
    """A label in grey, for what explains."""
    made = label(text)
    made.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return made


def doing(text: str, name: str, act: Callable[[], object]) -> QPushButton:
    """A button, with a `name` that tells it from the others that read the same."""
    return named(button(literal(text), act), name)


def entry(text: Part, *buttons: QWidget) -> QWidget:
    """Some text, with its buttons on the right."""
    line = row(text, *buttons)
    line.setStretch(0, 1)
    return holder(line)


class Fold(QWidget):
    """A heading and a summary. What lies under them is built when it is first unfolded."""

    def __init__(
        self,
        view: View,
        title: str,
        *,
        summary: str,
        build: Callable[[], QLayout],
        unfolded: bool = False,
        minor: bool = False,
    ) -> None:
        super().__init__()
        self._view, self._build, self._is_minor = view, build, minor
        self.title, self.summary = title, label(summary)
        self.body: QWidget | None = None
        self.heading = named(QToolButton(autoRaise=True), title)
        self.heading.setText(literal(title))
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.clicked.connect(self._toggle)
        self.summary.setContentsMargins(0, 3, 0, 3)
        if not minor:
            font = self.heading.font()
            font.setBold(True)
            self.heading.setFont(font)
            self.heading.setMinimumWidth(letters_wide(self, _TITLE_LETTERS))
        top = row(self.heading, self.summary)
        top.setAlignment(self.heading, TOP)
        top.setStretch(1, 1)
        self._column = column(top)
        self._column.setContentsMargins(0, 0 if minor else 3, 0, 0)
        self._column.setSpacing(2)
        self.setLayout(self._column)
        if unfolded:  # so that it does not fold under the user's hand, after an answer
            view.unfolded.setdefault(title, True)
        self._unfold(view.unfolded.get(title, False))

    def _toggle(self) -> None:
        self._view.unfolded[self.title] = self.body is None or self.body.isHidden()
        self._unfold(self._view.unfolded[self.title])

    def _unfold(self, shown: bool) -> None:
        self.heading.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        if shown and self.body is None:
            inside = self._build()
            inside.setContentsMargins(_INDENT, 2, 0, 6)
            self.body = holder(inside)
            self._column.addWidget(self.body)
        if self.body is not None:
            self.body.setVisible(shown)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """A faint rule above."""
        if not self._is_minor:
            colour = self.palette().color(QPalette.ColorRole.WindowText)
            colour.setAlpha(36)
            with QPainter(self) as painter:
                painter.fillRect(0, 0, self.width(), 1, colour)


class Card(QWidget):
    """Parts on a tint, like that of a message."""

    def __init__(self, level: str, *parts: Part) -> None:
        super().__init__()
        self._level = level
        inside = column(*parts)
        inside.setContentsMargins(14, 8, 10, 8)
        self.setLayout(inside)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """The tint, and a bar of the level's colour."""
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.tint(self._level))
            painter.fillRect(QRectF(0, 0, 3, self.height()), QColor(theme.EDGES[self._level]))


class LongList(QWidget):
    """The first entries of a list, and a button that shows more."""

    def __init__(
        self,
        view: View,
        name: str,
        entries: Sequence[T],
        *,
        build: Callable[[T], QWidget],
        first: int = _FIRST_SHOWN,
    ) -> None:
        super().__init__()
        self._view, self._name, self._count, self._shown = view, name, len(entries), 0
        self._build: Callable[[int], QWidget] = lambda place: build(entries[place])
        self._entries = column()
        self._entries.setSpacing(4)
        self._more = doing("", f"More: {name}", lambda: self._show(self._shown + _MORE_SHOWN))
        self._last_line = holder(row(self._more, None))
        self.setLayout(column(self._entries, self._last_line))
        self._show(view.shown.get(name, first))

    def _show(self, most: int) -> None:
        self._view.shown[self._name] = most
        if self._count == most + 1:  # the button would take as much room as the entry
            most += 1
        while self._shown < min(most, self._count):
            self._entries.addWidget(self._build(self._shown))
            self._shown += 1
        self._more.setText(f"Show more ({self._count - self._shown:,} left)")
        self._last_line.setVisible(self._shown < self._count)


class _Rows(QAbstractTableModel):
    def __init__(self, headings: Sequence[str], rows: Sequence[Sequence[str | int]]) -> None:
        super().__init__()
        self._headings, self._rows = headings, rows

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._headings)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        cell = self._rows[index.row()][index.column()]
        if role == DISPLAY:
            return cell if isinstance(cell, str) else f"{cell:,}"
        if role == ALIGNMENT:
            return LEFT if isinstance(cell, str) else RIGHT
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        is_heading = role == DISPLAY and orientation == Qt.Orientation.Horizontal
        return self._headings[section] if is_heading else None


def fit_height(grid: Grid, most_rows: int, *, scrolls_sideways: bool) -> None:
    """Make a grid as tall as its rows, or as so many of them."""
    rows = min(grid.model().rowCount(), most_rows) * grid.verticalHeader().defaultSectionSize()
    bar = grid.horizontalScrollBar().sizeHint().height() if scrolls_sideways else 0
    grid.setFixedHeight(grid.horizontalHeader().sizeHint().height() + rows + bar + 2)


class _SnugGrid(Grid):
    """It asks for the width of its columns, at any size of text."""

    @property
    def full_width(self) -> int:
        scrolls = self.model().rowCount() > _MOST_TABLE_ROWS
        bar = self.verticalScrollBar().sizeHint().width() if scrolls else 0
        return self.horizontalHeader().length() + 2 + bar

    def sizeHint(self) -> QSize:
        return QSize(self.full_width, super().sizeHint().height())


def table(name: str, headings: Sequence[str], rows: Sequence[Sequence[str | int]]) -> QLayout:
    """Names and counts, in no more room than they need. A long one scrolls."""
    grid = named(_SnugGrid(_Rows(headings, rows)), name)
    grid.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    grid.setTabKeyNavigation(False)
    grid.verticalHeader().hide()
    grid.fit_columns()
    fit_height(grid, _MOST_TABLE_ROWS, scrolls_sideways=grid.full_width > letters_wide(grid, 100))
    return row(grid, None)
