"""The program as one PyInstaller folder, for Linux and macOS. Qt's libraries stay
separate files.
"""

import shutil
import sys
import sysconfig
from importlib.metadata import distribution
from pathlib import Path

from installer.parts import FILES, ROOT, fresh, pins, run, write_licences


def freeze(work: Path, gnu: Path) -> Path:
    """Build into `work`, and return the folder that holds the result."""
    licences = work / "licences"
    write_licences(licences, map(distribution, [*pins(), "pyinstaller"]), gnu)
    for licence in Path(sysconfig.get_path("stdlib")).glob("LICENSE.txt"):
        shutil.copy(licence, licences / "Python.txt")
    run(
        sys.executable,
        *("-m", "PyInstaller", "--noconfirm", "--log-level=WARN"),
        *("--workpath", work / "work", "--distpath", fresh(work / "frozen")),
        FILES / "pondwise.spec",
        *("--", work),
        cwd=ROOT,
    )
    return work / "frozen"
