"""Tests 3.SR, 3.SM, 2.CT and 2.CL, whose tables and their pooling follow the R package R2ucare."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc, chdtri, gammaln

from core.basics.arrays import Bools, Floats, Ints
from core.data.tables.histories import Histories

TESTS = ("3.SR", "3.SM", "2.CT", "2.CL")
SIGNED = ("3.SR", "2.CT")
_LEAST_EXPECTED = 2


@dataclass(frozen=True)
class Statistic:
    """A sum of χ² over tables. `roots` sums their signed square roots."""

    chi_square: float = 0.0
    df: int = 0
    roots: float = 0.0
    exact: int = 0
    """How many of the tables were so sparse that Fisher's test was used."""

    @property
    def p(self) -> float | None:
        return float(chdtrc(self.df, self.chi_square)) if self.df else None

    @property
    def c_hat(self) -> float | None:
        return self.chi_square / self.df if self.df else None

    @property
    def z(self) -> float | None:
        """The signed statistic Σ ±√χ² / √df, which is standard normal where animals are alike.

        It is positive where new animals are seen again less (3.SR), or those just caught are
        caught less (2.CT).
        """
        return self.roots / math.sqrt(self.df) if self.df else None


def total(parts: Iterable[Statistic]) -> Statistic:
    """The sum of independent statistics."""
    parts = list(parts)
    return Statistic(
        chi_square=math.fsum(part.chi_square for part in parts),
        df=sum(part.df for part in parts),
        roots=math.fsum(part.roots for part in parts),
        exact=sum(part.exact for part in parts),
    )


def _expected(counts: Floats) -> Floats:
    return np.outer(counts.sum(axis=1), counts.sum(axis=0)) / max(counts.sum(), 1)


def _pooled(counts: Floats) -> Floats:
    while counts.shape[1] > 2 and _expected(counts).min() < _LEAST_EXPECTED:
        counts = np.column_stack([counts[:, :-2], counts[:, -2:].sum(axis=1)])
        if counts[:, 0].sum() < counts[:, -1].sum():
            counts = counts[:, ::-1]
    return counts


def independence(counts: Floats) -> tuple[float, int]:
    """χ² and its degrees of freedom for a table of two rows. Sparse ones are pooled, then exact."""
    counts = _pooled(counts)
    expected = _expected(counts)
    if counts.shape[1] < 2 or not expected.all():
        return 0.0, 0
    if expected.min() < _LEAST_EXPECTED:
        return float(chdtri(1, _fisher(counts))), 1
    return float((np.square(counts - expected) / expected).sum()), counts.shape[1] - 1


def _fisher(counts: Floats) -> float:
    (top, bottom), left = counts.sum(axis=1), counts[:, 0].sum()
    corner = np.arange(max(0, left - bottom), min(top, left) + 1)
    logs = -sum(
        gammaln(cell + 1) for cell in (corner, top - corner, left - corner, bottom - left + corner)
    )
    chances = np.exp(logs - np.max(logs))
    observed = chances[corner == counts[0, 0]][0]
    return float(
        min(1.0, max(1e-300, chances[chances <= observed * (1 + 1e-7)].sum() / chances.sum()))
    )


def _statistic(counts: Floats) -> Statistic:
    counts = _pooled(counts)
    chi_square, df = independence(counts)
    if not df:
        return Statistic()
    expected = _expected(counts)
    return Statistic(
        chi_square=chi_square,
        df=df,
        roots=float(np.sign(expected[0, 0] - counts[0, 0])) * math.sqrt(chi_square),
        exact=1 if expected.min() < _LEAST_EXPECTED else 0,
    )


def _tables(caught: Bools, animals: Ints, lost: Bools) -> Iterator[tuple[str, Floats]]:
    """Each component's table. Its first row is the new, or the just caught; its first column, the
    soonest.
    """
    size, first = caught.shape[1], caught.argmax(axis=1)
    following = np.full(caught.shape, size)
    for at in reversed(range(size - 1)):
        following[:, at] = np.where(caught[:, at + 1], at + 1, following[:, at + 1])
    for at in range(1, size - 1):
        now, coming = caught[:, at], following[:, at]

        def by_next(*rows: Bools, coming: Ints = coming, at: int = at) -> Floats:
            return np.array(
                [np.bincount(coming[row], animals[row], size + 1)[at + 1 :] for row in rows], float
            )

        released = now & ~(lost & (coming == size))
        by_age = by_next(released & (first == at), released & (first < at))
        yield "3.SR", np.column_stack([by_age[:, :-1].sum(axis=1), by_age[:, -1]])
        yield "3.SM", by_age[:, :-1]
        by_capture = by_next(now, ~now & (first < at))[:, :-1]
        yield "2.CT", np.column_stack([by_capture[:, 0], by_capture[:, 1:].sum(axis=1)])
        yield "2.CL", by_capture[:, 1:]


def _surveyed_alike(histories: Histories, group: Bools) -> Iterator[Ints]:
    """A group's records in sets that, once marked, had the same chances to be caught.

    An animal that nobody looked for would otherwise pass for one that was missed.
    """
    records = np.flatnonzero(group)
    caught, surveyed = histories.caught[records], histories.surveyed[records]
    marked = np.logical_or.accumulate(caught, axis=1)
    uneven = (marked & surveyed).any(axis=0) & (marked & ~surveyed).any(axis=0)
    if not uneven.any():
        yield records
        return
    patterns = np.unique(surveyed[:, uneven], axis=0, return_inverse=True)[1].ravel()
    for pattern in np.flatnonzero(np.bincount(patterns, histories.animals[records]) > 1):
        yield records[patterns == pattern]


def statistics(histories: Histories, group: Bools) -> dict[str, Statistic]:
    """The four tests for the records in `group`, each summed over the occasions."""
    parts: dict[str, list[Statistic]] = {test: [] for test in TESTS}
    for records in _surveyed_alike(histories, group):
        caught = histories.caught[records][:, histories.surveyed[records].any(axis=0)]
        for test, counts in _tables(caught, histories.animals[records], histories.lost[records]):
            parts[test].append(_statistic(counts))
    return {test: total(statistics) for test, statistics in parts.items()}
