"""What a tab shows when it has no data: what it needs, and ways to get some."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from core.examples.projects import EXAMPLES
from gui.state.workspace import Workspace
from gui.widgets.basics import button, label, literal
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
        self.buttons = {name: button(name, act) for name, act in actions.items()}
        page = column(label(title, size=1.5), label(text), row(*self.buttons.values(), None))
        page.addSpacing(14)
        if examples:
            page.addWidget(label("Or open an example, as a project of its own", bold=True))
        for key in examples:
            example = EXAMPLES[key]
            self.buttons[key] = button(
                literal(example.title), partial(workspace.example_wanted.emit, key)
            )
            self.buttons[key].setFixedWidth(self.fontMetrics().averageCharWidth() * 36)
            page.addLayout(row(self.buttons[key], label(example.about)))
        page.setSpacing(10)
        body = holder(page)
        body.setMaximumWidth(self.fontMetrics().averageCharWidth() * 120)
        across = row(None, body, None)
        across.setStretchFactor(body, 100)
        self.setLayout(column(scrolling(column(None, across, None, None, margin=8))))
