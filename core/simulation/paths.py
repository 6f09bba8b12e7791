"""Tallying simulated paths, a batch at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Floats, Ints

FAN_PATHS = 25
"""How many paths are kept, to be drawn."""
MOST_ANIMALS = 1e12
"""Whole animals are capped here, which keeps the random counts within range."""


@dataclass
class Outcome:
    """By year: the paths lost so far, and the sum of all paths' counts. And some paths to draw."""

    lost: Ints
    total: Floats
    shown: Floats

    @classmethod
    def empty(cls, years: int) -> "Outcome":
        return cls(lost=np.zeros(years, np.int64), total=np.zeros(years), shown=np.zeros((0, 0)))

    def record(
        self, years: Sequence[tuple[Floats, Floats]], start: float, threshold: float
    ) -> None:
        """Add a batch of paths: for each year, their counts at its end and their least in it."""
        ends, least = np.array(years).transpose(1, 2, 0)
        gone = np.maximum.accumulate(least < threshold, axis=1)
        self.lost = self.lost + gone.sum(axis=0)
        self.total = self.total + ends.sum(axis=0)
        if not self.shown.size:
            paths = ended(np.where(gone, 0, ends)[:FAN_PATHS], threshold)
            self.shown = np.column_stack([np.full(len(paths), start), paths])


def ended(paths: Floats, threshold: float) -> Floats:
    """Paths drawn down to the threshold where they first fall below it, and no further."""
    lost = np.logical_or.accumulate(paths < threshold, axis=-1)
    points_since = np.cumsum(lost, axis=-1)
    return np.select([~lost, points_since == 1], [paths, threshold], np.nan)
