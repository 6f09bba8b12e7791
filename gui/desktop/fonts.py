"""The font of the window and of reports, for Qt."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase, QGuiApplication

from core.report.typeface import FAMILY, font_files

_LEAST_PIXELS = 14


@cache
def load_fonts() -> None:
    """Make the font known to Qt, once. Call it from the window's thread."""
    for path in font_files().values():
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def window_font(systems: QFont) -> QFont:
    """The font at the system's size, unless that is too small for it."""
    load_fonts()
    font = QFont(systems)
    font.setFamilies([FAMILY, systems.family()])
    screen = QGuiApplication.primaryScreen()
    least = _LEAST_PIXELS * 72 / (screen.logicalDotsPerInchY() if screen else 96)
    font.setPointSizeF(max(systems.pointSizeF(), least))
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


def print_font(pixels: int, bold: bool = False) -> QFont:
    """The font at a size in pixels, of which there are 96 to the inch."""
    load_fonts()
    font = QFont(FAMILY)
    font.setPixelSize(pixels)
    font.setBold(bold)
    for ligatures in ("liga", "clig"):  # a joined "ft" has no text to search for in a PDF
        font.setFeature(QFont.Tag(ligatures), 0)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font
