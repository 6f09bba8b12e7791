"""The page on which the seasonal model is fitted."""

from dataclasses import asdict, replace
from functools import partial

from core.project.memory.kept import Request, Run
from core.vocabulary.results import Part
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.seasonal.saved_fits import FIT, MODEL_SETTING, same_fit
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
        self._onward = button("Go on to extinction risk", self._go_on)
        self.add_next_steps(column(self.keep_button, self._onward))
        self.view.point_picked.connect(self._point_picked)
        self.view.part_chosen.connect(self.refresh)

    def _go_on(self) -> None:
        if part := self.view.part:
            request = Request("seasonal.extinction", continues=FIT, part=dict(part.labels))
            self.workspace.remember(MODEL_SETTING, asdict(request))
        self.workspace.page_wanted.emit("Simulation", "Extinction risk")

    def _point_picked(self, _figure: str, point: str) -> None:
        """A date is left out of every part, so one part's point needs a fit of its own."""
        if (part := self.view.part) is None:
            self._toggle(point)
            return
        text = (
            f"To leave out or take back the point of {point} for {part.name} alone, fit that part "
            "by itself."
        )
        self.view.banner.say("info", text, {"Fit it by itself": partial(self._alone, part, point)})

    def _alone(self, part: Part, point: str) -> None:
        self.choices.keep_only(part.labels)
        self._toggle(point)

    def _toggle(self, point: str) -> None:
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
