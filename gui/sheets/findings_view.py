"""The one list of everything that the checks found in a sheet."""

from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from core.basics import words
from core.data.checks import Checked
from core.data.tables.findings import Finding
from core.data.tables.layouts import LAYOUTS
from gui.desktop import theme
from gui.widgets.basics import tip
from gui.widgets.grid import BACKGROUND, DISPLAY, ROOT, TOOLTIP, Grid, Index

_MOST_ROWS_SHOWN = 4


def tally(checked: Checked) -> tuple[str, str]:
    """A level, and how many faults and doubts there are."""
    faults, doubts = (
        sum(finding.rows.size for finding in checked.findings if finding.level == level)
        for level in ("error", "warning")
    )
    parts = []
    if faults:
        parts.append(f"{words.count(faults, 'fault')} to correct")
    if doubts:
        parts.append(f"{words.count(doubts, 'cell')} to look at")
    if not parts:
        return "good", "The checks found nothing wrong."
    return "error" if faults else "warning", f"{words.listed(parts)}."


class FindingsModel(QAbstractTableModel):
    """A row for each flagged cell: errors first, then in the sheet's order. Worded on demand."""

    def __init__(self) -> None:
        super().__init__()
        self.checked: Checked | None = None
        self._findings = self._rows = np.zeros(0, dtype=np.int64)

    def show_checked(self, checked: Checked | None) -> None:
        """Replace the list."""
        self.beginResetModel()
        self.checked = checked
        findings = checked.findings if checked else []
        which = np.repeat(np.arange(len(findings)), [finding.rows.size for finding in findings])
        rows = np.concatenate([self._rows[:0], *(finding.rows for finding in findings)])
        is_error = np.array([finding.level == "error" for finding in findings], dtype=bool)[which]
        past_the_errors = rows.max(initial=0) + 1
        order = np.argsort(np.where(is_error, rows, past_the_errors + rows), kind="stable")
        self._findings, self._rows = which[order], rows[order]
        self.endResetModel()

    def entry(self, place: int) -> tuple[Finding, int]:
        """A listed finding, and the sheet's row that it is about."""
        assert self.checked is not None
        return self.checked.findings[self._findings[place]], int(self._rows[place])

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._rows.size

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 1

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if self.checked is None or role not in (DISPLAY, TOOLTIP, BACKGROUND):
            return None
        finding, row = self.entry(index.row())
        if role == BACKGROUND:
            return theme.tint(finding.level)
        sheet = self.checked.sheet
        sign = "✖" if finding.level == "error" else "⚠"
        name = LAYOUTS[sheet.layout].label_of(finding.column)
        text = f"{sign} Row {sheet.row_number(row)}, {name}: {finding.explain(row)}"
        return text if role == DISPLAY else tip(text)


class FindingsView(Grid):
    """A click or Enter on an entry goes to its cell. The list hides when it is empty."""

    chosen = Signal(int, str)
    """With the sheet's row, and the column's name."""

    def __init__(self, compact: bool = False) -> None:
        self.findings = FindingsModel()
        self._most = 1 if compact else _MOST_ROWS_SHOWN
        self._gives_way = False
        super().__init__(self.findings)
        self.setAccessibleName("Checks")
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().hide()
        self.verticalHeader().hide()
        self.clicked.connect(self._choose)
        self.activated.connect(self._choose)
        self.hide()

    def show_checked(self, checked: Checked | None) -> None:
        """Replace the list."""
        self.findings.show_checked(checked)
        rows = min(self.findings.rowCount(), self._most)
        self.setFixedHeight(rows * self.verticalHeader().defaultSectionSize() + 4)
        self.give_way(self._gives_way)

    def give_way(self, wanted: bool) -> None:
        """Hide even with entries, or stop doing so."""
        self._gives_way = wanted
        self.setVisible(bool(self.findings.rowCount()) and not wanted)

    def _choose(self, index: QModelIndex) -> None:
        finding, row = self.findings.entry(index.row())
        self.chosen.emit(row, finding.column)
