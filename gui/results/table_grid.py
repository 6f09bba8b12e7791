"""A table's cells as a journal sets them: three rules, and no grid."""

from PySide6.QtCore import QItemSelectionModel, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from gui.desktop import icons, theme
from gui.desktop.palettes import wash
from gui.results.column_widths import PAD, Needs, needs_of, widths_for
from gui.results.table_model import TableModel
from gui.widgets.basics import sized
from gui.widgets.grid import LEFT, RIGHT, Grid, Index

_WRAP = int(Qt.TextFlag.TextWordWrap)
_MOST_LINES = 5


def _faint(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


def _text_height(metrics: QFontMetrics, text: str, width: int) -> int:
    return metrics.boundingRect(QRect(0, 0, width - 2 * PAD, 10_000), _WRAP, text).height()


class _Headings(QHeaderView):
    """They wrap, and line up as their columns do."""

    def __init__(self, cells: TableModel, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._cells, self.needed = cells, 0
        self.setMinimumSectionSize(2 * PAD)

    def sizeHint(self) -> QSize:
        return QSize(0, self.needed)

    def paintSection(self, painter: QPainter, rect: QRect, place: int) -> None:
        ink = self.palette().text().color()
        align = Qt.AlignmentFlag
        side = align.AlignRight if self._cells.numeric[place] else align.AlignLeft
        painter.fillRect(rect, self.palette().base())
        painter.fillRect(QRect(rect.left(), rect.top(), rect.width(), 1), _faint(ink, 150))
        painter.fillRect(QRect(rect.left(), rect.bottom(), rect.width(), 1), _faint(ink, 70))
        painter.setFont(self.font())
        painter.setPen(ink)
        flags = int(side | align.AlignBottom) | _WRAP
        label = self._cells.table.columns[place].label
        painter.drawText(rect.adjusted(PAD, 2, -PAD, -5), flags, label)


class _Cells(QStyledItemDelegate):
    def __init__(self, grid: "TableGrid") -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        grid, row, place = self._grid, index.row(), index.column()
        cells, palette, rect = grid.cells, option.palette, option.rect
        painter.fillRect(rect, palette.base())
        if cells.warning(row):
            painter.fillRect(rect, _faint(theme.tint("warning"), 150))
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(rect, wash(palette, 0.2))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.fillRect(QRect(rect.left(), rect.bottom() - 1, rect.width(), 2), palette.link())
        if grid.signs_only and place == cells.warning_place:
            if cells.warning(row):
                square = icons.square(grid.fontMetrics(), rect.left() + PAD, rect)
                icons.paint(painter, "triangle-alert", square, QColor(theme.EDGES["warning"]))
            return
        is_total = row == len(cells.table.rows)
        painter.setFont(sized(grid.font(), bold=is_total))
        painter.setPen((palette.link() if place < grid.links else palette.text()).color())
        room, text = rect.adjusted(PAD, 0, -PAD, 0), cells.text(row, place).replace("\n", " ")
        metrics, flags = painter.fontMetrics(), RIGHT if cells.numeric[place] else LEFT
        lines = room.height() // metrics.height()
        if lines > 1 and _text_height(metrics, text, rect.width()) <= room.height():
            painter.drawText(room, flags | _WRAP, text)
        else:
            length = room.width() if lines < 2 else int(room.width() * lines * 0.8)
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, length)
            painter.drawText(room, flags | (_WRAP if lines > 1 else 0), text)


class TableGrid(Grid):
    """The cells of its first `links` columns look like links."""

    released = Signal()
    """A button of the mouse was let go, perhaps after a drag."""

    def __init__(self, cells: TableModel) -> None:
        super().__init__(cells)
        self.cells, self.links = cells, 0
        self.needs: list[Needs] = []
        self.signs_only = False
        """Whether a row's warning is a sign, with its words as the tooltip."""
        self._headings = _Headings(cells, self)
        self.setHorizontalHeader(self._headings)
        self._headings.setSelectionModel(QItemSelectionModel(cells, self))
        self.setItemDelegate(_Cells(self))
        self.verticalHeader().hide()
        self.setShowGrid(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setMouseTracking(True)

    def measure(self) -> None:
        """Find what the columns of the present table need."""
        self.needs = needs_of(self.cells.table, self.fontMetrics())

    def natural_width(self, most_rows: int) -> int:
        return sum(need.roomy for need in self.needs) + self.bar_width(most_rows)

    def snug_width(self, most_rows: int, *, signs_only: bool = False) -> int:
        needs = self.needs_with_signs() if signs_only else self.needs
        return sum(need.snug for need in needs) + self.bar_width(most_rows)

    def needs_with_signs(self) -> list[Needs]:
        """The column of warnings is then only as wide as its heading."""
        needs = list(self.needs)
        if (place := self.cells.warning_place) is not None:
            heading = self.fontMetrics().horizontalAdvance(self.cells.table.columns[place].label)
            needs[place] = Needs(roomy=(width := heading + 2 * PAD + 2), snug=width, least=width)
        return needs

    def bar_width(self, most_rows: int) -> int:
        scrolls = self.cells.rowCount() > most_rows
        return self.verticalScrollBar().sizeHint().width() if scrolls else 0

    def fit(self, width: int, needs: list[Needs], *, most_rows: int, wrap: bool) -> None:
        """Fill a width, and be as tall as the rows that show. Columns beyond `needs` hide."""
        metrics, rows = self.fontMetrics(), self.cells.rowCount()
        room = width - self.bar_width(most_rows)
        widths = widths_for(needs, room)
        for place in range(self.cells.columnCount()):
            self.setColumnHidden(place, place >= len(widths))
        for place, column_width in enumerate(widths):
            self.setColumnWidth(place, column_width)
        labels = zip(self.cells.table.columns, widths, strict=False)
        tallest = max((_text_height(metrics, c.label, wide) for c, wide in labels), default=0)
        self._headings.needed = height = tallest + 10
        usual = self.verticalHeader().defaultSectionSize()
        for row in range(min(rows, most_rows)):
            lines = self._lines(row, widths) if wrap and rows <= most_rows else 1
            self.setRowHeight(row, usual + (lines - 1) * metrics.lineSpacing())
            height += self.rowHeight(row)
        on, off = Qt.ScrollBarPolicy.ScrollBarAsNeeded, Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        self.setVerticalScrollBarPolicy(on if rows > most_rows else off)
        self.setHorizontalScrollBarPolicy(on)
        if sum(widths) > room:
            height += self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(height + 1)
        self.updateGeometries()

    def _lines(self, row: int, widths: list[int]) -> int:
        metrics = self.fontMetrics()
        heights = (
            _text_height(metrics, self.cells.text(row, place), width)
            for place, width in enumerate(widths)
            if not self.cells.numeric[place]
            and not (self.signs_only and place == self.cells.warning_place)
        )
        return min(max(round(max(heights, default=0) / metrics.lineSpacing()), 1), _MOST_LINES)

    def paintEvent(self, event: QPaintEvent) -> None:
        """With a rule below the last row."""
        super().paintEvent(event)
        if (last := self.cells.rowCount() - 1) >= 0:
            foot = self.rowViewportPosition(last) + self.rowHeight(last)
            with QPainter(self.viewport()) as painter:
                rule = QRect(0, foot, self.viewport().width(), 1)
                painter.fillRect(rule, _faint(self.palette().text().color(), 150))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.released.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Show which cells lead somewhere."""
        super().mouseMoveEvent(event)
        whole_rows = self.selectionBehavior() == self.SelectionBehavior.SelectRows
        leads = whole_rows or 0 <= self.indexAt(event.position().toPoint()).column() < self.links
        shapes = Qt.CursorShape
        self.viewport().setCursor(shapes.PointingHandCursor if leads else shapes.ArrowCursor)
