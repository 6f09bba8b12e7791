"""Columns and axes that the tables and figures of capture data share."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.inputs.timeline import YEAR, Rate, Timeline, Unit
from core.basics import words
from core.basics.arrays import Floats
from core.data.tables.cohorts import Counts
from core.vocabulary.results import Cell, Column

OCCASION = Column("occasion", "Occasion", 0, "The survey's number.")
DATE = Column("date", "Date", help="The occasion's first night.")
CAUGHT = Column("caught", "Caught", 0, "All animals caught, each counted once.")
NEW = Column("new", "New", 0, "Animals caught for the first time.")
RECAPTURED = Column("recaptured", "Recaptured", 0, "Animals that already had a mark.")
MARKED_BEFORE = Column(
    "marked_before", "Marked before", 0, "Animals released with a mark on earlier occasions."
)
WARNING = Column("warning", "Warning", help="Why this row's estimate is doubtful or missing.")


@dataclass(frozen=True)
class TimeAxis:
    """Dates where every occasion has one, and otherwise the occasions' numbers."""

    x: Floats
    label: str
    dates: bool


def time_axis(counts: Counts) -> TimeAxis:
    """The axis on which to plot these occasions."""
    if np.isnan(counts.day).any():
        return TimeAxis(counts.occasion.astype(float), "Occasion", False)
    return TimeAxis(counts.day, "Date", True)


def occasion_names(counts: Counts) -> list[str]:
    """ "Occasion 2, 2004-06-24" for each occasion."""
    pairs = zip(counts.occasion, counts.dates, strict=True)
    return [f"Occasion {number}" + (f", {day}" if day else "") for number, day in pairs]


def when(counts: Counts, at: int) -> str:
    """ "on 2004-06-24", "in 2004" or "on occasion 2", for the occasion in this place."""
    if (day := counts.dates[at]) is None:
        return f"on occasion {counts.occasion[at]}"
    return {
        "night": f"on {day}",
        "week": f"in the week of {day}",
        "month": f"in the month {day:%Y-%m}",
        "year": f"in {day.year}",
    }[counts.scope.span]


def animals(sizes: Floats) -> str:
    """ "124 to 1,429 animals", or "20 animals" where the sizes agree."""
    least, most = round(sizes.min()), round(sizes.max())
    return words.count(most, "animal") if least == most else f"{least:,} to {most:,} animals"


def pooled_time(counts: Counts) -> str:
    """The sentence on how time was measured between pooled occasions, or nothing."""
    if counts.scope.span == "night":
        return ""
    return " Time was counted from the first night of one occasion to that of the next."


def survival_text(rate: Rate, unit: Unit) -> str:
    """ "0.967 a week (95% interval 0.921 to 1.000)"."""
    return f"{rate.value:.3f} {unit.phrase} (95% interval {rate.lower:.3f} to {rate.upper:.3f})"


def yearly_values(rate: Rate | None, days: float, timeline: Timeline) -> dict[str, Cell]:
    """A survival over so many days as one over a year, where the dates tell what a year is."""
    yearly = rate.over(YEAR / days) if rate and timeline.dated else None
    return {
        "yearly_survival": yearly.value if yearly else None,
        "yearly_survival_lower": yearly.lower if yearly else None,
        "yearly_survival_upper": yearly.upper if yearly else None,
    }
