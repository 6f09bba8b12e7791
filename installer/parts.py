"""What every installer is made of: pinned packages, licences and the icon."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from importlib.metadata import Distribution
from pathlib import Path

from resources import ICONS

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
FILES = HERE / "files"
QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "SvgWidgets", "OpenGL", "OpenGLWidgets", "Test")
"""Those that the program or pyqtgraph imports."""
_LICENCE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def run(*command: str | Path, cwd: Path | None = None) -> None:
    """Run a tool, or stop and name it."""
    if not shutil.which(command[0]):
        sys.exit(f"{command[0]} is needed. docs/installers.md says what to install.")
    subprocess.run(command, check=True, cwd=cwd)


def fresh(folder: Path) -> Path:
    """An empty folder."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def pins(changes: Iterable[str] = ()) -> dict[str, str]:
    """Each shipped package's version, by its normal name."""
    lines = [*(HERE / "pins.txt").read_text().splitlines(), *changes]
    pairs = (line.split("==") for line in lines if not line.startswith("#"))
    return {name.lower().replace("_", "-"): version for name, version in pairs}


def write_licences(folder: Path, packages: Iterable[Distribution], gnu: Path) -> None:
    """A folder of each package's own licence files and description."""
    fresh(folder)
    shutil.copy(FILES / "licences.txt", folder / "README.txt")
    shutil.copy(FILES / "lucide.txt", folder / "Lucide-icons.txt")  # its package omits this
    for name in ("GPL-3", "LGPL-3"):
        if not (gnu / name).exists():
            sys.exit(f"{gnu / name} is missing. Name a folder that has it with --gnu-licences.")
        shutil.copy(gnu / name, folder / f"{name}.txt")
    for package in packages:
        its_folder = fresh(folder / f"{package.name}-{package.version}")
        for file in package.files or ():
            wanted = _LICENCE.search(file.as_posix()) or file.name == "METADATA"
            if wanted and file.suffix not in (".py", ".pyc"):
                shutil.copy(str(file.locate()), its_folder / "-".join(file.parts[1:]))


def write_icon(path: Path) -> Path:
    """The icon in the format that the ending names: .ico or .icns."""
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QImageReader

    reader = QImageReader(str(ICONS / "pondwise.svg"))
    reader.setScaledSize(QSize(256, 256))
    if not reader.read().save(str(path)):
        sys.exit(f"Qt could not write {path.name}.")
    return path
