"""The foot of the Study page: the questions that its data set can answer."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QWidget

from core.project.entry.understood.accounts import Account
from core.project.results.asking import Method, Subject, everything_for
from core.vocabulary.questions import Question, Suit
from gui.state.jobs import Job
from gui.state.workspace import Workspace
from gui.widgets.basics import button, literal
from gui.widgets.buttons import main_button
from gui.widgets.layouts import discard, row

_JOB = "next steps"
_MOST_QUESTIONS = 3


class NextSteps(QWidget):
    """Each button asks a question of this data set."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._id = workspace, 0
        self._account: Account | None = None
        self._buttons: dict[str, QPushButton] = {}
        self._summary = main_button(
            "Summarise this study",
            lambda: workspace.summary_wanted.emit(self._id),
            "The usual season's work: each result can then be changed, or deleted.",
        )
        others = button(
            "Other questions…", lambda: workspace.questions_wanted.emit(Subject(self._id))
        )
        self._questions = row()
        line = row(self._summary, self._questions, others, None)
        line.setContentsMargins(10, 0, 10, 0)
        self.setLayout(line)
        self.hide()

    def offer(self, id: int, account: Account | None) -> None:
        """Follow a data set's account."""
        runner = self._workspace.runner
        if id != self._id or account is None:
            runner.cancel(_JOB)
            self.hide()
        self._id = id
        if account and (account is not self._account or self.isHidden()):
            work = partial(everything_for, self._workspace.contents, Subject(id), leading=True)
            runner.submit(_JOB, Job(work=work, done=self._show, failed=lambda _error: None))
        self._account = account

    def _show(self, found: dict[Question, list[Method]]) -> None:
        best = [methods[0] for methods in found.values()]
        suited = [
            method
            for method in best
            if method.request
            and (method.request.data or method.request.continues or method.first)
            and method.advice.suit >= Suit.FAIRLY
        ]
        self._summary.setVisible(any(method.advice.in_summary for method in suited))
        wanted = {method.question.key: method for method in suited[:_MOST_QUESTIONS]}
        if list(wanted) != list(self._buttons):
            for old in self._buttons.values():
                discard(old)
            self._buttons = {key: self._button(method.question) for key, method in wanted.items()}
        self.show()

    def _button(self, question: Question) -> QPushButton:
        made = button(
            literal(question.text),
            lambda: self._workspace.answer_wanted.emit(question.key, Subject(self._id)),
        )
        self._questions.addWidget(made)
        return made
