"""The survey planners, which start from the project's own estimates."""

from core.analyses.catalogue import analysis_named
from core.analyses.planning.inputs.starting import Start, starts_from
from core.vocabulary.results import Result
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label
from gui.widgets.choice import Choice


class PlannerPanel(AnalysisPanel):
    """Until the user types their own, the options follow the project's results.

    Where those are of several species or ponds, the user says which to plan for.
    """

    WIDTH = 42

    def __init__(self, workspace: Workspace, key: str) -> None:
        super().__init__(workspace, key)
        self.part = Choice("Start from the estimates for")
        self.part.activated.connect(self._take)
        self.origin.add(self.part.accessibleName(), self.part)
        self._source, self._use = label(), button("Use the project's estimates", self._take)
        self.extras.addWidget(self._use)
        self.extras.addWidget(self._source)

    def _results(self) -> dict[str, Result]:
        return {key: run.result for key, run in self.workspace.contents.runs.items()}

    def _chosen(self, starts: list[Start]) -> Start | None:
        if len(starts) == 1:
            return starts[0]
        return next((start for start in starts if start.part == self.part.value), None)

    def refresh(self) -> None:
        super().refresh()
        starts = starts_from(self.analysis.name, self._results())
        self.part.offer([(None, "Choose…"), *((start.part, start.part) for start in starts)])
        self.origin.setVisible(len(starts) > 1)
        start = self._chosen(starts)
        self._use.setVisible(start is not None)
        if start:
            offered = ", ".join(f"{key} {value:g}" for key, value in start.options.items())
            whose = f" for {start.part}" if start.part else ""
            text = f'"{analysis_named(start.analysis).title}" gives {offered}{whose}.'
        elif starts:
            title = analysis_named(starts[0].analysis).title
            text = f'"{title}" has several estimates. Choose one above, or type your best guesses.'
        else:
            text = "The project has no estimates for this yet, so type your best guesses."
        self._source.setText(text)

    def _take(self) -> None:
        if start := self._chosen(starts_from(self.analysis.name, self._results())):
            self.form.show_options(self.form.options() | start.options)
        self.request_changed()
