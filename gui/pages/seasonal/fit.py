"""Fitting the seasonal model, and comparing fits."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from core.analyses.seasonal.comparison import compare
from core.analyses.seasonal.inputs.problem import FitSettings
from core.basics import words
from core.project.contents import Contents, Request, Run
from core.project.runs import why_stale
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.common.empty_state import EmptyState
from gui.results.result_view import ResultView
from gui.state.workspace import Workspace
from gui.widgets.basics import Choice, button, column, holder, label, row, text_list

FIT = "seasonal.fit"


def fit_names(contents: Contents) -> dict[str, str]:
    """The name of each fit by its key: those that were kept, and then the latest."""
    fits = {key: run for key, run in contents.runs.items() if run.request.analysis == FIT}
    names = {}
    for key in sorted(fits, key=lambda key: key == FIT):
        name = "Latest fit" if key == FIT else f"Fit {key.partition('#')[2]}"
        names[key] = f"{name}: {_describe(contents, fits[key])}"
        if why_stale(contents, key):
            names[key] += " (out of date)"
    return names


def _describe(contents: Contents, fit: Run) -> str:
    parts = ["births by calling" if "calling" in fit.request.data else "uniform births"]
    left_out = len(fit.options.get("exclude", ()))
    parts.append(f"{left_out} left out" if left_out else "all points")
    if fixed := [name for name, value in fit.options.get("fixed", {}).items() if value is not None]:
        parts.append(f"{words.listed(fixed)} fixed")
    parts += [
        text
        for key, text in (("weighted", "weighted"), ("fit_start", "start fitted"))
        if fit.options.get(key)
    ]
    if fit.options.get("sizes") == "open_cohort":
        parts.append("marks that die")
    if pond := fit.options.get("pond"):
        parts.append(f"in {pond}")
    sizes = [id for role, id in fit.request.data.items() if role != "calling"]
    parts += [contents.datasets[id].sheet.name for id in sizes if id in contents.datasets]
    return ", ".join(parts)


def _same_fit(one: Run, other: Run) -> bool:
    return (one.options, one.fingerprints) == (other.options, other.fingerprints)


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
        self.left_column.insertLayout(1, buttons := column(self.keep_button, self._onward))
        buttons.setContentsMargins(8, 0, 8, 0)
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
        numbers = (key.partition("#")[2] for key in self._kept())
        number = 1 + max((int(each) for each in numbers if each.isdecimal()), default=0)
        if self.saved_run:
            self.workspace.keep(f"{FIT}#{number}", replace(self.saved_run, title=f"Fit {number}"))

    def refresh(self) -> None:
        super().refresh()
        run = self.saved_run
        kept = [each.title for each in self._kept().values() if run and _same_fit(each, run)]
        self._onward.setEnabled(bool(run))
        self.keep_button.setEnabled(bool(run) and not kept)
        self.keep_button.setText(f"Kept as {kept[0]}" if kept else "Keep this fit to compare")


class FollowingPanel(AnalysisPanel):
    """An analysis that looks further into one of the fits, with that fit's data and options."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name)
        self.source = Choice("Fit")
        self.source.activated.connect(self.request_changed)
        self.origin.add("Fit", self.source)
        self.sources.hide()

    def make_empty_state(self) -> EmptyState:
        fit = {
            "Go to the seasonal model": partial(
                self.workspace.page_wanted.emit, "Model fitting", "Seasonal model"
            )
        }
        return EmptyState(
            self.workspace,
            self.analysis.question,
            "This starts from a fit of the seasonal model. Make one first.",
            fit,
            [],
        )

    @property
    def has_data(self) -> bool:
        return bool(self.source.count())

    def offer_data(self) -> None:
        self.source.offer(reversed(fit_names(self.workspace.contents).items()))

    def suit_form(self, without: tuple[str, ...] = ()) -> None:
        super().suit_form(tuple(FitSettings.model_fields))

    def request(self) -> Request:
        return Request(self.key, {}, self.form.options(), self.source.value or "")

    def show_request(self, request: Request) -> None:
        super().show_request(request)
        self.source.choose(request.continues)


class ComparisonPage(QWidget):
    """The kept fits and the latest one, side by side."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._keys: list[str] = []
        self.view = ResultView(workspace)
        self.fits = text_list("Fits")
        self.remove_button = button("Remove the selected fit", self._remove)
        question = label("How do outliers, births and fixed values change the fit?", bold=True)
        left = holder(column(question, self.fits, self.remove_button, margin=8))
        left.setFixedWidth(self.fontMetrics().horizontalAdvance("n") * 37)
        self.setLayout(row(left, self.view))
        workspace.run_changed.connect(self._refresh)
        workspace.edited.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        """Catch up with the fits made out of sight."""
        super().showEvent(event)
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        contents = self._workspace.contents
        names, runs = fit_names(contents), contents.runs
        if FIT in names and any(_same_fit(runs[key], runs[FIT]) for key in names if key != FIT):
            del names[FIT]
        self._keys = list(names)
        self.fits.clear()
        self.fits.addItems(list(names.values()))
        self.remove_button.setEnabled(bool(names))
        fits = {name: runs[key].result for key, name in names.items()}
        how = (
            'Under "Seasonal model", make a fit and press "Keep this fit to compare". Then leave '
            "points out or change the births, and fit again."
        )
        self.view.show_result(compare(fits) if fits else None, how)
        if stale := [key for key in names if why_stale(contents, key)]:
            update = {"Bring up to date": lambda: self._workspace.bring_up_to_date(stale)}
            self.view.banner.say("warning", "Some of these fits are out of date.", update)
        else:
            self.view.banner.say("info", how if len(fits) == 1 else "")

    def _remove(self) -> None:
        if self.fits.currentRow() >= 0:
            self._workspace.keep(self._keys[self.fits.currentRow()], None)
