"""Files that ship with the program: example data, icons, report templates and the manual."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"
TEMPLATES = Path(__file__).parent / "templates"
MANUAL = Path(__file__).parent / "manual"
ICONS = Path(__file__).parent / "icons"
