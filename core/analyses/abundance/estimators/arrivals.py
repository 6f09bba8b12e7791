"""Whether unmarked animals keep arriving in a population that is taken to be closed."""

import numpy as np

from core.data.tables.cohorts import Counts

_EVIDENT = 2.326
"""The one-sided 1% point of the normal distribution."""


def are_evident(counts: Counts) -> bool:
    """Whether the recaptures come earlier than they would in a population of one size.

    There, a recapture falls on an occasion with a chance in proportion to nM. This is the score
    test for a trend in that chance. It takes the counts to be Poisson, so it errs towards silence.
    """
    pairs = counts.caught * counts.marked_before.astype(float)
    if np.count_nonzero(pairs) < 2:
        return False
    order = np.arange(pairs.size)
    lateness = order - np.average(order, weights=pairs)
    variance = counts.recaptured.sum() * np.average(lateness**2, weights=pairs)
    return bool(counts.recaptured @ lateness < -_EVIDENT * np.sqrt(variance))
