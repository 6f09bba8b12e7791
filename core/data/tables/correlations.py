"""The correlations among the errors of vital rates, in cells like "s_juv: 0.62; s_old: -0.1"."""

import re
from collections.abc import Mapping

import numpy as np

from core.basics import words
from core.data.cells import numbers
from core.data.cells.arithmetic import NAME
from core.data.tables.findings import Checker
from core.data.tables.layouts import CORRELATIONS

Pairs = Mapping[frozenset[str], float]
_ENTRY = re.compile(rf"\s*(?P<name>{NAME.pattern})\s*[:=]\s*(?P<number>\S+)\s*")
_SAME = 0.005
"""Two rows may state one correlation to different decimals."""


def read_cell(text: str) -> dict[str, float]:
    """The correlation with each rate named. A ValueError says what is wrong, and the cure."""
    stated: dict[str, float] = {}
    for part in filter(str.strip, text.split(";")):
        entry = _ENTRY.fullmatch(part)
        number = entry and numbers.read_number(entry["number"].replace(",", "."), ".")
        if not entry or not number:
            raise ValueError(
                f"{words.quoted(part.strip())} is not a rate's name with a correlation. Write "
                'them as "s_juv: 0.62; s_old: -0.1".'
            )
        name, correlation = entry["name"], float(number)
        if abs(correlation) > 1:
            raise ValueError(
                f"{correlation:g} is impossible for a correlation, which is from -1 to 1. "
                "Correct it."
            )
        if name in stated:
            raise ValueError(f"{name} is named twice. Delete one.")
        stated[name] = correlation
    return stated


def renamed(text: str, new_names: Mapping[str, str]) -> str:
    """A cell with some of its rates under new names, and all else as it was typed."""
    return re.sub(
        rf"(?<![\w.]){NAME.pattern}(?=\s*[:=])", lambda name: new_names.get(name[0], name[0]), text
    )


def read_correlations(check: Checker) -> Pairs:
    """Each pair's correlation. Either rate's row may state it."""
    names = check.sheet.column("name").tolist()
    pairs: dict[frozenset[str], float] = {}
    faults: dict[int, str] = {}
    unknown: dict[int, list[str]] = {}
    for row in np.flatnonzero(check.given(CORRELATIONS)).tolist():
        try:
            stated = read_cell(check.sheet.columns[CORRELATIONS][row])
        except ValueError as error:
            faults[row] = str(error)
            continue
        for other, correlation in stated.items():
            pair = frozenset((names[row], other))
            if other not in names:
                unknown.setdefault(row, []).append(other)
            elif other == names[row]:
                if correlation != 1:
                    faults[row] = f"a rate's correlation with itself is 1. Take {other} out."
            elif abs(pairs.setdefault(pair, correlation) - correlation) > _SAME + 1e-12:
                faults[row] = (
                    f"the correlation with {other} is {correlation:g} here, but {pairs[pair]:g} "
                    f"in the row of {other}. Make them agree, or delete one."
                )
    check.error(CORRELATIONS, check.mask(list(faults)), lambda row: faults[row])
    check.warn(
        CORRELATIONS,
        check.mask(list(unknown)),
        lambda row: (
            f"there is no rate {words.listed(unknown[row], 'or')}, so that correlation is "
            "ignored. Correct the name, or take it out."
        ),
        code="correlation-ignored",
    )
    return pairs
