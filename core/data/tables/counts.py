"""Counts by occasion: what a cohort table holds, and what a log or histories reduce to."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np

from core.basics.arrays import Bools, Floats, Ints
from core.basics.days import day_of
from core.basics.errors import InputError
from core.vocabulary.scope import Scope

MOST_OCCASIONS = 3000
"""Tables of occasion against occasion grow with the square of this."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Counts:
    """An entry for each occasion, in order."""

    occasion: Ints
    day: Floats
    """Day numbers; NaN where no date is known."""
    caught: Ints
    recaptured: Ints
    released: Ints
    """Animals put back with a mark, recaptures included."""
    marked_before: Ints
    lost: Ints
    """Animals known to have been taken out. Totals do not tell them from any put back unmarked."""
    recaptures_lost: Ints
    """Those of the `lost` that were recaptures."""
    spell: Ints
    """Occasions that share their marks have one number. Marks are forgotten where it changes."""
    by_cohort: Floats | None = None
    """[t, g]: recaptures at t that were first marked at g."""
    by_last: Floats | None = None
    """[t, j]: recaptures at t that were last caught at j."""
    new_seen_again: Ints | None = None
    """Those first caught on the occasion that were caught again, if the data tell animals apart."""
    times_caught: Floats | None = None
    """The animals caught 0, 1, 2, … times, if the data tell animals apart."""
    searched: Floats | None = None
    """The share of the histories that have no dot, for "no survey", on each occasion."""
    scope: Scope = field(default_factory=Scope)
    """Which captures these are, in words."""

    @property
    def new(self) -> Ints:
        return self.caught - self.recaptured

    @property
    def spells(self) -> list[Ints]:
        """The places of the occasions of each spell."""
        return np.split(np.arange(self.spell.size), np.flatnonzero(np.diff(self.spell)) + 1)

    @property
    def dates(self) -> list[date | None]:
        return [None if np.isnan(day) else day_of(day) for day in self.day]


def marked_before(released: Ints, recaptured: Ints, *, spell: Ints | None = None) -> Ints:
    """The marked animals at large before each occasion, if none dies within a `spell`."""
    gained = released - recaptured
    before: Ints = np.cumsum(gained) - gained
    if spell is not None:
        before -= before[np.searchsorted(spell, spell)]
    return before


def check_occasions(name: str, occasions: int) -> None:
    """Refuse more occasions than the tables can hold."""
    if occasions > MOST_OCCASIONS:
        raise InputError(
            f"{name} has {occasions:,} occasions, and the limit is {MOST_OCCASIONS:,}. "
            "Group the nights by week, month or year, or split the data."
        )


def tally(*, animal: Ints, occasion: Ints, weight: Ints, lost: Bools, day: Floats) -> Counts:
    """Count captures that are sorted by animal and then occasion, with no repeats.

    A capture stands for `weight` animals, which are `lost` if their last capture was not followed
    by release. `day` has an entry for each occasion.
    """
    size = day.size
    first = np.diff(animal, prepend=-1) != 0
    last = np.diff(animal, append=-1) != 0
    nth_animal = np.cumsum(first) - 1
    first_caught, last_caught = occasion[first][nth_animal], np.roll(occasion, 1)

    def total(which: Bools) -> Ints:
        return np.bincount(occasion[which], weights=weight[which], minlength=size).astype(np.int64)

    def recaptures_by(source: Ints) -> Floats:
        cell = occasion[~first] * size + source[~first]
        totals = np.bincount(cell, weights=weight[~first], minlength=size * size)
        return totals.reshape(size, size).astype(float)

    recaptured, released = total(~first), total(~(last & lost))
    return Counts(
        occasion=np.arange(1, size + 1),
        day=day,
        caught=total(first) + recaptured,
        recaptured=recaptured,
        released=released,
        marked_before=marked_before(released, recaptured),
        lost=total(last & lost),
        recaptures_lost=total(last & lost & ~first),
        spell=np.zeros(size, dtype=np.int64),
        by_cohort=recaptures_by(first_caught),
        by_last=recaptures_by(last_caught),
        new_seen_again=total(first & ~last),
        times_caught=np.bincount(np.bincount(nth_animal), weight[first], minlength=3).astype(float),
    )
