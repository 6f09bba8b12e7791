"""The manual's pictures, of the examples as they open.

QT_QPA_PLATFORM=xcb xvfb-run -a -s "-screen 0 1920x1080x24" python -m tests.tools.pictures [FOLDER]
"""

import sys
from pathlib import Path

from PySide6.QtGui import QImage

from resources import MANUAL
from tests.tools.sitter import picture, sitter

RESULTS = {
    "size": ("treefrog", "abundance.cohort"),
    "fit": ("treefrog", "seasonal.fit"),
    "matrix": ("bullfrog", "matrix.analysis"),
    "trends": ("calls", "occupancy.trend"),
    "split": ("book", "abundance.closed"),
}
"""Each picture's example, and the analysis whose first result it shows."""
WIDTH, HEIGHT = 1366, 728
TALLER = {"study": 960, "matrix": 1000}
"""For the calendar, and for the life cycle."""


def take(user, path):
    user.window.resize(WIDTH, TALLER.get(path.stem, HEIGHT))
    picture(user).convertToFormat(QImage.Format.Format_RGB888).save(str(path))


def take_all(folder):
    user = sitter()
    take(user, folder / "start.png")
    for name, (example, analysis) in RESULTS.items():
        user.window.open_example(example)
        results = user.project.contents.results
        key = next(key for key, kept in results.items() if kept.request.analysis == analysis)
        user.window.workspace.result_wanted.emit(key)
        take(user, folder / f"{name}.png")
    user.window.open_example("book")
    data = user.go("Data")
    data.show_study(data.current)
    take(user, folder / "study.png")
    user.window.close()


if __name__ == "__main__":
    take_all(Path(sys.argv[1]) if sys.argv[1:] else MANUAL / "pictures")
