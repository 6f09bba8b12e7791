"""The pin that holds a field's value for the next capture."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolButton

from gui.widgets.basics import tip

_UNITS = 16
"""It is drawn in a square of this size, with its origin in the middle."""
_HEAD = ((-3, -6), (3, -6), (2, -5), (2, -1), (4, 2), (-4, 2), (-2, -1), (-2, -5))


class Pin(QToolButton):
    """Upright and filled while its field is held; lying and pale while it is free.

    A click on it leaves the cursor where it is.
    """

    def __init__(self, field: str) -> None:
        super().__init__()
        self.setAccessibleName(f"Hold {field}")
        self.setToolTip(
            tip("Pinned, the value stays for the next capture. Ctrl+K in the field does the same.")
        )
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCheckable(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().height(), self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, _event: QPaintEvent) -> None:
        ink = self.palette().link() if self.isChecked() else self.palette().placeholderText()
        scale = self.fontMetrics().height() / _UNITS
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(QRectF(self.rect()).center())
            painter.scale(scale, scale)
            painter.setPen(QPen(ink, 1.2))
            if self.isChecked():
                painter.setBrush(ink)
            else:
                painter.rotate(45)
            painter.drawPolygon([QPointF(x, y) for x, y in _HEAD])
            painter.drawLine(QLineF(0, 2, 0, 7))
