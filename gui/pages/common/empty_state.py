"""What a tab shows when it has no data: what it needs, and ways to get some."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtWidgets import QGridLayout, QWidget

from core.examples.projects import EXAMPLES
from gui.state.workspace import Workspace
from gui.widgets.basics import HEADING, button, label
from gui.widgets.buttons import main_button
from gui.widgets.cards import Card
from gui.widgets.layouts import column, holder, row, scrolling


class EmptyState(QWidget):
    """`examples` are keys of EXAMPLES."""

    def __init__(
        self,
        workspace: Workspace,
        *,
        title: str,
        text: str,
        actions: Mapping[str, Callable[[], object]],
        examples: Sequence[str] = (),
    ) -> None:
        super().__init__()
        self.buttons = {
            name: (button if place else main_button)(name, act)
            for place, (name, act) in enumerate(actions.items())
        }
        page = column(
            label(title, size=HEADING, bold=True), label(text), row(*self.buttons.values(), None)
        )
        page.addSpacing(14)
        if examples:
            page.addWidget(label("Or open an example, as a project of its own", bold=True))
        cards = QGridLayout()
        for place, key in enumerate(examples):
            self.buttons[key] = card = Card(
                EXAMPLES[key].title, EXAMPLES[key].about, icon="book-open"
            )
            card.clicked.connect(partial(self._open, workspace, key))
            cards.addWidget(card, *divmod(place, 2))
        page.addLayout(cards)
        page.setSpacing(10)
        body = holder(page)
        body.setMaximumWidth(self.fontMetrics().averageCharWidth() * 150)
        across = row(None, body, None)
        across.setStretchFactor(body, 100)
        self.setLayout(column(scrolling(column(None, across, None, None, margin=8))))

    def _open(self, workspace: Workspace, key: str, _checked: bool = False) -> None:
        workspace.example_wanted.emit(key)
