"""Starting the self-test as a program of its own, so that no project is touched."""

import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QProcess

from core.basics import folders

_MAIN = Path(__file__).parents[2] / "main.py"


def start_self_test(owner: QObject, tell: Callable[[str, str], None]) -> None:
    """`tell` takes a level and a message."""
    earlier = owner.findChildren(QProcess)
    if any(process.state() != QProcess.ProcessState.NotRunning for process in earlier):
        return
    out, process = folders.home() / "self-test", QProcess(owner)
    script = [] if getattr(sys, "frozen", False) else [str(_MAIN)]

    def ended(status: int, how: QProcess.ExitStatus) -> None:
        if status == 0 and how == QProcess.ExitStatus.NormalExit:
            tell("good", f"The self-test passed. Its pictures and report are in {out}.")
        else:
            tell("error", f"The self-test failed. Your data is safe. The details are in {out}.")

    process.finished.connect(ended)
    process.errorOccurred.connect(lambda _: ended(1, QProcess.ExitStatus.CrashExit))
    tell("info", "The self-test is running, in a window of its own. It takes about a minute.")
    process.start(sys.executable, [*script, "self-test", "--out", str(out)])


def stop_self_test(owner: QObject) -> None:
    """End a self-test that is still running, without a word."""
    for process in owner.findChildren(QProcess):
        process.blockSignals(True)
        process.kill()
        process.waitForFinished(2000)
