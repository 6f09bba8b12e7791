"""A matrix moves in steps, and people count in years."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from core.basics import words
from core.basics.arrays import Ints
from core.basics.errors import InputError
from core.vocabulary.results import Note
from core.vocabulary.settings import option

MOST_STEPS = 200_000
_UNITS = {"month": 1 / 12, "week": 7 / 365.25, "day": 1 / 365.25}


def step_option(group: str = "") -> Any:
    """The option `step_years`."""
    text = "The time that one step of the matrix takes: 0.5 for half a year, 0.083333 for a month."
    return option(1, "Time step (years)", text, group=group, ge=1e-4, le=1000)


def yearly(growth: Any, step_years: float) -> Any:
    """λ for a year, from λ for a step."""
    with np.errstate(over="ignore"):
        return np.power(growth, 1 / step_years)


def duration(years: float) -> str:
    """ "1 year", "3 months", "0.4 years"."""
    for unit, length in _UNITS.items():
        units = round(years / length)
        if 1 <= units < 12 and abs(years / (units * length) - 1) < 0.001:
            return words.count(units, unit)
    return "1 year" if years == 1 else f"{words.number(years)} years"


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

    def check(self, years: int) -> list[Note]:
        """Refuse a span of no steps or too many; warn if the steps do not fit the years."""
        steps = int(self.steps_in_each(years).sum())
        span, step = words.count(years, "year"), duration(self.step_years)
        if not steps:
            raise InputError(
                f'No step of {step} ends within {span}. Raise "years", or correct "step_years".'
            )
        if steps > MOST_STEPS:
            raise InputError(
                f"Steps of {step} make {steps:,} in {span}, and at most {MOST_STEPS:,} can be "
                'run. Lower "years", or correct "step_years".'
            )
        if self.steps_a_year == round(self.steps_a_year):
            return []
        text = (
            f"Steps of {step} do not end with every year. A year's risk is that at the last step "
            f"to end by then: for year {years}, after {words.count(steps, 'step')}, or "
            f"{duration(steps / self.steps_a_year)}."
        )
        return [Note("info", "steps-uneven", text)]
