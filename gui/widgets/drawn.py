"""The main tabs."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QStyleOptionTab,
    QTabBar,
)

from core.vocabulary import questions
from gui.desktop import icons
from gui.desktop.palettes import wash
from gui.desktop.shapes import box, has_key_focus, is_hovered, rule_below
from gui.widgets.basics import GAP, MARGIN, literal

_UNDERLINE = 3
_ICONS = {
    "Start": "house",
    "Data": "table-2",
    questions.ESTIMATION: "tally-5",
    questions.MODEL_FITTING: "chart-spline",
    questions.SIMULATION: "dices",
    literal(questions.MATRIX): "refresh-ccw-dot",
    "Report": "file-text",
}


class MainTabBar(QTabBar):
    """Flat, bold tabs with icons. The current one is underlined."""

    def __init__(self) -> None:
        super().__init__()
        font = self.font()
        font.setBold(True)
        self.setFont(font)

    def _icon_room(self, place: int) -> int:
        return icons.side(self.fontMetrics()) + GAP if self.tabText(place) in _ICONS else 0

    def tabSizeHint(self, place: int) -> QSize:
        text = self.fontMetrics().size(Qt.TextFlag.TextShowMnemonic, self.tabText(place))
        return text + QSize(2 * MARGIN + self._icon_room(place), 12 + _UNDERLINE)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            rule_below(painter, self.rect(), self.palette().mid().color())
            for place in range(self.count()):
                self._paint_tab(painter, place)

    def _paint_tab(self, painter: QPainter, place: int) -> None:
        self.initStyleOption(tab := QStyleOptionTab(), place)
        palette, area, text = self.palette(), self.tabRect(place), self.tabText(place)
        is_current, face = place == self.currentIndex(), area.adjusted(4, 2, -4, -_UNDERLINE - 2)
        ink = (palette.link() if is_current else palette.placeholderText()).color()
        if is_current:
            rule_below(painter, area, ink, _UNDERLINE)
        elif is_hovered(tab):
            box(painter, face, fill=wash(palette, 0.1))
        if has_key_focus(tab):
            box(painter, face, edge=ink, width=1.5)
        left = area.left() + MARGIN
        if text in _ICONS:
            icons.paint(painter, _ICONS[text], icons.square(self.fontMetrics(), left, face), ink)
        face.setLeft(left + self._icon_room(place))
        painter.setPen(ink)
        painter.drawText(face, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextShowMnemonic, text)
