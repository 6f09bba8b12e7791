"""When the occasions were, and the unit of time in which to quote a survival."""

from dataclasses import dataclass

import numpy as np

from core.basics import words
from core.basics.arrays import Floats
from core.data.tables.cohorts import Counts
from core.vocabulary.results import Note

WEEK, YEAR = 7.0, 365.25
ABOUT_A_YEAR = 300
"""A study of more days than this has more than one season."""


@dataclass(frozen=True)
class Unit:
    """`phrase` follows a survival: "0.93 a week"."""

    phrase: str
    days: float


@dataclass(frozen=True)
class Rate:
    """A survival, with its 95% limits."""

    value: float
    lower: float
    upper: float

    def over(self, intervals: float) -> "Rate":
        """The survival through so many of its own intervals."""
        return Rate(self.value**intervals, self.lower**intervals, self.upper**intervals)


@dataclass(frozen=True, eq=False)
class Timeline:
    """Days since the first occasion. Without dates, each occasion's number counts as a week."""

    days: Floats
    dated: bool
    placed: tuple[int, ...] = ()
    """The occasions without a date, which were placed by the dates of the others."""

    @classmethod
    def of(cls, counts: Counts) -> "Timeline":
        """A blank date is placed by its occasion's number, evenly among the other dates."""
        number, known = counts.occasion.astype(float), ~np.isnan(counts.day)
        given, numbered = counts.day[known], number[known]
        if np.unique(given).size < 2:
            return cls(WEEK * (number - number[:1]), dated=False)
        usual = np.ptp(given) / np.ptp(numbered)
        beyond = number - np.clip(number, numbered[0], numbered[-1])
        days = np.interp(number, numbered, given) + usual * beyond
        return cls(days - days[0], dated=True, placed=tuple(counts.occasion[~known].tolist()))

    def unit(self, days_spanned: float) -> Unit:
        """The longest unit that a survival measured over so many days can speak for."""
        if not self.dated:
            return Unit("from one occasion to the next", WEEK)
        if days_spanned > ABOUT_A_YEAR:
            return Unit("a year", YEAR)
        return Unit("a week", WEEK) if days_spanned >= WEEK else Unit("a day", 1)

    def notes(self, days_spanned: float) -> list[Note]:
        """What was assumed about time, for a survival measured over so many days."""
        if not self.dated:
            text = (
                "Without dates, occasions were taken to be evenly spaced by their numbers, and "
                "survival is from one to the next. Add dates for a weekly or yearly survival."
            )
            return [Note("warning", "no-dates", text)]
        notes = []
        if self.placed:
            text = (
                f"There is no date for {words.numbered('occasion', self.placed)}, so time was "
                "spaced evenly there, by the other dates. Add what is missing."
            )
            notes.append(Note("warning", "no-dates", text))
        if days_spanned <= ABOUT_A_YEAR:
            text = (
                f"Survival was measured over {words.count(round(days_spanned), 'day')}. To turn it "
                "into a yearly one is to take the rest of the year to be the same."
            )
            notes.append(Note("info", "part-of-a-year", text))
        return notes


def study_days(counts: Counts) -> int:
    """The days from the first night to the last, or 0 without dates."""
    if counts.scope.dates:
        first, last = counts.scope.dates
        return (last - first).days
    return int(np.ptp(timeline.days)) if (timeline := Timeline.of(counts)).dated else 0
