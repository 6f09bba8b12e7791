"""What holds for an animal over all its captures: the length that puts it in a size class."""

import numpy as np

from core.basics.arrays import Floats
from core.data.tables.log import CaptureLog, Captures


def first_lengths(log: CaptureLog) -> Floats:
    """Each tagged animal's first measured length, and a last NaN that stands for no tag."""
    import pandas as pd

    first = pd.Series(log.captures.length).groupby(log.captures.animal, sort=False).first()
    return np.append(first.reindex(range(len(log.tags))), np.nan)


def class_lengths(log: CaptureLog, captures: Captures) -> Floats:
    """The length that puts each capture in a size class: a tagged animal's first, or its own."""
    return np.where(captures.animal >= 0, first_lengths(log)[captures.animal], captures.length)
