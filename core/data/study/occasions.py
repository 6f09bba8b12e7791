"""From a log's nights to occasions, and from there to counts."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.basics.arrays import Ints
from core.data.tables.counts import Counts, check_occasions, marked_before, tally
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


@dataclass(frozen=True, eq=False, kw_only=True)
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
        animal = self.captures.animal
        tagged = np.flatnonzero(animal >= 0)
        tagged = tagged[np.argsort(animal[tagged], kind="stable")]
        counts = tally(
            animal=animal[tagged],
            occasion=self.index[tagged],
            weight=np.ones(tagged.size, dtype=np.int64),
            lost=np.zeros(tagged.size, dtype=bool),
            day=self.day.astype(float),
        )
        return self._with_batches(counts) if (animal < 0).any() else counts

    def _with_batches(self, tagged: Counts) -> Counts:
        """Add the batch-marked animals, whose cohort is known but not their last capture."""
        assert tagged.by_cohort is not None
        batch = self.captures.animal < 0
        occasion = self.index[batch]
        cohort = np.searchsorted(self.day, self.captures.marked_on[batch], side="right") - 1
        is_recapture = cohort < occasion
        by_cohort = tagged.by_cohort.copy()
        np.add.at(by_cohort, (occasion[is_recapture], cohort[is_recapture]), 1)
        caught = tagged.caught + np.bincount(occasion, minlength=self.day.size)
        recaptured = by_cohort.sum(axis=1).astype(np.int64)
        return Counts(
            occasion=tagged.occasion,
            day=tagged.day,
            caught=caught,
            recaptured=recaptured,
            released=caught,
            marked_before=marked_before(caught, recaptured),
            by_cohort=by_cohort,
        )


def by_occasion(name: str, log: CaptureLog, span: Span) -> Occasions:
    """Group a log's nights, keeping each animal's first capture of each occasion."""
    import pandas as pd

    periods, first_nights = np.unique(period(log.nights, span), return_index=True)
    check_occasions(name, periods.size)
    day, captures = log.nights[first_nights], log.captures
    occasion = np.searchsorted(day, captures.night, side="right") - 1

    table = pd.DataFrame({"animal": captures.animal, "night": captures.night, "occasion": occasion})
    tagged = captures.animal >= 0
    again_that_night = tagged & table.duplicated(["animal", "night"]).to_numpy()
    # A batch mark shows an earlier capture in the occasion only if it was given in that occasion.
    marked_earlier = (day[occasion] <= captures.marked_on) & (captures.marked_on < captures.night)
    again = np.where(tagged, table.duplicated(["animal", "occasion"]), marked_earlier)
    kept = np.flatnonzero(~again)
    return Occasions(
        log=log,
        span=span,
        day=day,
        captures=captures[kept],
        index=occasion[kept],
        pooled=int(np.count_nonzero(again & ~again_that_night)),
    )
