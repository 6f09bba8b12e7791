"""Effects that are made by ticking occasions, such as "flood years"."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import Any

import numpy as np

from core.basics import words
from core.basics.arrays import Ints
from core.basics.errors import InputError
from core.inference.formulas import identifier
from core.vocabulary.settings import REQUIRED, Settings, option

LEVELS = ("no", "yes")
"""A period is a factor with these levels."""
LONGEST_NAME = 60
_NEAR_DAYS = 3


class Period(Settings):
    name: str = option(
        REQUIRED,
        "Name",
        "A formula has _ for each space: flood_years.",
        min_length=1,
        max_length=LONGEST_NAME,
    )
    occasions: tuple[int | date, ...] = option(
        REQUIRED, "Occasions", "Their numbers, years or dates, as the data have them.", min_length=1
    )


def periods_option(help: str) -> Any:
    """The option `periods`. On a form, it is edited along with the models."""
    return option((), "Periods", help, hidden=True, max_length=20)


def by_effect(periods: Sequence[Period], taken: Collection[str]) -> dict[str, Period]:
    """Each period under the name that formulas have for it, which may not be `taken`."""
    named: dict[str, Period] = {}
    for period in periods:
        name = identifier(period.name)
        if name.casefold() in map(str.casefold, (*taken, *named)):
            raise InputError(
                f"There is a column or an effect {words.quoted(period.name)} already. Give the "
                "period another name (periods)."
            )
        named[name] = period
    return named


def occasion_near(day: int, *, firsts: Ints, lasts: Ints) -> int | None:
    """The place of the occasion whose nights are nearest to a day, unless it is further from them
    than they last. So a period stays where it is when an occasion gains or loses a night.
    """
    distances = np.maximum(firsts - day, day - lasts)
    place = int(distances.argmin())
    return place if distances[place] <= max(_NEAR_DAYS, lasts[place] - firsts[place]) else None
