"""The page's main button, and the small ones that stay out of the way."""

from collections.abc import Callable

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QToolButton

from gui.desktop import icons
from gui.desktop.controls import MAIN
from gui.widgets.basics import button, tip


def main_button(
    text: str, clicked: Callable[[], object], help: str = "", *, icon: str = ""
) -> QPushButton:
    """The one button that a page is for."""
    made = button(text, clicked, help, icon=icon)
    made.setProperty(MAIN, True)
    return made


class SmallButton(QToolButton):
    """Only an icon. `name` is its tooltip, and what a screen reader says."""

    def __init__(self, icon: str, name: str, clicked: Callable[[], object] | None = None) -> None:
        super().__init__(autoRaise=True)
        self.icon_name = icon
        self.setAccessibleName(name)
        self.setToolTip(tip(name))
        if clicked:
            self.clicked.connect(lambda: clicked())

    def sizeHint(self) -> QSize:
        side = self.fontMetrics().height() + 8
        return QSize(side, side)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        side = icons.side(self.fontMetrics())
        square = QRect(0, 0, side, side)
        square.moveCenter(self.rect().center())
        palette = self.palette()
        ink = palette.placeholderText() if self.isEnabled() else palette.dark()
        if self.isChecked():
            ink = palette.link()
        with QPainter(self) as painter:
            icons.paint(painter, self.icon_name, square, ink.color())
