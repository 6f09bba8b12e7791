"""Counts by occasion: what a cohort table holds, and what a log or histories reduce to."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np

from core.basics.arrays import Floats, Ints
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.tables.findings import Checker
from core.data.tables.layouts import COHORTS
from core.vocabulary.scope import Scope

MOST_OCCASIONS = 3000
"""Tables of occasion against occasion grow with the square of this."""


@dataclass(frozen=True, eq=False)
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
    by_cohort: Floats | None = None
    """[t, g]: recaptures at t that were first marked at g."""
    by_last: Floats | None = None
    """[t, j]: recaptures at t that were last caught at j."""
    searched: Floats | None = None
    """The share of the histories that have no dot, for "no survey", on each occasion."""
    scope: Scope = field(default_factory=Scope)
    """Which captures these are, in words."""

    @property
    def new(self) -> Ints:
        return self.caught - self.recaptured

    @property
    def dates(self) -> list[date | None]:
        return [None if np.isnan(day) else day_of(day) for day in self.day]


def marked_before(released: Ints, recaptured: Ints) -> Ints:
    """The marked animals at large before each occasion, if none dies."""
    gained = released - recaptured
    before: Ints = np.cumsum(gained) - gained
    return before


def check_occasions(name: str, occasions: int) -> None:
    """Refuse more occasions than the tables can hold."""
    if occasions > MOST_OCCASIONS:
        raise InputError(
            f"{name} has {occasions:,} occasions, and the limit is {MOST_OCCASIONS:,}. "
            "Group the nights by week, month or year, or split the data."
        )


def read_counts(check: Checker) -> Counts:
    """Read and check a cohort table."""
    check_occasions(check.sheet.name, int(check.used.sum()))
    check.require("occasion")
    check.require("caught", "Give the number caught, which may be 0, or delete the row.")
    occasion, day = check.counts("occasion", least=1), check.days()
    caught = check.counts("caught")
    repeated, earlier = check.repeats(occasion, among=~np.isnan(occasion))
    check.error(
        "occasion",
        repeated,
        lambda row: (
            f"occasion {occasion[row]:.0f} is also in row {check.sheet.row_number(earlier[row])}. "
            "Give each occasion one row and its own number."
        ),
    )
    rows = np.flatnonzero(~np.isnan(occasion) & ~repeated)
    rows = rows[np.argsort(occasion[rows])]
    _check_dates(check, day, rows)

    by_cohort, by_last = (_triangle(check, stem, occasion, rows) for stem in ("cohort", "last"))
    recaptured = _recaptured(check, caught, rows, by_cohort)
    released = check.counts("released_marked")
    check.error(
        "released_marked",
        released > caught,
        lambda row: (
            f"{released[row]:.0f} were released, but only {caught[row]:.0f} were caught. "
            "Correct one of them."
        ),
    )
    released = np.fmin(released, caught)
    n, x, out = (
        np.nan_to_num(each[rows]).astype(np.int64) for each in (caught, recaptured, released)
    )
    numbers = occasion[rows].astype(np.int64)
    counts = Counts(numbers, day[rows], n, x, out, marked_before(out, x), by_cohort, by_last)
    if not any(finding.level == "error" for finding in check.findings):
        _check_recaptures(check, counts, rows)
    return counts


def _check_dates(check: Checker, day: Floats, rows: Ints) -> None:
    dated = rows[~np.isnan(day[rows])]
    check.error(
        "date",
        check.mask(dated[1:][np.diff(day[dated]) < 0]),
        lambda row: (
            f"{day_of(day[row])} is before the date of the occasion before it. "
            "Correct the date, or the occasion's number."
        ),
    )


def _triangle(check: Checker, stem: str, occasion: Floats, rows: Ints) -> Floats | None:
    names = [n for n in check.sheet.columns if n.startswith(f"{stem}_") and COHORTS.field(n)]
    if not any(check.given(name).any() for name in names):
        return None
    triangle = np.zeros((rows.size, rows.size))
    for name in names:
        source, values = int(name.rpartition("_")[2]), check.counts(name)
        place = np.flatnonzero(occasion[rows] == source)
        check.error(
            name,
            (values > 0)
            & ((occasion <= source) | (place.size == 0 and rows.size == check.used.sum())),
            lambda _, source=source: (
                f"the table has no occasion {source} before this one, so no "  # type: ignore[misc]
                "recapture can come from it. Check that the counts are in the right columns."
            ),
        )
        triangle[:, place] = np.nan_to_num(values[rows, None])
    return triangle


def _recaptured(check: Checker, caught: Floats, rows: Ints, by_cohort: Floats | None) -> Floats:
    new, recaptured = check.counts("new"), check.counts("recaptured")

    def no_more_than_caught(column: str, values: Floats) -> None:
        check.error(
            column,
            values > caught,
            lambda row: (
                f"{values[row]:.0f} are {column}, but only {caught[row]:.0f} were caught "
                "in all. Correct one of them."
            ),
        )

    no_more_than_caught("new", new)
    no_more_than_caught("recaptured", recaptured)
    check.error(
        "recaptured",
        (np.abs(new + recaptured - caught) > 0) & (new <= caught) & (recaptured <= caught),
        lambda row: (
            f"{new[row]:.0f} new and {recaptured[row]:.0f} recaptured do not make "
            f"{caught[row]:.0f} caught. Correct one of them."
        ),
    )
    found = np.where(np.isnan(recaptured), caught - new, recaptured)
    unsaid = check.used & ~check.given("new") & ~check.given("recaptured")
    if by_cohort is not None and not {"new", "recaptured"} & set(check.sheet.columns):
        found[rows] = by_cohort.sum(axis=1)
        no_more_than_caught("recaptured", found)
        return found
    obvious = (caught == 0) | check.mask(rows[:1])
    check.error(
        "new" if "new" in check.sheet.columns else "recaptured",
        unsaid & ~obvious,
        lambda _: "this is blank. Say how many of the animals were new, or how many recaptured.",
    )
    return np.where(unsaid & obvious, 0, found)


def _check_recaptures(check: Checker, counts: Counts, rows: Ints) -> None:
    place = {row: t for t, row in enumerate(rows.tolist())}
    column = "recaptured" if "recaptured" in check.sheet.columns else "new"
    check.error(
        column,
        check.mask(rows[counts.recaptured > counts.marked_before][:1]),
        lambda row: (
            f"this makes {counts.recaptured[place[row]]} recaptures, but only "
            f"{counts.marked_before[place[row]]} animals had been marked before. Correct this row, "
            "or add the occasions before it."
        ),
        "impossible-recaptures",
    )

    def check_triangle(stem: str, triangle: Floats, available: Ints) -> None:
        sums = triangle.sum(axis=1)
        check.warn(
            column,
            check.mask(rows[sums != counts.recaptured]),
            lambda row: (
                f'this makes {counts.recaptured[place[row]]} recaptures, but the "{stem}" '
                f"columns add up to {sums[place[row]]:.0f}. Check the row."
            ),
            "cohort-totals",
        )
        for source in np.flatnonzero((triangle > available).any(axis=0)).tolist():
            check_source(stem, triangle[:, source], counts.occasion[source], available[source])

    def check_source(stem: str, found: Floats, occasion: int, available: int) -> None:
        check.warn(
            f"{stem}_{occasion}",
            check.mask(rows[found > available]),
            lambda row: (
                f"occasion {counts.occasion[place[row]]} has {found[place[row]]:.0f} "
                f"recaptures from occasion {occasion}, which marked only {available}. A mark was "
                "probably misread; the occasion's total is used as it stands."
            ),
            "impossible-recaptures",
        )

    if counts.by_cohort is not None:
        check_triangle("cohort", counts.by_cohort, counts.new)
    if counts.by_last is not None:
        check_triangle("last", counts.by_last, counts.released)
