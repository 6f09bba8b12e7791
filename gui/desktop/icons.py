"""Lucide's icons, drawn in any colour. Their names are listed at lucide.dev."""

from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO
from zipfile import ZipFile

from PySide6.QtCore import QByteArray, QRect, QRectF
from PySide6.QtGui import QColor, QFontMetrics, QPainter
from PySide6.QtSvg import QSvgRenderer


@cache
def _archive() -> ZipFile:
    return ZipFile(BytesIO((files("lucide") / "lucide.zip").read_bytes()))


@lru_cache(maxsize=256)
def _renderer(name: str, colour: str) -> QSvgRenderer:
    drawing = _archive().read(f"{name}.svg").replace(b"currentColor", colour.encode())
    return QSvgRenderer(QByteArray(drawing))


def side(metrics: QFontMetrics) -> int:
    """The size of an icon that stands beside text."""
    return round(metrics.height() * 0.9)


def square(metrics: QFontMetrics, left: int, line: QRect) -> QRect:
    """The place of an icon in a line of text."""
    size = side(metrics)
    return QRect(left, line.top() + (line.height() - size) // 2, size, size)


def paint(painter: QPainter, name: str, square: QRect, colour: QColor) -> None:
    """Draw an icon to fill a square."""
    painter.save()
    _renderer(name, colour.name()).render(painter, QRectF(square))
    painter.restore()
