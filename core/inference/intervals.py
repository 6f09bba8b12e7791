"""Confidence intervals that have a closed form."""

import numpy as np
from numpy.typing import ArrayLike

from core.figures import Floats

Z95 = 1.959963984540054


def wilson(successes: ArrayLike, trials: int) -> tuple[Floats, Floats]:
    """The Wilson score 95% interval for a share. It has width at 0 and at 1 too."""
    share = np.asarray(successes, dtype=float) / trials
    pull = Z95**2 / trials
    centre = (share + pull / 2) / (1 + pull)
    half = np.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return np.where(share > 0, centre - half, 0.0), np.where(share < 1, centre + half, 1.0)
