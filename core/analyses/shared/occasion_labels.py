"""How tables and figures of captures show the occasions: their columns, names and time axis."""

from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Floats
from core.data.tables.counts import Counts
from core.vocabulary.results import Column

OCCASION = Column("occasion", "Occasion", 0, "The survey's number.")
DATE = Column("date", "Date", help="The occasion's first night.")
CAUGHT = Column("caught", "Caught", 0, "All animals caught, each counted once.")
NEW = Column("new", "New", 0, "Animals caught for the first time.")
RECAPTURED = Column("recaptured", "Recaptured", 0, "Animals that already had a mark.")
MARKED_BEFORE = Column(
    "marked_before", "Marked before", 0, "Animals released with a mark on earlier occasions."
)


@dataclass(frozen=True, eq=False, kw_only=True)
class TimeAxis:
    x: Floats
    label: str
    dates: bool


def time_axis(counts: Counts) -> TimeAxis:
    """Dates where every occasion has one, and otherwise the occasions' numbers."""
    if np.isnan(counts.day).any():
        return TimeAxis(x=counts.occasion.astype(float), label="Occasion", dates=False)
    return TimeAxis(x=counts.day, label="Date", dates=True)


def occasion_names(counts: Counts) -> list[str]:
    """ "Occasion 2, 2004-06-24" for each occasion."""
    return [
        f"Occasion {number}, {day}" if day else f"Occasion {number}"
        for number, day in zip(counts.occasion, counts.dates, strict=True)
    ]
