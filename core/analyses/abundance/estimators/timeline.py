"""When the occasions were, and the unit of time in which to quote a survival."""

from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Floats
from core.basics.days import YEAR_DAYS
from core.data.tables.counts import Counts

DAY, WEEK, YEAR = 1, 7.0, YEAR_DAYS
CLOSED_DAYS = 45
"""Few populations stay closed for longer."""
ABOUT_A_YEAR = 300
"""A study of more days than this has more than one season."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Timeline:
    """Days since the first occasion. Without dates, each occasion's number counts as a week."""

    days: Floats
    dated: bool
    placed: tuple[int, ...] = ()
    """The occasions without a date, which were placed by the dates of the others."""


def timeline_of(counts: Counts) -> Timeline:
    """A blank date is placed by its occasion's number, evenly among the other dates."""
    numbers, has_date = counts.occasion.astype(float), ~np.isnan(counts.day)
    known_numbers, known_days = numbers[has_date], counts.day[has_date]
    if np.unique(known_days).size < 2:
        return Timeline(days=WEEK * (numbers - numbers[:1]), dated=False)
    usual_gap = np.ptp(known_days) / np.ptp(known_numbers)
    beyond_the_dates = numbers - np.clip(numbers, known_numbers[0], known_numbers[-1])
    days = np.interp(numbers, known_numbers, known_days) + usual_gap * beyond_the_dates
    placed = tuple(counts.occasion[~has_date].tolist())
    return Timeline(days=days - days[0], dated=True, placed=placed)


def unit_days(timeline: Timeline, days_spanned: float) -> float:
    """The longest unit, in days, that a survival measured over so many days can speak for."""
    if not timeline.dated:
        return WEEK
    if days_spanned > ABOUT_A_YEAR:
        return YEAR
    return WEEK if days_spanned >= WEEK else DAY


def study_days(counts: Counts) -> int:
    """The days from the first night to the last, or 0 without dates."""
    if counts.scope.dates:
        first, last = counts.scope.dates
        return (last - first).days
    timeline = timeline_of(counts)
    return int(np.ptp(timeline.days)) if timeline.dated else 0
