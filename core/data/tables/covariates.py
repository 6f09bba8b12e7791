"""A sheet's own columns as variables: numbers are covariates, and text is groups."""

from collections.abc import Collection, Iterable

import numpy as np

from core.basics.arrays import Floats
from core.data.cells.numbers import PLAIN, read_number
from core.data.tables.fields import OVERFLOW
from core.data.tables.findings import Checker
from core.data.tables.tidy import MISSING

Own = dict[str, tuple[Floats, tuple[str, ...] | None]]
"""By column: its numbers; or each cell's place among its levels, and those. NaN is blank."""


def is_numeric(cells: Iterable[str]) -> bool:
    """Whether most of the distinct cells are numbers, so that the rest are slips, not groups."""
    filled = [cell for cell in set(cells) if cell and cell.casefold() not in MISSING]
    numbers = [
        cell
        for cell in filled
        if PLAIN.fullmatch(cell) or read_number(cell, ",") or read_number(cell, ".")
    ]
    return len(numbers) > len(filled) / 2 or not filled


def read_own(check: Checker, skipped: Collection[str] = ()) -> Own:
    """Read every column but the skipped ones. Levels keep the order in which they first appear."""
    columns: Own = {}
    for name, cells in check.sheet.columns.items():
        if name in skipped or name == OVERFLOW or not check.given(name).any():
            continue
        if is_numeric(cells.tolist()):
            columns[name] = check.numbers(name, -1e15, 1e15), None
        else:
            codes, levels = check.names(name)
            columns[name] = np.where(codes < 0, np.nan, codes), tuple(levels)
    return columns


def read_covariates(check: Checker) -> tuple[Floats, Own]:
    """A table of covariates by occasion: each row's occasion, and its other columns."""
    check.require("occasion")
    return check.counts("occasion", least=1), read_own(check, ("occasion",))
