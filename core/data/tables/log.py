"""A capture log: a row for each capture, of animals with tags or with batch marks."""

from collections import Counter
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.days import day_of
from core.data.tables.findings import Checker, name_key

NOON = 12 * 60
LONGEST_MM = 5000
SHRINKAGE_MM, SHRINKAGE_SHARE = 3.0, 0.1
"""A loss of length is flagged when it passes both; less is ordinary error of measurement."""
_UNMARKED = frozenset({"new", "unmarked", "none", "0"})


@dataclass(frozen=True, eq=False)
class Captures:
    """Parallel arrays with an entry for each capture, in order of time."""

    row: Ints
    night: Ints
    """The day number of the evening on which the night began."""
    animal: Ints
    """A place in the log's tags; -1 for a batch mark."""
    marked_on: Ints
    """The night on which the animal was first marked."""
    pond: Ints
    """A place in the log's ponds; -1 if not given."""
    length: Floats

    def __getitem__(self, which: Any) -> "Captures":
        return Captures(*(getattr(self, each.name)[which] for each in fields(self)))

    def __len__(self) -> int:
        return self.row.size

    def successive(self, among: Bools | None = None) -> tuple[Ints, Ints]:
        """Each pair of one tagged animal's consecutive captures, as (earlier, later) places."""
        places = np.flatnonzero((self.animal >= 0) & (True if among is None else among))
        places = places[np.argsort(self.animal[places], kind="stable")]
        same = self.animal[places][1:] == self.animal[places][:-1]
        return places[:-1][same], places[1:][same]


@dataclass(frozen=True, eq=False)
class CaptureLog:
    """The captures that could be read, and every night that was searched."""

    captures: Captures
    nights: Ints
    tags: list[str]
    ponds: list[str]

    @cached_property
    def places(self) -> dict[str, int]:
        """Each tag's place, by its `name_key`."""
        return {name_key(tag): place for place, tag in enumerate(self.tags)}

    def tags_from(self, start: str, most: int) -> list[str]:
        """The first tags that begin like this, whatever their case."""
        key = name_key(start)
        found = (place for name, place in self.places.items() if name.startswith(key))
        return sorted(self.tags[place] for place in islice(found, most))


def read_log(check: Checker, other_nights: Ints | None = None) -> CaptureLog:
    """Read and check a log. `other_nights` were searched, whether or not anything was caught."""
    check.require("date", "Give every capture its date; Fill down copies the one above.")
    day, minute = check.days(), check.minutes()
    dated = ~np.isnan(day)
    night: Ints = np.where(dated, day - (minute < NOON), 0).astype(np.int64)
    _check_mornings(check, dated & (minute < NOON), dated & (minute >= NOON), night)
    nights = np.union1d(night[dated], night[:0] if other_nights is None else other_nights)

    animal, tags = check.names("tag")
    pond, ponds = check.names("pond")
    length = _lengths(check)
    untagged = dated & (animal < 0)
    bare = untagged & ~check.given("cohort")
    empty = _empty_nights(check, bare, dated, night)
    marked_on = _batch_marks(check, untagged & ~empty, night, nights)

    rows = np.flatnonzero(dated & ((animal >= 0) | (marked_on > np.iinfo(np.int64).min)))
    rows = rows[np.lexsort((np.nan_to_num((minute[rows] - NOON) % 1440), night[rows]))]
    tagged = rows[animal[rows] >= 0]
    first = np.full(len(tags), np.iinfo(np.int64).max)
    np.minimum.at(first, animal[tagged], night[tagged])
    marked_on[tagged] = first[animal[tagged]]
    captures = Captures(rows, night[rows], animal[rows], marked_on[rows], pond[rows], length[rows])
    _check_animals(check, captures, tags)
    return CaptureLog(captures, nights, tags, ponds)


def _lengths(check: Checker) -> Floats:
    length = check.numbers("length_mm", 0, LONGEST_MM)
    check.error(
        "length_mm",
        length == 0,
        lambda _: "a length of 0 is impossible. Leave the cell blank if it was not measured.",
        "out-of-range",
    )
    length = np.where(length > 0, length, np.nan)
    if (measured := length[length > 0]).size >= 5:
        small, large = np.quantile(measured, [0.25, 0.75])
        check.warn(
            "length_mm",
            (length < small / 4) | (length > large * 4),
            lambda row: (
                f"{length[row]:g} mm is far from the other lengths, most of which are "
                f"{small:.0f} to {large:.0f} mm. Check the decimal point and the unit."
            ),
            "out-of-range",
        )
    return length


def _check_mornings(check: Checker, morning: Bools, later: Bools, night: Ints) -> None:
    """People often keep the evening's date after midnight, which would split one search in two."""
    evenings = night[later]
    check.warn(
        "time",
        morning & ~np.isin(night, evenings) & np.isin(night + 1, evenings),
        lambda row: (
            f"a capture before noon counts towards the night of {day_of(night[row])}, apart from "
            "the later captures of its date. If it was made after midnight on the same search, "
            "give it the next day's date; if the search was by day, clear the times."
        ),
        "split-night",
    )


def _empty_nights(check: Checker, bare: Bools, dated: Bools, night: Ints) -> Bools:
    """A night's only row, with neither mark nor length, records a search that caught nothing."""
    found, sizes = np.unique(night[dated], return_counts=True)
    alone = bare & ~check.given("length_mm") & np.isin(night, found[sizes == 1])
    if check.given("cohort").any() and (bare & ~alone).any():
        return np.zeros_like(alone)  # here a blank batch mark stands for a new animal
    check.warn(
        "tag" if "tag" in check.sheet.columns else "cohort",
        alone,
        lambda _: (
            "this row has a date but no mark, and counts as a night on which nothing was "
            "caught. If an animal was caught, give its mark."
        ),
        "empty-night",
    )
    return alone


def _batch_marks(check: Checker, batch: Bools, night: Ints, nights: Ints) -> Ints:
    """The night of first marking for each batch-marked row; the least integer for other rows."""
    marked_on = np.full(night.size, np.iinfo(np.int64).min)
    if "tag" in check.sheet.columns and not check.given("cohort").any():
        check.error(
            "tag", batch, lambda _: "this is blank. Give the animal's tag, or delete the row."
        )
        return marked_on
    mark, marks = check.names("cohort")
    unnamed = np.array([*(name_key(each) in _UNMARKED for each in marks), True])[mark]
    fresh, named = batch & unnamed, batch & ~unnamed
    if not fresh.any():
        first = np.full(len(marks), np.iinfo(np.int64).max)
        np.minimum.at(first, mark[named], night[named])
        marked_on[named] = first[mark[named]]
    elif all(marks[code].isdecimal() and len(marks[code]) < 7 for code in np.unique(mark[named])):
        # New animals are left blank, so a number can only be the occasion of marking.
        number = np.array([*(int(m) if m.isdecimal() and len(m) < 7 else 0 for m in marks), 0])[
            mark
        ]
        impossible = named & ((number < 1) | (number > np.searchsorted(nights, night) + 1))
        check.error(
            "cohort",
            impossible,
            lambda row: (
                f"cohort {number[row]} had not been marked by this night. Give the number "
                "of the night on which the animal was marked, counting from 1."
            ),
        )
        marked_on[named & ~impossible] = nights[number[named & ~impossible] - 1]
        marked_on[fresh] = night[fresh]
    else:
        check.error(
            "cohort",
            fresh,
            lambda _: (
                "this animal has no tag or batch mark. Give the mark that it carried, or "
                "the one that it was given that night."
            ),
        )
    _check_batches(check, marked_on > np.iinfo(np.int64).min, night, marked_on)
    return marked_on


def _check_batches(check: Checker, batch: Bools, night: Ints, marked_on: Ints) -> None:
    rows = np.flatnonzero(batch)
    released = Counter(night[rows][marked_on[rows] == night[rows]].tolist())
    seen: Counter[tuple[int, int]] = Counter()
    excess = []
    for row, pair in zip(
        rows, zip(marked_on[rows].tolist(), night[rows].tolist(), strict=True), strict=True
    ):
        seen[pair] += 1
        if seen[pair] > released[pair[0]]:
            excess.append(row)
    check.warn(
        "cohort",
        check.mask(np.array(excess, dtype=np.int64)),
        lambda row: (
            f"{words.count(seen[marked_on[row], night[row]], 'animal')} with the mark of "
            f"{day_of(marked_on[row])} were caught on this night, but only "
            f"{released[marked_on[row]]} were given it. Check how the marks were read."
        ),
        "impossible-recaptures",
    )


def _check_animals(check: Checker, captures: Captures, tags: list[str]) -> None:
    def flagged(earlier: Ints, later: Ints, broken: Bools) -> tuple[Bools, Ints]:
        before = np.zeros(len(check.sheet), dtype=np.int64)
        before[captures.row[later]] = captures.row[earlier]
        return check.mask(captures.row[later[broken]]), before

    number = check.sheet.row_number
    earlier, later = captures.successive()
    twice, first = flagged(earlier, later, captures.night[earlier] == captures.night[later])
    check.warn(
        "tag",
        twice,
        lambda row: (
            f"{check.cell('tag', row)} was already caught that night (row "
            f"{number(first[row])}), and counts once. If it is another animal, correct the tag."
        ),
        "duplicate-capture",
    )

    earlier, later = captures.successive(among=captures.length > 0)
    loss = captures.length[earlier] - captures.length[later]
    allowed = np.maximum(SHRINKAGE_MM, SHRINKAGE_SHARE * captures.length[earlier])
    shrank, before = flagged(earlier, later, loss > allowed)
    lengths = check.sheet.column("length_mm")
    check.warn(
        "length_mm",
        shrank,
        lambda row: (
            f"{check.cell('tag', row)} shrank from {lengths[before[row]]} mm (row "
            f"{number(before[row])}) to {lengths[row]} mm. Check the tag and both lengths."
        ),
        "shrank",
    )

    bare = {tag for tag in tags if tag.isdecimal() and not tag.startswith("0")}
    padded = [i for i, tag in enumerate(tags) if tag.startswith("0") and tag.lstrip("0") in bare]
    check.warn(
        "tag",
        check.mask(captures.row[np.isin(captures.animal, padded)]),
        lambda row: (
            f"{check.cell('tag', row)} and the same number without its zeros count as two "
            "animals. If a spreadsheet dropped the zeros, put them back."
        ),
        "similar-tags",
    )
