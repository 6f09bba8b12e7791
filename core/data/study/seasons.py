"""Parting a log into seasons at its long breaks."""

from dataclasses import replace

import numpy as np

from core.basics.arrays import Ints
from core.data.tables.log import CaptureLog


def season_starts(log: CaptureLog, after_days: int) -> Ints:
    """The nights that follow a break of more than `after_days`."""
    return log.nights[1:][np.diff(log.nights) > after_days]


def restarted(log: CaptureLog, after_days: int) -> CaptureLog:
    """The log with every tag forgotten at each break of more than `after_days` between nights."""
    starts = season_starts(log, after_days)
    season = np.searchsorted(starts, log.captures.night, side="right")
    animal = log.captures.animal + season * len(log.tags)
    return replace(
        log, captures=replace(log.captures, animal=animal), tags=log.tags * (starts.size + 1)
    )
