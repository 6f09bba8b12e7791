"""A field with its label, and what is wrong with its entry."""

from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from gui.desktop import theme
from gui.forms.wrapping import lines_of
from gui.widgets.basics import SMALL, label, tip
from gui.widgets.layouts import column, letters_wide

_GAP = 6
_MOST_LINES_BESIDE = 2


class FieldRow(QWidget):
    """The label is beside the field where both fit, and otherwise above it.

    `letters` is the width that the field needs, and 0 for all there is. `share` is the part of the
    row that it gets, so that the fields of a form line up.
    """

    def __init__(
        self, text: str, field: QWidget, help: str = "", *, letters: int = 0, share: int = 45
    ) -> None:
        super().__init__()
        self.field, self._letters, self._share = field, letters, share
        self.name, self.fault = label(text), label(size=SMALL)
        self.name.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        self.setToolTip(tip(help))
        if not field.accessibleName():
            field.setAccessibleName(text)
        self._pair = QBoxLayout(QBoxLayout.Direction.TopToBottom)
        for part in (self.name, field):
            self._pair.addWidget(part)
        for part in (self.name, field, self.fault):
            policy = part.sizePolicy()
            policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
            part.setSizePolicy(policy)
        whole = column(self._pair, self.fault)
        whole.setSpacing(2)
        self.setLayout(whole)
        self.fault.setContentsMargins(_GAP + 2, 2, 2, 2)
        self.fault.hide()
        if not text:
            self.name.hide()
        self._is_beside: bool | None = None
        self._arrange(beside=bool(text and letters))

    def say(self, fault: str) -> None:
        """Mark the entry as wrong, or with no text as right."""
        if fault != self.fault.text():
            self.fault.setText(fault)
            self.fault.setVisible(bool(fault))
            (self.field.focusProxy() or self.field).setAccessibleDescription(fault)
            self.update()

    def _fits_beside(self) -> bool:
        if not (self._letters and self.name.text()):
            return False
        for_field = (self.width() - _GAP) * self._share // 100
        room, text = self.width() - _GAP - for_field, self.name.text()
        longest_word = max(map(self.fontMetrics().horizontalAdvance, text.split()), default=0)
        return (
            letters_wide(self, self._letters) <= for_field
            and longest_word <= room
            and len(lines_of(self, text, room)) <= _MOST_LINES_BESIDE
        )

    def _arrange(self, *, beside: bool) -> None:
        if beside != self._is_beside:
            self._is_beside, ways = beside, QBoxLayout.Direction
            self._pair.setDirection(ways.LeftToRight if beside else ways.TopToBottom)
            self._pair.setSpacing(_GAP if beside else 2)
            self._pair.setStretch(0, 100 - self._share if beside else 0)
            self._pair.setStretch(1, self._share if beside else 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._arrange(beside=self._fits_beside())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange and self.isVisible():
            self._arrange(beside=self._fits_beside())

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self.fault.text():
            strip = self.fault.geometry()
            with QPainter(self) as painter:
                painter.fillRect(strip, theme.tint("error"))
                edge = QRect(strip.topLeft(), QSize(3, strip.height()))
                painter.fillRect(edge, QColor(theme.EDGES["error"]))
