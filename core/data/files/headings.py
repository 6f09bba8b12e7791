"""Recognising what a file's headings mean."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from core.data.cells import numbers
from core.data.tables.fields import Layout
from core.data.tables.layouts import LAYOUTS

_UNITS = {
    **dict.fromkeys(("mm", "millimetres", "millimeters"), "mm"),
    **dict.fromkeys(("cm", "centimetres", "centimeters"), "cm"),
    **dict.fromkeys(("in", "inch", "inches"), "in"),
    **dict.fromkeys(("min", "mins", "minutes"), "min"),
    **dict.fromkeys(("h", "hr", "hrs", "hours"), "h"),
    "m": "m",
}
_OWN_NAME, _SYNONYM = 0, 1  # how good a heading is: lower is better, and a guess is 2


@dataclass(frozen=True)
class Match:
    """How a row of headings fits a layout."""

    layout: Layout
    columns: dict[str, int]
    """The place of each of our columns that was found."""
    rivals: dict[str, list[int]]
    """Columns of ours that several headings fit equally well."""

    @property
    def score(self) -> tuple[bool, int]:
        found = [*self.columns, *self.rivals]
        return not self.layout.lacks(found), len(found)


def _words(heading: str) -> list[str]:
    return re.findall(
        r"[^\W_]+", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", heading.casefold()))
    )


def squashed(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation."""
    return "".join(_words(heading))


def unit_of(heading: str) -> str:
    """The unit that ends a heading such as "SVL (cm)", or nothing."""
    parts = _words(heading)
    return _UNITS.get(parts[-1], "") if len(parts) > 1 else ""


def are_units(row: Sequence[str]) -> bool:
    """Whether a row holds only units, as in "(mm)"."""
    cells = list(filter(None, row))
    return bool(cells) and all(
        cell in _UNITS or re.fullmatch(r"[(\[]\D{1,20}[)\]]", cell) for cell in cells
    )


@cache
def _vocabulary(layout: str) -> dict[str, tuple[str, int]]:
    known: dict[str, tuple[str, int]] = {}
    for field in LAYOUTS[layout].fields:
        for rank, names in enumerate(
            (f"{field.name},{field.label}", field.synonyms, field.guesses)
        ):
            for name in filter(None, map(squashed, names.split(","))):
                known.setdefault(name, (field.name, rank))
    return known


def _meaning(heading: str, layout: Layout) -> tuple[str, int] | None:
    if not heading or len(heading) > 80:
        return None
    known = _vocabulary(layout.name)
    whole = squashed(heading)
    if whole in known:
        return known[whole]
    if series := re.fullmatch(r"([a-z]+)0*([1-9][0-9]{0,5})", whole):
        for field in layout.numbered:
            if series[1] in map(squashed, (field.name, field.label, field.synonyms)):
                return f"{field.name}_{series[2]}", _OWN_NAME
    unit = unit_of(heading)
    bare = squashed(re.sub(r"[(\[].*[)\]]", "", heading))
    for stem in (bare, "".join(_words(heading)[:-1]).removesuffix("in") if unit else ""):
        if stem in known and (found := layout.field(known[stem][0])):
            fits = numbers.can_convert(unit, found.unit) if unit and found.unit else stem == bare
            if fits:
                return found.name, max(known[stem][1], _SYNONYM)
    return None


def match(row: Sequence[str], layout: Layout, given: Mapping[str, str]) -> Match:
    """Fit headings to a layout. `given` is the user's own choice: our name to their heading.

    A blank heading in `given` says that the file has no such column.
    """
    fits: dict[str, list[tuple[int, int]]] = {}
    taken = set()
    for ours, theirs in given.items():
        places = [i for i, cell in enumerate(row) if cell == theirs] or [
            i
            for i, cell in enumerate(row)
            if squashed(theirs) and squashed(cell) == squashed(theirs)
        ]
        if theirs and places and layout.field(ours):
            fits[ours] = [(_OWN_NAME, place) for place in places]
            taken.update(places)
    for place, heading in enumerate(row):
        meaning = None if place in taken else _meaning(heading, layout)
        if meaning and meaning[0] not in given:
            fits.setdefault(meaning[0], []).append((meaning[1], place))
    best = {
        name: [place for rank, place in found if rank == min(found)[0]]
        for name, found in fits.items()
    }
    return Match(
        layout,
        {name: places[0] for name, places in best.items() if len(places) == 1},
        {name: places for name, places in best.items() if len(places) > 1},
    )


def best_match(row: Sequence[str], layouts: Sequence[Layout], given: Mapping[str, str]) -> Match:
    """The layout that the headings fit best; the earlier one if they tie."""
    return max((match(row, layout, given) for layout in layouts), key=lambda each: each.score)
