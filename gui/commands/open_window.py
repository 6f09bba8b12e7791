"""Starting the program's window."""

import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QMessageBox

from core.basics.errors import InputError
from core.basics.faults import report_fault
from core.project.project import Project
from gui.desktop import preferences
from gui.desktop.application import Application, application, has_display, share_python
from gui.window.main_window import Window
from gui.window.project_files import opened


def first_window(path: Path | None) -> Window:
    """Open the given project, or else the last one; failing that, a new one."""
    settings_sound = preferences.are_sound()
    wanted = path or next(iter(preferences.recent_projects()), None)
    try:
        project = opened(wanted) if wanted else Project.new()
    except InputError as error:
        window = Window(Project.new())
        window.tell_open_failure(error, wanted)
        return window
    window = Window(project)
    if not (settings_sound or window.message.text):
        window.tell(
            "warning",
            "The settings file is damaged, so the theme or the list of recent projects may be "
            "lost. The projects themselves are safe: open them from the File menu.",
        )
    return window


def open_window(path: Path | None) -> int:
    """Show the window until it is closed, and return the exit status."""
    if not has_display():
        print(
            'There is no display for the window. "pondwise --help" lists what runs without one.',
            file=sys.stderr,
        )
        return 2
    app = application()
    try:
        window = first_window(path)
    except InputError as error:
        QMessageBox.critical(None, "Pondwise", str(error))
        return 2

    def on_fault(
        _kind: type[BaseException], error: BaseException, _at: TracebackType | None
    ) -> None:
        if isinstance(error, KeyboardInterrupt):
            window.close()
        else:
            window.tell("error", report_fault(error))

    sys.excepthook = on_fault
    if isinstance(app, Application):
        app.file_opened.connect(lambda name: window.open_file(Path(name)))
    window.show()
    share_python(app)
    return app.exec()
