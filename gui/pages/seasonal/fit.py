"""The page on which the seasonal model is fitted."""

from dataclasses import replace
from functools import partial

from core.project.memory.contents import Run
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.seasonal.saved_fits import FIT, same_fit
from gui.state.workspace import Workspace
from gui.widgets.basics import button
from gui.widgets.layouts import column


class FitPanel(AnalysisPanel):
    """A click on a point leaves it out, or takes it back, and fits again."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name)
        self.run_button.setText("Fit")
        self.keep_button = button(
            "Keep this fit to compare",
            self._keep,
            'Kept fits appear under "Fits side by side", and can be simulated.',
        )
        self._onward = button(
            "Go on to extinction risk",
            partial(workspace.page_wanted.emit, "Simulation", "Extinction risk"),
        )
        self.add_next_steps(column(self.keep_button, self._onward))
        self.view.point_picked.connect(self._toggle)

    def _toggle(self, _figure: str, point: str) -> None:
        options = self.form.options()
        names = options.get("exclude", [])
        others = [name for name in names if str(name) != point]
        options["exclude"] = others if others != names else [*names, point]
        self.form.show_options(options)
        self.run()

    def _kept(self) -> dict[str, Run]:
        runs = self.workspace.contents.runs
        return {key: run for key, run in runs.items() if key.startswith(f"{FIT}#")}

    def _keep(self) -> None:
        endings = (key.removeprefix(f"{FIT}#") for key in self._kept())
        number = 1 + max((int(ending) for ending in endings if ending.isdecimal()), default=0)
        if self.saved_run:
            self.workspace.keep(f"{FIT}#{number}", replace(self.saved_run, title=f"Fit {number}"))

    def refresh(self) -> None:
        super().refresh()
        run = self.saved_run
        kept = [fit.title for fit in self._kept().values() if run and same_fit(fit, run)]
        self._onward.setEnabled(bool(run))
        self.keep_button.setEnabled(bool(run) and not kept)
        self.keep_button.setText(f"Kept as {kept[0]}" if kept else "Keep this fit to compare")
