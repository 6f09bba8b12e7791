"""The wide layout of PRESENCE and unmarked: a row a site, and a column for each visit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from core.basics.errors import InputError
from core.data.files.delimited import Grid
from core.data.files.headings import squashed

_DETECTIONS = (
    "y",
    "index",
    "detected",
    "det",
    "detection",
    "visit",
    "survey",
    "v",
    "occasion",
    "occ",
    "x",
    "",
)
_SITES = ("site", "siteid", "sitename", "id", "stop", "plot", "column1")
_SUFFIX = re.compile(r"(.*?)[\s._-]*(?:([0-9]{1,4})[\s._-]+[a-z]?)?([0-9]{1,3})", re.IGNORECASE)


@dataclass(frozen=True)
class Visits:
    """A table with a row for each visit; each one's place among the wide rows, and its headings."""

    grid: Grid
    origins: list[int]
    headings: dict[str, list[str]]


def _series(headings: Sequence[str]) -> dict[str, dict[tuple[int | None, int], int]]:
    """For each stem, the place of each of its (year, visit) columns."""
    found: dict[str, dict[tuple[int | None, int], int]] = {}
    for place, heading in enumerate(headings):
        match = _SUFFIX.fullmatch(heading) if len(heading) < 60 else None
        if match and not heading.startswith("column "):
            found.setdefault(match[1], {})[int(match[2]) if match[2] else None, int(match[3])] = (
                place
            )
    return {stem: places for stem, places in found.items() if len(places) > 1}


def detection_stem(headings: Sequence[str]) -> str | None:
    """What the columns of detections are called, if these headings are those of a wide table."""
    # Bare numbers count only from 1, or a row of data could pass for headings.
    stems = {
        squashed(stem): stem
        for stem, places in _series(headings).items()
        if stem or [visit for _, visit in places][:2] == [1, 2]
    }
    return next((stems[name] for name in _DETECTIONS if name in stems), None)


def lengthened(
    name: str,
    headings: Sequence[str],
    rows: Grid,
    visits_per_year: int | None,
    first_year: int | None,
) -> Visits:
    """Columns are y.1, y.2, … or y.2001.1, …; covariates of the visits are numbered alike."""
    series = _series(headings)
    detections = series.pop(detection_stem(headings) or "")
    # Numbers of another pattern, as in cover1 and cover5, are covariates of the site.
    series = {stem: places for stem, places in series.items() if places.keys() <= detections.keys()}
    taken = {place for places in (detections, *series.values()) for place in places.values()}
    fixed = [place for place in range(len(headings)) if place not in taken]
    site = next((place for place in fixed if squashed(headings[place]) in _SITES), None)
    fixed = [place for place in fixed if place != site]
    if visits_per_year and len(detections) % visits_per_year:
        raise InputError(
            f"{name} has {len(detections)} visits, which do not make whole years of "
            f"{visits_per_year}."
        )
    dated = bool(visits_per_year) or any(year is not None for year, _ in detections)
    grid = [
        [
            "site",
            *["year"] * dated,
            "visit",
            "index",
            *(stem.strip() for stem in series),
            *(headings[p] for p in fixed),
        ]
    ]
    found = Visits(grid, [], {key: [] for key in ("index", *(stem.strip() for stem in series))})
    for origin, row in enumerate(rows):
        for order, ((year, visit), place) in enumerate(detections.items()):
            if visits_per_year:
                when = [order // visits_per_year + (first_year or 1), order % visits_per_year + 1]
            else:
                when = (
                    [visit]
                    if year is None
                    else [year + (first_year - 1 if first_year and year < 1000 else 0), visit]
                )
            places = [place, *(each.get((year, visit)) for each in series.values())]
            cells = ["" if at is None else row[at] for at in places]
            grid.append(
                [
                    str(origin + 1) if site is None else row[site],
                    *map(str, when),
                    *cells,
                    *(row[at] for at in fixed),
                ]
            )
            found.origins.append(origin)
            for names, at in zip(found.headings.values(), places, strict=True):
                names.append(headings[place if at is None else at])
    return found
