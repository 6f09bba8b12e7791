"""The lesser parts of a result's page: its methods, its empty state, and its row of contents."""

from collections.abc import Callable, Collection
from functools import partial

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QToolButton, QWidget

from core.vocabulary.results import Result
from gui.results.sign import Sign
from gui.widgets.basics import LEAD, MARGIN, button, label, quiet
from gui.widgets.layouts import column, row

ANSWER, TABLES, FIGURES = "Answer", "Tables", "More figures"
CHECKS, METHODS = "Checks", "Methods"


class MethodsView(QWidget):
    """How the answer was found, with its references."""

    def __init__(self, export_recipe: Callable[[], object]) -> None:
        super().__init__()
        self.recipe_button = button(
            "Export as a recipe…",
            export_recipe,
            "Save the options and data, so that pondwise run repeats this result.",
        )
        self.text, self._references = label(), quiet()
        heading = label(METHODS, size=LEAD, bold=True)
        self.setLayout(column(heading, self.text, self._references, row(self.recipe_button, None)))

    def show_methods(self, result: Result) -> None:
        """Replace the text."""
        self.text.setText(result.methods)
        self._references.setText("\n".join(result.references))
        self._references.setVisible(bool(result.references))


class NoAnswer(QWidget):
    """An icon and a few words, in the middle of a page that has nothing else."""

    def __init__(self) -> None:
        super().__init__()
        self._sign, self.text = Sign(lines=2.6), label(size=LEAD)
        self.text.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.text.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.setLayout(whole := column(row(None, self._sign, None), self.text, margin=3 * MARGIN))
        whole.setSpacing(MARGIN)

    def say(self, icon: str, text: str) -> None:
        """Replace the icon and the words."""
        self._sign.show_icon(icon)
        self.text.setText(text)


class ContentsRow(QWidget):
    """A button for each section of the page, which goes there."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.buttons: dict[str, QToolButton] = {}
        for name in (ANSWER, TABLES, FIGURES, CHECKS, METHODS):
            self.buttons[name] = made = QToolButton(autoRaise=True)
            made.setText(name)
            made.clicked.connect(partial(self._clicked, name))
        self.setLayout(line := row(*self.buttons.values(), None))
        line.setContentsMargins(MARGIN - 6, 3, MARGIN, 2)

    def _clicked(self, name: str, _checked: bool = False) -> None:
        self.chosen.emit(name)

    def offer(self, sections: Collection[str]) -> None:
        """List the sections that the page has."""
        for name, made in self.buttons.items():
            made.setVisible(name in sections)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(QRect(0, 0, self.width(), 1), self.palette().mid())
