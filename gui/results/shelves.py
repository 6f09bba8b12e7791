"""A page that is filled from the top, a line of widgets at a time."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLayout, QSizePolicy, QWidget

from gui.widgets.basics import GAP, MARGIN
from gui.widgets.layouts import column

GUTTER = GAP + MARGIN
"""Between neighbours on a line."""
_SPACING = GAP - 2


class _Line(NamedTuple):
    widgets: tuple[QWidget, ...]
    space_above: int


class Shelves(QWidget):
    """What stands where it stood before is not moved, so that nothing flickers or loses focus."""

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[QHBoxLayout] = []
        self._lines: list[_Line] = []
        self._filled = 0
        self._column = column(None)
        self._column.setContentsMargins(MARGIN, _SPACING, 0, MARGIN)
        self._column.setSpacing(_SPACING)
        self.setLayout(self._column)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def adopt(self, *widgets: QWidget) -> None:
        """Keep widgets out of sight until they are put on a line."""
        for widget in widgets:
            widget.setParent(self)
            widget.hide()

    def begin(self, staying: Collection[QWidget]) -> None:
        """Start again from the top. What will not be on the new page goes at once."""
        self._filled = 0
        for line in self._lines:
            for widget in line.widgets:
                if widget not in staying:
                    widget.hide()
        self._arrange(_only(self._lines, lambda widget: widget in staying))

    def put(self, widths: Mapping[QWidget, int], *, space_above: int = 0) -> None:
        """Fill the next line with widgets of these widths."""
        below = _only(self._lines[self._filled :], lambda widget: widget not in widths)
        self._arrange([*self._lines[: self._filled], _Line(tuple(widths), space_above), *below])
        self._filled += 1
        for widget, width in widths.items():
            widget.setFixedWidth(width)
            widget.show()

    def end(self) -> None:
        """Take away whatever was not put on the page."""
        self.begin([widget for line in self._lines[: self._filled] for widget in line.widgets])

    def _arrange(self, lines: list[_Line]) -> None:
        """Widgets move, and layouts never do: PySide would keep wrappers of their items."""
        while len(self._rows) < len(lines):
            self._column.insertLayout(len(self._rows), made := QHBoxLayout())
            made.setSpacing(GUTTER)
            made.addStretch(1)
            self._rows.append(made)
        pairs = zip_longest(self._lines, lines, fillvalue=_Line((), 0))
        changed = [(self._rows[at], old, new) for at, (old, new) in enumerate(pairs) if old != new]
        for layout, old, _ in changed:
            for widget in old.widgets:
                layout.removeWidget(widget)
        for layout, _, new in changed:
            layout.setContentsMargins(0, new.space_above, 0, 0)
            for place, widget in enumerate(new.widgets):
                layout.insertWidget(place, widget, 0, Qt.AlignmentFlag.AlignTop)
        self._lines = lines

    @property
    def height_filled(self) -> int:
        """Where the next line will begin."""
        return _SPACING + sum(
            line.space_above + max(map(_height_of, line.widgets)) + _SPACING
            for line in self._lines[: self._filled]
        )


def _only(lines: Sequence[_Line], kept: Callable[[QWidget], bool]) -> list[_Line]:
    thinned = (_Line(tuple(filter(kept, line.widgets)), line.space_above) for line in lines)
    return [line for line in thinned if line.widgets]


def _height_of(widget: QWidget) -> int:
    for layout in reversed(widget.findChildren(QLayout)):
        layout.activate()
    if widget.hasHeightForWidth():
        return widget.heightForWidth(widget.width())
    return widget.sizeHint().height()
