"""The survey planners, which start from the project's own estimates."""

from dataclasses import replace
from typing import Any

from core.analyses.catalogue import analysis_named
from core.analyses.planning.starting import from_results
from core.project.contents import Request
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label


class PlannerPanel(AnalysisPanel):
    """Until the user types their own, the options follow the project's results."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name, 42)
        self._source, self._use = label(), button("Use the project's estimates", self._take)
        self.extras.addWidget(self._use)
        self.extras.addWidget(self._source)

    def _own(self) -> tuple[dict[str, Any], str]:
        return from_results(
            self.key, {key: run.result for key, run in self.workspace.contents.runs.items()}
        )

    def saved_request(self) -> Request:
        request = super().saved_request()
        return (
            request
            if self.workspace.setting(f"panel/{self.key}", {})
            else replace(request, options=self._own()[0])
        )

    def refresh(self) -> None:
        super().refresh()
        options, source = self._own()
        self._use.setVisible(bool(options))
        offered = ", ".join(f"{key} {value:g}" for key, value in options.items())
        self._source.setText(
            f'"{analysis_named(source).title}" gives {offered}.'
            if source
            else "The project has no estimates for this yet, so type your best guesses."
        )

    def _take(self) -> None:
        self.form.show_options(self.form.options() | self._own()[0])
        self.request_changed()
