"""The start page: questions that lead to their analyses, recent projects, and the examples."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QVBoxLayout, QWidget

from core.examples.projects import EXAMPLES
from core.vocabulary.questions import QUESTIONS
from gui.desktop import preferences
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label, literal, tip
from gui.widgets.drawn import ListedButton
from gui.widgets.layouts import column, discard, holder, letters_wide, row, scrolling

_MOST_RECENT = 5
_LEFT_WIDTH, _RIGHT_WIDTH = 80, 32


def _link(text: str, clicked: partial[None], help: str = "") -> QPushButton:
    made = ListedButton(literal(text))
    made.setToolTip(tip(help))
    made.clicked.connect(lambda: clicked())
    return made


class StartPage(QWidget):
    """A new project opens here."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._recent: list[QWidget] = []
        self._recent_column = column()
        left = self._side(self._ways_to_start(), _LEFT_WIDTH)
        right = self._side(self._other_projects(), _RIGHT_WIDTH)
        page = row(None, left, right, None, margin=28)
        page.setSpacing(48)
        page.setStretchFactor(left, _LEFT_WIDTH)
        page.setStretchFactor(right, _RIGHT_WIDTH)
        self.setLayout(column(scrolling(page)))

    def _side(self, layout: QVBoxLayout, letters: int) -> QWidget:
        side = holder(layout)
        layout.setAlignment(Qt.AlignmentFlag.AlignTop)
        side.setMaximumWidth(letters_wide(self, letters))
        return side

    def _ways_to_start(self) -> QVBoxLayout:
        workspace = self._workspace
        questions = QGridLayout()
        questions.setSpacing(12)
        for place, question in enumerate(each for each in QUESTIONS.values() if each.leads):
            answering = partial(workspace.answer_wanted.emit, question.key, None)
            questions.addWidget(_link(question.text, answering), place, 0)
            questions.addWidget(label(question.needs), place, 1)
        questions.setColumnStretch(1, 1)
        starting = row(
            button("Type tonight's captures", workspace.log_wanted.emit),
            button("Import a file…", workspace.import_wanted.emit),
            None,
        )
        ways = column(
            label("Start with your data", size=1.5),
            starting,
            label(
                "Or drop a spreadsheet on this window, just as you keep it. Pondwise shows what "
                "it understood, and asks what it cannot guess. Every edit is saved as you go."
            ),
        )
        ways.addSpacing(20)
        ways.addWidget(label("What do you want to know?", size=1.5))
        ways.addLayout(questions)
        return ways

    def _other_projects(self) -> QVBoxLayout:
        workspace = self._workspace
        others = column(label("Recent projects", size=1.2), self._recent_column)
        others.addSpacing(20)
        others.addWidget(label("Examples", size=1.2))
        for key, example in EXAMPLES.items():
            opening = partial(workspace.example_wanted.emit, key)
            others.addWidget(_link(example.title, opening, example.about))
        others.addSpacing(20)
        others.addWidget(
            button("Tutorials and help", partial(workspace.help_wanted.emit, "tutorials.md"))
        )
        return others

    def showEvent(self, event: QShowEvent) -> None:
        """List the recent projects afresh."""
        super().showEvent(event)
        for old in self._recent:
            discard(old)
        paths = [
            path for path in preferences.recent_projects() if path != self._workspace.project.path
        ]
        self._recent = [
            _link(path.stem, partial(self._workspace.project_wanted.emit, path), str(path))
            for path in paths[:_MOST_RECENT]
        ] or [label("None yet.")]
        for entry in self._recent:
            self._recent_column.addWidget(entry)
