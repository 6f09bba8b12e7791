"""The manual's pictures: xvfb-run python -m tests.tools.pictures"""

from resources import MANUAL
from tests.benchmarks.measure import Watched

SCENES = {
    "size": ("treefrog", "Estimation", "Weekly size"),
    "fit": ("treefrog", "Model fitting", "Seasonal model"),
    "matrix": ("bullfrog", "Matrix & loops", "Model"),
    "trends": ("calls", "Model fitting", "Occupancy trends"),
}

if __name__ == "__main__":
    from PySide6.QtGui import QImage

    watched = Watched()
    watched.window.resize(1280, 680)
    (MANUAL / "pictures").mkdir(exist_ok=True)
    for name, (example, *titles) in SCENES.items():
        watched.window.open_example(example)
        watched.stall(watched.page(*titles).run)
        picture = watched.window.grab().toImage().convertToFormat(QImage.Format.Format_RGB888)
        picture.save(str(MANUAL / "pictures" / f"{name}.png"))
    watched.window.close()
