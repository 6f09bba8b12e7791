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


def luck_notes(counts: Counts, lucky: Bools) -> list[Note]:
    """The warning for the occasions that may owe their recaptures to luck, if there are any."""
    if not lucky.any():
        return []
    text = (
        f"On {occasions_where(counts, lucky)}, the catches on either side lead one to expect under "
        f"{FEW_RECAPTURES} recaptures. If luck brought the rest, the size and its upper limit are "
        "too low."
    )
    return [Note("warning", "perhaps-lucky", text)]
