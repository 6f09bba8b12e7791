"""A page that is filled from the top, a line of widgets at a time."""

from collections.abc import Collection, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLayout, QSizePolicy, QWidget

from gui.widgets.basics import GAP, MARGIN
from gui.widgets.layouts import column, row

GUTTER = GAP + MARGIN
"""Between neighbours on a line."""
_SPACING = GAP - 2


class Shelves(QWidget):
    """What stands where it stood before is not moved, so that nothing flickers or loses focus."""

    def __init__(self) -> None:
        super().__init__()
        self._lines: list[tuple[QHBoxLayout, list[QWidget]]] = []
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
        for line, widgets in self._lines:
            for widget in [widget for widget in widgets if widget not in staying]:
                line.removeWidget(widget)
                widgets.remove(widget)
                widget.hide()

    def put(self, widths: Mapping[QWidget, int], *, space_above: int = 0) -> None:
        """Fill the next line with widgets of these widths."""
        wanted = list(widths)
        at = next((at for at, (_, held) in enumerate(self._lines) if held == wanted), None)
        if at is None:
            at = self._line_for(wanted)
        line, _ = self._lines[at]
        if at != self._filled:
            self._lines.insert(self._filled, self._lines.pop(at))
            self._column.removeItem(line)
            self._column.insertLayout(self._filled, line)
        line.setContentsMargins(0, space_above, 0, 0)
        for widget, width in widths.items():
            widget.setFixedWidth(width)
            widget.show()
        self._filled += 1

    def _line_for(self, wanted: list[QWidget]) -> int:
        for line, held in self._lines:
            for widget in [widget for widget in held if widget in wanted]:
                line.removeWidget(widget)
                held.remove(widget)
        spare = range(self._filled, len(self._lines))
        at = next((at for at in spare if not self._lines[at][1]), len(self._lines))
        if at == len(self._lines):
            self._lines.append((line := row(None), []))
            line.setSpacing(GUTTER)
            self._column.insertLayout(at, line)
        line, held = self._lines[at]
        for place, widget in enumerate(wanted):
            line.insertWidget(place, widget, 0, Qt.AlignmentFlag.AlignTop)
        held += wanted
        return at

    def end(self) -> None:
        """Take away whatever was not put on the page."""
        self.begin([widget for _, held in self._lines[: self._filled] for widget in held])

    @property
    def height_filled(self) -> int:
        """Where the next line will begin."""
        return _SPACING + sum(
            line.contentsMargins().top() + max(map(_height_of, held)) + _SPACING
            for line, held in self._lines[: self._filled]
        )


def _height_of(widget: QWidget) -> int:
    for layout in reversed(widget.findChildren(QLayout)):
        layout.activate()
    if widget.hasHeightForWidth():
        return widget.heightForWidth(widget.width())
    return widget.sizeHint().height()
