"""What the window remembers for the user, apart from any project."""

from pathlib import Path

from PySide6.QtCore import QSettings

from core import folders

_MOST_RECENT = 10


def preferences() -> QSettings:
    """The user's settings, in a plain file in their data folder."""
    return QSettings(str(folders.home() / "settings.ini"), QSettings.Format.IniFormat)


def _listed() -> list[Path]:
    stored = preferences().value("recent", "")
    return [Path(line) for line in str(stored).splitlines() if line]


def recent_projects() -> list[Path]:
    """The projects opened lately, newest first. One on an unplugged stick keeps its place."""
    unnamed = folders.unnamed_projects().absolute()
    return [path for path in _listed() if path.parent != unnamed or path.exists()]


def note_opened(path: Path) -> None:
    """Put a project at the top of the recent ones."""
    paths = [path, *(each for each in recent_projects() if each != path)][:_MOST_RECENT]
    settings = preferences()
    settings.setValue("recent", "\n".join(map(str, paths)))
    settings.sync()


def unnamed_projects() -> list[Path]:
    """Every project that has no name yet, newest first."""
    found = folders.unnamed_projects().absolute().glob("*.pond")
    return sorted(found, key=lambda path: path.stat().st_mtime, reverse=True)
