"""The report of a project with every analysis, previewed and saved in the window."""

import tempfile
import time
from functools import partial
from pathlib import Path

from core.project.disk.store import write_file
from tests.benchmarks.measure import Watched, apart, report
from tests.support.full_project import everything


def make(path):
    write_file(path, everything(quick=False))


def in_the_window(path):
    from gui.widgets import dialogs

    watched = Watched(path)
    tab = watched.window.tabs.page("Report")
    watched.stall()
    stalls = {"Preview": watched.stall(partial(watched.window.go_to, "Report"))}
    for ending in ("pdf", "docx", "html", "xlsx"):
        dialogs.file_to_save = lambda *_, ending=ending: path.with_suffix(f".{ending}")
        start = time.perf_counter()
        stall = watched.stall(partial(tab.save, ending))
        stalls[f"Saving .{ending}, in {time.perf_counter() - start - 0.6:.1f} s"] = stall
        assert path.with_suffix(f".{ending}").exists()
    watched.window.close()
    return stalls


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        apart(make, project := Path(folder) / "everything.pond")
        stalls, memory = apart(in_the_window, project)
    for what, stall in stalls.items():
        report(f"{what}: stall", stall, "ms", most=100)
    report("Peak memory", memory, "MB", most=1000)
