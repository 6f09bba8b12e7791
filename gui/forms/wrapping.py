"""A tick box and a drop-down list whose text wraps, so that a narrow form clips neither."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter, QPaintEvent, QTextLayout, QTextOption
from PySide6.QtWidgets import (
    QCheckBox,
    QSizePolicy,
    QStyle,
    QStyleOptionButton,
    QStyleOptionComboBox,
    QWidget,
)

from gui.widgets.choice import Choice


def lines_of(widget: QWidget, text: str, width: int) -> list[str]:
    """Text in the lines that fit a width. A word that is too long for one is broken."""
    if widget.fontMetrics().horizontalAdvance(text) <= width:
        return [text]
    layout, wrapping = QTextLayout(text, widget.font()), QTextOption()
    wrapping.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(wrapping)
    units, lines = text.encode("utf-16-le", "replace"), []  # Qt counts in these
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(max(width, 20))
        start, end = 2 * line.textStart(), 2 * (line.textStart() + line.textLength())
        lines.append(units[start:end].decode("utf-16-le", "replace").rstrip())
    layout.endLayout()
    return lines


def _let_wrap(widget: QWidget) -> None:
    policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
    policy.setHeightForWidth(True)
    widget.setSizePolicy(policy)


class Tick(QCheckBox):
    """As any tick box, it takes its text with & doubled."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        _let_wrap(self)

    def lines(self, width: int) -> list[str]:
        """Its text, as it is drawn at this width."""
        metrics = QStyle.PixelMetric.PM_IndicatorWidth, QStyle.PixelMetric.PM_CheckBoxLabelSpacing
        box = sum(self.style().pixelMetric(metric, None, self) for metric in metrics)
        return lines_of(self, self.text().replace("&&", "&"), width - box - 4)

    def heightForWidth(self, width: int) -> int:
        more = len(self.lines(width)) - 1
        return self.sizeHint().height() + more * self.fontMetrics().lineSpacing()

    def minimumSizeHint(self) -> QSize:
        return QSize(4 * self.fontMetrics().height(), self.sizeHint().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        self.initStyleOption(look := QStyleOptionButton())
        look.text = "\n".join(self.lines(self.width())).replace("&", "&&")
        with QPainter(self) as painter:
            self.style().drawControl(QStyle.ControlElement.CE_CheckBox, look, painter, self)


class WrappingChoice(Choice):
    """It is as tall as the chosen text needs."""

    def __init__(self, name: str, choices: Iterable[tuple[Any, str]] = ()) -> None:
        super().__init__(name, choices)
        self.setMinimumContentsLength(3)
        _let_wrap(self)
        self.currentIndexChanged.connect(self.updateGeometry)

    def choose(self, value: Any) -> bool:
        found = super().choose(value)
        self.updateGeometry()
        return found

    def lines(self, width: int) -> list[str]:
        """The chosen text, as it is drawn at this width."""
        self.initStyleOption(look := QStyleOptionComboBox())
        look.rect.setWidth(width)
        box, field = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box, look, field, self).width() - 4
        return lines_of(self, self.currentText(), room)

    def heightForWidth(self, width: int) -> int:
        more = len(self.lines(width)) - 1
        return self.sizeHint().height() + more * self.fontMetrics().lineSpacing()

    def paintEvent(self, _event: QPaintEvent) -> None:
        self.initStyleOption(look := QStyleOptionComboBox())
        look.currentText = "\n".join(self.lines(self.width()))
        with QPainter(self) as painter:
            style = self.style()
            style.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, look, painter, self)
            style.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, look, painter, self)
