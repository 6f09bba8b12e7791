"""Occasions that pass for well sampled, and may owe that to luck.

Recaptures are many just when an estimate is too low, so no threshold on an occasion's own count can
single out those to trust. The occasions on either side share none of its luck.
"""

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.basics.arrays import Bools, Ints
from core.data.tables.counts import Counts

_BEYOND_LUCK = 2 * FEW_RECAPTURES
"""Where under 7 recaptures are expected, about one catch in a hundred has this many."""


def perhaps_lucky(counts: Counts) -> Bools:
    """7 to 13 recaptures, where the share marked in the catches on either side gives under 7.

    With n caught and x recaptured, that is n (x₋ + x₊) / (n₋ + n₊) < 7.
    """
    sampled = (counts.caught > 0) & (counts.marked_before > 0)
    n, x = counts.caught[sampled], counts.recaptured[sampled]
    few_expected = n * _on_either_side(x) < FEW_RECAPTURES * _on_either_side(n)
    lucky = np.zeros_like(sampled)
    lucky[sampled] = few_expected & (x >= FEW_RECAPTURES) & (x < _BEYOND_LUCK)
    return lucky


def _on_either_side(totals: Ints) -> Ints:
    """For each occasion, the sum of the one before and the one after."""
    padded = np.pad(totals, 1)
    return padded[:-2] + padded[2:]
