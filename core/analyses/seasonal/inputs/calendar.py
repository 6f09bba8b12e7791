"""Between dates and the model's weeks. A model year is 52 weeks, whatever the calendar says."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from core.analyses.seasonal.estimators.model import YEAR


@dataclass(frozen=True)
class Seasons:
    """Breeding seasons that begin on the same day of each year."""

    month: int
    day: int

    @classmethod
    def starting(cls, text: str) -> "Seasons":
        """From month and day, as in "04-01"."""
        match = re.fullmatch(r"(?P<month>[0-9]{1,2})-(?P<day>[0-9]{1,2})", text.strip())
        try:
            start = date(2001, int(match["month"]), int(match["day"])) if match else None
        except ValueError:
            start = None
        if start is None:
            raise ValueError('it should be a month and a day that every year has, such as "04-01"')
        return cls(start.month, start.day)

    def start(self, year: int) -> date:
        """The first day of a year's season."""
        return date(year, self.month, self.day)

    def year_of(self, day: date) -> int:
        """The year in which the latest season to begin by this date began."""
        return day.year - 1 if day < self.start(day.year) else day.year

    def week_of(self, day: date, first_year: int) -> int:
        """Counted afresh from each season's start, so that long series do not drift."""
        year = self.year_of(day)
        return YEAR * (year - first_year) + round((day - self.start(year)).days / 7)

    def date_of(self, week: int, first_year: int = 2001) -> date:
        """The date at the middle of a model week."""
        return self.start(first_year + week // YEAR) + timedelta(weeks=week % YEAR)

    def day_name(self, week: int) -> str:
        """A week of the year as a day and month, such as "6 May"."""
        day = self.date_of(week % YEAR)
        return f"{day.day} {day:%B}"


def start_before(days: Sequence[date]) -> str:
    """The first of the month in which work resumes after its longest yearly break: "03-01"."""
    months = sorted({day.month for day in days})
    breaks = {month: (month - months[at - 1]) % 12 for at, month in enumerate(months)}
    in_order = sorted(months, key=lambda month: (month - days[0].month) % 12)
    return f"{max(in_order, key=breaks.__getitem__):02}-01"
