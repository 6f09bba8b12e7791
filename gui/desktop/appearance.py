"""The user's choice of light or dark, and of the size of text."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QApplication, QSplitter, QToolTip

from gui.desktop import theme
from gui.desktop.flat_style import FlatStyle
from gui.desktop.fonts import window_font
from gui.desktop.palettes import palette_for
from gui.desktop.preferences import preferences, stored

THEMES = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}
KEEPS_SIZE = "keeps_size"
"""The property of a widget whose size does not follow from that of text."""
_NO_LIMIT = 2**24 - 1
_SIZES = (0.9, 1.0, 1.15, 1.3, 1.5)
_SCHEMES = {
    "system": Qt.ColorScheme.Unknown,
    "light": Qt.ColorScheme.Light,
    "dark": Qt.ColorScheme.Dark,
}


def chosen_theme() -> str:
    """One of THEMES."""
    return name if (name := str(stored("theme"))) in THEMES else "system"


def set_theme(name: str) -> None:
    """Use a theme, and remember it."""
    preferences().setValue("theme", name)
    QApplication.styleHints().setColorScheme(_SCHEMES[name])  # for title bars and file dialogs
    _use_palette()


def _use_palette() -> None:
    name = chosen_theme()
    palette = palette_for(dark=system_is_dark() if name == "system" else name == "dark")
    if palette != QApplication.palette():
        QApplication.setPalette(palette)
    QToolTip.setPalette(palette)


def system_is_dark() -> bool:
    """Some desktops name no scheme. Then the palette that they gave at the start tells."""
    scheme = QApplication.styleHints().colorScheme()
    return _began_dark() if scheme == Qt.ColorScheme.Unknown else scheme == Qt.ColorScheme.Dark


@cache
def _began_dark() -> bool:
    return theme.is_dark()


@cache
def _usual_font() -> QFont:
    return window_font(QApplication.font())


@cache
def dress() -> None:
    """Give the application its style, font and colours, once. It reads no preference."""
    _began_dark()
    QApplication.setStyle(FlatStyle())
    QApplication.setFont(_usual_font())
    QApplication.setPalette(palette_for(dark=system_is_dark()))
    QApplication.styleHints().colorSchemeChanged.connect(lambda: _use_palette())


def step_text_size(by: int | None) -> None:
    """Make text some steps larger, or with None its usual size, and remember that."""
    chosen = str(stored("text_size"))
    place = _SIZES.index(1.0)
    if by is not None:
        place = next((at for at, size in enumerate(_SIZES) if str(size) == chosen), place) + by
    size = _SIZES[min(max(place, 0), len(_SIZES) - 1)]
    preferences().setValue("text_size", str(size))
    font = QFont(_usual_font())
    font.setPointSizeF(font.pointSizeF() * size)
    if font != QApplication.font():
        _change_font(font)


def _change_font(font: QFont) -> None:
    """Headings, and the room that was measured in letters, change in proportion."""
    before, after = QFontMetrics(QApplication.font()), QFontMetrics(font)
    larger = font.pointSizeF() / QApplication.font().pointSizeF()
    wider = after.horizontalAdvance("n") / before.horizontalAdvance("n")
    higher = after.height() / before.height()
    widgets = [widget for widget in QApplication.allWidgets() if not widget.property(KEEPS_SIZE)]
    special_fonts = {
        widget: widget.font()
        for widget in widgets
        if widget.testAttribute(Qt.WidgetAttribute.WA_SetFont)
    }
    divided = {
        widget: widget.sizes()
        for widget in widgets
        if isinstance(widget, QSplitter) and widget.orientation() == Qt.Orientation.Horizontal
    }
    for widget in widgets:
        if not widget.isWindow():
            least, most = widget.minimumSize(), widget.maximumSize()
            widget.setMaximumSize(_scaled(most.width(), wider), _scaled(most.height(), higher))
            widget.setMinimumSize(_scaled(least.width(), wider), _scaled(least.height(), higher))
    QApplication.setFont(font)
    for widget, old in special_fonts.items():
        if old.pointSizeF() > 0:
            old.setPointSizeF(old.pointSizeF() * larger)
            widget.setFont(old)
    for panes, widths in divided.items():
        if any(widths):
            sides = [round(width * wider) for width in widths[:-1]]
            panes.setSizes([*sides, max(sum(widths) - sum(sides), 1)])


def _scaled(limit: int, by: float) -> int:
    return limit if limit == _NO_LIMIT else round(limit * by)


def restore() -> None:
    """Look as the user last chose."""
    dress()
    set_theme(chosen_theme())
    step_text_size(0)
