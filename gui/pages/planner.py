"""The survey planners, which start from the project's own estimates."""

from dataclasses import replace
from typing import Any

from core.analyses.catalogue import analysis_named
from core.analyses.planning.inputs.starting import from_results
from core.project.memory.contents import Request
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label


class PlannerPanel(AnalysisPanel):
    """Until the user types their own, the options follow the project's results."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name, width=42)
        self._source, self._use = label(), button("Use the project's estimates", self._take)
        self.extras.addWidget(self._use)
        self.extras.addWidget(self._source)

    def _estimates(self) -> tuple[dict[str, Any], str]:
        """The options that the project's results give, and the analysis that they come from."""
        results = {key: run.result for key, run in self.workspace.contents.runs.items()}
        return from_results(self.key, results)

    def saved_request(self) -> Request:
        request = super().saved_request()
        if self.memory.is_blank:
            options, _ = self._estimates()
            return replace(request, options=options)
        return request

    def refresh(self) -> None:
        super().refresh()
        options, source = self._estimates()
        self._use.setVisible(bool(options))
        offered = ", ".join(f"{key} {value:g}" for key, value in options.items())
        self._source.setText(
            f'"{analysis_named(source).title}" gives {offered}.'
            if source
            else "The project has no estimates for this yet, so type your best guesses."
        )

    def _take(self) -> None:
        options, _ = self._estimates()
        self.form.show_options(self.form.options() | options)
        self.request_changed()
