"""The error or the power that simulated surveys showed, with the error of simulation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, kw_only=True)
class Simulated:
    value: float
    se: float
    unanswered: float = 0
    """The share of the surveys in which the analysis could give no estimate."""


def root_mean_square(misses: Sequence[float], *, unanswered: float = 0) -> Simulated:
    """√(mean d²), for estimates that missed by d. By the delta method, its error is that of the
    mean of d², over twice its value.
    """
    squares = np.square(misses)
    value = float(np.sqrt(squares.mean()))
    se = float(squares.std() / np.sqrt(squares.size) / max(2 * value, 1e-12))
    return Simulated(value=value, se=se, unanswered=unanswered)


def share_of_surveys(successes: int, surveys: int) -> Simulated:
    """A share p of n surveys, with its binomial error √(p (1 − p) / n)."""
    p = successes / surveys
    return Simulated(value=p, se=(p * (1 - p) / surveys) ** 0.5)
