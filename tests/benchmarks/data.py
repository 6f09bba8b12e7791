"""Importing, opening, editing and scrolling 20,000 and 200,000 simulated captures."""

import random
import tempfile
from datetime import date, timedelta
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest

from core.project.memory.kept import Request
from tests.benchmarks.measure import Watched, apart, report, seconds


def write_log(path, rows):
    rng = random.Random(1)
    with path.open("w") as file:
        file.write("date,time,pond,tag,length_mm\n")
        for row in range(rows):
            day = date(2015, 4, 1) + timedelta(weeks=400 * row // rows)
            animal = row // 4 + rng.randrange(rows // 40)
            pond, length = rng.randrange(12), rng.gauss(45, 1)
            file.write(f"{day},22:{row % 60:02},Pond {pond},T{animal:06},{length:.1f}\n")


def measure(rows):
    with tempfile.TemporaryDirectory() as folder:
        write_log(log := Path(folder, "log.csv"), rows)
        watched = Watched()
        window = watched.window

        def importing():
            watched.stall(lambda: window.open_file(log), linger=0.02)
            watched.stall(window.data_tab().dialog.import_button.click, linger=0.02)

        times = {"Import, with preview and checks": seconds(importing)}
        window.workspace.project.save_as(path := Path(folder, "log.pond"))
        window.new_project()
        times["Open, with checks"] = seconds(
            lambda: watched.stall(lambda: window.open_project(path), linger=0.02)
        )
        watched.stall(watched.result(Request("abundance.cohort", {"captures": 1})).run)
        tab = watched.page("Data")
        view, bar = tab.editor.view, tab.editor.view.verticalScrollBar()
        view.go_to(rows // 2, 3)

        def capture():
            QTest.keyClicks(tab.entry.tag, "T000123")
            QTest.keyClick(tab.entry.tag, Qt.Key.Key_Return)
            QTest.keyClick(tab.entry.focusWidget(), Qt.Key.Key_Return)

        def scroll_while_checking():
            view.cells.setData(view.currentIndex(), "other")
            for step in range(30):
                QTimer.singleShot(15 * step, lambda step=step: bar.setValue(step * rows // 30))

        stalls = {
            "typing a cell": watched.stall(lambda: view.cells.setData(view.currentIndex(), "new")),
            "inserting a row": watched.stall(view.commands["Insert rows"].trigger),
            "deleting a row": watched.stall(view.commands["Delete rows"].trigger),
            "undo": watched.stall(lambda: window.step(undo=True)),
            "scrolling while the checks run": watched.stall(scroll_while_checking),
        }
        watched.stall(tab.entry_button.click)
        before = len(view.cells.sheet)
        stalls["entering a capture"] = watched.stall(capture)
        assert len(view.cells.sheet) == before + 1
        window.close()
    return times, stalls


if __name__ == "__main__":
    (small, _), small_memory = apart(measure, 20_000)
    (large, stalls), memory = apart(measure, 200_000)
    for what in large:
        report(f"{what}, 20,000 rows", small[what], "s")
        report(f"{what}, 200,000 rows", large[what], "s", most=round(10 * small[what], 1))
    report("Peak memory, 20,000 rows", small_memory, "MB")
    report("Peak memory, 200,000 rows", memory, "MB", most=1000)
    for what, stall in stalls.items():
        report(f"Stall at 200,000 rows: {what}", stall, "ms", most=100)
