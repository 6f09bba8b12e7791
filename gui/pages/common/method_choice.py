"""The methods that could answer a result's question, and a line on why this one suits."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from pydantic_core import to_jsonable_python
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from core.project.results.asking import Method, Subject, methods_for
from core.project.results.choices import folded
from core.project.results.naming import data_behind, question_of
from core.report.recipe_keys import without_keys
from core.vocabulary.analysis import AnyAnalysis
from core.vocabulary.questions import Suit
from gui.forms.wrapping import WrappingChoice
from gui.state.jobs import Job
from gui.state.workspace import Workspace
from gui.widgets.basics import delay, label, quiet, tip
from gui.widgets.layouts import column

_VERDICTS = {Suit.CANNOT: ": not for these data", Suit.POORLY: ": suits poorly"}


def _is_followed(
    advised: Mapping[str, Any], asked: Mapping[str, Any], analysis: AnyAnalysis
) -> bool:
    """More models, choices or splits leave the advice true."""
    settings = analysis.settings
    advised, asked = folded(settings, advised), folded(settings, asked)
    for name in (advised.keys() & settings.model_fields.keys()) - {"models"}:
        usual = to_jsonable_python(settings.model_fields[name].default, serialize_unknown=True)
        wanted, given = to_jsonable_python([advised[name], asked.get(name, usual)])
        if name == "split_by":
            wanted, given = set(wanted), set(wanted) & {*given, *asked.get("where", ())}
        elif name == "where":
            given = {column: (given or {}).get(column) for column in wanted}
        if wanted != given:
            return False
    return True


_DRAWING_MS = 250
"""The answer is drawn first: both threads need Python's one lock."""


class MethodChoice(QWidget):
    """It shows the present method at once, and lists the others when the worker has judged them."""

    chosen = Signal(object)
    """With the Method that the user turned to."""

    def __init__(self, workspace: Workspace, key: str, analysis: AnyAnalysis) -> None:
        super().__init__()
        self._workspace, self._key, self._analysis = workspace, key, analysis
        self.methods: dict[str, Method] = {}
        self.job_key = f"methods for {key}"
        self._asked: object = None
        self._job: Job | None = None
        self._pause = delay(self, _DRAWING_MS, self._judge)
        self.choice = WrappingChoice("Method", [(analysis.name, analysis.title)])
        self.why = quiet(without_keys(workspace.contents.results[key].why))
        whole = column(label("Method", wrap=False), self.choice, self.why)
        whole.setSpacing(2)
        self.setLayout(whole)
        self.why.setVisible(bool(self.why.text()))
        self.choice.activated.connect(self._picked)

    def follow(self) -> None:
        """Judge the methods again, if the data have changed."""
        contents = self._workspace.contents
        kept = contents.results[self._key]
        id = data_behind(contents, kept.request)
        subject = Subject(id, kept.request.continues, kept.request.part)
        if self._asked != (asked := (subject, contents.datasets.get(id), contents.companions(id))):
            self._asked = asked
            work = partial(methods_for, contents, question_of(kept).key, subject)
            self._job = Job(work=work, done=self._offer, failed=lambda _error: None)
            self._pause.start()
        self._say_why()

    def _judge(self) -> None:
        if self._job and not self._workspace.closed:
            self._workspace.runner.submit(self.job_key, self._job)
        self._job = None

    def stop(self) -> None:
        """Judge no more."""
        self._pause.stop()
        self._workspace.runner.cancel(self.job_key)

    def _offer(self, methods: list[Method]) -> None:
        own = self._analysis.name
        self.methods = {
            method.analysis.name: method
            for method in methods
            if method.request or method.analysis.name == own
        }
        if own not in self.methods:
            return
        self.choice.offer((name, self._text(method)) for name, method in self.methods.items())
        self.choice.choose(own)
        for place, method in enumerate(self.methods.values()):
            why = tip(without_keys(method.advice.why))
            self.choice.setItemData(place, why, Qt.ItemDataRole.ToolTipRole)
        self._say_why()

    def _say_why(self) -> None:
        """The line tells of the advised options, which may not be those that are run."""
        contents, method = self._workspace.contents, self.methods.get(self._analysis.name)
        if not (method and method.request and contents.has_result(self._key)):
            return
        why, asked = without_keys(method.advice.why), contents.request_of(self._key).options
        if why and not _is_followed(method.advice.options, asked, self._analysis):
            why = f"With the advised options: {why}"
            if any(_is_followed(each, asked, self._analysis) for each in method.advice.in_summary):
                why = "It is one of the usual results of a summary."
        self.why.setText(why)
        self.why.setVisible(bool(why))

    def _text(self, method: Method) -> str:
        if verdict := _VERDICTS.get(method.advice.suit):
            return method.analysis.title + verdict
        is_best = len(self.methods) > 1 and method is next(iter(self.methods.values()))
        return method.analysis.title + (": suits best" if is_best else "")

    def _picked(self) -> None:
        """The other method shows in a panel of its own, if the result does turn to it."""
        if (picked := self.choice.value) != self._analysis.name:
            self.choice.choose(self._analysis.name)
            self.chosen.emit(self.methods[picked])
