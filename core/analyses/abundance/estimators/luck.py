"""Occasions that pass for well sampled, and may owe that to luck.

Recaptures are many just when an estimate is too low, so no threshold on an occasion's own count can
single out those to trust. The occasions on either side share none of its luck.
"""

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.basics import words
from core.basics.arrays import Bools
from core.data.tables.cohorts import Counts
from core.vocabulary.results import Note

LUCKY = "Perhaps lucky"
_BEYOND_LUCK = 2 * FEW_RECAPTURES
"""Where under 7 recaptures are expected, about one catch in a hundred has this many."""


def perhaps_lucky(counts: Counts) -> Bools:
    """7 to 13 recaptures, where the share marked in the catches on either side gives under 7."""
    sampled = (counts.caught > 0) & (counts.marked_before > 0)
    caught, found = counts.caught[sampled], counts.recaptured[sampled]
    caught_beside, found_beside = (
        padded[:-2] + padded[2:] for padded in (np.pad(caught, 1), np.pad(found, 1))
    )
    few_expected = caught * found_beside < FEW_RECAPTURES * caught_beside
    lucky = np.zeros_like(sampled)
    lucky[sampled] = few_expected & (found >= FEW_RECAPTURES) & (found < _BEYOND_LUCK)
    return lucky


def notes(counts: Counts, lucky: Bools) -> list[Note]:
    """The warning for these occasions, if there are any."""
    if not lucky.any():
        return []
    text = (
        f"On {words.numbered('occasion', counts.occasion[lucky].tolist())}, the catches on either "
        f"side lead one to expect under {FEW_RECAPTURES} recaptures. If luck brought the rest, the "
        "size and its upper limit are too low."
    )
    return [Note("warning", "perhaps-lucky", text)]
