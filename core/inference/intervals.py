"""Confidence intervals that have a closed form."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from core.basics.arrays import Floats

Z95 = 1.959963984540054


def wilson(successes: ArrayLike, trials: int) -> tuple[Floats, Floats]:
    """The score 95% interval for a share p of n trials. It has width at 0 and at 1 too.

    (p + z²/2n ± z √(p(1 − p)/n + z²/4n²)) / (1 + z²/n). Source: Wilson (1927).
    """
    share = np.asarray(successes, dtype=float) / trials
    pull = Z95**2 / trials
    centre = (share + pull / 2) / (1 + pull)
    half = np.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return np.where(share > 0, centre - half, 0.0), np.where(share < 1, centre + half, 1.0)


def logit_interval(value: Floats, se: Floats) -> tuple[Floats, Floats]:
    """A probability's 95% interval: logit θ ± z se / (θ(1 − θ)), transformed back."""
    with np.errstate(divide="ignore", invalid="ignore"):
        centre, half = np.log(value / (1 - value)), Z95 * se / (value * (1 - value))
        return expit(centre - half), expit(centre + half)
