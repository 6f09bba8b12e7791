"""A grid of tick boxes: a line for each effect, and a column for each parameter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QWidget

from core.basics import words
from gui.widgets.basics import label, named, tip
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import column, discard, holder, row

_MOST_UPRIGHT = 2
"""More headings than this lie on their side."""


@dataclass(frozen=True, kw_only=True)
class Effect:
    name: str
    label: str
    help: str
    parameters: tuple[str, ...]
    """Those that it can act on."""
    is_rare: bool = False
    is_period: bool = False


class _OnItsSide(QLabel):
    """A heading that reads upwards."""

    def sizeHint(self) -> QSize:
        return super().sizeHint().transposed()

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.translate(0, self.height())
            painter.rotate(-90)
            painter.drawText(self.rect().transposed(), Qt.AlignmentFlag.AlignVCenter, self.text())


class EffectTicks(QWidget):
    """`boxes` are by parameter and effect. A rare effect shows only if ticked, or asked for."""

    clicked = Signal()
    edit_wanted = Signal(str)
    """With the name of a period."""

    def __init__(self, headings: Mapping[str, str]) -> None:
        super().__init__()
        self._headings = headings
        self.effects: Sequence[Effect] = ()
        self.boxes: dict[tuple[str, str], QCheckBox] = {}
        self.edit_buttons: dict[str, SmallButton] = {}
        self.shows_all = False
        self._lines: dict[Effect, list[QWidget]] = {}
        self._grid, self._column = QWidget(), column()
        self._column.addWidget(self._grid)
        self.setLayout(self._column)

    def offer(self, effects: Sequence[Effect]) -> None:
        """Ticks stay with the effects that are still there."""
        if effects == self.effects:
            return
        ticked = self.ticked()
        self.effects, self.boxes, self.edit_buttons, self._lines = effects, {}, {}, {}
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(0, 1)
        discard(self._grid)
        self._grid = holder(grid)
        self._column.addWidget(self._grid)
        if effects:
            self._add_headings(grid)
        for line, effect in enumerate(effects, 1):
            self._lines[effect] = self._add_line(grid, line, effect)
        self.tick(ticked)

    def _add_headings(self, grid: QGridLayout) -> None:
        foot = Qt.AlignmentFlag.AlignBottom
        grid.addWidget(label("Add a model by", bold=True, wrap=False), 0, 0, foot)
        for place, text in enumerate(self._headings.values(), 1):
            heading = label(text, bold=True, wrap=False)
            if len(self._headings) > _MOST_UPRIGHT:
                font, heading = heading.font(), _OnItsSide(text)
                heading.setFont(font)
            grid.addWidget(heading, 0, place, foot | Qt.AlignmentFlag.AlignHCenter)

    def _add_line(self, grid: QGridLayout, line: int, effect: Effect) -> list[QWidget]:
        name: QWidget = label(words.capitalised(effect.label))
        name.setMinimumWidth(1)
        if effect.is_period:
            edit = partial(self.edit_wanted.emit, effect.name)
            self.edit_buttons[effect.name] = SmallButton("pencil", f"Edit {effect.label}", edit)
            name = holder(row(name, self.edit_buttons[effect.name]))
        name.setToolTip(tip(effect.help))
        grid.addWidget(name, line, 0)
        parts = [name]
        for place, (parameter, heading) in enumerate(self._headings.items(), 1):
            if parameter in effect.parameters:
                box = named(QCheckBox(), f"{heading} by {effect.label}")
                box.setToolTip(tip(effect.help))
                box.clicked.connect(self.clicked)
                grid.addWidget(box, line, place, Qt.AlignmentFlag.AlignHCenter)
                self.boxes[parameter, effect.name] = box
                parts.append(box)
        return parts

    def ticked(self) -> dict[str, list[str]]:
        """Each parameter's effects, in the order of the lines."""
        ticked: dict[str, list[str]] = {parameter: [] for parameter in self._headings}
        for (parameter, effect), box in self.boxes.items():
            if box.isChecked():
                ticked[parameter].append(effect)
        return ticked

    def tick(self, ticked: Mapping[str, Sequence[str]]) -> None:
        """Tick these, and no others."""
        for (parameter, effect), box in self.boxes.items():
            box.setChecked(effect in ticked.get(parameter, ()))
        self.show_all(self.shows_all)

    def show_all(self, every: bool) -> None:
        """Show the rare effects too, or only those of them that are ticked."""
        self.shows_all = every
        ticked = {effect for effects in self.ticked().values() for effect in effects}
        for effect, parts in self._lines.items():
            for part in parts:
                part.setVisible(every or not effect.is_rare or effect.name in ticked)
