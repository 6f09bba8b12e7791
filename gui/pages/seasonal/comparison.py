"""The dialog that sets any of the project's seasonal fits side by side."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QListWidgetItem, QWidget

from core.analyses.seasonal.presentation.comparison import ComparedFit, compare, how_made
from core.project.results.naming import data_behind
from core.project.results.runs import why_stale
from core.vocabulary.parts import part_of
from gui.pages.common import result_commands
from gui.pages.seasonal.fits import distinct_names, fits_in
from gui.results.result_view import ResultView
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label, text_list
from gui.widgets.layouts import column, holder, letters_wide, row

_LIST_WIDTH = 32
_SHARE_OF_WINDOW = 0.9


class ComparisonDialog(QDialog):
    """At first, the fits of the same data as the fit `key` are ticked."""

    def __init__(self, parent: QWidget, workspace: Workspace, key: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Fits side by side")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._workspace, self._key = workspace, key
        contents = workspace.contents
        self._sources = [source for source in fits_in(contents) if source.key in contents.runs]
        self.view, self.fits = ResultView(workspace), text_list("Fits to compare")
        own = data_behind(contents, contents.request_of(key))
        for source, name in zip(
            self._sources, distinct_names(contents, self._sources), strict=True
        ):
            same = data_behind(contents, contents.request_of(source.key)) == own
            item = QListWidgetItem(name, self.fits)
            item.setCheckState(Qt.CheckState.Checked if same else Qt.CheckState.Unchecked)
        heading = label("Fits to compare", bold=True)
        left = holder(column(heading, self.fits, button("Close", self.accept), margin=10))
        left.setFixedWidth(letters_wide(self, _LIST_WIDTH))
        self.setLayout(row(left, self.view))
        self.resize(parent.size() * _SHARE_OF_WINDOW)
        self.fits.itemChanged.connect(self._refresh)
        workspace.run_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        contents = self._workspace.contents
        ticked = [
            source
            for place, source in enumerate(self._sources)
            if self.fits.item(place).checkState() == Qt.CheckState.Checked
            and source in fits_in(contents)
        ]
        fits = []
        for source, name in zip(ticked, distinct_names(contents, ticked), strict=True):
            run = contents.runs[source.key]
            made = how_made(run.options, by_calling="calling" in run.request.data)
            fits.append(ComparedFit(name=name, made=made, result=part_of(run.result, source.part)))
        self.view.show_result(compare(fits) if fits else None, "Tick the fits to compare.")
        if stale := [source.key for source in ticked if why_stale(contents, source.key)]:
            update = {"Bring up to date": partial(self._workspace.bring_up_to_date, stale)}
            self.view.banner.say("warning", "Some of these fits are out of date.", update)
        elif len(self._sources) == 1:
            text = "There is only one fit. Make a copy, and leave points out or change its births."
            self.view.banner.say("info", text, {"Make a copy": self._copy})
        else:
            self.view.banner.clear()

    def _copy(self) -> None:
        self.accept()
        result_commands.duplicate(self._workspace, self._key)
