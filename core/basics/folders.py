"""Where Pondwise keeps its own files. The folder that it is installed in may be read-only."""

import os
from pathlib import Path

from platformdirs import user_data_path


def home() -> Path:
    """The user's own data folder, or the one that PONDWISE_HOME names."""
    return Path(os.environ.get("PONDWISE_HOME") or user_data_path("Pondwise", appauthor=False))


def unnamed_projects() -> Path:
    """Projects that have not been given a name and place yet."""
    return home() / "unnamed"


def backups() -> Path:
    """Automatic backups, in a folder for each project."""
    return home() / "backups"
