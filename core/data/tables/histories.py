"""Capture histories: for each animal, the occasions on which it was caught."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from core.basics.arrays import Bools, Floats, Ints
from core.data.tables.cohorts import Counts, check_occasions, marked_before
from core.data.tables.findings import LARGEST_COUNT, Checker


@dataclass(frozen=True, eq=False)
class Histories:
    """A row for each record, which may stand for several animals; a column for each occasion."""

    caught: Bools
    surveyed: Bools
    animals: Ints
    lost: Bools
    """Whether the record's animals were not released after their last capture."""
    rows: Ints
    """Each record's row in its sheet."""

    def counts(self) -> Counts:
        """The totals by occasion."""
        record, occasion = np.nonzero(self.caught)
        days = np.full(self.caught.shape[1], np.nan)
        counts = tally(record, occasion, days, self.animals[record], self.lost[record])
        return replace(counts, searched=self.surveyed.sum(axis=0) / max(len(self.surveyed), 1))


def tally(animal: Ints, occasion: Ints, day: Floats, weight: Ints, lost: Bools) -> Counts:
    """Count captures that are sorted by animal and then occasion, with no repeats."""
    size = day.size
    first = np.diff(animal, prepend=-1) != 0
    last = np.diff(animal, append=-1) != 0
    cohort = occasion[first][np.cumsum(first) - 1]

    def total(which: Bools) -> Ints:
        return np.bincount(occasion[which], weight[which], size).astype(np.int64)

    def triangle(source: Ints) -> Floats:
        cells = occasion[~first] * size + source[~first]
        return np.bincount(cells, weight[~first], size * size).reshape(size, size).astype(float)

    recaptured, released = total(~first), total(~(last & lost))
    return Counts(
        np.arange(1, size + 1),
        day,
        recaptured + total(first),
        recaptured,
        released,
        marked_before(released, recaptured),
        triangle(cohort),
        triangle(np.roll(occasion, 1)),
    )


def read_histories(check: Checker) -> Histories:
    """Read and check a table of histories."""
    check.require("ch")
    cells = [cell.replace(" ", "") for cell in check.sheet.column("ch").tolist()]
    sizes = np.array([len(cell) for cell in cells], dtype=np.int64)
    valid = np.array([bool(re.fullmatch(r"[01.]+", cell)) for cell in cells], dtype=bool)
    check.error(
        "ch",
        (sizes > 0) & ~valid,
        lambda row: (
            f'{check.cell("ch", row)} has the symbol "{re.sub("[01.]", "", cells[row])[0]}". '
            "Use 1 for caught, 0 for not caught, and a dot for no survey."
        ),
    )
    lengths = Counter(sizes[valid].tolist())
    usual = max(lengths, key=lambda size: (lengths[size], size), default=0)
    if lengths and not any(cell.startswith("0") for cell in cells):
        longest = max(lengths)  # as when a spreadsheet has dropped every leading zero
        usual = longest if lengths[longest] > 1 else usual
    check_occasions(check.sheet.name, usual)
    check.error(
        "ch",
        valid & (sizes != usual),
        lambda row: (
            f"{check.cell('ch', row)} has {sizes[row]} occasions, where others have {usual}. "
            "Make all the histories the same length. A spreadsheet drops leading zeros unless the "
            "column is formatted as text."
        ),
    )
    frequency = np.ones(len(cells))
    if check.given("freq").any():
        check.require("freq", "Give the number of animals with this history.")
        frequency = np.nan_to_num(check.counts("freq", least=-LARGEST_COUNT))
    seen = np.array(["1" in cell for cell in cells], dtype=bool)
    check.warn(
        "ch",
        valid & ~seen & (frequency != 0),
        lambda _: "this history has no capture, and is left out.",
        "rows-dropped",
    )
    rows = np.flatnonzero(valid & (sizes == usual) & seen & (frequency != 0))
    joined = "".join([cells[row] for row in rows.tolist()]).encode()
    symbols = np.frombuffer(joined, dtype="S1").reshape(rows.size, usual)
    animals = np.abs(frequency[rows]).astype(np.int64)
    return Histories(symbols == b"1", symbols != b".", animals, frequency[rows] < 0, rows)
