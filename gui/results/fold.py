"""A line of text that folds something away."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from gui.desktop import icons

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_FEWEST_LETTERS = 20
"""A remark that would be cut shorter than this is left out."""


class Fold(QAbstractButton):
    """An arrow, a title and a quiet remark. It is checked while it is open."""

    def __init__(self, *, bold: bool) -> None:
        super().__init__()
        self._bold, self.title, self.remark = bold, "", ""
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, title: str, remark: str = "") -> None:
        """Replace the words."""
        self.title, self.remark = title, remark
        self.setAccessibleName(title)
        self.setAccessibleDescription(remark)
        self.update()

    def sizeHint(self) -> QSize:
        font = self.font()
        font.setBold(self._bold)
        line = self.fontMetrics().height()
        return QSize(QFontMetrics(font).horizontalAdvance(self.title) + line + 8, line + 8)

    def remark_width(self) -> int:
        return self.fontMetrics().horizontalAdvance(self.remark)

    def paintEvent(self, _event: QPaintEvent) -> None:
        side, grey = self.fontMetrics().height(), self.palette().placeholderText().color()
        arrow = "chevron-down" if self.isChecked() else "chevron-right"
        font = self.font()
        font.setBold(self._bold)
        font.setUnderline(self.hasFocus())
        room = self.rect().adjusted(side + 2, 0, 0, 0)
        with QPainter(self) as painter:
            icons.paint(painter, arrow, QRect(-2, (self.height() - side) // 2, side, side), grey)
            for text, look, ink in (
                (self.title, font, self.palette().text().color()),
                (self.remark, self.font(), grey),
            ):
                metrics = QFontMetrics(look)
                shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
                if text is self.remark and shown != text and len(shown) < _FEWEST_LETTERS:
                    break
                painter.setFont(look)
                painter.setPen(ink)
                painter.drawText(room, _LEFT, shown)
                room.setLeft(room.left() + metrics.horizontalAdvance(shown) + side // 2)
