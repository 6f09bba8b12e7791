"""The main window: the open project, its tabs, and messages about its file."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QByteArray, QEventLoop, QTimer
from PySide6.QtGui import QCloseEvent, QCursor, QDragEnterEvent, QDropEvent, QGuiApplication, QIcon
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from core.basics import words
from core.basics.errors import InputError
from core.basics.faults import report_fault
from core.examples.projects import EXAMPLES
from core.project import backups
from core.project.contents import Request
from core.project.project import Project
from core.project.store import InUseError
from gui.desktop import appearance, preferences
from gui.state.jobs import JobRunner
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import DELAY, button, column, delay, discard, holder, label
from gui.widgets.drawn import MainTabBar
from gui.widgets.messages import Message
from gui.widgets.tab_order import move_focus
from gui.window.help import HelpWindow
from gui.window.menus import Menus
from gui.window.page_row import Pages
from gui.window.self_test_launch import start_self_test, stop_self_test
from gui.window.shortcuts import Shortcuts
from gui.window.tabs import PLACES, TABS
from resources import ICONS

if TYPE_CHECKING:  # the start page need not wait for it
    from gui.pages.data.tab import DataTab

_BACKUP_EVERY_MS = 10 * 60 * 1000
_FADES_AFTER_MS = 8000
_POND = {"pond": "Pondwise project"}


def opened(path: Path) -> Project:
    """The project in a file. Whatever stops it from opening comes as a message."""
    try:
        return Project.open(path)
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{path.name} could not be opened. {report_fault(error)}") from None


class Window(QMainWindow):
    """Another project gets a fresh workspace and fresh tabs, so nothing of the old one lingers."""

    workspace: Workspace
    tabs: Pages

    def __init__(self, project: Project) -> None:
        super().__init__()
        appearance.restore()
        self.help: HelpWindow | None = None
        self.runner = JobRunner(self)
        self._closing = False
        self.message = Message()
        self.stale_button = button(
            "", self.update_all, "Run them again, each after what it starts from (F5)."
        )
        self._saved = label(wrap=False)
        self._body = column(self.message)
        self._counting = delay(self, 400, self._count_stale)
        self._fading = delay(self, _FADES_AFTER_MS, self._fade)
        self._pointer = QCursor.pos()
        self.setCentralWidget(holder(self._body))
        self.statusBar().addWidget(self._saved, 1)
        self.statusBar().addPermanentWidget(self.stale_button)
        self._saved.setMinimumWidth(1)
        self.setWindowIcon(QIcon(str(ICONS / "pondwise.svg")))
        self.setAcceptDrops(True)
        self.menus = Menus(self)
        self.shortcuts = Shortcuts(self, self.menus.actions)
        backing_up = QTimer(self, interval=_BACKUP_EVERY_MS)
        backing_up.timeout.connect(
            lambda: self.workspace.attempt(self.workspace.project.back_up_if_edited)
        )
        backing_up.start()
        self.resize(1320, 700)
        if isinstance(geometry := preferences.stored("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self._show_project(project)

    # The open project

    def _show_project(self, project: Project) -> None:
        self.workspace = workspace = Workspace(project, self.runner, self)
        workspace.told.connect(self.tell)
        workspace.offered.connect(partial(self.tell, "good"))
        workspace.typing_ends.connect(self._store_typed_data)
        workspace.edited.connect(self._changed)
        workspace.run_changed.connect(self._changed)
        workspace.example_wanted.connect(self.open_example)
        workspace.import_wanted.connect(self.ask_import)
        workspace.project_wanted.connect(self.open_project)
        workspace.log_wanted.connect(lambda: self.data_tab().new("log"))
        workspace.help_wanted.connect(self.show_help)
        workspace.page_wanted.connect(self.go_to)
        workspace.data_wanted.connect(lambda id: self.data_tab().show_dataset(id))
        first = "Data" if project.contents.datasets else ""
        self.tabs = Pages(workspace, "Tabs", TABS, first, MainTabBar())
        self._body.addWidget(self.tabs, 1)
        self.tabs.show()
        self.message.clear()
        self.stale_button.hide()
        self._path: Path | None = None
        notices = " ".join(project.notices)
        project.notices.clear()
        self._changed()
        if notices:
            self._tell_with_backup("warning", notices, project.path if project.unreadable else None)

    def _replace_project(self, make: Callable[[], Project], path: Path | None = None) -> bool:
        """The open project stays open unless the other one opens."""
        if not self._finish_work():
            return False
        try:
            project = make()
        except InputError as error:
            self.tell_open_failure(error, path)
            return False
        self._close_project()
        self._show_project(project)
        return True

    def _close_project(self) -> None:
        if typing := self.focusWidget():
            typing.clearFocus()  # while an editor can still store its text
        self.workspace.close()
        self.workspace.deleteLater()
        discard(self.tabs)

    def _finish_typing(self) -> None:
        if popup := QApplication.activePopupWidget():
            popup.close()
        self.workspace.finish_typing()

    def _finish_work(self) -> bool:
        """Store what is typed, and let files be written. Say whether the project may now close."""
        if self._closing:
            return False
        self._finish_typing()
        if not self.workspace.is_writing:
            return True
        self.message.clear()
        self.tell("info", "Finishing the file that is being written…")
        self._closing = True
        loop = QEventLoop()
        while self.workspace.is_writing:
            QTimer.singleShot(20, loop.quit)
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        self._closing = False
        return self.message.level != "error"

    def _store_typed_data(self) -> None:
        if data := self.tabs.built.get("Data"):
            cast("DataTab", data).finish_typing()

    def _changed(self) -> None:
        project = self.workspace.project
        self.menus.show_steps()
        self._counting.start()
        if self._path != project.path:
            self._path = project.path
            preferences.note_opened(project.path)
            self.setWindowTitle(
                f"{project.title}{'' if project.is_named else ' (unnamed)'} – Pondwise"
            )
            unnamed = (
                "Every edit is saved as you go. File > Save as gives the project a name and a "
                "place."
            )
            self._saved.setText(
                f"Every edit is saved as you go, in {project.path}" if project.is_named else unnamed
            )

    def _count_stale(self) -> None:
        stale = len(self.workspace.stale())
        self.stale_button.setVisible(bool(stale))
        self.stale_button.setEnabled(not self.workspace.is_updating)
        self.stale_button.setText(f"⚠ {words.count(stale, 'result')} out of date: bring up to date")

    def tell(
        self, level: str, text: str, actions: dict[str, Callable[[], object]] | None = None
    ) -> None:
        """Show a message above the tabs. Good news fades; it never pushes a warning aside."""
        minor = level in ("good", "info")
        if minor and self.message.text and self.message.level in ("warning", "error"):
            self.statusBar().showMessage(text, 8000)
            return
        self._pointer = QCursor.pos()
        self._fading.start() if minor else self._fading.stop()
        self.message.say(level, text, {**(actions or {}), "Dismiss": self.message.clear})
        self._changed()

    def _fade(self) -> None:
        """Only once the mouse is at rest: the page moves up, and a click would miss its aim."""
        before, self._pointer = self._pointer, QCursor.pos()
        if before == self._pointer:
            self.message.clear()
        else:
            self._fading.start()

    def tell_open_failure(self, error: InputError, path: Path | None) -> None:
        """Say why a project did not open, and offer a backup unless another window has it."""
        self._tell_with_backup("error", str(error), None if isinstance(error, InUseError) else path)

    def _tell_with_backup(self, level: str, text: str, path: Path | None) -> None:
        if path and (spare := backups.spare_for(path)):
            text = f"{text} There is a backup from {backups.made_at(spare)}."
            self.tell(level, text, {"Open the backup": partial(self.open_project, spare)})
        else:
            self.tell(level, text)

    def is_idle(self) -> bool:
        """Whether all work is done, and nothing typed is still to be acted on."""
        timers = [*self.tabs.findChildren(QTimer, DELAY), *self.message.findChildren(QTimer, DELAY)]
        return not (self.runner.is_busy() or any(timer.isActive() for timer in timers))

    def go_to(self, tab: str, page: str = "") -> QWidget:
        """Show a tab, or one of its pages, and return it."""
        self._finish_typing()
        found = self.tabs.page(tab)
        if page and isinstance(found, Pages):
            found = found.turn_to(page)  # first, so that no other page shows and starts its work
        self.tabs.turn_to(tab)
        return found

    def data_tab(self) -> "DataTab":
        """Show the Data tab, and return it."""
        return cast("DataTab", self.tabs.turn_to("Data"))

    # Commands

    def new_project(self) -> None:
        """Start an empty project."""
        self._replace_project(Project.new)

    def open_example(self, key: str) -> None:
        """Open an example as a new project, at the page that asked for it."""
        self._finish_typing()
        contents = EXAMPLES[key].contents()
        settings = self.workspace.contents.settings
        if not self.workspace.contents.datasets:
            contents.settings |= {
                k: v
                for k, v in settings.items()
                if k.startswith("page/") and v not in ("Start", "Data")
            }
        self._replace_project(partial(Project.new, EXAMPLES[key].title, contents))

    def open_project(self, path: Path) -> None:
        """Open a project file."""
        if not self.workspace.project.is_own_file(path):
            self._replace_project(partial(opened, path), path)

    def ask_open(self) -> None:
        """Ask for a project file, and open it."""
        if path := dialogs.file_to_open(self, "Open a project", dialogs.PROJECTS):
            self.open_project(path)

    def open_file(self, path: Path) -> None:
        """Open a project. Or preview the import of anything else, and return to the analysis."""
        self._finish_typing()
        if path.suffix.lower() == ".pond":
            self.open_project(path)
        else:
            asking = self.tabs.title
            back = None if asking in ("Start", "Data") else partial(self.go_to, asking)
            self.data_tab().import_file(path, back)

    def ask_import(self) -> None:
        """Ask for a file of data, and preview it."""
        if path := dialogs.file_to_open(self, "Import a file", dialogs.TABLES):
            self.open_file(path)

    def import_clipboard(self) -> None:
        """Preview the clipboard's text as a table."""
        self._finish_typing()
        self.data_tab().import_text(QGuiApplication.clipboard().text())

    def save(self) -> None:
        """There is never anything to save; but an unnamed project can be given its name."""
        self._finish_typing()
        if self.workspace.project.is_named:
            self.tell("good", "Every edit is saved already.")
        else:
            self.save_as()

    def save_as(self) -> None:
        """Go on working in another file."""
        self._save("Save the project as", self.workspace.project.save_as)

    def save_copy(self) -> None:
        """Write a copy, and go on working here."""
        self._save("Save a copy", self.workspace.project.save_copy)

    def _save(self, title: str, write: Callable[[Path], None]) -> None:
        self._finish_typing()
        if path := dialogs.file_to_save(self, title, self.workspace.project.title, _POND):
            self.message.clear()
            if self.workspace.attempt(partial(write, path)):
                self.tell("good", f"Saved {path}.")
                self._changed()

    def step(self, undo: bool) -> None:
        """Undo or redo, and show where it took effect."""
        self._finish_typing()
        project = self.workspace.project
        changes = self.workspace.undo() if undo else self.workspace.redo()
        if self.tabs.title == "Data":
            self.data_tab().reveal(changes)
        elif changes:
            step = (project.redo_steps if undo else project.undo_steps)[-1]
            self.statusBar().showMessage(f"{'Undone' if undo else 'Redone'}: {step.label}.", 8000)

    def run_page(self) -> None:
        """Run the analysis in view."""
        self._finish_typing()
        self.workspace.run_wanted.emit()

    def update_all(self) -> None:
        """Run again every result that is out of date."""
        self._finish_typing()
        asked: dict[str, Request] = {}
        self.workspace.requests_wanted.emit(asked)
        self.workspace.bring_up_to_date([*self.workspace.stale(), *asked], asked)

    def show_help(self, topic: str = "") -> None:
        """Open the help at a topic, or else at that of the page in view."""
        page = self.tabs.page(self.tabs.title)
        if self.help is None:
            self.help = HelpWindow(self)
            self.shortcuts.share_with(self.help)
        self.help.open_topic(
            topic or PLACES[self.tabs.title, page.title if isinstance(page, Pages) else ""].topic
        )

    def self_test(self) -> None:
        """Check this installation."""
        start_self_test(self, self.tell)

    # Events

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab and Shift+Tab."""
        return move_focus(self, forward) or super().focusNextPrevChild(forward)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Accept files."""
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """Open or import a dropped file."""
        if paths := [
            Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()
        ]:
            self.open_file(paths[0])
            if len(paths) > 1:
                self.tell(
                    "warning", f"Only {paths[0].name} was taken. Drop the others one at a time."
                )

    def closeEvent(self, event: QCloseEvent) -> None:
        """Stop the worker before anything that it reports to is gone."""
        if not self.workspace.closed:
            if not self._finish_work():
                event.ignore()
                return
            if typing := self.focusWidget():
                typing.clearFocus()
            self._counting.stop()
            stop_self_test(self)
            self.runner.shut_down()
            self.workspace.close()
            preferences.preferences().setValue("geometry", self.saveGeometry())
        super().closeEvent(event)
