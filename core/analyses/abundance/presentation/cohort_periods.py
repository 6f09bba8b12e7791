"""The two periods of abundance.cohort: where the season is parted, and how that is reported."""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np
from pydantic import model_validator

from core.analyses.abundance.estimators.periods import Period, largest_step, sample_sd
from core.analyses.abundance.presentation import display
from core.basics import words
from core.basics.arrays import Floats, Ints
from core.basics.days import day_number
from core.basics.errors import InputError
from core.data.study.captures import CountSettings
from core.data.tables.cohorts import Counts
from core.vocabulary.figures import Series, series
from core.vocabulary.results import Cell, Column, Table, table
from core.vocabulary.settings import option

_JUMP = 1.5
"""Periods that the data chose are worth a sentence when one mean is this many times the other."""
_GROUP = "Before and after"
NO_VALUES: dict[str, Cell] = {"mean_before": None, "mean_after": None, "parted_at": None}


class PeriodSettings(CountSettings):
    part_at_date: date | None = option(
        None,
        "Second period from date",
        "The mean size is given before this date, and from it on.",
        group=_GROUP,
        blank="the largest step",
    )
    part_at_occasion: int | None = option(
        None,
        "Or from occasion",
        "The first occasion of the second period, for data without dates.",
        group=_GROUP,
        blank="the largest step",
        ge=2,
    )
    leave_out_outliers: bool = option(
        True,
        "Leave outliers out of the means",
        "An outlier lies over three interquartile ranges beyond its period's quartiles.",
        group=_GROUP,
    )

    @model_validator(mode="after")
    def _parted_once(self) -> Self:
        if self.part_at_date and self.part_at_occasion:
            raise ValueError("The second period has both a date and an occasion. Clear one of them")
        return self


@dataclass(frozen=True, eq=False)
class Parting:
    """The estimates on either side. `chosen` is whether the user said where."""

    counts: Counts
    before: Period
    after: Period
    chosen: bool

    @property
    def _start(self) -> int:
        return int(self.after.places[0])

    @property
    def worth_saying(self) -> bool:
        low, high = sorted([self.before.mean, self.after.mean])
        return self.chosen or high >= _JUMP * low

    def _left_out(self, *periods: Period) -> list[int]:
        places = np.concatenate([period.places[period.outlying] for period in periods])
        numbers: list[int] = self.counts.occasion[places].tolist()
        return numbers

    @property
    def _start_name(self) -> str:
        return str(
            self.counts.dates[self._start] or f"occasion {self.counts.occasion[self._start]}"
        )

    @property
    def values(self) -> dict[str, Cell]:
        return {
            "mean_before": self.before.mean,
            "mean_after": self.after.mean,
            "parted_at": int(self.counts.occasion[self._start]),
        }

    @property
    def sentence(self) -> str:
        if not self.worth_saying:
            return ""
        where = self._start_name if self.chosen else f"the largest step, at {self._start_name},"
        text = (
            f" The mean was {self.before.mean:,.0f} before {where} and {self.after.mean:,.0f} from "
            "then on"
        )
        if outliers := self._left_out(self.before, self.after):
            text += f", leaving out the outlying {words.numbered('occasion', outliers)}"
        return text + "."

    @property
    def methods(self) -> str:
        text = f" The estimates were averaged before {self._start_name}, and from then on."
        if not self.chosen:
            text += (
                " That is where one step fits their logarithms best; since the data chose it, the "
                "difference is no test of a change."
            )
        if outliers := self._left_out(self.before, self.after):
            text += (
                f" The means leave out {words.numbered('occasion', outliers)}, lying over three "
                "interquartile ranges beyond the period's quartiles."
            )
        return text

    def table(self) -> Table:
        columns = (
            Column("period", "Period", names={"before": "Before", "after": "After"}),
            Column("first_occasion", "From occasion", 0),
            Column("last_occasion", "To occasion", 0),
            Column("first_date", "From"),
            Column("last_date", "To"),
            Column("n", "Estimates", 0, "The estimates in the mean."),
            Column("mean", "Mean", 1),
            Column("sd", "SD", 1, "The scatter of the estimates, not the error of their mean."),
            Column("left_out", "Left out", help="The occasions whose estimates are outliers."),
            Column("mean_of_all", "Mean of all", 1, "With the outliers."),
            Column("sd_of_all", "SD of all", 1, "With the outliers."),
        )
        dates = self.counts.dates
        rows = (
            (
                name,
                *self.counts.occasion[period.places[[0, -1]]],
                dates[period.places[0]],
                dates[period.places[-1]],
                period.kept.size,
                period.mean,
                sample_sd(period.kept),
                words.listed(self._left_out(period)) or None,
                period.sizes.mean(),
                sample_sd(period.sizes),
            )
            for name, period in (("before", self.before), ("after", self.after))
        )
        how = "where you chose" if self.chosen else "at the largest step in the estimates"
        return table("periods", "Mean size before and after", columns, rows, f"Parted {how}.")

    def line(self) -> Series:
        """Each period's mean, drawn across its occasions."""
        x = display.time_axis(self.counts).x
        before, after = (x[period.places[[0, -1]]] for period in (self.before, self.after))
        means = [self.before.mean, self.before.mean, None, self.after.mean, self.after.mean]
        return series("line", "Mean of the period", [*before, None, *after], means, colour=-1)


def parted(counts: Counts, sizes: Floats, settings: PeriodSettings) -> Parting | None:
    """`sizes` is NaN where an occasion has none. None if they are too few to part by themselves."""
    places = np.flatnonzero(~np.isnan(sizes))
    chosen = _chosen(counts, places, settings)
    if (cut := chosen or largest_step(sizes[places])) is None:
        return None
    before, after = (
        Period.of(part, sizes[part], settings.leave_out_outliers)
        for part in np.split(places, [cut])
    )
    return Parting(counts, before, after, chosen=chosen is not None)


def _chosen(counts: Counts, places: Ints, settings: PeriodSettings) -> int | None:
    """How many of the estimates come before the date or occasion that the user gave."""
    if settings.part_at_date:
        label, start = '"Second period from date" (part_at_date)', str(settings.part_at_date)
        if np.isnan(counts.day[places]).any():
            raise InputError(
                f"{label} needs a date for every estimate. Add the dates, or part the season by "
                "occasion (part_at_occasion)."
            )
        earlier = counts.day[places] < day_number(settings.part_at_date)
    elif settings.part_at_occasion:
        label = '"Or from occasion" (part_at_occasion)'
        start = f"occasion {settings.part_at_occasion}"
        earlier = counts.occasion[places] < settings.part_at_occasion
    else:
        return None
    if earlier.all() or not earlier.any():
        side = "from then on" if earlier.any() else "before it"
        raise InputError(
            f"{label} is {start}, but there is no estimate {side}. Move it, or clear it."
        )
    return int(earlier.sum())
