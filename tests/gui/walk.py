"""A seeded random walk through the window."""

import gc
import random

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from core.analysis import finish
from core.examples import EXAMPLES
from core.project.runs import task_for
from gui.tabs.layout import PLACES
from gui.widgets.analysis_panel import AnalysisPanel
from resources import EXAMPLES as FOLDER

CELLS = ("", "0", "1", "3", "0.5", "-1", "1e9", "A1", "2025-06-01", "NA", "=x", "é", "0101")


class Walk:
    def __init__(self, user, seed):
        self.user, self.random = user, random.Random(seed)
        self.fresh_results = 0
        self.example()

    def step(self):
        moves = {
            self.switch: 30,
            self.edit: 14,
            self.undo: 14,
            self.redo: 3,
            self.run: 14,
            self.cancel: 5,
            self.update: 3,
            self.import_file: 4,
            self.delete: 2,
            self.reopen: 2,
            self.example: 2,
        }
        self.random.choices(list(moves), list(moves.values()))[0]()
        # Half of the steps come while work is under way, and slow work is cut short.
        for _ in range(self.random.choice((1, 40))):
            self.user.qtbot.wait(5)
            if not self.window.runner.is_busy():
                break
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect(0)
        self.check()

    @property
    def window(self):
        return self.user.window

    def check(self):
        """A result shown without a banner is the one that the present data give."""
        panel = self.user.page
        if not isinstance(panel, AnalysisPanel) or self.window.runner.is_busy(panel.key):
            return
        if panel.view.isVisible() and panel.view.result and not panel.view.banner.text:
            task = task_for(self.user.project.contents, panel.request())
            assert panel.saved_run.fingerprints == task.fingerprints
            assert panel.saved_run.options == task.options
            if not panel.analysis.slow:
                assert panel.view.result.tables == finish(task.start()).result.tables
            self.fresh_results += 1

    def switch(self):
        self.window.go_to(*self.random.choice(list(PLACES)))

    def _sheet(self):
        """The editor of any data set. It works from whichever tab is in view."""
        if ids := list(self.user.project.contents.datasets):
            tab = self.window.tabs.page("Data")
            tab.show_dataset(self.random.choice(ids))
            return tab
        return None

    def edit(self):
        if tab := self._sheet():
            model = tab.editor.view.model()
            row, column = map(self.random.randrange, (model.rowCount(), model.columnCount()))
            model.setData(model.index(row, column), self.random.choice(CELLS))

    def delete(self):
        if tab := self._sheet():
            tab.delete()

    def undo(self):
        self.window.menus.actions["Undo"].trigger()

    def redo(self):
        self.window.menus.actions["Redo"].trigger()

    def run(self):
        if isinstance(self.user.page, AnalysisPanel):
            self.user.page.run()

    def cancel(self):
        if isinstance(self.user.page, AnalysisPanel):
            self.user.page.cancel_button.click()

    def update(self):
        self.window.update_all()

    def import_file(self):
        self.window.open_file(self.random.choice(sorted(FOLDER.glob("*.csv"))))
        dialog = self.window.tabs.page("Data").dialog
        self.user.qtbot.wait(self.random.choice((1, 300)))
        dialog.import_button.click()
        if self.window.tabs.page("Data").dialog:
            dialog.reject()

    def reopen(self):
        before = {
            id: each.sheet.fingerprint for id, each in self.user.project.contents.datasets.items()
        }
        self.user.restart()
        assert before == {
            id: each.sheet.fingerprint for id, each in self.user.project.contents.datasets.items()
        }
        gc.collect()

    def example(self):
        self.window.open_example(self.random.choice(list(EXAMPLES)))
