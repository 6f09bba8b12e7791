"""How the style paints buttons, tick boxes and fields."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QStyle,
    QStyleOption,
    QStyleOptionButton,
    QStyleOptionComboBox,
    QStyleOptionFrame,
    QStyleOptionSpinBox,
    QWidget,
)

from gui.desktop import icons
from gui.desktop.palettes import mixed, wash
from gui.desktop.shapes import State, box, chevron, has_key_focus, is_hovered, stroke

MAIN, ICON = "main", "icon_name"
"""Properties of a button: whether it is the page's main one, and the name of its icon."""
_Feature = QStyleOptionButton.ButtonFeature
_Part = QStyle.SubControl
_ICON_GAP = 6


def _is_main(option: QStyleOption, widget: QWidget | None) -> bool:
    if State.State_Enabled not in option.state or not isinstance(option, QStyleOptionButton):
        return False
    return _Feature.DefaultButton in option.features or bool(widget and widget.property(MAIN))


def _touched(option: QStyleOption, fill: QColor) -> QColor:
    """A fill as it is under the pointer, or pressed."""
    share = 0.16 if State.State_Sunken in option.state else 0.06 if is_hovered(option) else 0
    return mixed(fill, option.palette.text().color(), share)


def button(option: QStyleOption, painter: QPainter, widget: QWidget | None) -> None:
    """A push button's face."""
    palette, area = option.palette, option.rect
    if _is_main(option, widget):
        box(painter, area, fill=_touched(option, palette.highlight().color()))
        if has_key_focus(option):
            ring = palette.highlightedText().color()
            box(painter, area.adjusted(2, 2, -2, -2), edge=ring, width=1.5, radius=2.5)
        return
    is_on = State.State_On in option.state
    fill = _touched(option, wash(palette) if is_on else palette.button().color())
    if has_key_focus(option):
        box(painter, area, fill=fill, edge=palette.link().color(), width=2)
    else:
        box(painter, area, fill=fill, edge=(palette.link() if is_on else palette.dark()).color())


def icon_room(option: QStyleOption, widget: QWidget | None) -> int:
    """The width that a button's icon takes."""
    return icons.side(option.fontMetrics) + _ICON_GAP if widget and widget.property(ICON) else 0


def button_label(option: QStyleOptionButton, painter: QPainter, widget: QWidget | None) -> None:
    """A push button's icon and text."""
    palette, area, metrics = option.palette, option.rect, option.fontMetrics
    ink = (palette.highlightedText() if _is_main(option, widget) else palette.buttonText()).color()
    flags = Qt.TextFlag.TextShowMnemonic
    if _Feature.HasMenu in option.features:
        area = area.adjusted(0, 0, -12, 0)
    if widget and (room := icon_room(option, widget)):
        left = (
            area.left()
            + max(area.width() - room - metrics.size(flags, option.text).width(), 0) // 2
        )
        icons.paint(painter, widget.property(ICON), icons.square(metrics, left, area), ink)
        area = area.adjusted(room, 0, 0, 0)
    painter.setPen(ink)
    painter.drawText(area, Qt.AlignmentFlag.AlignCenter | flags, option.text)


def tool_button(option: QStyleOption, painter: QPainter, widget: QWidget | None) -> None:
    """One that is raised only by the pointer stays flat when it is on, as a folding heading is."""
    if State.State_AutoRaise not in option.state:
        button(option, painter, widget)
    elif is_hovered(option) or State.State_Sunken in option.state:
        veil = option.palette.text().color()
        veil.setAlpha(44 if State.State_Sunken in option.state else 22)
        box(painter, option.rect, fill=veil)


def _tick_ground(option: QStyleOption, painter: QPainter, *, is_on: bool, radius: float) -> None:
    palette = option.palette
    if is_on:
        box(painter, option.rect, fill=_touched(option, palette.accent().color()), radius=radius)
        return
    edge = palette.link() if is_hovered(option) else palette.placeholderText()
    if State.State_Enabled not in option.state:
        edge = palette.dark()
    box(painter, option.rect, fill=palette.base().color(), edge=edge.color(), radius=radius)


def tick_box(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    is_on, is_partly = State.State_On in option.state, State.State_NoChange in option.state
    _tick_ground(option, painter, is_on=is_on or is_partly, radius=3)
    if is_on or is_partly:
        area = QRectF(option.rect)
        shape = (
            [(0.28, 0.5), (0.72, 0.5)] if is_partly else [(0.25, 0.52), (0.43, 0.7), (0.76, 0.32)]
        )
        points = [area.topLeft() + QPointF(x * area.width(), y * area.height()) for x, y in shape]
        stroke(painter, points, option.palette.brightText().color(), 1.8)


def radio_button(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    is_on, radius = State.State_On in option.state, option.rect.width() / 2
    _tick_ground(option, painter, is_on=is_on, radius=radius)
    if is_on:
        painter.setBrush(option.palette.brightText())
        painter.drawEllipse(QRectF(option.rect).center(), 0.4 * radius, 0.4 * radius)


def focus_ring(option: QStyleOption, painter: QPainter, widget: QWidget | None) -> None:
    """Around a label, a tab or a cell. A push button's face shows its own."""
    if State.State_KeyboardFocusChange in option.state and not (
        widget and widget.inherits("QPushButton")
    ):
        box(painter, option.rect, edge=option.palette.link().color(), width=1.5, radius=2)


def _field(option: QStyleOption, painter: QPainter, fill: QColor) -> None:
    palette = option.palette
    if State.State_Enabled not in option.state:
        fill = palette.window().color()
    if State.State_HasFocus in option.state:
        box(painter, option.rect, fill=fill, edge=palette.link().color(), width=1.6)
    else:
        edge = palette.placeholderText() if is_hovered(option) else palette.dark()
        box(painter, option.rect, fill=fill, edge=edge.color())


def line_edit(option: QStyleOption, painter: QPainter, widget: QWidget | None) -> None:
    """One without a frame is a cell's editor, or part of a control that has drawn its ground."""
    if isinstance(option, QStyleOptionFrame) and option.lineWidth > 0:
        _field(option, painter, option.palette.base().color())
    elif State.State_Enabled in option.state and widget:
        painter.fillRect(option.rect, option.palette.base())


def combo_box(
    style: QStyle, option: QStyleOptionComboBox, painter: QPainter, widget: QWidget | None
) -> None:
    _field(option, painter, option.palette.base().color())
    control = QStyle.ComplexControl.CC_ComboBox
    arrow = style.subControlRect(control, option, _Part.SC_ComboBoxArrow, widget)
    chevron(painter, arrow, (0, 1), _arrow_ink(option))


def spin_box(
    style: QStyle, option: QStyleOptionSpinBox, painter: QPainter, widget: QWidget | None
) -> None:
    _field(option, painter, option.palette.base().color())
    for part, way in ((_Part.SC_SpinBoxUp, -1), (_Part.SC_SpinBoxDown, 1)):
        area: QRect = style.subControlRect(QStyle.ComplexControl.CC_SpinBox, option, part, widget)
        if area.isValid():
            chevron(painter, area.translated(-1, -way), (0, way), _arrow_ink(option))


def _arrow_ink(option: QStyleOption) -> QColor:
    palette = option.palette
    return (
        palette.placeholderText() if State.State_Enabled in option.state else palette.dark()
    ).color()


def arrow(
    towards: tuple[int, int], option: QStyleOption, painter: QPainter, _widget: QWidget | None
) -> None:
    chevron(painter, option.rect, towards, _arrow_ink(option))
