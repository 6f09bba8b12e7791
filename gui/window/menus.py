"""The window's menus."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox

from core import VERSION
from core.basics import folders
from core.examples.projects import EXAMPLES
from core.project import backups
from gui.desktop import appearance, preferences
from gui.widgets.basics import action, literal
from gui.window.tabs import TABS

if TYPE_CHECKING:
    from gui.window.main_window import Window

_Keys = QKeySequence.StandardKey


class Menus:
    """Builds the menus. `actions` holds each by its text, without the shortcut's &."""

    def __init__(self, window: "Window") -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self._file(window.menuBar().addMenu("&File"))
        edit = window.menuBar().addMenu("&Edit")
        self._add(edit, "&Undo", partial(window.step, undo=True), _Keys.Undo)
        self._add(edit, "&Redo", partial(window.step, undo=False), _Keys.Redo)
        redo = [QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")]  # each system knows just one
        usual = self.actions["Redo"].shortcuts()
        self.actions["Redo"].setShortcuts([*usual, *(keys for keys in redo if keys not in usual)])
        edit.addSeparator()
        self._add(edit, "Run this &analysis", window.run_page, "Ctrl+R")
        self._add(edit, "Bring all results up to &date", window.update_all, "F5")
        self._view(window.menuBar().addMenu("&View"))
        examples = window.menuBar().addMenu("E&xamples")
        for key, example in EXAMPLES.items():
            self._add(examples, literal(example.title), partial(window.open_example, key))
        self._help(window.menuBar().addMenu("&Help"))

    def _add(
        self, menu: QMenu, text: str, command: Callable[[], object], keys: str | _Keys = ""
    ) -> None:
        made = action(self._window, text, command, keys)
        self.actions[text.replace("&", "")] = made
        menu.addAction(made)

    def _file(self, menu: QMenu) -> None:
        window = self._window
        self._add(menu, "&New project", window.new_project, _Keys.New)
        self._add(menu, "&Open…", window.ask_open, _Keys.Open)
        self.recent = self._projects(menu, "Open &recent", preferences.recent_projects)
        self._projects(menu, "Open an &unnamed project", preferences.unnamed_projects)
        self._projects(
            menu, "Open a &backup", lambda: backups.backups_of(window.workspace.project.path)
        )
        menu.addSeparator()
        self._add(menu, "&Import a file…", window.ask_import, "Ctrl+I")
        self._add(menu, "Import from the c&lipboard…", window.import_clipboard, "Ctrl+Shift+V")
        menu.addSeparator()
        self._add(menu, "&Save", window.save, _Keys.Save)
        self._add(menu, "Save &as…", window.save_as, "Ctrl+Shift+S")
        self._add(menu, "Save a &copy…", window.save_copy)
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q")

    def _view(self, menu: QMenu) -> None:
        window, themes = self._window, QActionGroup(menu)
        for place, title in enumerate(TABS, 1):
            self._add(menu, literal(title), partial(window.go_to, title), f"Ctrl+{place}")
        menu.addSeparator()
        for name, text in appearance.THEMES.items():
            self._add(menu, text, partial(appearance.set_theme, name))
            themes.addAction(menu.actions()[-1]).setCheckable(True)
            menu.actions()[-1].setChecked(name == appearance.chosen_theme())
        menu.addSeparator()
        self._add(menu, "La&rger text", partial(appearance.step_text_size, 1), "Ctrl+]")
        self._add(menu, "S&maller text", partial(appearance.step_text_size, -1), "Ctrl+[")
        self._add(menu, "&Usual text", partial(appearance.step_text_size, None), "Ctrl+0")

    def _help(self, menu: QMenu) -> None:
        window = self._window
        self._add(menu, "&Help for this page", window.show_help, "F1")
        self._add(menu, "&Tutorials", partial(window.show_help, "tutorials.md"))
        self._add(menu, "&Glossary", partial(window.show_help, "glossary.md"))
        menu.addSeparator()
        self._add(menu, "Run the &self-test", window.self_test)
        about = (
            f"Pondwise {VERSION}\n\nIt never uses the network. Settings, backups and unnamed "
            f"projects are in {folders.home()}.\n\nIt uses Qt and PySide6 under the GNU LGPL, "
            "version 3. An installed copy has every licence in its folder named licences."
        )
        self._add(menu, "&About Pondwise", partial(QMessageBox.about, window, "Pondwise", about))

    def _projects(self, parent: QMenu, title: str, paths: Callable[[], list[Path]]) -> QMenu:
        """A submenu of project files, listed afresh each time that it opens."""
        menu = parent.addMenu(title)

        def fill() -> None:
            menu.clear()
            for path in paths():
                named = not path.is_relative_to(folders.home().absolute())
                text = f"{path.stem}   ({path.parent})" if named else path.stem
                menu.addAction(
                    action(menu, literal(text), partial(self._window.open_project, path))
                )
            if menu.isEmpty():
                menu.addAction("None").setEnabled(False)

        menu.aboutToShow.connect(fill)
        return menu

    def show_steps(self) -> None:
        """Name what Undo and Redo would do."""
        project = self._window.workspace.project
        for name, steps in (("Undo", project.undo_steps), ("Redo", project.redo_steps)):
            self.actions[name].setEnabled(bool(steps))
            self.actions[name].setText(
                f"&{name} {literal(steps[-1].label) if steps else ''}".strip()
            )
