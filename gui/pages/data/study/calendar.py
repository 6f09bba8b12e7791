"""The Study page's calendar of searches, in which one that caught nothing can be marked."""

from datetime import date
from typing import cast

import numpy as np
from PySide6.QtCore import QDate, QEvent, QObject, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QDateEdit, QLayout, QWidget

from core.basics import words
from core.basics.days import day_number, day_of
from core.project.entry.understood import search_edits
from core.project.entry.understood.log_account import LogAccount
from core.project.entry.understood.search_chart import Outcome
from gui.pages.data.study import fields
from gui.pages.data.study.desk import Desk
from gui.pages.data.study.parts import Fold, doing, entry
from gui.pages.data.study.search_grid import SearchGrid, paint_search, told
from gui.widgets.basics import label, named
from gui.widgets.layouts import column, discard, row

_SEARCHED = {"own": "on its own nights", "all": "on every night that any was"}
_MARK, _UNMARK = "Mark as searched in vain", "Unmark this search"
_LEGEND = {
    "caught": Outcome(pond="", night=0, searched=True, caught=5, found=0),
    "searched in vain": Outcome(pond="", night=0, searched=True, caught=0, found=0),
    "not searched": Outcome(pond="", night=0, searched=False, caught=0, found=0),
}


def calendar(desk: Desk, log: LogAccount) -> QWidget:
    """It is unfolded at first."""
    summary = "The nights that were searched. If a search caught nothing, add it here."
    if len(log.study.ponds) > 1:
        summary = "Which pond was searched when. If a search caught nothing, mark it here."

    def build() -> QLayout:
        return column(SearchCalendar(desk, log))

    return Fold(desk.view, "Calendar", summary=summary, build=build, unfolded=True)


class _Swatch(QWidget):
    def __init__(self, search: Outcome) -> None:
        super().__init__()
        self._search = search
        self.setFixedSize(QSize(self.fontMetrics().height() + 10, self.fontMetrics().height() + 6))

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            paint_search(painter, QRect(self.rect()), self._search, self.palette())


def _key() -> QLayout:
    line = row()
    for text, search in _LEGEND.items():
        line.addWidget(_Swatch(search))
        line.addWidget(label(f"{text}  ", wrap=False))
    line.addStretch(1)
    return line


class SearchCalendar(QWidget):
    """The grid, for one season or for all, with its key and the ways to change it."""

    def __init__(self, desk: Desk, log: LogAccount) -> None:
        super().__init__()
        self._desk, self._log, self._chart = desk, log, log.chart
        self.status = label()
        self.toggle = doing(_MARK, "Mark or unmark the chosen search", self._toggle)
        self._grid_place = column()
        self.grid = self._new_grid()
        chosen = entry(self.status, self.toggle)
        self.setLayout(column(self._first_line(), chosen, self._grid_place, _key(), self._adder()))
        self._show_chosen()

    def _first_line(self) -> QLayout:
        line, seasons = row(), self._chart.seasons
        if len(seasons) > 1:
            options = fields.or_none("All seasons", {season: season for season in seasons})
            line.addWidget(fields.choice("Season", options, self._desk.view.season, self._turn_to))
        if len(self._log.study.ponds) > 1:
            name = "when each pond was searched"
            line.addWidget(label("A pond was searched", wrap=False))
            line.addWidget(fields.meaning_choice(self._desk, name, "searched", _SEARCHED))
        line.addStretch(1)
        return line

    def _adder(self) -> QLayout:
        """For a night on which no pond has a row, and which the grid therefore lacks."""
        ponds = {pond: pond for pond in self._chart.ponds if pond}
        pond, night = self._desk.view.search or ("", int(self._chart.nights[-1]))
        self.date = named(QDateEdit(), "Date of another search")
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.date.setCalendarPopup(True)
        self.date.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.date.setDate(QDate.fromString(str(day_of(night)), Qt.DateFormat.ISODate))
        self.date.installEventFilter(self)
        options = {**ponds, "": "Every pond"}
        self.pond = fields.choice("Pond of another search", options, pond or None, lambda _: True)
        add = doing("Add this search", "Add this search", self._add)
        line = fields.sentence("Searched in vain on another night:", self.date, self.pond, add)
        if len(ponds) < 2:
            self.pond.hide()
        return line

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        """Scrolling past the date must not change it."""
        if event.type() == QEvent.Type.Wheel:
            event.ignore()
            return True
        return False

    def _new_grid(self) -> SearchGrid:
        chart, view = self._chart, self._desk.view
        columns = range(chart.nights.size)
        if view.season in chart.seasons:
            season = chart.seasons.index(view.season)
            columns = range(*np.searchsorted(chart.season, [season, season + 1]).tolist())
        grid = SearchGrid(chart, columns)
        self._grid_place.addWidget(grid)
        grid.toggled.connect(self._toggle)
        grid.selectionModel().currentChanged.connect(self._moved)
        return grid

    def showEvent(self, event: QShowEvent) -> None:
        """Look as before the last edit."""
        super().showEvent(event)
        view, grid = self._desk.view, self.grid
        if grid.chosen is None:
            bars = grid.horizontalScrollBar(), grid.verticalScrollBar()
            for bar, value in zip(bars, view.scrolled, strict=True):
                bar.setMaximum(max(bar.maximum(), value))
                bar.setValue(value)
            if view.search:
                grid.choose(*view.search)

    def remember(self) -> None:
        """Keep how far the grid is scrolled, for the one that takes its place."""
        bars = self.grid.horizontalScrollBar(), self.grid.verticalScrollBar()
        self._desk.view.scrolled = bars[0].value(), bars[1].value()

    def _turn_to(self, season: str | None) -> bool:
        view = self._desk.view
        view.season, view.search, view.scrolled = season, None, (0, 0)
        discard(self.grid)
        self.grid = self._new_grid()
        self._show_chosen()
        return True

    def _moved(self) -> None:
        if search := self.grid.chosen:
            self._desk.view.search = search.pond, search.night
        self._show_chosen()

    def _can_toggle(self, search: Outcome) -> bool:
        is_a_place = bool(search.pond) or len(self._chart.ponds) == 1
        return is_a_place and (search.in_vain or not search.searched)

    def _show_chosen(self) -> None:
        search = self.grid.chosen
        self.status.setText(told(search) if search else "Click a square to see or change it.")
        self.toggle.setText(_UNMARK if search and search.in_vain else _MARK)
        self.toggle.setEnabled(search is not None and self._can_toggle(search))

    def _toggle(self) -> None:
        search, desk = self.grid.chosen, self._desk
        if search is None or not self._can_toggle(search):
            return
        if not search.searched:
            self._mark(search.pond, search.night)
            return
        desk.answer(
            lambda log: search_edits.unmarking(
                desk.workspace.contents, log, self._log.study, pond=search.pond, night=search.night
            )
        )

    def _mark(self, pond: str, night: int) -> bool:
        project = self._desk.workspace.project
        return self._desk.answer(
            lambda log: search_edits.marking(
                project.contents, log, pond=pond, night=night, free_id=project.next_id()
            )
        )

    def _add(self) -> None:
        chart, view, pond = self._chart, self._desk.view, self.pond.value
        self.date.interpretText()
        night = day_number(cast("date", self.date.date().toPython()))
        if pond in chart.ponds and night in chart.nights:
            search = chart.at(chart.ponds.index(pond), int(chart.nights.searchsorted(night)))
            if search.searched:
                text = f"That search is in the calendar already. {words.capitalised(told(search))}"
                self._desk.workspace.told.emit("info", text)
                return
        if self._mark(pond, night):
            view.season, view.search = None, (pond or chart.ponds[0], night)
