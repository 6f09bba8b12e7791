"""Lucide's icons, drawn in any colour. Their names are listed at lucide.dev."""

from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO
from zipfile import ZipFile

from PySide6.QtCore import QByteArray, QRect, QRectF
from PySide6.QtGui import QColor, QPainter
from PySide6.QtSvg import QSvgRenderer


@cache
def _archive() -> ZipFile:
    return ZipFile(BytesIO((files("lucide") / "lucide.zip").read_bytes()))


@lru_cache(maxsize=256)
def _renderer(name: str, colour: str) -> QSvgRenderer:
    drawing = _archive().read(f"{name}.svg").replace(b"currentColor", colour.encode())
    return QSvgRenderer(QByteArray(drawing))


def paint(painter: QPainter, name: str, square: QRect, colour: QColor) -> None:
    """Draw an icon to fill a square."""
    _renderer(name, colour.name()).render(painter, QRectF(square))
