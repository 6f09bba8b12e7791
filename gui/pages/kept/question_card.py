"""One question, with the method that it would open on and why, and its other methods."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from core.basics.names import name_key
from core.project.results.asking import Method
from core.report.recipe_keys import without_keys
from core.vocabulary.questions import Question
from gui.widgets.basics import action, button, literal
from gui.widgets.cards import Card
from gui.widgets.layouts import row


class QuestionCard(QWidget):
    """`methods` come best first."""

    asked = Signal(object)
    """With the Method."""

    def __init__(self, question: Question, methods: list[Method]) -> None:
        super().__init__()
        self._question, self._methods = question, methods
        self.method = methods[0]
        self.card = Card(question.text, icon=question.icon)
        self.card.clicked.connect(lambda: self.asked.emit(self.method))
        self.menu = QMenu(self)
        self.others = button("Methods…", self._show_methods)
        self.others.setAccessibleName(f"Methods for: {question.text}")
        line = row(self.card, self.others)
        line.setStretch(0, 1)
        self.setLayout(line)
        self.others.setVisible(len(methods) > 1 and any(method.request for method in methods))

    def prefer(self, wanted: str) -> None:
        """Open on the method that a search names, or else on the best."""
        words = [name_key(word) for word in wanted.split()]

        def is_named(method: Method) -> bool:
            names = name_key(" ".join([method.analysis.title, *method.analysis.also_called]))
            return all(word in names for word in words)

        self.method = method = next(filter(is_named, self._methods), self._methods[0])
        why = without_keys(method.advice.why)
        if method.request is None:
            self.card.say(f"Needs: {self._question.needs}" if self._question.needs else why)
        else:
            self.card.say(f"{method.analysis.title}. {why}".strip())
        self.card.setEnabled(method.request is not None)
        self.card.set_faint(not method.suits)

    def _show_methods(self) -> None:
        self.menu.clear()
        for method in self._methods:
            why = without_keys(method.advice.why)
            text = method.analysis.title if method.suits else f"{method.analysis.title}: {why}"
            entry = action(self.menu, literal(text[:140]), partial(self.asked.emit, method))
            entry.setEnabled(method.request is not None)
            entry.setToolTip(why)
            self.menu.addAction(entry)
        self.menu.setToolTipsVisible(True)
        self.menu.popup(self.others.mapToGlobal(self.others.rect().bottomLeft()))
