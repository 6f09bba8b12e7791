"""A Result on the screen: its sentence, main figures, notes, tables, other figures and methods."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from core.figures import Figure
from core.results import Result
from gui.widgets.basics import column, label, scrolling
from gui.widgets.figure_view import FigureView
from gui.widgets.messages import Message, NoteList
from gui.widgets.table_view import TableView
from gui.workspace import Workspace

_SHORT_ROWS = 20
"""Longer tables, except the first, go below the figures."""


class ResultView(QWidget):
    """Views are kept by key and reused, so a result that grows does not flicker.

    `banner` stays above the scrolling part, for errors and for a result that is out of date.
    """

    point_picked = Signal(str, str)
    """With a figure's key, and the id of the point."""
    row_picked = Signal(str, dict)
    """With a table's key, and the record of the row."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.result: Result | None = None
        self.figures: dict[str, FigureView] = {}
        self.omitted: set[str] = set()
        """The keys of figures that the panel shows elsewhere."""
        self.tables: dict[str, TableView] = {}
        self.banner, self.summary, self.notes = Message(), label(size=1.2), NoteList()
        self._methods_title, self._methods = label("Methods", bold=True), label()
        self._top, self._bottom = QGridLayout(), QGridLayout()
        self._short, self._long = column(), column()
        for grid in (self._top, self._bottom):
            grid.setHorizontalSpacing(14)
        parts = (
            self._top,
            self.notes,
            self._short,
            self._bottom,
            self._long,
            self._methods_title,
            self._methods,
        )
        page = column(self.summary, *parts, None, margin=10)
        page.setSpacing(10)
        self.scroller = scrolling(page)
        self.setLayout(column(self.banner, self.scroller))
        self._show(Result(""))

    def show_result(self, result: Result | None, waiting: str = "") -> None:
        """Show a result; or without one, the text `waiting`."""
        if result is None or result is not self.result:
            self.result = result
            self._show(result or Result(waiting))

    def _show(self, result: Result) -> None:
        self.summary.setText(result.summary)
        self.notes.show_notes(result.notes)
        self._methods.setText("\n\n".join([result.methods, *result.references]))
        for part in (self._methods_title, self._methods):
            part.setVisible(bool(result.methods))
        self._show_figures(result.figures)
        tables = {table.key: table for table in result.tables if table.rows}
        for key, view in self.tables.items():
            view.setVisible(key in tables)
        for place, (key, table) in enumerate(tables.items()):
            if key not in self.tables:
                self.tables[key] = TableView(self._workspace)
                self.tables[key].row_picked.connect(partial(self.row_picked.emit, key))
            view = self.tables[key]
            home = self._long if place and len(table.rows) > _SHORT_ROWS else self._short
            self._short.removeWidget(view)
            self._long.removeWidget(view)
            home.addWidget(view)
            self.tables[key].show_table(table)

    def _show_figures(self, figures: tuple[Figure, ...]) -> None:
        groups: dict[str, list[Figure]] = {}
        for figure in figures:
            if figure.key not in self.omitted:
                groups.setdefault(figure.key, []).append(figure)
        for key, view in self.figures.items():
            view.setVisible(key in groups)
        keys, narrow = list(groups), self.width() < self.fontMetrics().horizontalAdvance("n") * 105
        top = keys[: 2 if figures and figures[0].opens in keys[1:2] else 1]
        for grid, placed in ((self._top, top), (self._bottom, keys[len(top) :])):
            for place, key in enumerate(placed):
                alone = narrow or (place == len(placed) - 1 and place % 2 == 0)
                cell = (place, 0) if narrow else divmod(place, 2)
                self._place(self._figure_view(key), grid, (*cell, 1, 1 + alone))
        for key in reversed(keys):  # what a figure opens comes first, so that its point is ringed
            self.figures[key].show_figures(groups[key], self._opened(groups[key][0]))

    def _place(self, view: FigureView, grid: QGridLayout, cell: tuple[int, int, int, int]) -> None:
        if (at := grid.indexOf(view)) < 0 or grid.getItemPosition(at) != cell:
            self._top.removeWidget(view)
            self._bottom.removeWidget(view)
            grid.addWidget(view, *cell)
            view.plot.resize(
                self.scroller.viewport().width() * cell[3] // 2 - 24, view.plot.height()
            )

    def _figure_view(self, key: str) -> FigureView:
        if key not in self.figures:
            self.figures[key] = view = FigureView(self._workspace)
            view.plot.picked.connect(partial(self._picked, key))
            view.chosen.connect(partial(self._follow_choice, key))
        return self.figures[key]

    def _opened(self, figure: Figure) -> str:
        view = self.figures.get(figure.opens)
        return view.choice.value or "" if view else ""

    def _picked(self, key: str, id: str) -> None:
        if opened := self.figures.get(self.figures[key].figure.opens):
            opened.choose(id)
        self.point_picked.emit(key, id)

    def _follow_choice(self, key: str) -> None:
        """Other figures turn to the same alternative, and one that opens this rings its point."""
        choice = self.figures[key].choice.value
        for view in (each for each in self.figures.values() if each.isVisible()):
            if view.choice.value != choice:
                view.choose(choice)
            if view.figure.opens == key:
                view.draw(choice)
