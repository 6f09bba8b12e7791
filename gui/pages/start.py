"""The start page: questions that lead to their analyses, recent projects, and the examples."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from core.examples.projects import EXAMPLES
from gui.desktop import preferences
from gui.state.workspace import Workspace
from gui.widgets.basics import button, column, discard, holder, label, literal, row, scrolling, tip
from gui.widgets.drawn import ListedButton

QUESTIONS = {
    "How many animals are there?": (
        ("Estimation", "Weekly size"),
        "Captures of marked animals, on two nights or more.",
    ),
    "How well do they survive?": (
        ("Model fitting", "Survival"),
        "Tagged animals over three occasions or more, or a MARK file.",
    ),
    "Will the population die out?": (
        ("Model fitting", "Seasonal model"),
        "A season of captures or estimates. Fit the model, and then go on to its risk.",
    ),
    "Which life stage matters most?": (
        ("Matrix & loops", "Model"),
        "Each stage's survival and fertility, your own or from papers.",
    ),
    "Which species are declining?": (
        ("Model fitting", "Occupancy trends"),
        "Call surveys of the same sites, over three years or more.",
    ),
    "How much effort do I need?": (
        ("Simulation", "Plan: size"),
        "Only your best guesses, or the project's own estimates.",
    ),
}
_MOST_RECENT = 5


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
        letter = self.fontMetrics().horizontalAdvance("n")
        questions = QGridLayout()
        questions.setSpacing(12)
        for place, (question, (titles, needs)) in enumerate(QUESTIONS.items()):
            questions.addWidget(
                _link(question, partial(workspace.page_wanted.emit, *titles)), place, 0
            )
            questions.addWidget(label(needs), place, 1)
        questions.setColumnStretch(1, 1)
        starting = row(
            button("Type tonight's captures", workspace.log_wanted.emit),
            button("Import a file…", workspace.import_wanted.emit),
            None,
        )
        own = column(
            label("Start with your data", size=1.5),
            starting,
            label("Or drop a spreadsheet on this window. Every edit is saved as you go."),
        )
        own.addSpacing(20)
        own.addWidget(label("What do you want to know?", size=1.5))
        own.addLayout(questions)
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
        sides = holder(own), holder(others)
        for side, layout, width in zip(sides, (own, others), (80, 32), strict=True):
            layout.setAlignment(Qt.AlignmentFlag.AlignTop)
            side.setMaximumWidth(letter * width)
        page = row(None, sides[0], sides[1], None, margin=28)
        page.setSpacing(48)
        page.setStretch(1, 80)
        page.setStretch(2, 32)
        self.setLayout(column(scrolling(page)))

    def showEvent(self, event: QShowEvent) -> None:
        """List the recent projects afresh."""
        super().showEvent(event)
        for old in self._recent:
            discard(old)
        paths = [p for p in preferences.recent_projects() if p != self._workspace.project.path]
        self._recent = [
            _link(path.stem, partial(self._workspace.project_wanted.emit, path), str(path))
            for path in paths[:_MOST_RECENT]
        ] or [label("None yet.")]
        for entry in self._recent:
            self._recent_column.addWidget(entry)
