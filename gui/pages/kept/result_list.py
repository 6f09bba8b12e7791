"""A tab's results, under the names of their data sets."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from gui.desktop import icons, theme
from gui.pages.common import result_commands
from gui.pages.kept.entries import Entry, entries_of
from gui.state.workspace import Workspace
from gui.widgets.basics import action, tip
from gui.widgets.grid import Index

_GAP = 6
_MOST_LINES = 3
_NONE_YET = "No results yet. Each question that you ask is kept here, under the name of its data."
_LEVELS = {"circle-x": "error", "refresh-cw": "warning", "circle-question-mark": "warning"}


class ResultList(QListWidget):
    """Its items are reused, since it is filled again in the middle of a click on one."""

    chosen = Signal(str)
    """With the key of the result that the user turned to."""

    def __init__(self, workspace: Workspace, tab: str) -> None:
        super().__init__()
        self._workspace, self._tab = workspace, tab
        self.entries: list[Entry] = []
        self.menu = QMenu(self)
        self.setAccessibleName("Results")
        self.setItemDelegate(_Lines(self))
        self.setFrameShape(QListWidget.Shape.NoFrame)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._show_menu)
        self.itemSelectionChanged.connect(self._selected)
        self.itemDoubleClicked.connect(self._double_clicked)
        action(self, "Rename", self._rename, "F2", local=True)
        action(self, "Duplicate", self._duplicate, "Ctrl+D", local=True)
        action(self, "Delete", self._delete, "Del", local=True)
        action(self, "In report", self._toggle_report, "Space", local=True)

    @property
    def keys(self) -> list[str]:
        return [entry.key for entry in self.entries if entry.key]

    def row_of(self, key: str) -> int:
        return next((at for at, entry in enumerate(self.entries) if key and entry.key == key), -1)

    def refresh(self) -> None:
        """Follow the project."""
        entries, before = entries_of(self._workspace, self._tab), self.entries
        if entries == before:
            return
        selected, self.entries = self._selection(), entries
        with QSignalBlocker(self):
            while self.count() > len(entries):
                self.takeItem(self.count() - 1)
            for place, entry in enumerate(entries):
                if place >= len(before) or before[place] != entry:
                    self._fill(self.item(place) or QListWidgetItem(self), entry)
            if self._selection() != selected:
                self.mark(next(iter(selected), ""))
        self.scheduleDelayedItemsLayout()

    def _fill(self, item: QListWidgetItem, entry: Entry) -> None:
        usable = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        item.setFlags(usable if entry.key else Qt.ItemFlag.NoItemFlags)
        item.setText(entry.text)
        place = "In the report." if entry.in_report else "Not in the report."
        about = " ".join(filter(None, [entry.standing, entry.key and place]))
        item.setToolTip(tip(f"{entry.text}\n{about}".strip()))
        item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, about)

    def mark(self, key: str) -> None:
        """Show which result is in view, if any is."""
        with QSignalBlocker(self):
            self.clearSelection()
            self.setCurrentRow(self.row_of(key))
        self.viewport().update()

    def _selection(self) -> list[str]:
        rows = sorted(index.row() for index in self.selectedIndexes())
        return [
            self.entries[at].key for at in rows if at < len(self.entries) and self.entries[at].key
        ]

    def _selected(self) -> None:
        if len(keys := self._selection()) == 1:
            self.chosen.emit(keys[0])

    def tick_of(self, line: QRect) -> QRect:
        """Where a line shows whether its result is in the report."""
        side = self.fontMetrics().height()
        return QRect(line.right() - side - _GAP, line.top() + _GAP, side, side)

    def _is_on_tick(self, point: QPoint) -> bool:
        line = self.visualRect(index := self.indexAt(point))
        is_result = index.isValid() and bool(self.entries[index.row()].key)
        return is_result and point.x() >= self.tick_of(line).left() - 2

    def paintEvent(self, event: QPaintEvent) -> None:
        """An empty list says what it is for."""
        super().paintEvent(event)
        if not self.entries:
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().placeholderText().color())
                room = self.viewport().rect().adjusted(2 * _GAP, _GAP, -2 * _GAP, 0)
                painter.drawText(room, Qt.TextFlag.TextWordWrap, _NONE_YET)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click on the tick puts a result in the report, or takes it out."""
        point = event.position().toPoint()
        if event.button() == Qt.MouseButton.LeftButton and self._is_on_tick(point):
            entry = self.entries[self.indexAt(point).row()]
            result_commands.put_in_report(self._workspace, [entry.key], not entry.in_report)
        else:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._is_on_tick(event.position().toPoint()):
            self.mousePressEvent(event)
        else:
            super().mouseDoubleClickEvent(event)

    def _double_clicked(self) -> None:
        self._rename()

    def _rename(self) -> None:
        for key in self._selection()[:1]:
            result_commands.rename(self, self._workspace, key)

    def _duplicate(self) -> None:
        for key in self._selection()[:1]:
            result_commands.duplicate(self._workspace, key)

    def _delete(self) -> None:
        if keys := self._selection():
            result_commands.delete(self._workspace, keys)

    def _toggle_report(self) -> None:
        if keys := self._selection():
            all_in = all(self.entries[self.row_of(key)].in_report for key in keys)
            result_commands.put_in_report(self._workspace, keys, not all_in)

    def _show_menu(self, point: QPoint) -> None:
        workspace, keys = self._workspace, self._selection()
        if not keys:
            return
        commands: dict[str, Callable[[], object]] = {
            "Put in the report": partial(result_commands.put_in_report, workspace, keys, True),
            "Take out of the report": partial(
                result_commands.put_in_report, workspace, keys, False
            ),
            "Delete": self._delete,
        }
        if len(keys) == 1:
            in_report = self.entries[self.row_of(keys[0])].in_report
            text = "Take out of the report" if in_report else "Put in the report"
            commands = {
                text: commands[text],
                **result_commands.commands_for(self, workspace, keys[0]),
            }
        self.menu.clear()
        for text, command in commands.items():
            self.menu.addAction(action(self.menu, text, command))
        self.menu.popup(self.viewport().mapToGlobal(point))


class _Lines(QStyledItemDelegate):
    """A name that wraps, the sign of its standing, and its tick."""

    def __init__(self, results: ResultList) -> None:
        super().__init__(results)
        self._list = results

    def _room(self, line: QRect, entry: Entry) -> QRect:
        side = self._list.fontMetrics().height() + _GAP
        signs = len([shown for shown in (entry.key, entry.sign) if shown])
        return line.adjusted(2 * _GAP, _GAP, -_GAP - side * signs, -_GAP)

    def sizeHint(self, _option: QStyleOptionViewItem, index: Index) -> QSize:
        metrics, width = self._list.fontMetrics(), self._list.viewport().width()
        entry = self._list.entries[min(index.row(), len(self._list.entries) - 1)]
        if not entry.key:
            return QSize(width, metrics.height() + 3 * _GAP)
        room = self._room(QRect(0, 0, width, 10_000), entry)
        high = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, entry.text).height()
        return QSize(width, min(high, metrics.lineSpacing() * _MOST_LINES) + 2 * _GAP)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        entry, palette, line = self._list.entries[index.row()], self._list.palette(), option.rect
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if not entry.key:
            font = self._list.font()
            font.setBold(True)
            painter.setFont(font)
            painter.setPen(palette.placeholderText().color())
            room = line.adjusted(_GAP, 2 * _GAP, -_GAP, -_GAP)
            cut = Qt.TextElideMode.ElideMiddle
            painter.drawText(room, painter.fontMetrics().elidedText(entry.text, cut, room.width()))
            painter.restore()
            return
        accent = palette.highlight().color()
        if option.state & QStyle.StateFlag.State_Selected:
            wash = QColor(accent)
            wash.setAlpha(70 if self._list.hasFocus() else 40)
            painter.fillRect(line, wash)
            painter.fillRect(QRect(line.left(), line.top(), 3, line.height()), accent)
        painter.setPen(palette.text().color())
        painter.drawText(self._room(line, entry), Qt.TextFlag.TextWordWrap, entry.text)
        tick = self._list.tick_of(line)
        if entry.in_report:
            icons.paint(painter, "square-check", tick, accent)
        else:
            icons.paint(painter, "square", tick, palette.placeholderText().color())
        if entry.sign:
            level = _LEVELS.get(entry.sign, "info")
            beside = tick.translated(-tick.width() - _GAP, 0)
            icons.paint(painter, entry.sign, beside, QColor(theme.EDGES[level]))
        painter.restore()
