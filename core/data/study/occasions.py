"""From a log's nights to occasions, and from there to counts."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

import numpy as np

from core.basics import words
from core.basics.arrays import Floats, Ints
from core.basics.days import day_number
from core.basics.errors import InputError
from core.data.tables.cohorts import Counts, check_occasions, marked_before
from core.data.tables.findings import name_key
from core.data.tables.histories import tally
from core.data.tables.log import CaptureLog, Captures

Span = Literal["night", "week", "month", "year"]


def period(night: Ints, span: Span) -> Ints:
    """A number for the night, Monday-to-Sunday week, month or year that holds each night."""
    if span == "night":
        return night
    if span == "week":
        return (night + 3) // 7  # day 0 was a Thursday
    unit = "datetime64[M]" if span == "month" else "datetime64[Y]"
    return night.astype("datetime64[D]").astype(unit).astype(np.int64)


@dataclass(frozen=True, eq=False)
class Occasions:
    """A log's captures by occasion, with an animal counted once on each."""

    log: CaptureLog
    span: Span
    day: Ints
    """Each occasion's first night."""
    captures: Captures
    index: Ints
    """Each capture's occasion, from 0."""
    pooled: int
    """The captures left out because the animal was caught on an earlier night of the occasion."""

    def counts(self) -> Counts:
        """The totals by occasion."""
        tagged = np.flatnonzero(self.captures.animal >= 0)
        tagged = tagged[np.argsort(self.captures.animal[tagged], kind="stable")]
        ones = np.ones(tagged.size, dtype=np.int64)
        days = self.day.astype(float)
        counts = tally(self.captures.animal[tagged], self.index[tagged], days, ones, ones == 0)
        batch = self.captures.animal < 0
        if not batch.any() or counts.by_cohort is None:
            return counts
        at = self.index[batch]
        cohort = np.searchsorted(self.day, self.captures.marked_on[batch], side="right") - 1
        by_cohort = counts.by_cohort.copy()
        np.add.at(by_cohort, (at[cohort < at], cohort[cohort < at]), 1)
        caught = counts.caught + np.bincount(at, minlength=days.size)
        recaptured = by_cohort.sum(axis=1).astype(np.int64)
        marked = marked_before(caught, recaptured)
        return Counts(counts.occasion, days, caught, recaptured, caught, marked, by_cohort)


def by_occasion(name: str, log: CaptureLog, span: Span) -> Occasions:
    """Group a log's nights, keeping each animal's first capture of each occasion."""
    periods, first = np.unique(period(log.nights, span), return_index=True)
    check_occasions(name, periods.size)
    captures = log.captures
    index = np.searchsorted(periods, period(captures.night, span))
    keep = np.ones(len(captures), dtype=bool)
    earlier, later = captures.successive()
    keep[later[index[earlier] == index[later]]] = False
    same_period = period(captures.marked_on, span) == period(captures.night, span)
    keep &= ~((captures.animal < 0) & same_period & (captures.marked_on != captures.night))
    pooled = np.count_nonzero(~keep) - np.count_nonzero(
        captures.night[earlier] == captures.night[later]
    )
    return Occasions(log, span, log.nights[first], captures[keep], index[keep], int(pooled))


def narrowed(
    log: CaptureLog,
    pond: str = "",
    dates: tuple[date | None, date | None] = (None, None),
    lengths: tuple[float | None, float | None] = (None, None),
) -> CaptureLog:
    """The log as if only these captures had been made.

    An animal's size class goes by its first measured length, so that growth does not read as
    death. A batch mark made before the first date counts as no mark.
    """
    captures, nights = log.captures, log.nights
    keep = np.ones(len(captures), dtype=bool)
    if lengths != (None, None):
        size = class_lengths(log, captures)
        keep &= (size >= (lengths[0] or 0)) & (
            size <= (np.inf if lengths[1] is None else lengths[1])
        )
    if pond:
        keys = [name_key(each) for each in log.ponds]
        if name_key(pond) not in keys:
            cure = f"Choose {words.listed(log.ponds, 'or')}." if keys else "It names no ponds."
            raise InputError(f"The log has no pond {words.quoted(pond)}. {cure}")
        keep &= captures.pond == keys.index(name_key(pond))
    start, end = day_number(dates[0] or date.min), day_number(dates[1] or date.max)
    captures = captures[keep & (captures.night >= start) & (captures.night <= end)]
    nights = nights[(nights >= start) & (nights <= end)]
    if not nights.size:
        raise InputError("No night falls between those dates. Widen them.")
    marked_on = np.where(captures.marked_on < start, captures.night, captures.marked_on)
    return replace(log, captures=replace(captures, marked_on=marked_on), nights=nights)


def first_lengths(log: CaptureLog) -> Floats:
    """Each tagged animal's first measured length, and a last NaN that stands for no tag."""
    measured = log.captures[(log.captures.animal >= 0) & (log.captures.length > 0)]
    animals, first = np.unique(measured.animal, return_index=True)
    lengths = np.full(len(log.tags) + 1, np.nan)
    lengths[animals] = measured.length[first]
    return lengths


def class_lengths(log: CaptureLog, captures: Captures) -> Floats:
    """The length that puts each capture in a size class: a tagged animal's first, or its own."""
    return np.where(captures.animal >= 0, first_lengths(log)[captures.animal], captures.length)


def season_starts(log: CaptureLog, after_days: int) -> Ints:
    """The nights that follow a break of more than `after_days`."""
    return log.nights[1:][np.diff(log.nights) > after_days]


def restarted(log: CaptureLog, after_days: int) -> CaptureLog:
    """The log with every tag forgotten at each break of more than `after_days` between nights."""
    starts = season_starts(log, after_days)
    season = np.searchsorted(starts, log.captures.night, side="right")
    animal = log.captures.animal + season * len(log.tags)
    return replace(
        log, captures=replace(log.captures, animal=animal), tags=log.tags * (starts.size + 1)
    )
