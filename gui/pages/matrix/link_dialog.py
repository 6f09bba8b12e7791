"""Asking which vital rate of a matrix is to follow which estimate of survival."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QWidget

from core.analyses.survival import following
from core.analyses.survival.inputs.timing import time_words
from core.analyses.survival.presentation.phrases import probability_words
from core.basics import words
from core.basics.errors import InputError
from core.data.tables.layouts import RATES
from core.project.memory.contents import Contents
from core.project.results.linked_fits import UnknownIntervalError
from core.project.results.links import Link, step_years
from core.vocabulary.parts import is_compared, part_of
from core.vocabulary.results import Part, Result
from gui.pages.matrix.matrix_panel import MODEL_SETTING
from gui.state.workspace import Workspace
from gui.widgets.basics import button
from gui.widgets.choice import Choice
from gui.widgets.layouts import column, row
from gui.widgets.messages import Message
from gui.widgets.section import Section

_ADULTS = ("s_adult,", "adult,")
"""How the entry for adult survival begins. Marked animals are seldom of the youngest stage."""


def _vital_rates(contents: Contents) -> Iterator[tuple[tuple[int, int], str]]:
    """Every model's rates: the id of the table and the row in it, with a label."""
    for rates in contents.datasets.values():
        if rates.sheet.layout == RATES.name and rates.parent in contents.datasets:
            model = contents.datasets[rates.parent].sheet.name
            for at, name in enumerate(rates.sheet.column("name")):
                if name:
                    yield (rates.id, at), f"{name}, in {model}"


class LinkDialog(QDialog):
    """Shows the converted value before anything changes."""

    yearly_wanted = Signal()
    """The survival models are to be fitted again, with intervals of a year."""

    def __init__(
        self, workspace: Workspace, result: Result, parent: QWidget, *, part: Part | None = None
    ) -> None:
        super().__init__(parent)
        self._workspace, self._result = workspace, result
        self._tables: dict[str, str] = {}
        self._offered: list[following.Followed] = []
        answered = [(part.labels, part.name) for part in result.parts if part.result]
        whose = [(None, "Choose…"), *answered] if is_compared(result) else [({}, "")]
        self.part = Choice("Survival of", whose)
        if part:
            self.part.choose(part.labels)
        self.model = Choice("Survival model")
        self.estimate = Choice("Estimate")
        self.rate = Choice("Vital rate", rates := list(_vital_rates(workspace.contents)))
        self.rate.choose(next((rate for rate, text in rates if text.startswith(_ADULTS)), None))
        self._message, self._button = Message(), button("Link", self._accept)
        form = Section()
        for choice in (self.part, self.model, self.estimate, self.rate):
            form.add(choice.accessibleName(), choice)
            choice.activated.connect(self._show)
        form.set_row_visible(self.part, is_compared(result))
        self._button.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), self._button)
        self.setLayout(column(form, self._message, None, buttons, margin=12))
        self.setWindowTitle("Use in matrix")
        self.setMinimumSize(680, 270)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._show()

    def _chosen(self) -> Link:
        if self.estimate.value is None or self.rate.value is None:
            raise InputError(
                "There is no survival estimate with a standard error, or no model with vital rates."
            )
        id, at = self.rate.value
        where = self._offered[self.estimate.value].where
        rates = self._workspace.contents.datasets[id]
        return Link(rates, at, self._tables[self.model.value], where, part=self.part.value)

    def _offer_estimates(self) -> None:
        fit = Result("") if self.part.value is None else part_of(self._result, self.part.value)
        self._tables = {
            model: key
            for key in ("averaged", "estimates")
            if fit.tables
            for model in dict.fromkeys(fit.table(key).column("model"))
        }
        self.model.offer((name, name) for name in self._tables)
        model = self.model.value
        self._offered = following.offered(fit, self._tables.get(model, ""), model)
        self.estimate.offer(
            (at, f"{survival.label}: {probability_words(survival.record['estimate'], 3)}")
            for at, survival in enumerate(self._offered)
        )

    def _show(self) -> None:
        contents = self._workspace.contents
        self._offer_estimates()
        if self.part.value is None:
            self._message.say("info", "The fit has several parts. Choose whose survival to use.")
            self._button.setEnabled(False)
            return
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
        self._workspace.run_changed.connect(self._show)
        self.yearly_wanted.emit()

    def _accept(self) -> None:
        link = self._chosen()
        if self._workspace.edit(f"link {link.name}", link.edits(self._workspace.contents)):
            self._workspace.remember(MODEL_SETTING, link.rates.parent)
            onward = partial(self._workspace.tab_wanted.emit, "Matrix & loops")
            self._workspace.offered.emit(
                f"{link.name} now follows this survival estimate.", {"Go to the matrix": onward}
            )
        self.accept()
