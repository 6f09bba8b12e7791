"""Laying out and painting a life-cycle graph.

Stages stand in a row. Arrows back to earlier stages arch above it, and arrows that skip ahead
below it, each the higher the further it reaches. So no arrow crosses a stage, and since a label
sits at its arrow's apex, no two labels meet.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTransform,
)

from core.vocabulary.figures import Arrow, LifeGraph

LIT = QColor("#e66100")
_MOST_LABELS = 120
_CENTRE = Qt.AlignmentFlag.AlignCenter


@dataclass(frozen=True)
class Shape:
    """An arrow as it is drawn."""

    arrow: Arrow
    path: QPainterPath
    head: QPolygonF
    label: QRectF
    width: float


class Drawing:
    """A graph's geometry, in its own units."""

    def __init__(self, graph: LifeGraph, font: QFont) -> None:
        self.graph, self._font = graph, QFont(font)
        self._font.setPixelSize(13)
        self._metrics = metrics = QFontMetricsF(self._font)
        self._line = metrics.height()
        gap = max((metrics.horizontalAdvance(each.label) for each in graph.arrows), default=0) + 16
        width = max(46, *(metrics.horizontalAdvance(name) + 20 for name in graph.stages))
        self.nodes = [
            QRectF(at * (width + max(gap, 36)) - width / 2, -19, width, 38)
            for at in range(len(graph.stages))
        ]
        reaches = sorted({each.end - each.start for each in graph.arrows} - {0, 1}, key=abs)
        self._levels = {
            reach: [r * reach > 0 for r in reaches[:at]].count(True)
            for at, reach in enumerate(reaches)
        }
        self._has_loops = any(each.start == each.end for each in graph.arrows)
        self.shapes = [self._shape(arrow) for arrow in graph.arrows]
        self.bounds = QRectF()
        for part in (
            *self.nodes,
            *(s.label for s in self.shapes),
            *(s.path.boundingRect() for s in self.shapes),
        ):
            self.bounds = self.bounds.united(part)
        self.bounds.adjust(-8, -8, 8, 8)

    def _rim(self, stage: int, degrees: float) -> QPointF:
        node, angle = self.nodes[stage], math.radians(degrees)
        return node.center() + QPointF(
            node.width() / 2 * math.cos(angle), node.height() / 2 * math.sin(angle)
        )

    def _shape(self, arrow: Arrow) -> Shape:
        reach, width = arrow.end - arrow.start, 1.2 + 3.8 * arrow.weight
        if reach == 1:
            start, end = self._rim(arrow.start, 0), self._rim(arrow.end, 180)
            pulls, apex = (
                (start, (start + end) / 2),
                (start + end) / 2 - QPointF(0, self._line / 2 + 6),
            )
        elif reach == 0:
            start, end = self._rim(arrow.start, 108), self._rim(arrow.start, 72)
            pulls = start + QPointF(-16, 38), end + QPointF(16, 38)
            apex = QPointF(self.nodes[arrow.start].center().x(), start.y() + 33 + self._line / 2)
        else:
            level, side = self._levels[reach], math.copysign(1, reach)
            fan = min(level, 4) * (4 if reach > 0 else 8)  # further arrows start nearer the middle
            near, far = (30 + fan, 150 - fan) if reach > 0 else (235 + fan, 305 - fan)
            start, end = self._rim(arrow.start, near), self._rim(arrow.end, far)
            clear = 34 + self._line if reach > 0 and self._has_loops else 0
            height = side * (52 + clear + level * (self._line + 10))
            lift, inward = start.y() + (height - start.y()) / 0.75, (end.x() - start.x()) * 0.08
            pulls = QPointF(start.x() + inward, lift), QPointF(end.x() - inward, lift)
            apex = QPointF((start.x() + end.x()) / 2, height)
        along = end - pulls[1]
        along /= math.hypot(along.x(), along.y())
        size, across = 7 + 1.5 * width, QPointF(-along.y(), along.x())
        neck = end - along * size
        path = QPainterPath(start)
        path.cubicTo(pulls[0], pulls[1] if reach != 1 else start, neck + along)
        label = QRectF(0, 0, self._metrics.horizontalAdvance(arrow.label) + 6, self._line)
        label.moveCenter(apex)
        return Shape(
            arrow,
            path,
            QPolygonF([end, neck + across * size * 0.42, neck - across * size * 0.42]),
            label,
            width,
        )

    def fit(self, room: QRectF) -> QTransform:
        """From the drawing's units to the middle of a rectangle."""
        scale = min(room.width() / self.bounds.width(), room.height() / self.bounds.height(), 1.25)
        middle, centre = room.center(), self.bounds.center()
        return (
            QTransform()
            .translate(middle.x(), middle.y())
            .scale(scale, scale)
            .translate(-centre.x(), -centre.y())
        )

    def paint(
        self,
        painter: QPainter,
        room: QRectF,
        ink: QColor,
        paper: QColor,
        lit: Collection[tuple[int, int]] = (),
    ) -> None:
        """Draw it. `lit` holds the (to, from) of arrows to light up."""
        crowded = len(self.shapes) > _MOST_LABELS
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not crowded)
        painter.setTransform(self.fit(room), combine=True)
        painter.setFont(self._font)
        faint = QColor(ink)
        faint.setAlpha(70 if lit else 255)
        colours = [
            LIT if (each.arrow.end, each.arrow.start) in lit else faint for each in self.shapes
        ]
        for shape, colour in zip(self.shapes, colours, strict=True):
            style = (
                Qt.PenStyle.DashLine
                if shape.arrow.fertility and not crowded
                else Qt.PenStyle.SolidLine
            )
            pen = QPen(colour, 0 if crowded else shape.width, style, Qt.PenCapStyle.FlatCap)
            painter.strokePath(shape.path, pen)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(colour)
            painter.drawPolygon(shape.head)
        for shape in () if crowded else self.shapes:
            painter.fillRect(shape.label, paper)
            painter.setPen(ink)
            painter.drawText(shape.label, _CENTRE, shape.arrow.label)
        for place, (node, name) in enumerate(zip(self.nodes, self.graph.stages, strict=True)):
            on = any(place in arc for arc in lit)
            painter.setPen(QPen(LIT if on else ink, 2.2 if on else 1.2))
            painter.setBrush(paper)
            painter.drawEllipse(node)
            painter.setPen(ink)
            painter.drawText(node, _CENTRE, name)
        painter.restore()


class GraphItem(pg.GraphicsWidget):
    """A life-cycle graph inside a plot."""

    def __init__(self) -> None:
        super().__init__()
        self._drawing: Drawing | None = None
        self._colours = QColor(), QColor()

    def show_graph(self, graph: LifeGraph | None, ink: QColor, paper: QColor, font: QFont) -> None:
        """Replace the graph, or with None show nothing."""
        self._drawing, self._colours = Drawing(graph, font) if graph else None, (ink, paper)
        self.setVisible(graph is not None)
        self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        """Draw the graph to fill the item."""
        if self._drawing:
            self._drawing.paint(painter, self.rect(), *self._colours)
