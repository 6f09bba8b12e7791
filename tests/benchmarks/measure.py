"""What the benchmarks share. Each is a module: python -m tests.benchmarks.NAME"""

import multiprocessing
import os
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor

os.environ.setdefault("QT_QPA_PLATFORM", "xcb" if os.environ.get("DISPLAY") else "offscreen")
_HOME = tempfile.TemporaryDirectory()
os.environ["PONDWISE_HOME"] = _HOME.name


def seconds(work, repeats=1):
    """The least wall time of some runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def _with_peak(function, arguments):
    return function(*arguments), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def apart(function, *arguments):
    """A function's value, and the peak memory in MB of a new process that ran it."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_with_peak, function, arguments).result()


def report(what, value, unit, least=None, most=None):
    """Print a measurement, with any target and whether it was missed."""
    target = ""
    if least:
        target = f"at least {least}"
    elif most:
        target = f"under {most}"
    if (least and value < least) or (most and value >= most):
        target += " MISSED"
    decimals = 2 if value < 10 else 0
    print(f"{what:<62}{value:>10,.{decimals}f} {unit:<3} {target}")


class Watched:
    """The real window, with a 1 ms heartbeat whose longest gap is the stall."""

    def __init__(self, path=None):
        from gui.commands.open_window import first_window
        from gui.desktop.application import application, share_python

        self.app = application()
        self.window = first_window(path)
        self.window.resize(1366, 728)
        self.window.show()
        share_python(self.app)
        self.stall()

    def page(self, title):
        page = self.window.go_to(title)
        self.stall()
        return page

    def result(self, request):
        """The panel of a new result, which has yet to be run."""
        from core.project.memory.steps import Step
        from core.project.results.keeping import kept_as

        workspace = self.window.workspace
        key = f"result {len(workspace.contents.kept)}"
        workspace.take(Step("add", kept={key: kept_as(workspace.contents, key, request)}))
        self.stall(lambda: workspace.result_wanted.emit(key))
        return self.window.panel

    def stall(self, action=lambda: None, linger=0.6):
        """The longest gap in ms, from an action until the window has been idle a while."""
        from PySide6.QtCore import QEventLoop, Qt, QTimer

        loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
        last = busy = time.perf_counter()
        longest = 0

        def beat():
            nonlocal last, busy, longest
            now = time.perf_counter()
            longest, last = max(longest, now - last), now
            if self.window.runner.is_busy() or (now - busy > linger and not self.window.is_idle()):
                busy = now
            elif now - busy > linger:
                loop.quit()

        timer.timeout.connect(beat)
        timer.start()
        QTimer.singleShot(0, action)
        loop.exec()
        return 1000 * longest
