"""One column's list: all its values together, each by itself, only one, or several."""

from collections.abc import Sequence

from PySide6.QtCore import Signal

from core.basics import words
from gui.forms.offered_columns import Offered
from gui.forms.values_dialog import ValuesDialog
from gui.forms.wrapping import WrappingChoice
from gui.widgets.basics import tip

_Entry = tuple[tuple[str, ...], bool]
"""The values to keep, or none for all; and whether each has an answer of its own."""
_SEVERAL = "several"
_IN_VIEW = 16
_FEWEST_LETTERS = 14


class ColumnChoice(WrappingChoice):
    """A value that has left the data stays in the list for as long as it is chosen."""

    chosen = Signal(list, bool)
    """With the values to keep, or none for all; and whether each is to have its own answer."""

    def __init__(self, column: Offered) -> None:
        super().__init__(column.label)
        self.column = column
        self.dialog: ValuesDialog | None = None
        self._shown: _Entry = (), False
        self.setMaxVisibleItems(_IN_VIEW)
        self.activated.connect(self._picked)

    def show_choice(self, column: Offered, values: Sequence[str], *, each: bool) -> None:
        """List a column's values, and show what is chosen of them."""
        self.column = column
        spelt = tuple(dict.fromkeys(column.spelt(value) or value for value in values))
        self._shown = spelt, len(spelt) != 1 and (each or column.apart)
        levels = column.facet.levels if column.facet else ()
        wholes: list[_Entry] = [((), True)] if column.apart else [((), False), ((), True)]
        singles: list[_Entry] = [((level,), False) for level in levels]
        if self._shown not in (*wholes, *singles):
            wholes.append(self._shown)
        entries: list[tuple[object, str]] = [
            (entry, self._text(entry)) for entry in (*wholes, *singles)
        ]
        if len(levels) > 1:
            entries.insert(len(entries) if len(entries) < _IN_VIEW else 0, (_SEVERAL, "Several…"))
        self.offer(entries)
        self.choose(self._shown)
        self.setToolTip(tip(self._help()))

    def letters(self) -> int:
        """How wide it must be for its usual entries."""
        levels = self.column.facet.levels if self.column.facet else ()
        return max([_FEWEST_LETTERS, *map(len, levels[:_IN_VIEW])])

    def _text(self, entry: _Entry) -> str:
        values, each = entry
        if not values:
            return "Each by itself" if each else "All together"
        names = [
            value if self.column.spelt(value) else f"{value} (not in the data)" for value in values
        ]
        if len(names) == 1:
            return names[0]
        listed = words.listed(names, most=3)
        return f"Each of {listed}" if each else f"{listed} together"

    def _help(self) -> str:
        values, _ = self._shown
        if values:
            return f"Only {words.listed(values, most=30)}."
        return "Keep them all together, get an answer for each, or keep only one or several."

    def _picked(self) -> None:
        if self.value == _SEVERAL:
            self.choose(self._shown)
            self._ask_for_several()
        else:
            values, each = self.value
            self._choose(list(values), each)

    def _ask_for_several(self) -> None:
        values, each = self._shown
        self.dialog = ValuesDialog(
            self.window(),
            title=self.column.label,
            values=self.column.facet.levels if self.column.facet else (),
            ticked=values,
            each=None if self.column.apart else each or len(values) == 1,
        )
        self.dialog.chosen.connect(self._choose)
        self.dialog.open()

    def _choose(self, values: list[str], each: bool) -> None:
        """That one method treats a column apart is nothing that the user said of the others."""
        self.chosen.emit(values, each and not self.column.apart)
