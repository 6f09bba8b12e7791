"""The style: Qt's Fusion, with our painting in place of its gradients.

Override nothing that Qt calls from a widget's constructor, such as `pixelMetric`, `styleHint`,
`subControlRect` or `polish`. PySide would wrap the half-made widget a second time. They are also
called far too often for Python.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeGuard

from PySide6.QtCore import QSize
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QProxyStyle,
    QStyle,
    QStyleFactory,
    QStyleOption,
    QStyleOptionButton,
    QStyleOptionComplex,
    QStyleOptionFrame,
    QStyleOptionMenuItem,
    QStyleOptionProgressBar,
    QStyleOptionViewItem,
    QWidget,
)

from gui.desktop import controls, surrounds
from gui.desktop.palettes import with_soft_selection
from gui.desktop.shapes import State

_Painting = Callable[[QStyleOption, QPainter, QWidget | None], None]
_Primitive = QStyle.PrimitiveElement
_Control = QStyle.ControlElement
_Complex = QStyle.ComplexControl
_Contents = QStyle.ContentsType

_PRIMITIVES: dict[_Primitive, _Painting] = {
    _Primitive.PE_PanelButtonCommand: controls.button,
    _Primitive.PE_PanelButtonTool: controls.tool_button,
    _Primitive.PE_IndicatorCheckBox: controls.tick_box,
    _Primitive.PE_IndicatorItemViewItemCheck: controls.tick_box,
    _Primitive.PE_IndicatorRadioButton: controls.radio_button,
    _Primitive.PE_FrameFocusRect: controls.focus_ring,
    _Primitive.PE_PanelLineEdit: controls.line_edit,
    _Primitive.PE_IndicatorArrowUp: partial(controls.arrow, (0, -1)),
    _Primitive.PE_IndicatorArrowDown: partial(controls.arrow, (0, 1)),
    _Primitive.PE_IndicatorArrowLeft: partial(controls.arrow, (-1, 0)),
    _Primitive.PE_IndicatorArrowRight: partial(controls.arrow, (1, 0)),
    _Primitive.PE_Frame: surrounds.frame,
    _Primitive.PE_FrameGroupBox: surrounds.group,
    _Primitive.PE_FrameTabBarBase: surrounds.tab_base,
    _Primitive.PE_FrameTabWidget: surrounds.tab_page,
    _Primitive.PE_PanelScrollAreaCorner: surrounds.ground,
}
_CONTROLS: dict[_Control, _Painting] = {
    _Control.CE_TabBarTabShape: surrounds.tab,
    _Control.CE_HeaderSection: surrounds.heading,
    _Control.CE_HeaderEmptyArea: surrounds.beyond_headings,
    _Control.CE_Splitter: surrounds.handle,
    _Control.CE_MenuBarEmptyArea: surrounds.menu_bar,
}
_COMPLEX: dict[_Complex, Callable[[QStyle, Any, QPainter, QWidget | None], None]] = {
    _Complex.CC_ComboBox: controls.combo_box,
    _Complex.CC_SpinBox: controls.spin_box,
    _Complex.CC_ScrollBar: surrounds.scroll_bar,
}
_OF_ONE_HEIGHT = {
    _Contents.CT_PushButton,
    _Contents.CT_ComboBox,
    _Contents.CT_LineEdit,
    _Contents.CT_SpinBox,
}
_CELL = _Control.CE_ItemViewItem
_ABOVE_AND_BELOW, _BESIDE, _HANDLE = 8, 22, 7
"""In pixels: the room around a control's text, and the width of the handle between panes."""


class FlatStyle(QProxyStyle):
    def __init__(self) -> None:
        super().__init__("Fusion")

    def drawPrimitive(
        self,
        element: _Primitive,
        option: QStyleOption,
        painter: QPainter,
        widget: QWidget | None = None,
    ) -> None:
        if paint := _PRIMITIVES.get(element):
            painter.save()
            paint(option, painter, widget)
            painter.restore()
        else:
            super().drawPrimitive(element, option, painter, widget)

    def drawControl(
        self,
        element: _Control,
        option: QStyleOption,
        painter: QPainter,
        widget: QWidget | None = None,
    ) -> None:
        if element is _CELL:
            super().drawControl(element, _softly_selected(option), painter, widget)
            return
        painter.save()
        if paint := _CONTROLS.get(element):
            paint(option, painter, widget)
        elif element is _Control.CE_PushButtonLabel and _is_worded_button(option):
            controls.button_label(option, painter, widget)
        elif element is _Control.CE_MenuBarItem and isinstance(option, QStyleOptionMenuItem):
            surrounds.menu_title(option, painter, option.text)
        elif element is _Control.CE_ProgressBar and _has_an_end(option):
            surrounds.progress_bar(option, painter)
        else:
            super().drawControl(element, option, painter, widget)
        painter.restore()

    def drawComplexControl(
        self,
        control: _Complex,
        option: QStyleOptionComplex,
        painter: QPainter,
        widget: QWidget | None = None,
    ) -> None:
        if paint := _COMPLEX.get(control):
            painter.save()
            paint(self, option, painter, widget)
            painter.restore()
        else:
            super().drawComplexControl(control, option, painter, widget)

    def sizeFromContents(
        self, kind: _Contents, option: QStyleOption, contents: QSize, widget: QWidget | None = None
    ) -> QSize:
        if kind is _Contents.CT_Splitter:
            return QSize(_HANDLE, _HANDLE)
        size = super().sizeFromContents(kind, option, contents, widget)  # type: ignore[arg-type]
        is_frameless = isinstance(option, QStyleOptionFrame) and option.lineWidth == 0
        if kind in _OF_ONE_HEIGHT and not is_frameless:
            size.setHeight(max(option.fontMetrics.height() + _ABOVE_AND_BELOW, contents.height()))
        if kind is _Contents.CT_PushButton:
            size.setWidth(contents.width() + _BESIDE + controls.icon_room(option, widget))
        elif kind is _Contents.CT_TabBarTab:
            size += QSize(4, 2)
        return size


def leave_plain(table: QWidget) -> None:
    """Let Fusion itself paint a table's cells, in about half the time. Its headings stay ours.

    Each table has a style of its own, since PySide takes a widget's style to die with it.
    """
    style = QStyleFactory.create("Fusion")
    style.setParent(table)
    table.setStyle(style)


def _is_worded_button(option: QStyleOption) -> TypeGuard[QStyleOptionButton]:
    """Qt's own dialogs may give their buttons the system's icons, which are not drawn."""
    return isinstance(option, QStyleOptionButton) and bool(option.text)


def _has_an_end(option: QStyleOption) -> TypeGuard[QStyleOptionProgressBar]:
    return isinstance(option, QStyleOptionProgressBar) and option.maximum > option.minimum


def _softly_selected(option: QStyleOption) -> QStyleOption:
    if State.State_Selected not in option.state or not isinstance(option, QStyleOptionViewItem):
        return option
    softened = QStyleOptionViewItem(option)
    softened.palette = with_soft_selection(option.palette)
    return softened
