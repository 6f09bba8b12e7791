"""How the style paints frames, tabs, headings, scroll bars and the handles of panes."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QStyle,
    QStyleOption,
    QStyleOptionProgressBar,
    QStyleOptionSlider,
    QWidget,
)

from gui.desktop.palettes import mixed, wash
from gui.desktop.shapes import State, box, chevron, is_hovered, rule_below

_Part = QStyle.SubControl
_GRIP_LENGTH = 36


def frame(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    """Around a list, a table or a text."""
    palette = option.palette
    edge = palette.link() if State.State_HasFocus in option.state else palette.mid()
    box(painter, option.rect, edge=edge.color(), radius=0)


def group(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    box(painter, option.rect, edge=option.palette.mid().color(), radius=6)


def ground(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    painter.fillRect(option.rect, option.palette.window())


def menu_bar(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    """It makes one band with the main tabs."""
    painter.fillRect(option.rect, option.palette.base())


def menu_title(option: QStyleOption, painter: QPainter, text: str) -> None:
    palette = option.palette
    painter.fillRect(option.rect, palette.base())
    if State.State_Selected in option.state:
        box(painter, option.rect, fill=wash(palette))
    painter.setPen(palette.text().color())
    painter.drawText(option.rect, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextShowMnemonic, text)


def tab(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    """The current one is underlined."""
    if State.State_Selected in option.state:
        rule_below(painter, option.rect, option.palette.link().color(), 2)
    elif is_hovered(option):
        rule_below(painter, option.rect, option.palette.dark().color(), 2)


def tab_base(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    rule_below(painter, option.rect, option.palette.mid().color())


def tab_page(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    """Only the line on which the tabs stand."""
    area = option.rect
    painter.fillRect(area.left(), area.top() + 1, area.width(), 1, option.palette.mid())


def heading(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    """Of a table's column or row."""
    palette, area = option.palette, option.rect
    painter.fillRect(area, palette.window())
    rule_below(painter, area, palette.mid().color())
    painter.fillRect(area.right(), area.top(), 1, area.height(), palette.mid())


def beyond_headings(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    painter.fillRect(option.rect, option.palette.base())


def handle(option: QStyleOption, painter: QPainter, _widget: QWidget | None) -> None:
    """Between two panes: a rule, with a grip in its middle."""
    palette, area = option.palette, option.rect
    is_held = is_hovered(option) or State.State_Sunken in option.state
    if State.State_Horizontal in option.state:
        rule, grip = QRect(0, 0, 1, area.height()), QRect(0, 0, 3, _GRIP_LENGTH)
    else:
        rule, grip = QRect(0, 0, area.width(), 1), QRect(0, 0, _GRIP_LENGTH, 3)
    rule.moveCenter(area.center())
    grip.moveCenter(area.center())
    painter.fillRect(rule, palette.link() if is_held else palette.mid())
    box(painter, grip, fill=(palette.link() if is_held else palette.dark()).color(), radius=1.5)


def scroll_bar(
    style: QStyle, option: QStyleOptionSlider, painter: QPainter, widget: QWidget | None
) -> None:
    """A thin thumb. Under the pointer it widens, and the arrows show."""

    def area_of(part: QStyle.SubControl) -> QRect:
        return style.subControlRect(QStyle.ComplexControl.CC_ScrollBar, option, part, widget)

    palette = option.palette
    painter.fillRect(option.rect, palette.window())
    if option.minimum == option.maximum:
        return
    is_held = is_hovered(option) or State.State_Sunken in option.state
    x, y = (1, 0) if option.orientation == Qt.Orientation.Horizontal else (0, 1)
    inset, ink = 3 if is_held else 4, palette.placeholderText().color()
    thumb = area_of(_Part.SC_ScrollBarSlider).adjusted(y * inset, x * inset, -y * inset, -x * inset)
    fill = mixed(palette.window().color(), ink, 0.8 if is_held else 0.5)
    box(painter, thumb, fill=fill, radius=min(thumb.width(), thumb.height()) / 2)
    if is_held:
        chevron(painter, area_of(_Part.SC_ScrollBarSubLine), (-x, -y), ink)
        chevron(painter, area_of(_Part.SC_ScrollBarAddLine), (x, y), ink)


def progress_bar(option: QStyleOptionProgressBar, painter: QPainter) -> None:
    """Its text is written across it, so the part that is done is only tinted, and underlined."""
    palette, area = option.palette, option.rect
    share = max(option.progress - option.minimum, 0) / (option.maximum - option.minimum)
    done = QRect(area.left(), area.top(), round(share * area.width()), area.height())
    box(painter, area, fill=palette.midlight().color())
    box(painter, done, fill=wash(palette, 0.3))
    rule_below(painter, done, palette.link().color(), 2)
    if option.textVisible:
        painter.setPen(palette.text().color())
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, option.text)
