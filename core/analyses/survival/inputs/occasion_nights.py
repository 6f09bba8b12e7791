"""The nights that each occasion spans in the whole log, by which links and periods know it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from core.basics.arrays import Ints
from core.basics.days import day_of
from core.data.study.model import FieldStudy
from core.data.study.occasions import Occasions
from core.data.tables.calendar import NEW_YEAR, Span, period


@dataclass(frozen=True, eq=False, kw_only=True)
class WholeLog:
    """A log's occasions before any narrowing, each with its first and last night."""

    span: Span
    firsts: Ints
    lasts: Ints
    names: list[str]

    @classmethod
    def of(cls, study: FieldStudy, span: Span) -> "WholeLog":
        calendar, nights = study.calendar, study.nights
        periods, starts = np.unique(period(nights, span, calendar), return_index=True)
        if span == "season":
            names = [calendar.season_names[season] for season in periods]
        elif span == "year":
            names = [calendar.year_name(year) for year in periods.tolist()]
        else:
            names = [str(day_of(night)) for night in nights[starts]]
        lasts = nights[np.append(starts[1:], nights.size) - 1]
        return cls(span=span, firsts=nights[starts], lasts=lasts, names=names)

    @property
    def is_yearly(self) -> bool:
        return self.span in ("season", "year")


def occasion_nights(occasions: Occasions, nights: Ints) -> dict[str, Any]:
    """Each occasion's `first` and `last` among the whole study's `nights`, before any narrowing.

    It is empty for nights, weeks and months, which a date alone tells.
    """
    span, calendar = occasions.span, occasions.study.calendar
    if span not in ("session", "season", "year"):
        return {}
    periods, ours = period(nights, span, calendar), period(occasions.day, span, calendar)
    firsts = nights[np.searchsorted(periods, ours)]
    lasts = nights[np.searchsorted(periods, ours, side="right") - 1]
    return {
        "first": [str(day_of(night)) for night in firsts],
        "last": [str(day_of(night)) for night in lasts],
        "calendar_years": span == "year" and calendar.year_starts == NEW_YEAR,
    }
