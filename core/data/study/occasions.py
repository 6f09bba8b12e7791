"""From a study's nights to occasions, and from there to counts."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from core.basics.arrays import Bools, Ints
from core.basics.days import day_of
from core.data.study.model import FieldStudy
from core.data.study.records import BATCH, REMOVED, Captures
from core.data.tables.calendar import Span, period
from core.data.tables.counts import Counts, check_occasions, marked_before, tally
from core.vocabulary.scope import Scope


@dataclass(frozen=True, eq=False, kw_only=True)
class Occasions:
    """A study's captures by occasion, with an animal counted once on each."""

    study: FieldStudy
    span: Span
    day: Ints
    """Each occasion's first night."""
    captures: Captures
    index: Ints
    """Each capture's occasion, from 0."""
    lost: Bools
    """Whether the capture's animal was not put back after the occasion."""
    pooled: int
    """The captures left out because the animal was caught on an earlier night of the occasion."""
    scope: Scope = field(default_factory=Scope)

    def of(self, nights: Ints) -> Ints:
        """The occasion that holds each night."""
        return np.searchsorted(self.day, nights, side="right") - 1

    @cached_property
    def searched(self) -> Bools:
        """[occasion, pond], with a last column for a pond that is not named."""
        return self.study.searches.table(self.day, len(self.study.ponds))

    @property
    def names(self) -> tuple[str, ...]:
        """Each occasion as a sentence calls it: "on 2024-05-01", "in 2015/16"."""
        calendar = self.study.calendar
        if self.span == "season":
            return tuple(f"in {calendar.season_names[at]}" for at in calendar.season_of(self.day))
        if self.span == "year":
            return tuple(f"in {calendar.year_name(at)}" for at in calendar.field_year(self.day))
        form = {
            "night": "on {}",
            "session": "in the nights from {}",
            "week": "in the week of {}",
            "month": "in the month {:%Y-%m}",
        }[self.span]
        return tuple(form.format(day_of(day)) for day in self.day)

    def counts(self, spell: Ints | None = None) -> Counts:
        """The totals by occasion. Marks are forgotten wherever the occasions' `spell` changes."""
        spell = np.zeros_like(self.day) if spell is None else spell
        tagged = np.flatnonzero(self.captures.animal >= 0)
        animal = self.captures.animal[tagged] * (spell.max(initial=0) + 1)
        animal += spell[self.index[tagged]]
        order = np.argsort(animal, kind="stable")
        tagged = tagged[order]
        counts = tally(
            animal=animal[order],
            occasion=self.index[tagged],
            weight=np.ones(tagged.size, dtype=np.int64),
            lost=self.lost[tagged],
            day=self.day.astype(float),
        )
        counts = replace(counts, spell=spell, scope=self.scope)
        if (self.captures.animal == BATCH).any():
            counts = self._with_batches(counts)
        released, recaptured = counts.released, counts.recaptured
        at_large = [marked_before(released[at], recaptured[at]) for at in counts.spells]
        return replace(counts, marked_before=np.concatenate(at_large))

    def forgotten(self, spell: Ints) -> Bools:
        """The captures with a batch mark from an earlier spell, or from before the first night."""
        cohort = self.of(self.captures.marked_on)
        return (cohort < 0) | (spell[cohort] != spell[self.index])

    def _with_batches(self, tagged: Counts) -> Counts:
        """Add the batch-marked animals, whose cohort is known but not their last capture.

        One whose mark has been forgotten is caught as unmarked, and is put back so.
        """
        assert tagged.by_cohort is not None
        batch = self.captures.animal == BATCH
        occasion, cohort = self.index[batch], self.of(self.captures.marked_on[batch])
        remembered, lost = ~self.forgotten(tagged.spell)[batch], self.lost[batch]
        is_recapture = remembered & (cohort < occasion)
        by_cohort = tagged.by_cohort.copy()
        np.add.at(by_cohort, (occasion[is_recapture], cohort[is_recapture]), 1)

        def total(occasions: Ints) -> Ints:
            return np.bincount(occasions, minlength=self.day.size)

        return replace(
            tagged,
            caught=tagged.caught + total(occasion),
            recaptured=by_cohort.sum(axis=1).astype(np.int64),
            released=tagged.released + total(occasion[remembered & ~lost]),
            lost=tagged.lost + total(occasion[lost]),
            recaptures_lost=tagged.recaptures_lost + total(occasion[is_recapture & lost]),
            by_cohort=by_cohort,
            by_last=None,
            new_seen_again=None,
            times_caught=None,
        )


def by_occasion(study: FieldStudy, span: Span) -> Occasions:
    """Group a study's nights, keeping each animal's first capture of each occasion."""
    periods, first_nights = np.unique(period(study.nights, span, study.calendar), return_index=True)
    check_occasions(study.sheet.name, periods.size)
    day, captures = study.nights[first_nights], study.captures
    occasion = np.searchsorted(day, captures.night, side="right") - 1

    earlier, later = captures.successive()
    # A batch mark shows an earlier capture in the occasion only if it was given in that occasion.
    again = (day[occasion] <= captures.marked_on) & (captures.marked_on < captures.night)
    again[later] = occasion[earlier] == occasion[later]
    again_that_night = np.count_nonzero(captures.night[earlier] == captures.night[later])
    lost = _lost(captures, occasion, again=again)
    kept = np.flatnonzero(~again)
    return Occasions(
        study=study,
        span=span,
        day=day,
        captures=captures[kept],
        index=occasion[kept],
        lost=lost[kept],
        pooled=int(np.count_nonzero(again) - again_that_night),
    )


def _lost(captures: Captures, occasion: Ints, *, again: Bools) -> Bools:
    """The captures whose animal was removed, then or when caught `again` in the occasion.

    For a batch mark, any animal that was given it stands for the one that was caught again.
    """
    removed, batch = captures.fate == REMOVED, captures.animal == BATCH
    visit = captures.animal * (occasion.max(initial=0) + 1) + occasion
    lost = np.where(batch, removed, np.isin(visit, visit[removed]))
    put_back_new = batch & ~removed & (captures.marked_on == captures.night)
    nights, losses = np.unique(captures.marked_on[batch & removed & again], return_counts=True)
    for night, animals in zip(nights, losses, strict=True):
        lost[np.flatnonzero(put_back_new & (captures.night == night))[:animals]] = True
    return lost
