"""The doubts about one occasion's estimate, as a table's column and as notes."""

from collections.abc import Mapping

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.basics import words
from core.basics.arrays import Bools
from core.data.tables.counts import Counts
from core.vocabulary.results import Column, Note

WARNING = Column("warning", "Warning", help="Why this row's estimate is doubtful or missing.")


def first_that_holds(doubts: Mapping[str, Bools]) -> list[str | None]:
    """For each occasion, the first of these warnings that is true of it."""
    warnings = np.select(list(doubts.values()), list(doubts), default="")
    return [warning or None for warning in warnings.tolist()]


def occasions_where(counts: Counts, which: Bools) -> str:
    """ "occasions 2 and 5"."""
    return words.numbered("occasion", counts.occasion[which].tolist())


def luck_notes(counts: Counts, lucky: Bools, *, quoted: int) -> list[Note]:
    """The warning for the occasions that may owe their recaptures to luck, if there are any."""
    if not lucky.any():
        return []
    text = (
        f"The size may be too low on {occasions_where(counts, lucky)}. The catches on either side "
        f"lead one to expect under {FEW_RECAPTURES} recaptures, and luck may have brought the rest."
    )
    return [Note("warning", "perhaps-lucky", text, lesser=is_beside(lucky, quoted))]


def is_beside(doubted: Bools, quoted: int) -> bool:
    """Whether a doubt spares the occasion that the sentence quotes. With none, `quoted` is -1."""
    return quoted < 0 or not doubted[quoted]


def last_of(estimated: Bools) -> int:
    """The place of the last occasion that has an estimate, or -1."""
    return int(np.flatnonzero(estimated).max(initial=-1))
