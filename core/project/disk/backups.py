"""Automatic backups, kept in the user's own data folder and so off the project's USB stick."""

import hashlib
from datetime import datetime
from pathlib import Path

from core.basics import folders
from core.basics.errors import StorageError, os_reason
from core.project.disk.store import Store

KEPT = 5
_ORIGINALS = "earlier formats"


def folder_for(project: Path) -> Path:
    """Named from the project's path, so that it is found even when the file cannot be read."""
    digest = hashlib.sha256(bytes(project.resolve())).hexdigest()[:8]
    return folders.backups() / f"{project.stem[:60]}-{digest}"


def backups_of(project: Path) -> list[Path]:
    """Newest first."""
    return sorted(folder_for(project).glob("*.pond"), reverse=True)


def originals_of(project: Path) -> list[Path]:
    """The copies that were made before its format was changed. These are never dropped."""
    return sorted((folder_for(project) / _ORIGINALS).glob("*.pond"), reverse=True)


def spare_for(project: Path) -> Path | None:
    """The backup to offer when a file is not whole: its latest, or for a backup the one before."""
    if is_backup(project):
        earlier = (path for path in project.parent.glob("*.pond") if path.name < project.name)
        return max(earlier, default=None)
    return next(iter(backups_of(project)), None)


def made_at(backup: Path) -> str:
    """When a backup was made, to the minute."""
    return backup.stem[:16].replace(".", ":")


def is_backup(path: Path) -> bool:
    """Whether a file is one of the backups, which are never edited."""
    return path.resolve().is_relative_to(folders.backups().resolve())


def back_up(store: Store) -> None:
    """Add a backup, and only then drop the oldest."""
    folder = folder_for(store.path)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        store.copy_to(folder / f"{datetime.now():%Y-%m-%d %H.%M.%S.%f}.pond")
        for old in backups_of(store.path)[KEPT:]:
            old.unlink()
    except OSError as error:
        raise StorageError(
            f"No backup could be made in {folder}, because {os_reason(error)}."
        ) from None


def keep_original(store: Store) -> Path:
    """Copy a file whose format is about to change. Beside it, if the data folder will not do."""
    name = f"{datetime.now():%Y-%m-%d %H.%M.%S} (format {store.version}).pond"
    places = (
        folder_for(store.path) / _ORIGINALS / name,
        store.path.with_name(f"{store.path.stem} {name}"),
    )
    for place in places:
        try:
            place.parent.mkdir(parents=True, exist_ok=True)
            store.copy_to(place)
        except OSError as error:
            reason = os_reason(error)
        except StorageError as error:
            reason = str(error).rpartition(", because ")[2].partition(". ")[0]
        else:
            return place
    raise StorageError(
        f"{store.path.name} is from an earlier version, and no copy of it could be kept before "
        f"bringing it up to date, because {reason}. It was not changed. Make room on the disk, and "
        "open it again."
    )
