"""The widths of a table's columns. Headings wrap first, then words; a number is never cut."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtGui import QFontMetrics

from core.vocabulary.results import Cell, Table

PAD = 7
"""On each side of a cell's text, in pixels."""
_CELLS_READ, _CELLS_SEARCHED = 900, 60_000
_PROSE_LETTERS, _NARROWEST_PROSE = 70, 20
_BOLDER = 1.2


@dataclass(frozen=True, kw_only=True)
class Needs:
    """A column's widths: at ease, with its heading wrapped, and with its cells wrapped too."""

    roomy: int
    snug: int
    least: int


def needs_of(table: Table, metrics: QFontMetrics) -> list[Needs]:
    """Measure each column."""
    letter, needs = metrics.horizontalAdvance("n"), []
    for place, column in enumerate(table.columns):
        texts = sorted({column.show(cell) for cell in _widest_cells(table, place)}, key=len)[-6:]
        widest = max(map(metrics.horizontalAdvance, texts), default=0)
        if table.totals:
            total = metrics.horizontalAdvance(column.show(table.totals[place]))
            widest = max(widest, round(total * _BOLDER))
        pieces = (word for text in texts for word in text.split())
        word = max(map(metrics.horizontalAdvance, pieces), default=0)
        cells = min(widest, letter * _PROSE_LETTERS)
        narrowest = min(cells, max(word, letter * _NARROWEST_PROSE))
        label = column.label.split()
        needs.append(
            Needs(
                roomy=_padded(cells, _wrapped(label, metrics, lines=1 + (len(column.label) > 22))),
                snug=_padded(cells, _wrapped(label, metrics, lines=2)),
                least=_padded(narrowest, _wrapped(label, metrics, lines=3)),
            )
        )
    return needs


def _padded(*widths: int) -> int:
    return max(widths) + 2 * PAD + 2


def _widest_cells(table: Table, place: int) -> list[Cell]:
    """A sample, with the longest text and the extreme numbers unless the table is vast."""
    size = len(table.rows) * len(table.columns)
    cells = [row[place] for row in table.rows[:: 1 + size // _CELLS_SEARCHED]]
    texts = [cell for cell in cells if isinstance(cell, str)]
    numbers = [cell for cell in cells if isinstance(cell, int | float)]
    extremes: list[Cell] = [max(texts, key=len, default=None)]
    extremes += [min(numbers, default=None), max(numbers, default=None)]
    return [*cells[:: 1 + len(cells) * len(table.columns) // _CELLS_READ], *extremes]


def _wrapped(label: Sequence[str], metrics: QFontMetrics, *, lines: int) -> int:
    """The least width at which some words take no more than so many lines."""
    whole = metrics.horizontalAdvance(" ".join(label))
    if lines == 1 or len(label) < 2:
        return whole
    return min(
        max(
            metrics.horizontalAdvance(" ".join(label[:cut])),
            _wrapped(label[cut:], metrics, lines=lines - 1),
        )
        for cut in range(1, len(label))
    )


def widths_for(needs: Sequence[Needs], room: int) -> list[int]:
    """Widths that fill the room, or overflow it if even the least do. The last give way first."""
    widths = [need.roomy for need in needs]
    if (spare := room - sum(widths)) >= 0:
        share, odd = divmod(spare, max(len(widths), 1))
        return [width + share + (place < odd) for place, width in enumerate(widths)]
    for tighter in ([need.snug for need in needs], [need.least for need in needs]):
        for place in reversed(range(len(widths))):
            if sum(widths) > room:
                widths[place] = tighter[place]
    spare = max(room - sum(widths), 0)
    for wider in ([need.snug for need in needs], [need.roomy for need in needs]):
        for place, width in enumerate(widths):
            given = max(min(wider[place] - width, spare), 0)
            widths[place], spare = width + given, spare - given
    return widths
