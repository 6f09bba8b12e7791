"""Dates as numbers, which arrays and axes can hold."""

from datetime import date

YEAR_DAYS = 365.25
_EPOCH = date(1970, 1, 1).toordinal()


def day_number(day: date) -> int:
    """A date as days since 1970."""
    return day.toordinal() - _EPOCH


def day_of(number: float) -> date:
    """The date that `day_number` turned into this number."""
    return date.fromordinal(int(number) + _EPOCH)
