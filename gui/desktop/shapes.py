"""The shapes of which controls are made, and the states that they show."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyleOption

State = QStyle.StateFlag
RADIUS = 4
_KEYED = State.State_HasFocus | State.State_KeyboardFocusChange
_HOVERED = State.State_MouseOver | State.State_Enabled


def has_key_focus(option: QStyleOption) -> bool:
    """Whether it has the focus, and the user is moving that by keyboard."""
    return _KEYED in option.state


def is_hovered(option: QStyleOption) -> bool:
    return _HOVERED in option.state


def box(
    painter: QPainter,
    area: QRect,
    *,
    fill: QColor | None = None,
    edge: QColor | None = None,
    width: float = 1,
    radius: float = RADIUS,
) -> None:
    """A rounded rectangle, whose edge lies within the area."""
    inset = width / 2 if edge is not None else 0
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen if edge is None else QPen(edge, width))
    painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
    painter.drawRoundedRect(QRectF(area).adjusted(inset, inset, -inset, -inset), radius, radius)


def stroke(painter: QPainter, points: list[QPointF], colour: QColor, width: float = 1.5) -> None:
    """A line through some points, with round ends."""
    pen = QPen(colour, width)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(pen)
    painter.drawPolyline(points)


def chevron(painter: QPainter, area: QRect, towards: tuple[int, int], colour: QColor) -> None:
    """An arrowhead in the middle of an area. It points towards (0, 1) for down."""
    x, y = towards
    reach = min(3.5, max(area.width(), area.height()) / 3)
    middle, ahead, aside = QRectF(area).center(), QPointF(x, y) * reach / 2, QPointF(y, x) * reach
    stroke(painter, [middle - ahead - aside, middle + ahead, middle - ahead + aside], colour)


def rule_below(painter: QPainter, area: QRect, colour: QColor, width: int = 1) -> None:
    """A line along the bottom of an area."""
    painter.fillRect(area.left(), area.bottom() + 1 - width, area.width(), width, colour)
