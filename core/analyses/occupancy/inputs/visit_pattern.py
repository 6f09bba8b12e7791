"""What a survey's pattern of visits allows: its latest season, its repeats, its routes."""

from typing import Any

import numpy as np

from core.analyses.occupancy.estimators.change import FEWEST_YEARS
from core.analyses.occupancy.inputs.protocol import sheets_of
from core.basics import words
from core.basics.arrays import Ints
from core.basics.errors import InputError
from core.data.surveys.facets import seasons_of
from core.data.surveys.grouping import groups
from core.data.surveys.visits import Visits
from core.vocabulary.sheet import Sheet

_FEWEST_ROUTES = 5


def check_sunsets_possible(sheet: Sheet, stop_list: Sheet | None) -> None:
    sheets, _ = sheets_of(sheet, stop_list, ())
    cells, (route, routes) = sheets.cells, sheets.cells.route
    if not cells.rows.any():
        raise InputError(f"{sheet.name} has no nights yet.")
    placed = ~np.isnan(cells.numbers["latitude"] + cells.numbers["longitude"])
    used = cells.rows & ~sheets.stray
    if unplaced := [routes[code] for code in np.setdiff1d(route[used], route[used & placed])]:
        raise InputError(
            f"Sunset needs the latitude and longitude of {words.listed(unplaced, most=3)}: give "
            "them in the sheets, or under Routes and stops."
        )


def site_years_of(visits: Visits) -> Ints:
    """Each record's species, site and year, as one number."""
    (site, _), (species, _) = visits.site, visits.species
    return groups(species, site, visits.year)


def sites_revisited(visits: Visits) -> int:
    """The sites that had two visits or more in a year."""
    site, _ = visits.site
    site_years = site_years_of(visits)
    return np.unique(site[np.bincount(site_years)[site_years] > 1]).size


def latest_season(visits: Visits) -> tuple[Visits, str, dict[str, Any]]:
    """Its visits, its words and its options. A year that has hardly begun is passed over."""
    by_year = {year: visits.taken(visits.year == year) for year in np.unique(visits.year).tolist()}
    revisited = {year: sites_revisited(own) for year, own in by_year.items() if own.index.any()}
    year = max(year for year, sites in revisited.items() if 2 * sites >= max(revisited.values()))
    chosen, name = by_year[year], visits.rules.year_name(year)
    when, options = "", dict[str, Any]()
    if len(by_year) > 1:
        which = "latest year" if year == max(by_year) else "latest year with enough of them"
        when, options = f" in {name}, the {which}", {"where": {"year": [name]}}
    seasons = seasons_of(chosen)
    each = [chosen.taken(seasons == season) for season in np.unique(seasons[seasons >= 0])]
    if len(each) > 1 and all(2 * sites_revisited(own) > revisited[year] for own in each):
        options["split_by"] = ["season"]
    return chosen, when, options


def has_a_whole_series(visits: Visits) -> bool:
    (species, _), (region, _) = visits.species, visits.region
    series = groups(species, region)
    for number in range(series.max() + 1):
        years = visits.year[series == number]
        heard = np.unique(years[visits.index[series == number] > 0])
        if heard.size == np.unique(years).size >= FEWEST_YEARS:
            return True
    return False


def has_enough_routes(visits: Visits) -> bool:
    """Whether every site is on a route, and every region has enough of those to resample."""
    (route, _), (region, _) = visits.route, visits.region
    routes = (np.unique(route[region == code]).size for code in np.unique(region))
    return bool((route >= 0).all()) and min(routes) >= _FEWEST_ROUTES
