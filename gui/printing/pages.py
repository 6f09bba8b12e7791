"""Setting a report in pages. The PDF and the preview both paint these.

Qt's own text document cannot keep a caption with its figure, or draw a figure as vectors.
Lengths are in pixels of 1/96 inch.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from core.basics.work import Progress, Work
from core.report.document import MARGIN_MM, PAPERS, Document, Listing, Plate, Text
from core.vocabulary.figures import Figure
from core.vocabulary.results import Table
from gui.desktop.fonts import print_font
from gui.drawing.pictures import PIXELS_PER_MM, Picture

Stroke = Callable[[QPainter, float], None]
"""Paints something, given how many of the device's dots make a pixel."""
_PADDING, _KEPT_WITH_HEADING = 5, 75


@dataclass(frozen=True)
class _Style:
    size: int
    before: float = 0
    after: float = 7
    bold: bool = False
    colour: str = "#1a1a1a"
    fill: str = ""
    indent: float = 0

    @property
    def font(self) -> QFont:
        return print_font(self.size, self.bold)

    @property
    def line(self) -> float:
        return self.size * 1.32


_STYLES = {
    "title": _Style(28, after=6, bold=True),
    "byline": _Style(14, after=0, colour="#555555"),
    "heading": _Style(19, before=18, bold=True, colour="#12607f"),
    "subheading": _Style(14, before=6, after=3, bold=True),
    "lead": _Style(15),
    "body": _Style(13),
    "finding": _Style(13, after=5, indent=14),
    "warning": _Style(12, after=4, fill="#fff3d6", indent=8),
    "note": _Style(12, after=4, fill="#e8f1f8", indent=8),
    "reference": _Style(12, after=5),
    "caption": _Style(12, after=4),
    "cell": _Style(11),
    "header": _Style(11, bold=True),
}


def _wrapped(text: str, style: _Style, width: float) -> list[str]:
    if QFontMetricsF(style.font).horizontalAdvance(text) <= width + 0.5:
        return [text]
    layout, option, lines = QTextLayout(text, style.font), QTextOption(), []
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    units = text.encode("utf-16-le")  # Qt counts in these
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        lines.append(
            units[2 * line.textStart() : 2 * (line.textStart() + line.textLength())]
            .decode("utf-16-le")
            .strip()
        )
    layout.endLayout()
    return lines


def _write(
    text: str, style: _Style, x: float, top: float, painter: QPainter, _scale: float
) -> None:
    painter.setFont(style.font)
    painter.setPen(QColor(style.colour))
    painter.drawText(QPointF(x, top + style.size), text)


def _fill(area: QRectF, colour: str, painter: QPainter, _scale: float) -> None:
    painter.fillRect(area, QColor(colour))


class Pages:
    """Call `set` to its end, and then paint each page."""

    def __init__(self, report: Document, pictures: Mapping[Figure, Picture]) -> None:
        self._report, self._pictures = report, pictures
        self.width, self.height = (side * PIXELS_PER_MM for side in PAPERS[report.paper])
        self._left = self._y = MARGIN_MM * PIXELS_PER_MM
        self._room, self._bottom = self.width - 2 * self._left, self.height - self._left
        self.pages: list[list[Stroke]] = [[]]

    def set(self) -> Work[None]:
        """Place every block."""
        for done, block in enumerate(self._report.blocks):
            if isinstance(block, Plate):
                self._plate(block)
            elif isinstance(block, Listing):
                for place, part in enumerate(block.parts):
                    caption = (
                        f"Table {block.number}, continued."
                        if place
                        else f"Table {block.number}. {block.caption}"
                    )
                    yield from self._table(
                        part, caption, block.number, done / len(self._report.blocks)
                    )
            else:
                self._text(block)
            yield Progress(done / len(self._report.blocks))
        style = _STYLES["byline"]
        for number, page in enumerate(self.pages, 1):
            text, small = f"Page {number} of {len(self.pages)}", _Style(11, colour=style.colour)
            x = (self.width - QFontMetricsF(small.font).horizontalAdvance(text)) / 2
            page.append(partial(_write, text, small, x, self._bottom + 24))

    def paint(self, page: int, painter: QPainter, scale: float = 1) -> Iterator[None]:
        """Paint one page, yielding now and then. The painter is already scaled by `scale`."""
        for done, stroke in enumerate(self.pages[page]):
            stroke(painter, scale)
            if done % 50 == 0:
                yield

    def _need(self, height: float) -> bool:
        """Turn the page unless this much fits, and say whether it was turned."""
        turning = self._y + height > self._bottom and bool(self.pages[-1])
        if turning:
            self.pages.append([])
            self._y = self._left
        return turning

    def _text(self, block: Text) -> None:
        style = _STYLES[block.style]
        lines = _wrapped(block.text, style, self._room - style.indent - 4 * bool(style.fill))
        self._y += style.before
        kept = len(lines) if len(lines) < 5 else 2
        self._need(kept * style.line + _KEPT_WITH_HEADING * block.style.endswith("heading"))
        if block.style == "finding":
            self.pages[-1].append(partial(_write, "•", style, self._left + 2, self._y))
        for line in lines:
            self._need(style.line)
            if style.fill:
                self.pages[-1].append(
                    partial(
                        _fill,
                        QRectF(self._left, self._y - 0.3, self._room, style.line + 0.6),
                        style.fill,
                    )
                )
            self.pages[-1].append(partial(_write, line, style, self._left + style.indent, self._y))
            self._y += style.line
        self._y += style.after

    def _caption_height(self, text: str) -> float:
        return len(_wrapped(text, _STYLES["caption"], self._room)) * _STYLES["caption"].line + 4

    def _plate(self, block: Plate) -> None:
        picture, caption = self._pictures[block.figure], f"Figure {block.number}. {block.caption}"
        self._y += 6
        self._need(picture.height + self._caption_height(caption))
        area = QRectF(
            self._left + (self._room - picture.width) / 2, self._y, picture.width, picture.height
        )
        self.pages[-1].append(lambda painter, scale: picture.paint(painter, area, scale))
        self._y += picture.height
        self._text(Text("caption", caption))
        self._y += 6

    def _table(self, table: Table, caption: str, number: int, share: float) -> Work[None]:
        cell, header, numeric = _STYLES["cell"], _STYLES["header"], table.numeric
        widths = table.column_widths(
            lambda text: QFontMetricsF(header.font).horizontalAdvance(text) + 2 * _PADDING + 1,
            self._room,
        )

        def split(texts: Sequence[str], style: _Style) -> list[list[str]]:
            return [
                _wrapped(text, style, width - 2 * _PADDING)[:40]
                for text, width in zip(texts, widths, strict=True)
            ]

        def height(cells: list[list[str]]) -> float:
            return max(map(len, cells)) * cell.line + 2

        def rule() -> None:
            self.pages[-1].append(
                partial(_fill, QRectF(self._left, self._y, sum(widths), 0.7), "black")
            )

        def place(cells: list[list[str]], style: _Style, shaded: bool = False) -> None:
            if shaded:
                self.pages[-1].append(
                    partial(
                        _fill, QRectF(self._left, self._y, sum(widths), height(cells)), "#f2f2f2"
                    )
                )
            x, metrics = self._left, QFontMetricsF(style.font)
            for lines, width, is_number in zip(cells, widths, numeric, strict=True):
                for at, line in enumerate(filter(None, lines)):
                    start = (
                        x + width - _PADDING - metrics.horizontalAdvance(line)
                        if is_number
                        else x + _PADDING
                    )
                    self.pages[-1].append(
                        partial(_write, line, style, start, self._y + 1 + at * cell.line)
                    )
                x += width
            self._y += height(cells)

        def begin(text: str) -> None:
            self._text(Text("caption", text))
            rule()
            place(head, header)
            rule()

        head, rows = split([column.label for column in table.columns], header), table.texts()
        opening = [split(row, cell) for row in rows[: 3 if len(rows) > 12 else 12]]
        self._y += 6
        self._need(self._caption_height(caption) + height(head) + sum(map(height, opening)))
        begin(caption)
        for at, row in enumerate(rows):
            style = header if at == len(table.rows) else cell
            if self._need(height(cells := split(row, style))):
                begin(f"Table {number}, continued.")
            place(cells, style, shaded=at % 2 == 1)
            if at % 20 == 0:
                yield Progress(share)
        rule()
        self._y += 12
