"""A plot's legend, in a strip of its own so that it never covers the data."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import drawSymbol
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

_SAMPLE, _GAP = 22, 14


class Legend(pg.GraphicsWidget):
    """Entries stand in a block on the right, and wrap when they must."""

    def __init__(self) -> None:
        super().__init__()
        self._entries: Sequence[tuple[str, Any]] = ()
        self._places: list[QPointF] = []
        self._ink, self._font = QColor(), QFont()
        self._least_height = 0.0

    def show_entries(self, entries: Sequence[tuple[str, Any]], ink: QColor, font: QFont) -> None:
        """Each entry is a label, and the plot item whose look it shows."""
        self._entries, self._ink, self._font = entries, ink, font
        self._arrange()

    def resizeEvent(self, _event: object) -> None:
        """Wrap again."""
        self._arrange()

    def height_at(self, width: float) -> float:
        """What its entries need."""
        places, _ = self._flow(width)
        return places[-1].y() + QFontMetricsF(self._font).height() / 2 + 6 if places else 8

    def keep_height(self, least: float) -> None:
        """Be at least so tall, whatever the entries."""
        self._least_height = least
        self._arrange()

    def _arrange(self) -> None:
        places, spare = self._flow(self.width())
        self._places = [place + QPointF(spare, 0) for place in places]
        self.setFixedHeight(max(self.height_at(self.width()), self._least_height))
        self.update()

    def _flow(self, width: float) -> tuple[list[QPointF], float]:
        """Where each entry begins, and the room left over on their right."""
        metrics, room = QFontMetricsF(self._font), max(width, 200)
        line = metrics.height()
        x, y, right = 6.0, 0.0, 0.0
        places = []
        for text, _ in self._entries:
            width = _SAMPLE + 4 + metrics.horizontalAdvance(text)
            if x > 6 and x + width + 6 > room:
                x, y = 6.0, y + line
            places.append(QPointF(x, y + line / 2))
            right = max(right, x + width + 6)
            x = x + width + _GAP
        return places, max(0, room - right - 1)

    def paint(self, painter: QPainter, *_: object) -> None:
        """Draw each sample and its label."""
        if not self._entries:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self._font)
        metrics = QFontMetricsF(self._font)
        for (text, item), place in zip(self._entries, self._places, strict=True):
            painter.save()
            painter.translate(place)
            options = item.opts
            if isinstance(item, pg.ScatterPlotItem):
                painter.translate(_SAMPLE / 2, 0)
                drawSymbol(
                    painter, options["symbol"], size=8, pen=options["pen"], brush=options["brush"]
                )
            elif isinstance(item, pg.BarGraphItem):
                painter.fillRect(QRectF(2, -5, _SAMPLE - 4, 10), options["brush"])
            else:
                painter.setPen(options["pen"])
                painter.drawLine(QPointF(0, 0), QPointF(_SAMPLE, 0))
            painter.restore()
            painter.setPen(self._ink)
            painter.drawText(place + QPointF(_SAMPLE + 4, metrics.capHeight() / 2), text)
