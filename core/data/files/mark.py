"""Program MARK's .inp files: a history, a count for each group, any covariates, and a semicolon."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from core.basics import words
from core.basics.errors import InputError
from core.data.cells.numbers import PLAIN
from core.data.files.delimited import Grid

_WHOLE = re.compile(r"[+-]?[0-9]+")


@dataclass(frozen=True, kw_only=True)
class InpTable:
    """A table of histories, with the line of the file that each row came from."""

    grid: Grid
    lines: list[int]
    note: str


@dataclass(frozen=True, kw_only=True)
class _Record:
    line: int
    history: str
    numbers: list[str]
    """The counts, and then the covariates."""


def read_inp(
    name: str,
    text: str,
    *,
    groups: Mapping[str, Sequence[str]] | None,
    covariates: Sequence[str] | None,
) -> InpTable:
    """With several grouping factors, the count columns run through the last one fastest."""
    records = _records(name, text)
    _check_records(name, records)
    width = len(records[0].numbers)
    guessed = groups is None and covariates is None and width > 1
    if groups is None:
        count = _guess_groups(records) if covariates is None else width - len(covariates)
        groups = {"group": [f"Group {n + 1}" for n in range(count)]} if count > 1 else {}
    labels = list(product(*(_in_words(factor, levels) for factor, levels in groups.items())))
    if covariates is None:
        covariates = [f"covariate{n + 1}" for n in range(width - len(labels))]
    if len(labels) + len(covariates) != width or not labels:
        raise InputError(
            f"{name} has {words.count(width, 'column')} after the history, but the groups and "
            f"covariates given make {len(labels) + len(covariates)}. Name each group's column, and "
            "then each covariate."
        )
    grid, lines = [["ch", "freq", *groups, *covariates]], []
    for record in records:
        counts, measured = record.numbers[: len(labels)], record.numbers[len(labels) :]
        for animals, label in zip(counts, labels, strict=True):
            if float(animals):
                grid.append([record.history, animals, *label, *measured])
                lines.append(record.line)
    note = (
        "the file does not say what its columns are. They were read as "
        f"{words.count(len(labels), 'group')} and {words.count(len(covariates), 'covariate')}. "
        "If that is wrong, name the groups and covariates."
    )
    return InpTable(grid=grid, lines=lines, note=note if guessed else "")


def _records(name: str, text: str) -> list[_Record]:
    """A record ends at its semicolon, however many lines it takes."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = re.sub(r"/\*.*?\*/", _blanked, text, flags=re.DOTALL)
    records: list[_Record] = []
    record = None
    for line, content in enumerate(text.split("\n"), 1):
        if "/*" in content:
            raise InputError(
                f"{name}, row {line}: a comment opens with /* and is never closed. Add */."
            )
        for entry in content.replace(";", " ; ").split():
            if entry == ";":
                record = None
            elif record is None:
                record = _Record(line=line, history=entry, numbers=[])
                records.append(record)
            else:
                record.numbers.append(entry)
    return records


def _blanked(comment: re.Match[str]) -> str:
    """A comment leaves its line breaks, so that later lines keep their numbers."""
    return " " + "\n" * comment[0].count("\n")


def _check_records(name: str, records: Sequence[_Record]) -> None:
    if not records:
        raise InputError(f"{name} holds no capture histories.")
    widths = Counter(len(record.numbers) for record in records)
    usual = max(widths, key=lambda width: (widths[width], -width))
    for record in records:
        if len(record.numbers) != usual or not usual:
            entries = words.count(1 + len(record.numbers), "entry", "entries")
            raise InputError(
                f"{name}, row {record.line}: this record has {entries}. Each needs "
                f"{1 + max(usual, 1)}: a history, a count for each group and any covariates, then "
                "a semicolon."
            )
        for entry in record.numbers:
            if not PLAIN.fullmatch(entry):
                raise InputError(
                    f"{name}, row {record.line}: {words.quoted(entry)} is not a number. Correct it."
                )


def _guess_groups(records: Sequence[_Record]) -> int:
    """Nothing in the file says where the counts end and the covariates begin."""
    rows = [record.numbers for record in records]
    whole = 0  # the leading columns that hold only whole numbers
    while whole < len(rows[0]) and all(_WHOLE.fullmatch(row[whole]) for row in rows):
        whole += 1
    for groups in range(1, whole + 1):
        if all(sum(abs(int(cell)) for cell in row[:groups]) == 1 for row in rows):
            return groups  # a row an animal
    # Rows of several animals: a column that is never 0, after all are counted, is a covariate.
    if len({row[0] for row in rows}) < 3:
        for groups in range(1, whole):
            all_counted = all(any(int(cell) for cell in row[:groups]) for row in rows)
            if all_counted and all(int(row[groups]) for row in rows):
                return groups
    return max(whole, 1)


def _in_words(factor: str, levels: Sequence[str]) -> Sequence[str]:
    """Levels that are all numbers gain the factor's name, or they would read as a covariate."""
    if all(map(PLAIN.fullmatch, levels)):
        return [f"{factor} {level}" for level in levels]
    return levels
