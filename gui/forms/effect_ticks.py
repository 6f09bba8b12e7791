"""A grid of tick boxes: a line for each effect, and a column for each parameter."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from core.basics import words
from gui.widgets.basics import GAP, label, named, tip
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import column, discard, holder, row

_ACROSS = 2
"""Further parameters have a block of lines of their own, below."""


@dataclass(frozen=True, kw_only=True)
class Effect:
    name: str
    label: str
    help: str
    parameters: tuple[str, ...]
    """Those that it can act on."""
    is_rare: bool = False
    is_period: bool = False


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
        parameters = list(self._headings)
        for start in range(0, len(parameters), _ACROSS):
            self._add_block(grid, parameters[start : start + _ACROSS])
        self.tick(ticked)

    def _add_block(self, grid: QGridLayout, parameters: Sequence[str]) -> None:
        effects = [effect for effect in self.effects if set(effect.parameters) & set(parameters)]
        if not effects:
            return
        line, foot = grid.rowCount(), Qt.AlignmentFlag.AlignBottom
        opening = label("And by" if self.boxes else "Add a model by", bold=True, wrap=False)
        opening.setContentsMargins(0, GAP if self.boxes else 0, 0, 0)
        grid.addWidget(opening, line, 0, foot)
        for place, parameter in enumerate(parameters, 1):
            heading = label(self._headings[parameter], bold=True, wrap=False)
            grid.addWidget(heading, line, place, foot | Qt.AlignmentFlag.AlignHCenter)
        for effect in effects:
            self._lines.setdefault(effect, []).extend(self._add_line(grid, effect, parameters))

    def _add_line(
        self, grid: QGridLayout, effect: Effect, parameters: Sequence[str]
    ) -> list[QWidget]:
        line = grid.rowCount()
        name: QWidget = label(words.capitalised(effect.label))
        name.setMinimumWidth(1)
        if effect.is_period and effect.name not in self.edit_buttons:
            edit = partial(self.edit_wanted.emit, effect.name)
            self.edit_buttons[effect.name] = SmallButton("pencil", f"Edit {effect.label}", edit)
            name = holder(row(name, self.edit_buttons[effect.name]))
        name.setToolTip(tip(effect.help))
        grid.addWidget(name, line, 0)
        parts = [name]
        for place, parameter in enumerate(parameters, 1):
            if parameter in effect.parameters:
                box = named(QCheckBox(), f"{self._headings[parameter]} by {effect.label}")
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
