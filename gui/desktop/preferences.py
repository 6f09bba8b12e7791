"""What the window remembers for the user, apart from any project."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths

from core.basics import folders

_MOST_RECENT = 10


def preferences() -> QSettings:
    """The user's settings, in a plain file in their data folder."""
    return QSettings(str(folders.home() / "settings.ini"), QSettings.Format.IniFormat)


def stored(key: str) -> object:
    """A setting, or None. A damaged file can hold anything, even what Qt cannot hand over."""
    try:
        return preferences().value(key)
    except (RuntimeError, ValueError, TypeError, EOFError):
        return None


def _lines() -> list[str]:
    return [line for line in str(stored("recent") or "").splitlines() if line]


def _names_a_project(line: str) -> bool:
    return "\0" not in line and Path(line).is_absolute()


def are_sound() -> bool:
    """Whether the settings file, if there is one, could be read. Qt tells only its first reader."""
    settings = preferences()
    settings.allKeys()  # Qt reads a section only when it is asked for
    settings.sync()
    if settings.status() == QSettings.Status.FormatError:
        return False
    return all(_names_a_project(line) for line in _lines())


def recent_projects() -> list[Path]:
    """The projects opened lately, newest first. One on an unplugged stick keeps its place."""
    unnamed = folders.unnamed_projects().absolute()
    listed = map(Path, filter(_names_a_project, _lines()))
    present = set(unnamed.glob("*.pond"))
    return [path for path in listed if path.parent != unnamed or path in present]


def note_opened(path: Path) -> None:
    """Put a project at the top of the recent ones."""
    earlier = recent_projects()
    if path not in earlier[:1] and not path.is_relative_to(folders.home().absolute()):
        note_folder(path.parent)
    paths = [path, *(other for other in earlier if other != path)][:_MOST_RECENT]
    settings = preferences()
    settings.setValue("recent", "\n".join(map(str, paths)))
    settings.sync()


def note_folder(folder: Path) -> None:
    """Remember where the user has just opened or saved a file."""
    preferences().setValue("folder", str(folder))


def usual_folder() -> Path:
    """Where the user last was; or else beside their latest project, or among their documents."""
    ours = folders.home().absolute()
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    beside = (path.parent for path in recent_projects() if not path.is_relative_to(ours))
    for folder in (Path(str(stored("folder"))), *beside, Path(documents)):
        with suppress(OSError):
            if folder.is_absolute() and folder.is_dir():
                return folder
    return Path.home()


def unnamed_projects() -> list[Path]:
    """Every project that has no name yet, newest first."""
    paths = folders.unnamed_projects().absolute().glob("*.pond")
    return sorted(paths, key=lambda path: path.lstat().st_mtime, reverse=True)
