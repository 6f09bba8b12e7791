"""Capture histories: for each animal, the occasions on which it was caught."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from core.basics.arrays import Bools, Ints
from core.data.tables.counts import Counts, check_occasions, tally
from core.data.tables.findings import LARGEST_COUNT, Checker


@dataclass(frozen=True, eq=False, kw_only=True)
class Histories:
    """A row for each record, which may stand for several animals; a column for each occasion."""

    caught: Bools
    surveyed: Bools
    animals: Ints
    lost: Bools
    """Whether the record's animals were not released after their last capture."""
    rows: Ints
    """Each record's row in its sheet."""

    @property
    def frequencies(self) -> Ints:
        """Each record's animals as MARK writes them: negative if they were lost on capture."""
        return np.where(self.lost, -self.animals, self.animals)

    def counts(self) -> Counts:
        """The totals by occasion."""
        record, occasion = np.nonzero(self.caught)
        counts = tally(
            animal=record,
            occasion=occasion,
            weight=self.animals[record],
            lost=self.lost[record],
            day=np.full(self.caught.shape[1], np.nan),
        )
        return replace(counts, searched=self.surveyed.sum(axis=0) / max(len(self.surveyed), 1))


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
    usual = _usual_length(sizes[valid], any(cell.startswith("0") for cell in cells))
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
        code="rows-dropped",
    )
    rows = np.flatnonzero(valid & (sizes == usual) & seen & (frequency != 0))
    joined = "".join([cells[row] for row in rows.tolist()]).encode()
    symbols = np.frombuffer(joined, dtype="S1").reshape(rows.size, usual)
    return Histories(
        caught=symbols == b"1",
        surveyed=symbols != b".",
        animals=np.abs(frequency[rows]).astype(np.int64),
        lost=frequency[rows] < 0,
        rows=rows,
    )


def _usual_length(lengths: Ints, any_leading_zero: bool) -> int:
    """The commonest length; or the longest, where a spreadsheet may have dropped leading zeros."""
    histories_of = Counter(lengths.tolist())
    longest = max(histories_of, default=0)
    if not any_leading_zero and histories_of[longest] > 1:
        return longest
    return max(histories_of, key=lambda length: (histories_of[length], length), default=0)
