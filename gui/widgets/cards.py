"""A large button: an icon, a title, and a line or two about it."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy

from gui.desktop import icons
from gui.widgets.basics import literal

_PAD = 10
_WRAP = Qt.TextFlag.TextWordWrap


class Card(QPushButton):
    """Both texts wrap."""

    def __init__(self, title: str, about: str = "", *, icon: str) -> None:
        super().__init__(literal(title))
        self._title, self.about, self._icon, self._faint = title, "", icon, False
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setAutoDefault(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.say(about)

    def say(self, about: str) -> None:
        """Replace the text below the title."""
        self.about = about
        self.setAccessibleDescription(about)
        self.updateGeometry()
        self.update()

    def set_faint(self, faint: bool) -> None:
        """Show it as of less use."""
        self._faint = faint
        self.update()

    @property
    def _bold(self) -> QFont:
        font = self.font()
        font.setBold(True)
        return font

    def _places(self, width: int) -> tuple[QRect, QRect, QRect]:
        """Of the icon, the title and the rest."""
        side = round(self.fontMetrics().height() * 1.4)
        room = QRect(side + 2 * _PAD + 2, _PAD, max(width - side - 3 * _PAD - 2, 20), 10_000)
        title = QRect(room)
        title.setHeight(QFontMetrics(self._bold).boundingRect(room, _WRAP, self._title).height())
        about = room.translated(0, title.height() + 2)
        high = self.fontMetrics().boundingRect(room, _WRAP, self.about).height()
        about.setHeight(high if self.about else 0)
        return QRect(_PAD + 2, _PAD, side, side), title, about

    def heightForWidth(self, width: int) -> int:
        icon, _, about = self._places(width)
        return max(icon.bottom(), about.bottom()) + _PAD

    def sizeHint(self) -> QSize:
        return QSize(200, self.heightForWidth(max(self.width(), 200)))

    def paintEvent(self, _event: QPaintEvent) -> None:
        palette, (icon, title, about) = self.palette(), self._places(self.width())
        accent, grey = palette.highlight().color(), palette.placeholderText().color()
        faint = self._faint or not self.isEnabled()
        lit = self.isEnabled() and (self.underMouse() or self.hasFocus())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(accent if lit else palette.mid().color())
            painter.setBrush(palette.window() if faint else palette.base())
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            icons.paint(painter, self._icon, icon, grey if faint else accent)
            painter.setPen(grey)
            painter.drawText(about, _WRAP, self.about)
            painter.setFont(self._bold)
            painter.setPen(grey if faint else palette.text().color())
            painter.drawText(title, _WRAP, self._title)
