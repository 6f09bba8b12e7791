"""A tab of results: the list on the left; on the right the chosen one, or the questions."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from core.project.results.asking import Subject
from core.project.results.naming import data_behind
from gui.pages.kept.new_analysis import NewAnalysis
from gui.pages.kept.panel_maker import PanelClass, PanelMaker
from gui.pages.kept.result_list import ResultList
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label
from gui.widgets.layouts import column, letters_wide, side_pane

if TYPE_CHECKING:  # it loads the plotting library, for which the list need not wait
    from gui.pages.common.analysis_panel import AnalysisPanel

_LIST_WIDTH, _NARROWEST_LIST = 27, 16
"""In letters."""
_MOST_PANELS = 4


class ResultsTab(QWidget):
    """`key` is that of the result in view. A few panels are kept, for going back and forth."""

    def __init__(self, workspace: Workspace, title: str, class_for: PanelClass) -> None:
        super().__init__()
        self._workspace, self._setting = workspace, f"result/{title}"
        self._panels: dict[str, AnalysisPanel] = {}
        self.key = ""
        self.list, self.questions = ResultList(workspace, title), NewAnalysis(workspace, title)
        self.new_button = button(
            "New analysis", self.ask, "Ask a question of your data (Ctrl+E).", icon="plus"
        )
        self._blank = label()
        self._blank.setMargin(16)
        self._pages = QStackedWidget()
        for page in (self._blank, self.questions):
            self._pages.addWidget(page)
        self._maker = PanelMaker(workspace, self._pages, class_for)
        self._maker.made.connect(self._show_new)
        self._maker.refused.connect(self._refuse)
        left = side_pane(self.new_button, self.list)
        left.setMinimumWidth(letters_wide(self, _NARROWEST_LIST))
        self.panes = QSplitter()
        self.panes.addWidget(left)
        self.panes.addWidget(self._pages)
        self.panes.setCollapsible(1, False)
        self.panes.setStretchFactor(1, 1)
        self.panes.setSizes([letters_wide(self, _LIST_WIDTH), 1])
        self.setLayout(column(self.panes))
        self.list.chosen.connect(self.show_result)
        workspace.results_changed.connect(self._follow)
        workspace.edited.connect(self._follow)
        workspace.run_changed.connect(self._follow)
        workspace.standings.changed.connect(self._follow)
        self._is_asking = False

    @property
    def panel(self) -> "AnalysisPanel | None":
        """That of the result in view, once it is built."""
        return self._panels.get(self.key)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not event.spontaneous():
            if not (self.key or self._is_asking):
                self.key = self._workspace.setting(self._setting, "")
            self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        """Someone who comes back to the tab wants its results, and not the questions."""
        if not event.spontaneous():
            self._is_asking = False

    def ask(self, subject: Subject | None = None, search: str = "") -> None:
        """Turn to the questions."""
        self._workspace.finish_typing()
        self._maker.stop()
        self.key, self._is_asking = "", True
        self.list.mark("")
        self._pages.setCurrentWidget(self.questions)
        self.questions.turn_to(subject, search)
        if self.list.keys or search:
            self.questions.search.setFocus()

    def show_result(self, key: str) -> None:
        """Turn to a result. Nothing is computed."""
        workspace = self._workspace
        workspace.finish_typing()
        self.key, self._is_asking = key, False
        if self.questions.isAncestorOf(self.focusWidget()):
            self.list.setFocus()  # or Qt gives it to a field, and a stray key changes that
        self.list.refresh()
        self.list.mark(key)
        workspace.remember(self._setting, key)
        workspace.in_hand = data_behind(workspace.contents, workspace.contents.request_of(key))
        self._show_panel()

    def _follow(self) -> None:
        for key in [key for key, panel in self._panels.items() if not panel.is_alive]:
            self._drop(key)
        if not self.isVisible():
            return
        before = self.list.keys
        self.list.refresh()
        keys = self.list.keys
        if self.key in keys:
            if self.panel is None or self._pages.currentWidget() is not self.panel:
                self.list.mark(self.key)
                if not self._maker.is_busy:
                    self._show_panel()
        elif keys and not self._is_asking:
            place = before.index(self.key) if self.key in before else 0
            self.show_result(keys[min(place, len(keys) - 1)])
        elif self._pages.currentWidget() is not self.questions:
            self.ask()

    def _show_panel(self) -> None:
        self._maker.stop()
        if self.panel and self.panel.is_alive:
            self._panels[self.key] = self._panels.pop(self.key)
            self._pages.setCurrentWidget(self._panels[self.key])
            return
        self._blank.setText("Opening…")
        self._pages.setCurrentWidget(self._blank)
        for key in [self.key, *list(self._panels)[: 1 - _MOST_PANELS]]:
            self._drop(key)
        self._maker.make(self.key)

    def _show_new(self, panel: "AnalysisPanel") -> None:
        self._panels[panel.key] = panel
        self._pages.setCurrentWidget(panel)

    def _refuse(self, reason: str) -> None:
        self._blank.setText(f"This result cannot be shown. {reason}")

    def _drop(self, key: str) -> None:
        if panel := self._panels.pop(key, None):
            if self._pages.currentWidget() is panel:
                if panel.isAncestorOf(self.focusWidget()):
                    self.list.setFocus()
                self._pages.setCurrentWidget(self._blank)
            self._maker.remove(panel)
