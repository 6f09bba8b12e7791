"""Turning a matrix's steps into years."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from core.basics.arrays import Ints


def yearly(growth: Any, step_years: float) -> Any:
    """λ for a year, from λ for a step: λ^(1 / step)."""
    with np.errstate(over="ignore"):
        return np.power(growth, 1 / step_years)


@dataclass(frozen=True)
class Clock:
    """A step belongs to the year in which it ends."""

    step_years: float

    @property
    def steps_a_year(self) -> float:
        """A step typed as 0.333 or 0.0833 is a third or a twelfth of a year."""
        meant = Fraction(self.step_years).limit_denominator(52)
        if meant.numerator <= 5 and abs(meant / self.step_years - 1) < 0.0011:
            return float(1 / meant)
        return 1 / self.step_years

    def steps_in_each(self, years: int) -> Ints:
        """How many steps end in each year."""
        ended = np.floor(np.arange(years + 1) * self.steps_a_year * (1 + 1e-9))
        return np.diff(ended).astype(np.int64)
