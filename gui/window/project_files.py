"""Opening a project in place of the one that is open, and saving it under another name."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, QObject, QTimer
from PySide6.QtWidgets import QWidget

from core.basics.errors import InputError
from core.basics.faults import report_fault
from core.examples.projects import EXAMPLES
from core.project.disk import backups
from core.project.disk.store import InUseError
from core.project.project import Project
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.window.notices import Notices

_POND = {"pond": "Pondwise project"}


def opened(path: Path) -> Project:
    """The project in a file. Whatever stops it from opening comes as a message."""
    try:
        return Project.open(path)
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{path.name} could not be opened. {report_fault(error)}") from None


class ProjectFiles(QObject):
    """The open project stays open unless the other one opens. Only then is `switch_to` called."""

    _workspace: Workspace

    def __init__(
        self,
        window: QWidget,
        notices: Notices,
        *,
        finish_typing: Callable[[], None],
        switch_to: Callable[[Project], None],
    ) -> None:
        super().__init__(window)
        self._window, self._notices = window, notices
        self._finish_typing, self._switch_to = finish_typing, switch_to
        self._finishing = False

    def follow(self, workspace: Workspace) -> None:
        """Turn to another project."""
        self._workspace = workspace

    # Opening

    def new_project(self) -> None:
        """Start an empty project."""
        self._replace(Project.new)

    def open_example(self, key: str) -> None:
        """Open an example as a new project."""
        example = EXAMPLES[key]
        self._replace(lambda: Project.new(example.title, example.with_results()))

    def open_project(self, path: Path) -> None:
        """Open a project file."""
        if not self._workspace.project.is_own_file(path):
            self._replace(partial(opened, path), path)

    def ask_open(self) -> None:
        """Ask for a project file, and open it."""
        if path := dialogs.file_to_open(self._window, "Open a project", dialogs.PROJECTS):
            self.open_project(path)

    def _replace(self, make: Callable[[], Project], path: Path | None = None) -> None:
        if not self.finish_work():
            return
        try:
            project = make()
        except InputError as error:
            self.tell_open_failure(error, path)
        else:
            self._switch_to(project)

    def finish_work(self) -> bool:
        """Store what is typed, and let files be written. Say whether the project may now close."""
        if self._finishing:
            return False
        self._finish_typing()
        if not self._workspace.is_writing:
            return True
        self._notices.message.clear()
        self._notices.tell("info", "Finishing the file that is being written…")
        self._finishing = True
        loop = QEventLoop()
        while self._workspace.is_writing:
            QTimer.singleShot(20, loop.quit)
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        self._finishing = False
        return self._notices.message.level != "error"

    # Backups

    def list_backups(self) -> list[Path]:
        """The backups of the open project."""
        path = self._workspace.project.path
        return [*backups.backups_of(path), *backups.originals_of(path)]

    def tell_open_failure(self, error: InputError, path: Path | None) -> None:
        """Say why a project did not open, and offer a backup unless another window has it."""
        self.tell_with_backup("error", str(error), None if isinstance(error, InUseError) else path)

    def tell_with_backup(self, level: str, text: str, path: Path | None) -> None:
        """Show a message, and offer any backup of the project at `path`."""
        if path and (spare := backups.spare_for(path)):
            text = f"{text} There is a backup from {backups.made_at(spare)}."
            self._notices.tell(level, text, {"Open the backup": partial(self.open_project, spare)})
        else:
            self._notices.tell(level, text)

    # Saving

    def save(self) -> None:
        """There is never anything to save; but an unnamed project can be given its name."""
        self._finish_typing()
        if self._workspace.project.is_named:
            self._notices.tell("good", "Every edit is saved already.")
        else:
            self.save_as()

    def save_as(self) -> None:
        """Go on working in another file."""
        self._save("Save the project as", self._workspace.project.save_as)

    def save_copy(self) -> None:
        """Write a copy, and go on working here."""
        self._save("Save a copy", self._workspace.project.save_copy)

    def _save(self, title: str, write: Callable[[Path], None]) -> None:
        self._finish_typing()
        if path := dialogs.file_to_save(self._window, title, self._workspace.project.title, _POND):
            self._notices.message.clear()
            if self._workspace.attempt(partial(write, path)):
                self._notices.tell("good", f"Saved {path}.")
