"""Files that ship with the program: example data, icons and report templates."""

from pathlib import Path

EXAMPLES = Path(__file__).parent / "examples"
TEMPLATES = Path(__file__).parent / "templates"
ICONS = Path(__file__).parent / "icons"
