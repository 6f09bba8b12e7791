"""The reports' font, for Qt."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase

from core.report.typeface import FAMILY, font_files


@cache
def load_fonts() -> None:
    """Make the font known to Qt, once. Call it from the window's thread."""
    for path in font_files().values():
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def print_font(pixels: int, bold: bool = False) -> QFont:
    """The font at a size in pixels, of which there are 96 to the inch."""
    load_fonts()
    font = QFont(FAMILY)
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
