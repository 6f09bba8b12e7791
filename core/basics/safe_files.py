"""Writing a file so that a failure leaves the earlier one whole."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from core.basics.errors import StorageError, os_reason


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write, which takes the path's place only once it is whole and on the disk."""
    try:
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".pondwise-") as folder:
            draft = Path(folder, path.name)
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            draft.replace(path)
    except OSError as error:
        raise StorageError(
            f"{path} cannot be written, because {os_reason(error)}. "
            "Any earlier file there is unchanged. Choose another place."
        ) from None


def make_folder(folder: Path, parents: bool = True) -> None:
    """Make a folder for output if it is missing, or say why that cannot be done."""
    try:
        folder.mkdir(parents=parents, exist_ok=True)
    except OSError as error:
        raise StorageError(f"{folder} cannot be made, because {os_reason(error)}.") from None
