"""Starting the program's window."""

import gc
import os
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from core import VERSION
from core.errors import InputError
from core.faults import report_fault
from core.project.project import Project
from gui import preferences
from gui.window import Window


def has_display() -> bool:
    """Whether a window can open. Without a display, Qt aborts with a misleading message."""
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return not sys.platform.startswith("linux") or any(os.environ.get(name) for name in names)


def share_python(owner: QObject) -> None:
    """Make the worker thread safe to run beside the window.

    Python's collector could destroy Qt objects from the worker, so it runs from a timer in this
    thread instead. And the window regains Python's lock far sooner than the usual 5 ms.
    """
    sys.setswitchinterval(1e-4)
    gc.disable()
    gc.freeze()

    def collect() -> None:
        counts = gc.get_count()
        if counts[0] > 700:
            gc.collect(2 if counts[2] > 10 else 1 if counts[1] > 10 else 0)

    timer = QTimer(owner, interval=500)
    timer.timeout.connect(collect)
    timer.start()


def first_window(path: Path | None) -> Window:
    """Open the given project, or else the last one; failing that, a new one."""
    wanted = path or next(iter(preferences.recent_projects()), None)
    if wanted is None:
        return Window(Project.new())
    try:
        return Window(Project.open(wanted))
    except InputError as error:
        window = Window(Project.new())
        window.tell_open_failure(error, wanted)
        return window


def open_window(path: Path | None) -> int:
    """Show the window until it is closed, and return the exit status."""
    if not has_display():
        print(
            'There is no display for the window. "pondwise --help" lists what runs without one.',
            file=sys.stderr,
        )
        return 2
    app = QApplication(sys.argv[:1])
    app.setApplicationName("Pondwise")
    app.setApplicationVersion(VERSION)
    app.setStyle("Fusion")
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
    window.show()
    share_python(app)
    return app.exec()
