"""Files that ship with the program: example data and icons."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"
ICONS = Path(__file__).parent / "icons"
