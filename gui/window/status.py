"""How the open project stands: its name, where it is saved, and what is out of date."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QMainWindow

from core.basics import words
from gui.desktop import preferences
from gui.state.workspace import Workspace
from gui.widgets.basics import button, quiet

_UNNAMED = "Every edit is saved as you go. File > Save as gives the project a name and a place."


class Status:
    """Keeps the window's title and status bar, and the list of recent projects, up to date."""

    _workspace: Workspace

    def __init__(self, window: QMainWindow, update_all: Callable[[], None]) -> None:
        self._window = window
        self._path: Path | None = None
        self._saved = quiet(wrap=False)
        self.stale_button = button(
            "",
            update_all,
            "Run them again, each after what it starts from (F5).",
            icon="refresh-cw",
        )
        self.stop_button = button("Stop working", lambda: self._workspace.stop_updating())
        window.statusBar().addWidget(self._saved, 1)
        window.statusBar().addPermanentWidget(self.stale_button)
        window.statusBar().addPermanentWidget(self.stop_button)
        self._saved.setMinimumWidth(1)

    def follow(self, workspace: Workspace) -> None:
        """Turn to another project."""
        self._workspace, self._path = workspace, None
        self.stale_button.hide()
        self._window.statusBar().clearMessage()

    def refresh(self) -> None:
        """Show any change of file, and how many results are out of date."""
        self._count_stale()
        project = self._workspace.project
        if self._path == project.path:
            return
        self._path = project.path
        preferences.note_opened(project.path)
        if project.is_named:
            self._window.setWindowTitle(f"{project.title} – Pondwise")
            self._saved.setText(f"Every edit is saved as you go, in {project.path}")
        else:
            self._window.setWindowTitle(f"{project.title} (unnamed) – Pondwise")
            self._saved.setText(_UNNAMED)

    def _count_stale(self) -> None:
        stale = len(self._workspace.stale())
        self.stale_button.setVisible(bool(stale))
        self.stop_button.setVisible(self._workspace.is_updating)
        self.stale_button.setEnabled(not self._workspace.is_updating)
        self.stale_button.setText(f"{words.count(stale, 'result')} out of date: bring up to date")
