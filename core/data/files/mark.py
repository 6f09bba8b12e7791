"""Program MARK's .inp files: a history, a count for each group, any covariates, and a semicolon."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from core.basics import words
from core.basics.errors import InputError
from core.data.cells.numbers import PLAIN
from core.data.files.delimited import Grid

_WHOLE = re.compile(r"[+-]?[0-9]+")


@dataclass(frozen=True)
class Records:
    """A table of histories, with the line of the file that each row came from."""

    grid: Grid
    lines: list[int]
    note: str


def _records(name: str, text: str) -> list[tuple[int, list[str]]]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = re.sub(
        r"/\*.*?\*/", lambda comment: " " + "\n" * comment[0].count("\n"), text, flags=re.DOTALL
    )
    records = []
    for line, content in enumerate(text.split("\n"), 1):
        if "/*" in content:
            raise InputError(
                f"{name}, row {line}: a comment opens with /* and is never closed. Add */."
            )
        records += [
            (line, part.split())
            for part in re.findall(r"[^;]*;|[^;]+$", content.replace(";", " ;"))
            if part.strip()
        ]
    joined: list[tuple[int, list[str]]] = []
    for line, cells in records:
        if joined and joined[-1][1][-1] != ";":
            joined[-1][1].extend(cells)
        elif cells != [";"]:
            joined.append((line, cells))
    return [(line, [cell for cell in cells if cell != ";"]) for line, cells in joined]


def _guess_groups(values: Sequence[Sequence[str]]) -> int:
    """Nothing in the file says where the counts end and the covariates begin."""
    whole = next(
        (
            at
            for at in range(len(values[0]))
            if not all(_WHOLE.fullmatch(row[at]) for row in values)
        ),
        len(values[0]),
    )
    for groups in range(1, whole + 1):
        if all(sum(abs(int(cell)) for cell in row[:groups]) == 1 for row in values):
            return groups  # a row an animal
    # Rows of several animals: a column that is never 0, after all are counted, is a covariate.
    for groups in range(1, whole):
        counted = all(any(int(cell) for cell in row[:groups]) for row in values)
        if (
            counted
            and all(int(row[groups]) for row in values)
            and len({row[0] for row in values}) < 3
        ):
            return groups
    return max(whole, 1)


def read_inp(
    name: str,
    text: str,
    groups: Mapping[str, Sequence[str]] | None,
    covariates: Sequence[str] | None,
) -> Records:
    """With several grouping factors, the count columns run through the last one fastest."""
    records = _records(name, text)
    if not records:
        raise InputError(f"{name} holds no capture histories.")
    sizes = [len(cells) for _, cells in records]
    usual = max(set(sizes), key=lambda size: (sizes.count(size), -size))
    for line, cells in records:
        if len(cells) != usual or usual < 2:
            raise InputError(
                f"{name}, row {line}: this record has "
                f"{words.count(len(cells), 'entry', 'entries')}. Each needs {max(usual, 2)}: a "
                "history, a count for each group and any covariates, then a semicolon."
            )
        if bad := [cell for cell in cells[1:] if not PLAIN.fullmatch(cell)]:
            raise InputError(
                f"{name}, row {line}: {words.quoted(bad[0])} is not a number. Correct it."
            )
    width = usual - 1
    inferred = groups is None and covariates is None and width > 1
    if groups is None:
        count = (
            width - len(covariates)
            if covariates is not None
            else _guess_groups([c[1:] for _, c in records])
        )
        groups = {"group": [f"Group {n + 1}" for n in range(count)]} if count > 1 else {}
    # Labels that are all numbers would read back as a covariate.
    levels = [
        [f"{key} {x}" if all(map(PLAIN.fullmatch, xs)) else x for x in xs]
        for key, xs in groups.items()
    ]
    labels = list(product(*levels))
    names = (
        [f"covariate{n + 1}" for n in range(width - len(labels))]
        if covariates is None
        else covariates
    )
    if len(labels) + len(names) != width or not labels:
        raise InputError(
            f"{name} has {words.count(width, 'column')} after the history, but the groups and "
            f"covariates given make {len(labels) + len(names)}. Name each group's column, and "
            "then each covariate."
        )
    rows = [
        (line, [cells[0], count, *label, *cells[1 + len(labels) :]])
        for line, cells in records
        for count, label in zip(cells[1:], labels, strict=False)
        if float(count)
    ]
    note = (
        "the file does not say what its columns are. They were read as "
        f"{words.count(len(labels), 'group')} and {words.count(len(names), 'covariate')}. If that "
        "is wrong, name the groups and covariates."
    )
    return Records(
        [["ch", "freq", *groups, *names], *(row for _, row in rows)],
        [line for line, _ in rows],
        note if inferred else "",
    )
