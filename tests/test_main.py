"""The program starts without waiting for libraries that it does not need yet."""

import subprocess
import sys

from tests.support.helpers import ROOT

START = """
import sys
from gui.commands.open_window import application, first_window
app, window = application(), first_window(None)
window.show()
app.processEvents()
print(*sys.modules)
window.close()
"""


def test_the_start_page_waits_for_no_large_library():
    loaded = subprocess.check_output([sys.executable, "-c", START], cwd=ROOT, text=True).split()
    assert "PySide6" in loaded
    assert not {"pandas", "scipy", "pyqtgraph"} & set(loaded)


def test_help_loads_neither_qt_nor_scipy():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", ROOT / "main.py", "--help"],
        capture_output=True,
        text=True,
    )
    assert "demo" in run.stdout
    assert "core.commands.cli" in run.stderr
    assert not any(name in run.stderr for name in ("PySide6", "scipy", "numpy"))
