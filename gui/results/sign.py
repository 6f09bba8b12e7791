"""An icon that stands by itself."""

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.desktop import icons, theme


class Sign(QWidget):
    """It is so many `lines` of text high, and in the colour of a level of message or else grey."""

    def __init__(self, lines: float = 1) -> None:
        super().__init__()
        self._lines, self._icon, self._level = lines, "info", ""
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def show_icon(self, icon: str, level: str = "") -> None:
        """Replace the icon."""
        self._icon, self._level = icon, level
        self.update()

    def sizeHint(self) -> QSize:
        side = round(self.fontMetrics().height() * self._lines)
        return QSize(side, side)

    def paintEvent(self, _event: QPaintEvent) -> None:
        grey = self.palette().placeholderText().color()
        colour = QColor(theme.EDGES[self._level]) if self._level else grey
        with QPainter(self) as painter:
            icons.paint(painter, self._icon, QRect(0, 0, self.height(), self.height()), colour)
