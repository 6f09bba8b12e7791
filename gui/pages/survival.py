"""Survival models, and carrying an estimate into a matrix."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog

from core.analyses.survival import following
from core.analyses.survival.inputs.study import StudySettings, as_inp, study_of
from core.analyses.survival.inputs.timing import time_words
from core.analyses.survival.presentation.phrases import probability_words
from core.basics import words
from core.basics.errors import InputError
from core.data.files.export import replacing
from core.data.tables.layouts import RATES
from core.project.links import Link, UnknownIntervalError, step_years
from core.project.runs import task_for
from core.vocabulary.results import Result
from gui.forms.options_form import Section
from gui.pages.common.analysis_panel import AnalysisPanel
from gui.pages.matrix.new_model import NewModelDialog
from gui.pages.matrix.panels import MODEL_SETTING
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import Choice, button, column, row
from gui.widgets.messages import Message


class SurvivalPanel(AnalysisPanel):
    """With buttons for what comes after a fit."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name, 50, "family/survival")
        self.dialog: LinkDialog | None = None
        self.run_button.setText("Fit")
        self._apply = button(
            "Apply ĉ", self._apply_c_hat, "Rank by QAICc, and widen the standard errors."
        )
        self._link = button(
            "Use in matrix…", self._ask_link, "Make a vital rate follow one of these estimates."
        )
        export = button("Export .inp…", self._export, "Save these histories for Program MARK.")
        self.left_column.insertLayout(1, buttons := row(self._apply, self._link, export))
        buttons.setContentsMargins(8, 0, 8, 0)

    def _c_hat(self) -> float | None:
        """What the tests of fit say should be applied."""
        found = self.saved_run.result.values.get("c_hat") if self.saved_run else None
        return max(round(found, 3), 1) if isinstance(found, float) else None

    def refresh(self) -> None:
        super().refresh()
        fresh = self.has_data and not self.why_outdated()
        self._link.setEnabled(fresh)
        applied = self.form.options().get("c_hat", 1)
        self._apply.setEnabled(fresh and self._c_hat() not in (None, applied))

    def _apply_c_hat(self) -> None:
        self.form.show_options({**self.form.options(), "c_hat": self._c_hat()})
        self.run()

    def _ask_link(self) -> None:
        datasets = self.workspace.contents.datasets.values()
        if not any(each.sheet.layout == RATES.name and len(each.sheet) for each in datasets):
            asking = NewModelDialog(self.workspace, self)
            asking.setWindowTitle("First, a matrix model to use it in")
            asking.created.connect(lambda _id: self._choose_link())
            asking.open()
        else:
            self._choose_link()

    def _choose_link(self) -> None:
        if run := self.saved_run:
            self.dialog = LinkDialog(self, run.result)
            self.dialog.open()

    def _export(self) -> None:
        def write() -> None:
            task = task_for(self.workspace.contents, self.request())
            settings = task.settings
            assert isinstance(settings, StudySettings)
            if path := dialogs.file_to_save(
                self, "Export for MARK", task.data["histories"].name, {"inp": "MARK input"}
            ):

                def work() -> None:
                    text = as_inp(study_of(task.data, settings)[0])
                    with replacing(path) as draft:
                        draft.write_text(text, encoding="utf-8", newline="\r\n")

                self.workspace.write_file(path, work)

        self.workspace.attempt(write)


class LinkDialog(QDialog):
    """Which estimate, and which vital rate. It shows the converted value before
    anything changes.
    """

    def __init__(self, panel: SurvivalPanel, result: Result) -> None:
        super().__init__(panel)
        self._panel, self._workspace = panel, panel.workspace
        self._result = result
        self._tables = {
            model: key
            for key in ("averaged", "estimates")
            for model in dict.fromkeys(result.table(key).column("model"))
        }
        self._offered: list[following.Followed] = []
        self.model = Choice("Survival model", ((name, name) for name in self._tables))
        self.estimate, self.rate = Choice("Estimate"), Choice("Vital rate")
        self.rate.offer(
            (
                (each.id, at),
                f"{name}, in {self._workspace.contents.datasets[each.parent].sheet.name}",
            )
            for each in self._workspace.contents.datasets.values()
            if each.sheet.layout == RATES.name and each.parent in self._workspace.contents.datasets
            for at, name in enumerate(each.sheet.column("name"))
            if name
        )
        self._message, self._button, form = Message(), button("Link", self._accept), Section()
        for choice in (self.model, self.estimate, self.rate):
            form.add(choice.accessibleName(), choice)
            choice.activated.connect(self._show)
        self._button.setDefault(True)
        self.setLayout(
            column(
                form,
                self._message,
                None,
                row(None, button("Cancel", self.reject), self._button),
                margin=12,
            )
        )
        self.setWindowTitle("Use in matrix")
        self.setMinimumSize(680, 270)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._show()

    def _chosen(self) -> Link:
        if self.estimate.value is None or self.rate.value is None:
            raise InputError(
                "There is no survival estimate with a standard error, or no model with vital rates."
            )
        (id, at), where = self.rate.value, self._offered[self.estimate.value].where
        rates = self._workspace.contents.datasets[id]
        return Link(rates, at, self._tables[self.model.value], where)

    def _show(self) -> None:
        model, contents = self.model.value, self._workspace.contents
        self._offered = following.offered(self._result, self._tables.get(model, ""), model)
        self.estimate.offer(
            (at, f"{each.label}: {probability_words(each.record['estimate'], 3)}")
            for at, each in enumerate(self._offered)
        )
        try:
            link = self._chosen()
            cells, doubts = link.cells(contents), link.doubts(contents)
        except UnknownIntervalError as error:
            self._message.say("error", str(error), {"The intervals are years": self._yearly})
        except InputError as error:
            self._message.say("error", str(error))
        else:
            text = (
                f"Over the matrix's time step of {time_words(step_years(contents))}, that is "
                f"{probability_words(float(cells['value']), 3)} (SE "
                f"{words.number(float(cells['se']), 2)}). The rate will follow this estimate "
                "until you type over it."
            )
            level = "warning" if doubts else "info"
            self._message.say(level, " ".join([text, *(note.text for note in doubts)]))
        self._button.setEnabled(self._message.level != "error")

    def _yearly(self) -> None:
        self._panel.form.show_options({**self._panel.form.options(), "interval_years": 1})
        self._workspace.run_changed.connect(self._show)
        self._panel.run()

    def _accept(self) -> None:
        link = self._chosen()
        if self._workspace.edit(f"link {link.name}", link.edits(self._workspace.contents)):
            self._workspace.remember(MODEL_SETTING, link.rates.parent)
            onward = partial(self._workspace.page_wanted.emit, "Matrix & loops", "Model")
            self._workspace.offered.emit(
                f"{link.name} now follows this survival estimate.", {"Go to the matrix": onward}
            )
        self.accept()
