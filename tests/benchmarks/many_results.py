"""200 results in a project, against 2: xvfb-run -a python -m tests.benchmarks.many_results"""

import shutil
import tempfile
from dataclasses import replace
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from core.project.disk.store import write_file
from core.project.memory.edits import SetCells
from core.project.results import keeping
from core.vocabulary import questions
from tests.benchmarks.measure import Watched, report, seconds
from tests.benchmarks.start import OURS, launch
from tests.support.full_project import everything

FEW, MANY = 2, 200
FIRST = ("abundance.cohort", "survival.cjs")


def project_of(count, whole, path):
    """The two first, and then copies of every kind of result in turn."""
    contents = replace(whole, runs={}, kept={}, settings={"page/Tabs": questions.ESTIMATION})
    for number, name in enumerate(islice(cycle(dict.fromkeys([*FIRST, *whole.runs])), count)):
        key = f"{name} {number}" if name in contents.runs else name
        contents.kept[key] = keeping.kept_as(contents, key, whole.runs[name].request)
        contents.runs[key] = whole.runs[name]
    write_file(path, contents)
    return path


def opening(watched, path):
    """The seconds until a project that has been open before shows its first result."""
    from PySide6.QtWidgets import QApplication

    def show():
        watched.window.open_project(path)
        while watched.window.panel is None:
            QApplication.processEvents()
        watched.window.repaint()

    times = []
    for _ in range(6):
        watched.stall(watched.window.new_project, linger=0.1)
        times.append(seconds(show))
    return min(times[1:])


def stalls(watched):
    window, workspace = watched.window, watched.window.workspace

    def take(make, *arguments, **more):
        return lambda: workspace.take(make(workspace.contents, *arguments, **more))

    key = FIRST[0]
    yield "each tab", max(watched.stall(partial(window.go_to, tab), 0.2) for tab in questions.TABS)
    shown = {
        name: watched.stall(partial(workspace.result_wanted.emit, name), 0.1)
        for name in workspace.contents.kept
        if " " not in name
    }
    yield f"each kind of result (worst: {max(shown, key=shown.get)})", max(shown.values())
    yield "the questions", watched.stall(window.asking.list_questions)
    watched.stall(partial(workspace.result_wanted.emit, key))
    yield "renaming", watched.stall(take(keeping.renaming, key, "Mine"))
    yield "duplicating", watched.stall(take(keeping.duplicating, key))
    yield "deleting", watched.stall(take(keeping.deleting, [key]))
    yield "undoing that", watched.stall(partial(window.step, undo=True))
    edit = [SetCells(3, "length_mm", [0], ["41"])]
    yield "an edit that outdates some", watched.stall(partial(workspace.edit, "typing", edit))
    yield "bringing them up to date", watched.stall(window.update_all)
    yield "a backup", watched.stall(window.back_up)
    yield "the Report tab", watched.stall(partial(window.go_to, "Report"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        whole, folder = everything(), Path(name)
        few, many = (project_of(count, whole, folder / f"{count}.pond") for count in (FEW, MANY))
        del whole
        report(f"The file of {MANY} results", many.stat().st_size / 1e6, "MB")
        short, long = (
            launch(OURS, shutil.copy(path, folder / "a.pond"))[0] for path in (few, many)
        )
        report(f"Launching with {MANY}, in {long:.2f} s, against {FEW}", long / short, "×", most=2)
        watched = Watched()
        short, long = opening(watched, few), opening(watched, many)
        report(
            f"File > Open with {MANY}, in {long:.2f} s, against {FEW}", long / short, "×", most=2
        )
        watched.stall()
        for what, stall in stalls(watched):
            report(f"Stall: {what}", stall, "ms", most=100)
        watched.window.close()
