"""Pondwise: the window with no arguments or a project file, headless with a subcommand."""

import sys
from collections.abc import Sequence
from pathlib import Path

from core import cli


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    if arguments and not cli.names_a_project(arguments):
        return cli.main(arguments)

    from gui.app import open_window  # Qt loads only when there is a window to show

    return open_window(Path(arguments[0]) if arguments else None)


if __name__ == "__main__":
    sys.exit(main())
