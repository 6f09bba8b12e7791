"""The page of survival models."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu

from core.analyses.survival.inputs.mark_input import mark_file
from core.analyses.survival.inputs.settings import StudySettings
from core.basics.safe_files import replacing
from core.data.tables.layouts import RATES
from core.project.results.runs import task_for
from core.vocabulary.analysis import Data
from core.vocabulary.parts import is_compared
from core.vocabulary.results import Part
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.matrix.link_dialog import LinkDialog
from gui.pages.matrix.new_model import NewModelDialog
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import button, literal
from gui.widgets.layouts import row


class SurvivalPanel(AnalysisPanel):
    """With buttons for what comes after a fit."""

    RUN = "Fit"

    def __init__(self, workspace: Workspace, key: str) -> None:
        super().__init__(workspace, key)
        self.dialog: LinkDialog | None = None
        self.c_hat_menu = QMenu(self)
        self._apply = button(
            "Apply ĉ", self._apply_c_hat, "Rank by QAICc, and widen the standard errors."
        )
        self._link = button(
            "Use in matrix…", self._ask_link, "Make a vital rate follow one of these estimates."
        )
        export = button("Export .inp…", self._export, "Save these histories for Program MARK.")
        self.add_next_steps(row(self._apply, self._link, export))

    def _c_hats(self) -> list[tuple[Part, float]]:
        """What the tests of fit say should be applied to each part, or to a whole that has none."""
        if (run := self.saved_run) is None:
            return []
        c_hats = []
        for part in run.result.parts or [Part(labels={}, result=run.result)]:
            c_hat = part.result.values.get("c_hat") if part.result else None
            if isinstance(c_hat, float):
                c_hats.append((part, max(round(c_hat, 3), 1)))
        return c_hats

    def refresh(self) -> None:
        super().refresh()
        fresh = not self.why_outdated()
        self._link.setEnabled(fresh)
        applied = self.form.options().get("c_hat", 1)
        self._apply.setEnabled(fresh and any(c_hat != applied for _, c_hat in self._c_hats()))

    def _apply_c_hat(self) -> None:
        """One ĉ serves a whole fit, so a split one asks whose."""
        c_hats = self._c_hats()
        largest = max(c_hat for _, c_hat in c_hats)
        if not (self.saved_run and is_compared(self.saved_run.result)):
            self._run_with("c_hat", largest)
            return
        self.c_hat_menu.clear()
        text = f"Apply the largest, {largest:g}, to every part"
        self.c_hat_menu.addAction(text, partial(self._run_with, "c_hat", largest))
        for part, c_hat in c_hats:
            text = literal(f"Fit only {part.name}, with its own {c_hat:g}")
            self.c_hat_menu.addAction(text, partial(self._fit_alone, part, c_hat))
        self.c_hat_menu.popup(self._apply.mapToGlobal(self._apply.rect().bottomLeft()))

    def _fit_alone(self, part: Part, c_hat: float) -> None:
        self.choices.keep_only(part.labels)
        self._run_with("c_hat", c_hat)

    def _run_with(self, option: str, value: object) -> None:
        self.form.show_options({**self.form.options(), option: value})
        self.run()

    def _ask_link(self) -> None:
        datasets = self.workspace.contents.datasets.values()
        if not any(
            dataset.sheet.layout == RATES.name and len(dataset.sheet) for dataset in datasets
        ):
            asking = NewModelDialog(self.workspace, self)
            asking.setWindowTitle("First, a matrix model to use it in")
            asking.created.connect(lambda _id: self._choose_link())
            asking.open()
        else:
            self._choose_link()

    def _choose_link(self) -> None:
        if run := self.saved_run:
            self.dialog = LinkDialog(self.workspace, run.result, self, part=self.view.part)
            self.dialog.yearly_wanted.connect(partial(self._run_with, "interval_years", 1))
            self.dialog.open()

    def _export(self) -> None:
        self.workspace.attempt(self._ask_export)

    def _ask_export(self) -> None:
        task = task_for(self.workspace.contents, self.request())
        assert isinstance(task.settings, StudySettings)
        name = task.data["histories"].name
        if path := dialogs.file_to_save(self, "Export for MARK", name, {"inp": "MARK input"}):
            self.workspace.write_file(path, partial(_write_inp, task.data, task.settings, path))


def _write_inp(data: Data, settings: StudySettings, path: Path) -> list[str]:
    text, warnings = mark_file(data, settings)
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\r\n")
    return warnings
