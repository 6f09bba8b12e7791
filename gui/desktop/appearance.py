"""The user's choice of light or dark, and of the size of text."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPalette
from PySide6.QtWidgets import QApplication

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
_Role = QPalette.ColorRole
_COLOURS = {  # light, dark
    _Role.Window: ("#f2f2f2", "#36383c"),
    _Role.Base: ("#ffffff", "#1b1c1e"),
    _Role.AlternateBase: ("#f6f6f6", "#27282b"),
    _Role.Highlight: ("#0072b2", "#3a86b8"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.Link: ("#0072b2", "#56b4e9"),
    _Role.PlaceholderText: ("#707070", "#a0a0a0"),
}


def chosen_theme() -> str:
    """One of THEMES."""
    return name if (name := str(stored("theme"))) in THEMES else "system"


def set_theme(name: str) -> None:
    """Use a theme, and remember it."""
    preferences().setValue("theme", name)
    QApplication.styleHints().setColorScheme(_SCHEMES[name])  # for title bars and file dialogs
    palette = QPalette()
    if name != "system":
        dark = name == "dark"
        palette = QPalette(QColor("#45484d" if dark else "#efefef"))
        for role, (in_light, in_dark) in _COLOURS.items():
            palette.setColor(role, QColor(in_dark if dark else in_light))
        for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#8a8a8a"))
    QApplication.setPalette(palette)


@cache
def _usual_font() -> QFont:
    return QApplication.font()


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


def _scaled(limit: int, by: float) -> int:
    return limit if limit == _NO_LIMIT else round(limit * by)


def restore() -> None:
    """Look as the user last chose."""
    set_theme(chosen_theme())
    step_text_size(0)
