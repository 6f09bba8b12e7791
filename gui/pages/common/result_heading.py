"""The line above a result: its name, whether it is in the report, and what can be done to it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QMenu, QWidget

from core.project.results.naming import name_of
from gui.pages.common import result_commands
from gui.state.workspace import Workspace
from gui.widgets.basics import HEADING, action, button, label
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import row


class ResultHeading(QWidget):
    """`ask_next` lists the questions that can be asked of the result."""

    def __init__(
        self, workspace: Workspace, key: str, *, ask_next: Callable[[], object], topic: str
    ) -> None:
        super().__init__()
        self._workspace, self._key = workspace, key
        self.name = label(size=HEADING, bold=True)
        self.in_report = QCheckBox("In report")
        self.in_report.clicked.connect(self._report_as_ticked)
        self.menu = QMenu(self)
        for text, command in result_commands.commands_for(self, workspace, key).items():
            self.menu.addAction(action(self, text, command))
        self.more = SmallButton("ellipsis", "Rename, duplicate, export or delete", self._show_menu)
        line = row(
            self.name,
            self.in_report,
            button("Ask next…", ask_next, "Other questions about these animals, or this answer."),
            SmallButton("circle-question-mark", "Help", partial(workspace.help_wanted.emit, topic)),
            self.more,
        )
        line.setStretch(0, 1)
        line.setContentsMargins(14, 8, 10, 0)
        self.setLayout(line)

    def refresh(self) -> None:
        """Follow the project."""
        contents = self._workspace.contents
        self.name.setText(name_of(contents, self._key))
        self.in_report.setChecked(contents.results[self._key].in_report)

    def _report_as_ticked(self) -> None:
        result_commands.put_in_report(self._workspace, [self._key], self.in_report.isChecked())

    def _show_menu(self) -> None:
        self.menu.popup(self.more.mapToGlobal(self.more.rect().bottomLeft()))
