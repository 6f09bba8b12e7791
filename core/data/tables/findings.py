"""Turning a Sheet's text into typed columns, and recording each cell that is wrong or doubtful."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.days import day_number
from core.basics.errors import InputError
from core.data.cells import dates, numbers
from core.data.tables.fields import OVERFLOW
from core.vocabulary.results import Level, Note
from core.vocabulary.sheet import Sheet, Texts, texts

LARGEST_COUNT = 100_000_000
_FIRST_YEAR, _LAST_YEAR = 1800, 2200
_MOST_IN_A_MESSAGE = 8


@dataclass(frozen=True, eq=False)
class Finding:
    """One rule, broken by some rows. `explain` words it for one of them, with the cure."""

    level: Level
    code: str
    column: str
    rows: Ints
    explain: Callable[[int], str]


def distinct(cells: Texts) -> tuple[Ints, list[str]]:
    """Each cell's place among the distinct cells, and those cells in order of appearance."""
    import pandas as pd  # slow to load, and a sheet can show before it is checked

    codes, found = pd.factorize(pd.Series(cells, dtype=object, copy=False))
    return codes.astype(np.int64), found.tolist()


def name_key(text: str) -> str:
    """Tags and pond names are compared without regard to case or outer spaces."""
    return text.strip().casefold()


class Checker:
    """Reads one sheet's columns. A cell that cannot be read becomes NaN, and a finding."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.findings: list[Finding] = []
        self._given: dict[str, Bools] = {}
        self.error(
            OVERFLOW,
            self.given(OVERFLOW),
            lambda _: (
                "this row has more cells than there are headings, perhaps from a comma "
                "inside a number or a name. Put each value in its own column."
            ),
        )

    def given(self, column: str) -> Bools:
        """Which of a column's cells are not blank."""
        if column not in self._given:
            self._given[column] = self.sheet.column(column).astype(bool)
        return self._given[column]

    @cached_property
    def used(self) -> Bools:
        """Which rows have anything in them. The others are not records."""
        used = np.zeros(len(self.sheet), dtype=bool)
        for column in self.sheet.columns:
            used |= self.given(column)
        return used

    def cell(self, column: str, row: int) -> str:
        """A cell in quotation marks, for a message."""
        return words.quoted(self.sheet.columns[column][row])

    def error(
        self, column: str, where: Bools, explain: Callable[[int], str], code: str = "bad-cell"
    ) -> None:
        """Record rows that no analysis of this column can use."""
        self._add("error", code, column, where, explain)

    def warn(self, column: str, where: Bools, explain: Callable[[int], str], code: str) -> None:
        """Record rows that are used, but look wrong."""
        self._add("warning", code, column, where, explain)

    def _add(
        self, level: Level, code: str, column: str, where: Bools, explain: Callable[[int], str]
    ) -> None:
        if (rows := np.flatnonzero(where)).size:
            self.findings.append(Finding(level, code, column, rows, explain))

    def mask(self, rows: Ints) -> Bools:
        """Row indices as a mask."""
        mask = np.zeros(len(self.sheet), dtype=bool)
        mask[rows] = True
        return mask

    def require(self, column: str, cure: str = "Fill it in, or delete the row.") -> None:
        """Record the records that leave a column blank."""
        self.error(column, self.used & ~self.given(column), lambda _: f"this is blank. {cure}")

    def _parsed(
        self, column: str, parse: Callable[[str], float], explain: Callable[[str], str]
    ) -> Floats:
        if column not in self.sheet.columns:
            return np.full(len(self.sheet), np.nan)
        cells = self.sheet.columns[column]
        codes, found = distinct(cells)
        values: Floats = np.array([parse(cell) if cell else np.nan for cell in found], float)[codes]
        self.error(column, self.given(column) & np.isnan(values), lambda row: explain(cells[row]))
        return values

    def numbers(self, column: str, least: float = -np.inf, most: float = np.inf) -> Floats:
        """A column of numbers within limits."""
        values = self._parsed(column, _number, _explain_number)
        outside = (values < least) | (values > most)
        bounds = f"{words.number(least)} or more"
        if most < LARGEST_COUNT:
            bounds = f"from {words.number(least)} to {words.number(most)}"

        def explain(row: int) -> str:
            large = values[row] > most >= LARGEST_COUNT
            reason = "is too large to be right" if large else f"is impossible: it must be {bounds}"
            return f"{self.cell(column, row)} {reason}. Correct it."

        self.error(column, outside, explain, "out-of-range")
        return np.where(outside, np.nan, values)

    def counts(self, column: str, least: int = 0, most: int = LARGEST_COUNT) -> Floats:
        """A column of whole numbers."""
        values = self.numbers(column, least, most)
        broken = values % 1 > 0
        self.error(
            column,
            broken,
            lambda row: f"{self.cell(column, row)} is not a whole number. Correct it.",
        )
        return np.where(broken, np.nan, values)

    def days(self, column: str = "date") -> Floats:
        """A column of dates, as day numbers."""
        days = self._parsed(column, _day, _explain_date)
        self.warn(
            column,
            days > day_number(date.today()) + 1,
            lambda row: f"{self.cell(column, row)} is in the future. Check the year.",
            "future-date",
        )
        return days

    def minutes(self, column: str = "time") -> Floats:
        """A column of clock times, as minutes after midnight."""
        return self._parsed(
            column, _minute, lambda cell: f"{words.quoted(cell)} is not a time. Write it as 21:40."
        )

    def names(self, column: str) -> tuple[Ints, list[str]]:
        """A code for each row, -1 if blank, and each code's name as it was first spelt."""
        codes, spellings = distinct(self.sheet.column(column))
        merged, _ = distinct(texts(map(name_key, spellings)))
        named = np.array([bool(each.strip()) for each in spellings], dtype=bool)
        _, first, renumbered = np.unique(merged[named], return_index=True, return_inverse=True)
        final = np.full(len(spellings), -1, dtype=np.int64)
        final[named] = renumbered
        return final[codes], [spellings[place] for place in np.flatnonzero(named)[first].tolist()]

    def repeats(self, *keys: Floats | Ints, among: Bools) -> tuple[Bools, Ints]:
        """The rows that repeat an earlier row's keys, and for each the row it repeats."""
        rows = np.flatnonzero(among)
        rows = rows[np.lexsort([key[rows] for key in keys])]
        same = np.all([key[rows][1:] == key[rows][:-1] for key in keys], axis=0)
        earlier = np.zeros(len(self.sheet), dtype=np.int64)
        earlier[rows[1:][same]] = rows[:-1][same]
        return self.mask(rows[1:][same]), earlier

    def accept(self, unused: Collection[str] = ()) -> list[Note]:
        """Refuse data with errors; otherwise give the warnings as notes.

        Errors in the `unused` columns cannot change the answer, and are only warnings.
        """
        if not self.used.any():
            raise InputError(f"{self.sheet.name} has no rows of data. Add some below its headings.")
        errors = [f for f in self.findings if f.level == "error" and f.column not in unused]
        if errors:
            cells = [(int(row), f) for f in errors for row in f.rows[:_MOST_IN_A_MESSAGE]]
            cells.sort(key=lambda cell: cell[0])
            lines = [self.message(finding, row) for row, finding in cells[:_MOST_IN_A_MESSAGE]]
            if more := sum(finding.rows.size for finding in errors) - len(lines):
                lines.append(f"And {words.count(more, 'more fault')}.")
            raise InputError("\n".join(lines))
        return [Note("warning", f.code, self._summary(f)) for f in self.findings]

    def message(self, finding: Finding, row: int) -> str:
        """A finding at one row, with the file, row and column."""
        return f"{self.sheet.place(row, finding.column)}: {finding.explain(row)}"

    def _summary(self, finding: Finding) -> str:
        text = self.message(finding, int(finding.rows[0]))
        others = [self.sheet.row_number(row) for row in finding.rows[1:].tolist()]
        return f"{text} The same goes for {words.numbered('row', others)}." if others else text


def _number(cell: str) -> float:
    value = float(cell) if numbers.PLAIN.fullmatch(cell) else np.nan
    return value if np.isfinite(value) else np.nan


def _explain_number(cell: str) -> str:
    if numbers.reads_either_way(cell):
        return f'"{cell}" reads two ways. Write it with a decimal point and no thousands separator.'
    return f"{words.quoted(cell)} is not a number. Write it in digits."


def _day(cell: str) -> float:
    try:
        day = date.fromisoformat(cell) if len(cell) == 10 and "W" not in cell else date.min
    except ValueError:
        return np.nan
    return day_number(day) if _FIRST_YEAR <= day.year <= _LAST_YEAR else np.nan


def is_ambiguous_date(cell: str) -> bool:
    """Whether a cell is one date with the day first, and another with the month first."""
    one, other = dates.read_date(cell, "dmy"), dates.read_date(cell, "mdy")
    return bool(one and other and one != other)


def _explain_date(cell: str) -> str:
    if is_ambiguous_date(cell):
        return (
            f'"{cell}" could have the day or the month first. Write it as 2025-05-02, or 2 May '
            "2025."
        )
    return f"{words.quoted(cell)} is not a possible date. Write it as 2025-05-02, or 2 May 2025."


def _minute(cell: str) -> float:
    match = re.fullmatch(r"([01][0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?", cell)
    return int(match[1]) * 60 + int(match[2]) + int(match[3] or 0) / 60 if match else np.nan
