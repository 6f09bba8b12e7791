"""The wide layout of PRESENCE and unmarked: a row a site, and a column for each visit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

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


class _Visit(NamedTuple):
    """The numbers that end a heading such as y.2001.3, or y.3."""

    year: int | None
    number: int


@dataclass(frozen=True, kw_only=True)
class Lengthened:
    """A table with a row for each visit."""

    grid: Grid
    origins: list[int]
    """Each visit's place among the wide rows."""
    headings: dict[str, list[str]]
    """For a column that was gathered from several, the heading of each of its cells."""


def _series(headings: Sequence[str]) -> dict[str, dict[_Visit, int]]:
    """For each stem that heads several columns, the place of each visit's column."""
    series: dict[str, dict[_Visit, int]] = {}
    for place, heading in enumerate(headings):
        match = _SUFFIX.fullmatch(heading) if len(heading) < 60 else None
        if match and not heading.startswith("column "):
            stem, year, number = match.groups()
            visit = _Visit(year=int(year) if year else None, number=int(number))
            series.setdefault(stem, {})[visit] = place
    return {stem: places for stem, places in series.items() if len(places) > 1}


def detection_stem(headings: Sequence[str]) -> str | None:
    """What the columns of detections are called, if these headings are those of a wide table."""
    stems = {
        squashed(stem): stem
        for stem, visits in _series(headings).items()
        if stem or _count_up(list(visits))
    }
    return next((stems[name] for name in _DETECTIONS if name in stems), None)


def _count_up(visits: Sequence[_Visit]) -> bool:
    """Bare numbers are headings only if they rise from 1, 2, or a row of data could pass."""
    order = [(visit.year or 0, visit.number) for visit in visits]
    alike = len({visit.year is None for visit in visits}) == 1
    return [visit.number for visit in visits[:2]] == [1, 2] and alike and order == sorted(order)


def lengthened(
    name: str,
    headings: Sequence[str],
    rows: Grid,
    *,
    visits_per_year: int | None,
    first_year: int | None,
) -> Lengthened:
    """Columns are y.1, y.2, … or y.2001.1, …; covariates of the visits are numbered alike."""
    series = _series(headings)
    detections = series.pop(detection_stem(headings) or "")
    # Numbers of another pattern, as in cover1 and cover5, are covariates of the site.
    series = {stem: places for stem, places in series.items() if places.keys() <= detections.keys()}
    _check_headings(name, headings, detections, series)
    by_visit = [detections, *series.values()]
    taken = {place for places in by_visit for place in places.values()}
    by_site = [place for place in range(len(headings)) if place not in taken]
    site_place = next((place for place in by_site if squashed(headings[place]) in _SITES), None)
    by_site = [place for place in by_site if place != site_place]
    if visits_per_year and len(detections) % visits_per_year:
        raise InputError(
            f"{name} has {len(detections)} visits, which do not make whole years of "
            f"{visits_per_year}."
        )
    has_years = bool(visits_per_year) or any(visit.year is not None for visit in detections)
    when = _years_and_numbers(list(detections), visits_per_year, first_year)
    placing = ["site", "year", "visit"] if has_years else ["site", "visit"]
    gathered = ["index", *(stem.strip() for stem in series)]

    grid = [[*placing, *gathered, *(headings[place] for place in by_site)]]
    origins = []
    cell_headings: dict[str, list[str]] = {column: [] for column in gathered}
    for origin, row in enumerate(rows):
        site = str(origin + 1) if site_place is None else row[site_place]
        of_site = [row[place] for place in by_site]
        for visit, detection_place in detections.items():
            places = [column.get(visit) for column in by_visit]
            of_visit = ["" if place is None else row[place] for place in places]
            grid.append([site, *when[visit], *of_visit, *of_site])
            origins.append(origin)
            for names, place in zip(cell_headings.values(), places, strict=True):
                names.append(headings[detection_place if place is None else place])
    return Lengthened(grid=grid, origins=origins, headings=cell_headings)


def _check_headings(
    name: str,
    headings: Sequence[str],
    detections: Mapping[_Visit, int],
    covariates: Mapping[str, Mapping[_Visit, int]],
) -> None:
    """Refuse visits that are numbered in two ways, and two series that would make one column."""
    with_year = [headings[at] for visit, at in detections.items() if visit.year is not None]
    without = [headings[at] for visit, at in detections.items() if visit.year is None]
    if with_year and without:
        raise InputError(
            f'{name}: the column "{with_year[0]}" has a year, and "{without[0]}" has none. '
            "Number all the visits alike."
        )
    first_headings = {"index": headings[min(detections.values())]}
    for stem, places in covariates.items():
        column, heading = stem.strip(), headings[min(places.values())]
        if column in first_headings:
            raise InputError(
                f'{name}: the columns "{first_headings[column]}" and "{heading}" would both be '
                f'read as "{column}". Remove one of the two series, or rename it.'
            )
        first_headings[column] = heading


def _years_and_numbers(
    visits: Sequence[_Visit], visits_per_year: int | None, first_year: int | None
) -> dict[_Visit, list[str]]:
    """The cells that say when each visit was: its year, if it has one, and its number."""
    cells = {}
    for order, visit in enumerate(visits):
        year, number = visit
        if visits_per_year:
            years_before, visits_before = divmod(order, visits_per_year)
            year, number = (first_year or 1) + years_before, visits_before + 1
        elif first_year and year is not None and year < 1000:
            year += first_year - 1
        cells[visit] = [str(number)] if year is None else [str(year), str(number)]
    return cells
