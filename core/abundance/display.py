"""Columns and axes that the tables and figures of capture data share."""

from dataclasses import dataclass

import numpy as np

from core.data.cohorts import Counts
from core.figures import Floats
from core.results import Column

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
