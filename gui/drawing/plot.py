"""Drawing a Figure with pyqtgraph."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QResizeEvent, QWheelEvent

from core.basics import words
from core.basics.arrays import Floats
from core.vocabulary.figures import Figure, Series
from gui.desktop import theme
from gui.drawing.axis import Axis
from gui.drawing.labels import Labels
from gui.drawing.legend import Legend
from gui.drawing.life_graph import GraphItem
from gui.widgets.basics import tip

_SYMBOLS = "ostd"
_REACH = 14
"""How near a click must be to a point, in pixels."""
_DASHES = ((), (6, 2), (1, 2), (6, 2, 1, 2), (3, 3), (10, 3), (6, 2, 1, 2, 1, 2))
"""On paper each colour has its own dashes, so that lines differ in grey too."""


class Plot(pg.GraphicsLayoutWidget):
    """A figure with its legend above it. A `paper` plot is on white whatever the theme."""

    picked = Signal(str)
    """With the id of a point that was clicked."""

    def __init__(self, paper: bool = False) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self._paper = paper
        self._marked = ""
        self._targets: list[tuple[Series, Floats, Floats]] = []
        self._axes = {side: Axis(side) for side in ("left", "bottom")}
        self._legend = Legend()
        self._item = pg.PlotItem(axisItems=self._axes, enableMenu=False)
        self._item.setMouseEnabled(False, False)
        self._item.hideButtons()
        self._item.vb.border = None  # even an invisible border prints in a PDF
        self._item.vb.borderRect.hide()
        self.ci.setContentsMargins(4, 2, 34, 2)
        self.ci.setSpacing(0)
        self.ci.addItem(self._legend, 0, 0)
        self.ci.addItem(self._item, 1, 0)
        self.ci.layout.setRowStretchFactor(1, 1)
        self._graph = GraphItem()
        self.scene().addItem(self._graph)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    @property
    def _dark(self) -> bool:
        return theme.is_dark() and not self._paper

    def draw(self, figure: Figure, marked: str = "") -> None:
        """Replace what is shown, with a ring around the point whose id is `marked`."""
        self.figure, self._marked, self._targets = figure, marked, []
        ink = QColor("#dddddd" if self._dark else "#222222")
        self.setBackground("#1e2124" if self._dark else "white")
        self.setAccessibleName(figure.title)
        self._item.clear()
        self._graph.show_graph(figure.graph, ink, self.backgroundBrush().color(), self.font())
        self._graph.setGeometry(QRectF(self.rect()))
        self.ci.setVisible(figure.graph is None)
        self._item.invertY(bool(figure.y_names))
        kinds = {
            "left": "log" if figure.log_y else "linear",
            "bottom": "log" if figure.log_x else "linear",
        }
        for side, text in (("left", figure.y_label), ("bottom", figure.x_label)):
            axis = self._axes[side]
            axis.scale_kind = "dates" if side == "bottom" and figure.x_dates else kinds[side]
            axis.whole = side == "bottom" and figure.x_whole
            axis.names = figure.y_names if side == "left" else figure.x_names
            axis.setPen(ink)
            axis.setTickFont(self.font())
            axis.label.setFont(self.font())
            axis.setTextPen(ink)
            axis.setLabel(_escaped(text), color=ink.name())
        # pyqtgraph sizes an axis only as it paints it, which is too late for an export.
        left, metrics = self._axes["left"], self.fontMetrics()
        entries = []
        for each in figure.series:
            item = getattr(self, f"_{each.kind}")(
                each, theme.series_colour(each.colour, self._dark)
            )
            entries += [(each.label, item)] if each.label else []
        self._legend.show_entries(entries, ink, self.font())
        self._item.setTitle(
            None if any(map(self._shows, figure.series)) else "There are no values to draw.",
            color=ink.name(),
        )
        self._set_ranges(figure)
        low, high = sorted(self._item.viewRange()[1])
        ticks = left.tickValues(low, high, self.height())[0][1]
        widest = max(map(metrics.horizontalAdvance, left.tickStrings(ticks, 1, 1)), default=0)
        left.setWidth(max(widest, 16) + 14 + metrics.height() * 1.3 * bool(figure.y_label))
        self._axes["bottom"].setHeight(metrics.height() * 2.3 + 8)

    def _shows(self, series: Series) -> bool:
        """Whether any of a series lies on the axes."""
        if series.kind == "mark":
            return bool(np.isfinite(self._x(series.x)).any())
        return any(np.isfinite(self._y(y)).any() for y in (series.y, series.lower, series.upper))

    def settle(self) -> None:
        """Finish the layout now, for a plot that is rendered without waiting for events."""
        for _ in range(2):  # the legend's height follows from its width
            for layout in (self.ci.layout, self._item.layout):
                layout.invalidate()
                layout.activate()
        self.scene().prepareForPaint()

    def _x(self, values: Floats) -> Floats:
        return _scaled(values, bool(self.figure and self.figure.log_x))

    def _y(self, values: Floats | None) -> Floats:
        return _scaled(
            np.zeros(0) if values is None else values, bool(self.figure and self.figure.log_y)
        )

    def _set_ranges(self, figure: Figure) -> None:
        xs = [self._x(each.x) for each in figure.series]
        ys = [self._y(values) for s in figure.series for values in (s.y, s.lower, s.upper)]
        for each in figure.series:
            if each.kind == "bars":
                xs += [each.x - _spacing(each.x) / 2, each.x + _spacing(each.x) / 2]
                ys.append(np.zeros(1))
            elif each.kind == "ranks":
                xs.append(np.zeros(1))
        x_range = (-0.5, len(figure.x_names) - 0.5) if figure.x_names else _extent(xs)
        y_range = (-0.5, len(figure.y_names) - 0.5) if figure.y_names else figure.y_range
        self._item.setXRange(*x_range, padding=0 if figure.x_names else 0.03)
        self._item.setYRange(*(y_range or _extent(ys)), padding=0 if y_range else 0.05)

    def _add(self, item: Any) -> Any:
        self._item.addItem(item)
        return item

    def _pen(self, series: Series, colour: QColor, width: float) -> Any:
        pen = pg.mkPen(colour, width=width)
        several = self._paper and series.kind == "line" and self._lines > 1
        dashes = (
            (5, 4)
            if series.muted
            else _DASHES[max(series.colour, 0) % len(_DASHES)]
            if several
            else ()
        )
        if dashes:
            pen.setDashPattern(dashes)
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        return pen

    @property
    def _lines(self) -> int:
        return (
            sum(each.kind == "line" and not each.muted for each in self.figure.series)
            if self.figure
            else 0
        )

    def _line(self, series: Series, colour: QColor) -> Any:
        long = series.x.size > 1500 and not self._paper  # wide, smooth pens are slow on long curves
        pen = self._pen(series, colour, 1 if long or series.muted else 1.8)
        x, y = self._x(series.x), self._y(series.y)
        return self._add(pg.PlotCurveItem(x, y, pen=pen, connect="finite", antialias=not long))

    def _paths(self, series: Series, colour: QColor) -> Any:
        colour.setAlpha(90)
        x, y = self._x(series.x), self._y(series.y)
        # Smoothed, paths that cross are far slower to draw as one curve than one by one.
        breaks = np.flatnonzero(np.isnan(y[1:]) & ~np.isnan(y[:-1]) & self._paper) + 1
        curves = [
            self._add(
                pg.PlotCurveItem(
                    *part, pen=pg.mkPen(colour), connect="finite", antialias=self._paper
                )
            )
            for part in zip(np.split(x, breaks), np.split(y, breaks), strict=True)
        ]
        return curves[0]

    def _band(self, series: Series, colour: QColor) -> Any:
        colour.setAlpha(45)
        x, lower, upper = self._x(series.x), self._y(series.lower), self._y(series.upper)
        known = np.isfinite(lower) & np.isfinite(upper)
        edges = (pg.PlotCurveItem(x[known], y[known]) for y in (lower, upper))
        self._add(pg.FillBetweenItem(*edges, brush=colour))
        return pg.BarGraphItem(x=[0], height=[0], width=1, brush=colour, pen=pg.mkPen(None))

    def _bars(self, series: Series, colour: QColor) -> Any:
        heights = np.nan_to_num(series.y)
        return self._add(
            pg.BarGraphItem(
                x=series.x,
                height=heights,
                width=_spacing(series.x) * 0.85,
                brush=colour,
                pen=pg.mkPen(None),
            )
        )

    def _ranks(self, series: Series, colour: QColor) -> Any:
        bars = pg.BarGraphItem(
            x0=0, x1=series.x, y=series.y, height=0.7, brush=colour, pen=pg.mkPen(None)
        )
        return self._add(bars)

    def _cells(self, series: Series, _colour: QColor) -> Any:
        assert series.z is not None
        shades = [theme.shade(share) for share in _shares(series.z)]
        self._targets.append((series, series.x, series.y))
        size = int(max(series.x.max(initial=0), series.y.max(initial=0))) + 1
        image = np.zeros((size, size, 4), dtype=np.uint8)
        image[series.x.astype(int), series.y.astype(int)] = np.array(
            [each.getRgb() for each in shades]
        )
        if size > 12 and not self._paper:  # hundreds of squares are slow to draw one by one
            return self._add(pg.ImageItem(image, rect=QRectF(-0.5, -0.5, size, size), levels=None))
        cells = self._add(
            pg.BarGraphItem(
                x=series.x,
                y=series.y,
                width=0.96,
                height=0.94,
                brushes=shades,
                pens=[
                    pg.mkPen(each) for each in shades
                ],  # without pens, exports get thick outlines
            )
        )
        if size <= 8:
            texts = [words.number(z, 2) for z in series.z.tolist()]
            self._add(Labels(series.x, series.y, texts, shades, self.font()))
        return cells

    def _tiles(self, series: Series, _colour: QColor) -> Any:
        assert series.z is not None
        fills = [theme.tile_colour(int(code)) for code in series.z]
        self._targets.append((series, series.x, series.y))
        pens = [
            pg.mkPen(theme.series_colour(6, self._dark), width=2)
            if id == self._marked
            else pg.mkPen(None)
            for id in series.ids
        ]
        tiles = self._add(
            pg.BarGraphItem(
                x=series.x, y=series.y, width=0.96, height=0.9, brushes=fills, pens=pens
            )
        )
        roomy = self.width() / (series.x.max() + 2) > self.fontMetrics().horizontalAdvance(
            max(series.texts, key=len)
        )
        texts = (
            series.texts if roomy else [text[0] if text[0] in "▲▼" else "" for text in series.texts]
        )
        self._add(Labels(series.x, series.y, texts, fills, self.font()))
        return tiles

    def _level(self, series: Series, colour: QColor) -> Any:
        return self._rules(series, colour, self._y(series.y), 0)

    def _mark(self, series: Series, colour: QColor) -> Any:
        return self._rules(series, colour, self._x(series.x), 90)

    def _rules(self, series: Series, colour: QColor, places: Floats, angle: int) -> Any:
        pen = self._pen(series, colour, 1)
        for place in places[np.isfinite(places)]:
            self._add(pg.InfiniteLine(place, angle=angle, pen=pen))
        return pg.PlotCurveItem(pen=pen)

    def _points(self, series: Series, colour: QColor) -> Any:
        x, y = self._x(series.x), self._y(series.y)
        if series.lower is not None:
            lower, upper = (
                np.where(np.isnan(end), y, end)
                for end in map(self._y, (series.lower, series.upper))
            )
            whiskers = np.repeat(x, 2), np.column_stack([lower, upper]).ravel()
            self._add(pg.PlotCurveItem(*whiskers, pen=pg.mkPen(colour), connect="pairs"))
        self._targets.append((series, x, y))
        if self._marked in series.ids:
            at = series.ids.index(self._marked)
            self._add(
                pg.ScatterPlotItem(
                    x[at : at + 1],
                    y[at : at + 1],
                    size=18,
                    brush=None,
                    pen=pg.mkPen(colour, width=1.5),
                )
            )
        shown = np.isfinite(x) & np.isfinite(y)
        brush: Any = self.backgroundBrush().color() if series.muted else colour
        if series.z is not None:
            brush = [theme.shade(share) for share in series.z[shown]] or theme.shade(series.z[0])
        return self._add(
            pg.ScatterPlotItem(
                x[shown],
                y[shown],
                size=8 if x.size < 150 or series.z is not None else 4,
                symbol=_SYMBOLS[max(series.colour, 0) % len(_SYMBOLS)],
                pen=pg.mkPen(colour, width=1.3 if x.size < 150 else 1),
                brush=brush,
                antialias=True,
            )
        )

    def position_of(self, id: str) -> QPointF | None:
        """Where in the widget a point is."""
        for series, x, y in self._targets:
            if id in series.ids:
                at = series.ids.index(id)
                return QPointF(
                    self.mapFromScene(self._item.vb.mapViewToScene(QPointF(x[at], y[at])))
                )
        return None

    def _nearest(self, position: QPointF) -> tuple[Series, int] | None:
        here = self._item.vb.mapSceneToView(self.mapToScene(position.toPoint()))
        wide, high = self._item.vb.viewPixelSize()
        nearest, reach = None, float(_REACH)
        for series, x, y in self._targets:
            if series.tips or series.ids:
                far = np.nan_to_num(
                    np.hypot((x - here.x()) / wide, (y - here.y()) / high), nan=np.inf
                )
                if series.kind in ("cells", "tiles"):
                    inside = np.maximum(np.abs(x - here.x()), np.abs(y - here.y())) < 0.5
                    far = np.where(inside, 0, np.inf)
                if far.size and far.min() < reach:
                    nearest, reach = (series, int(far.argmin())), far.min()
        return nearest

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Describe the point under the mouse, and show that it can be clicked."""
        series, at = self._nearest(event.position()) or (None, 0)
        self.setToolTip(tip(series.tips[at]) if series and series.tips else "")
        clickable = bool(series and series.ids)
        self.viewport().setCursor(
            Qt.CursorShape.PointingHandCursor if clickable else Qt.CursorShape.ArrowCursor
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Report a click on a point."""
        found = self._nearest(event.position())
        if found and found[0].ids and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(found[0].ids[found[1]])

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        """A life-cycle graph fills the view."""
        super().resizeEvent(event)
        if graph := self.__dict__.get("_graph"):
            graph.setGeometry(QRectF(self.rect()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel scrolls the page, and does not zoom."""
        event.ignore()

    def changeEvent(self, event: QEvent) -> None:
        """Follow a change of theme, or of the size of text."""
        super().changeEvent(event)
        changes = QEvent.Type.PaletteChange, QEvent.Type.FontChange
        if event.type() in changes and self.__dict__.get("figure"):
            self.draw(self.__dict__["figure"], self._marked)


def _shares(values: Floats) -> Floats:
    """On a square-root scale, so that small values still show beside one large one."""
    return np.sqrt(np.abs(values) / (np.abs(values).max(initial=0) or 1))


def _spacing(places: Floats) -> float:
    return float(np.diff(places).min()) if places.size > 1 else 1.0


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;")


def _scaled(values: Floats, logarithmic: bool) -> Floats:
    """Values in the plot's own units, with NaN for any that cannot be drawn."""
    with np.errstate(divide="ignore", invalid="ignore"):
        scaled = np.log10(values) if logarithmic else values
    return np.where(np.abs(scaled) < 1e100, scaled, np.nan)


def _extent(parts: list[Floats]) -> tuple[float, float]:
    values = np.concatenate([np.zeros(0), *parts])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    margin = 0.5 * max(1, abs(high) * 1e-6) if high - low <= 1e-9 * max(abs(high), 1e-100) else 0
    return low - margin, high + margin
