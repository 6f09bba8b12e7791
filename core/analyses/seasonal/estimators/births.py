"""Each week's share of the year's births."""

import numpy as np

from core.analyses.seasonal.estimators.model import YEAR
from core.basics.arrays import Floats, Ints

CALLING_WEIGHTS = np.array([0.0, 1.0, 5.0, 15.0])
"""The frogs taken to be breeding at each calling index."""


def uniform_shares(season_weeks: int) -> Floats:
    """1 / n in each of the season's n weeks, and 0 in the others. Source: Ackleh et al. (2010)."""
    return np.where(np.arange(YEAR) < season_weeks, 1 / season_weeks, 0.0)


def calling_shares(weeks: Ints, indices: Ints) -> Floats:
    """c(w) / Σc, where c(w) is the mean weight of the calling records in week w of the year.

    A week with no record has c = 0. Some index must be above 0.
    Source of the weights: Ackleh et al. (2010), section 4.2.2.
    """
    records = np.bincount(weeks, minlength=YEAR)
    totals = np.bincount(weeks, weights=CALLING_WEIGHTS[indices], minlength=YEAR)
    calling = totals / np.maximum(records, 1)
    return calling / calling.sum()
