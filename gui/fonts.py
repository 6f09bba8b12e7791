"""The font of reports and saved figures. It comes with the program, so φ, λ and ψ always print."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtGui import QFont, QFontDatabase

FAMILY = "Source Sans Pro"


def font_files() -> dict[str, Path]:
    """The regular and bold faces."""
    spec = find_spec("font_source_sans_pro")
    assert spec is not None and spec.origin is not None
    folder = Path(spec.origin).parent / "files"
    return {
        weight: folder / f"SourceSansPro-{face}.ttf"
        for weight, face in (("normal", "Regular"), ("bold", "Bold"))
    }


@cache
def load_fonts() -> None:
    """Make the font known to Qt, once."""
    for path in font_files().values():
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def print_font(pixels: int) -> QFont:
    """The font at a size in pixels, of which there are 96 to the inch."""
    load_fonts()
    font = QFont(FAMILY)
    font.setPixelSize(pixels)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
