"""Checking the formulas of a square table against the vital rates."""

from collections.abc import Mapping

import numpy as np

from core.basics import words
from core.data.cells.arithmetic import Formula
from core.data.tables.findings import Checker
from core.data.tables.matrices import Square, impossible


def check_cells(check: Checker, square: Square, values: Mapping[str, float]) -> None:
    """Record the cells that name an unknown rate, or come to an impossible value."""
    faults: dict[str, dict[int, str]] = {}
    for (end, start), formula in square.cells.items():
        fault, row = _fault(formula, values), square.rows[end]
        if fault and row is not None:
            faults.setdefault(square.stages[start], {})[row] = fault
    for stage, by_row in faults.items():
        check.error(stage, check.mask(np.array(list(by_row), dtype=np.int64)), by_row.__getitem__)


def _fault(formula: Formula, values: Mapping[str, float]) -> str:
    if not formula.names:
        return ""
    for name in formula.names:
        if name not in values:
            near = f" {words.suggest(name, values)}" if values else ""
            return f'there is no rate "{name}". Add it to the vital rates, or correct it.{near}'
    value = float(formula.value(values))
    if wrong := impossible(value):
        text = words.quoted(formula.text)
        return f"{text} comes to {value:g}, which is {wrong}. Correct it, or its rates."
    return ""
