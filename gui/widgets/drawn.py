"""Tabs, buttons and tick boxes with a look of their own.

They are painted by hand, because a style sheet stops a change of palette or font from reaching
the widgets around it.
"""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QPushButton,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionButton,
    QStyleOptionTab,
    QStyleOptionViewItem,
    QTabBar,
)

_UNDERLINE, _INDENT = 3, 12


class MainTabBar(QTabBar):
    """Flat, bold tabs. The current one is underlined."""

    def __init__(self) -> None:
        super().__init__()
        font = self.font()
        font.setBold(True)
        self.setFont(font)

    def tabSizeHint(self, place: int) -> QSize:
        text = self.fontMetrics().size(Qt.TextFlag.TextShowMnemonic, self.tabText(place))
        return text + QSize(36, 14 + _UNDERLINE)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """Each title, on a bar of colour if it is current or under the mouse."""
        palette, centred = self.palette(), Qt.AlignmentFlag.AlignCenter
        with QPainter(self) as painter:
            painter.fillRect(QRect(0, self.height() - 1, self.width(), 1), palette.mid())
            for place in range(self.count()):
                self.initStyleOption(tab := QStyleOptionTab(), place)
                area = self.tabRect(place)
                above = area.adjusted(0, 0, 0, -_UNDERLINE)
                line = area.adjusted(0, above.height(), 0, 0)
                if place == self.currentIndex():
                    painter.fillRect(above, palette.base())
                    painter.fillRect(line, palette.highlight())
                elif tab.state & QStyle.StateFlag.State_MouseOver:
                    painter.fillRect(line, palette.mid())
                font = self.font()
                focused = (
                    QStyle.StateFlag.State_HasFocus | QStyle.StateFlag.State_KeyboardFocusChange
                )
                font.setUnderline(focused in tab.state)
                painter.setFont(font)
                painter.drawText(above, centred | Qt.TextFlag.TextShowMnemonic, self.tabText(place))


class ListedButton(QPushButton):
    """A button in a column of them, with its text on the left."""

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(_INDENT, 4)

    def paintEvent(self, _event: QPaintEvent) -> None:
        """The usual button, and then the text."""
        self.initStyleOption(look := QStyleOptionButton())
        look.text = ""
        left = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_PushButton, look, painter, self)
            room = self.rect().adjusted(_INDENT, 0, -4, 0)
            shown = Qt.TextFlag.TextShowMnemonic
            cut = Qt.TextElideMode.ElideMiddle
            text = self.fontMetrics().elidedText(self.text(), cut, room.width(), shown)
            painter.drawText(room, left | shown, text)


class ClearBoxes(QStyledItemDelegate):
    """For a list with tick boxes. Qt edges them in the window's colour, which a dark list hides."""

    def initStyleOption(
        self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().initStyleOption(option, index)
        palette = QPalette(option.palette)
        palette.setColor(QPalette.ColorRole.Window, "#c8c8c8")
        option.palette = palette
