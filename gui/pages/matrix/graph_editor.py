"""The life-cycle graph, on which arrows can be drawn."""

from collections.abc import Collection

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from core.vocabulary.figures import LifeGraph
from gui.drawing.life_graph import LIT, Drawing
from gui.widgets.basics import tip

_LEAST_SCALE = 0.6


class GraphEditor(QWidget):
    """Drag from one stage to another for an arrow; out and back to the same one for a loop."""

    arrow_wanted = Signal(int, int)
    """With the (to, from) of an arrow that was drawn, or whose label was clicked."""
    rename_wanted = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.drawing: Drawing | None = None
        self.lit: Collection[tuple[int, int]] = ()
        self._start: int | None = None
        self._pointer = QPointF()
        self._left_start = False
        self.setAccessibleName("Life-cycle graph")
        self.setToolTip(
            tip(f"{self.__doc__} Click a label to change it, or double-click a stage to rename it.")
        )

    def show_graph(self, graph: LifeGraph) -> None:
        """Replace the graph. A large one asks for room to scroll in."""
        if self.drawing is None or graph != self.drawing.graph:
            self.drawing = Drawing(graph, self.font())
            self.setMinimumSize((self.drawing.bounds.size() * _LEAST_SCALE).toSize())
            self.update()

    def centre_of(self, stage: int) -> QPointF:
        """Where a stage is in the widget."""
        assert self.drawing is not None
        return self.drawing.fit(QRectF(self.rect())).map(self.drawing.nodes[stage].center())

    def _inside(self, event: QMouseEvent) -> QPointF:
        assert self.drawing is not None
        to_drawing, _is_invertible = self.drawing.fit(QRectF(self.rect())).inverted()
        return to_drawing.map(event.position())

    def _stage_at(self, event: QMouseEvent) -> int | None:
        nodes = self.drawing.nodes if self.drawing else []
        return next(
            (at for at, node in enumerate(nodes) if node.contains(self._inside(event))), None
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Begin an arrow, or pick one by its label."""
        self._start = self._stage_at(event)
        self._left_start = False
        self._pointer = event.position()
        if self.drawing and self._start is None:
            for shape in self.drawing.shapes:
                if shape.label.contains(self._inside(event)):
                    self.arrow_wanted.emit(shape.arrow.end, shape.arrow.start)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Draw the arrow so far."""
        self._pointer = event.position()
        if self._stage_at(event) != self._start:
            self._left_start = True
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """Finish the arrow."""
        start, end = self._start, self._stage_at(event)
        self._start = None
        if start is not None and end is not None and (self._left_start or end != start):
            self.arrow_wanted.emit(end, start)
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Rename a stage. On a label, it is as good as a click."""
        if (stage := self._stage_at(event)) is not None:
            self.rename_wanted.emit(stage)
        else:
            self.mousePressEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """The graph, and any arrow that is being drawn."""
        with QPainter(self) as painter:
            paper = self.palette().base().color()
            painter.fillRect(self.rect(), paper)
            if self.drawing:
                ink = self.palette().text().color()
                self.drawing.paint(painter, QRectF(self.rect()), ink=ink, paper=paper, lit=self.lit)
            if self._start is not None:
                painter.setPen(QPen(LIT, 2, Qt.PenStyle.DotLine))
                painter.drawLine(self.centre_of(self._start), self._pointer)
