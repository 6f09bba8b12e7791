"""Call surveys: a row for each visit to a site."""

from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Bools, Floats, Ints
from core.data.cells.dates import LAST_YEAR
from core.data.tables.covariates import Own, read_own
from core.data.tables.findings import Checker, Labels
from core.data.tables.layouts import SURVEYS


@dataclass(frozen=True, eq=False, kw_only=True)
class Visits:
    """Parallel arrays, with an entry for each visit that was made."""

    name: str
    site: Labels
    route: Labels
    region: Labels
    species: Labels
    year: Ints
    index: Ints
    has_index: bool
    """Whether `index` is the calling index, and not just 0 or 1."""
    own: Own


def read_visits(check: Checker) -> Visits:
    """Read a table with a row for each visit. A blank index is a visit that was not made."""
    index, has_index = _indices(check)
    made = ~np.isnan(index)
    check.require("site", among=made)
    day = check.days()
    year_of_date, day_of_year = calendar(day)
    year = _years(check, year_of_date, made)
    for column in ("species", "region"):
        if check.given(column).any():
            check.require(column, among=made)
    site, sites = check.names("site")
    route, routes = check.names("route")
    region, regions = check.names("region")
    species, species_names = check.names("species")
    route = _routes_filled(route, region=region, site=site)
    _check_repeats(check, (site, route, region, species, year), day=day, made=made)
    covariates = _covariates(check, day_of_year)

    keep = made & ~np.isnan(year)
    route_labels, region_labels = (route[keep], routes), (region[keep], regions)
    return Visits(
        name=check.sheet.name,
        site=_sites(region_labels, route_labels, (site[keep], sites)),
        route=route_labels,
        region=region_labels,
        species=(species[keep], species_names),
        year=year[keep].astype(np.int64),
        index=index[keep].astype(np.int64),
        has_index=has_index,
        own={name: (values[keep], levels) for name, (values, levels) in covariates.items()},
    )


def calendar(days: Floats) -> tuple[Floats, Floats]:
    """The year and the day of the year of each day number; NaN where that is NaN."""
    dates = np.nan_to_num(days).astype("datetime64[D]")
    years = dates.astype("datetime64[Y]")
    year, day_of_year = years.astype(int) + 1970, (dates - years).astype(int) + 1
    undated = np.isnan(days)
    return np.where(undated, np.nan, year), np.where(undated, np.nan, day_of_year)


def _combinations(*columns: Ints) -> tuple[Ints, Ints]:
    """The distinct rows of some columns, in order, and each row's place among them.

    Making one number of each row is quicker than a group-by, and far quicker than `axis=0`.
    """
    key = np.zeros(columns[0].size, dtype=np.int64)
    for column in columns:
        codes = column - column.min(initial=0)
        key = key * (codes.max(initial=0) + 1) + codes
    _, first, places = np.unique(key, return_index=True, return_inverse=True)
    return np.column_stack(columns)[first], places


def _indices(check: Checker) -> tuple[Floats, bool]:
    """Each row's index, or failing that its yes or no; and whether every call has an index."""
    index = check.counts("index", most=3)
    detected = check.yes_or_no("detected", among=np.isnan(index))
    check.warn(
        "detected",
        (index >= 0) & (detected >= 0) & ((index > 0) != (detected > 0)),
        lambda row: (
            f"{check.cell('detected', row)} disagrees with the index, which was used. Correct one "
            "of them."
        ),
        code="index-disagrees",
    )
    unscored = np.isnan(index) & (detected > 0)
    return np.where(np.isnan(index), detected, index), not unscored.any()


def _years(check: Checker, year_of_date: Floats, made: Bools) -> Floats:
    """Each row's year as given, or else from its date. A table with neither is all of year 1."""
    if check.given("year").any():
        check.require("year", among=made)
        year = check.counts("year", least=1, most=LAST_YEAR)
    elif check.given("date").any():
        check.require("date", among=made)
        year = year_of_date
    else:
        year = np.ones(len(check.sheet))
    if not np.isnan(year[made]).all():
        check.error(
            "year",
            made & (np.abs(year - np.nanmedian(year[made])) > 100),
            lambda row: f"{year[row]:.0f} is over 100 years from the rest. Correct it.",
        )
    return year


def _routes_filled(route: Ints, *, region: Ints, site: Ints) -> Ints:
    """A blank route is that of the same site's other rows, if they agree on one."""
    import pandas as pd

    if (route >= 0).all() or (route < 0).all():
        return route
    given = pd.Series(route).where(route >= 0)
    of_site = given.groupby([region, site], sort=False)
    least, most = of_site.transform("min"), of_site.transform("max")
    agreed = least.where(least == most)
    return given.fillna(agreed).fillna(-1).to_numpy(dtype=np.int64)


def _check_repeats(
    check: Checker, season: tuple[Ints | Floats, ...], *, day: Floats, made: Bools
) -> None:
    """Visits that share the keys of a `season` are told apart by number, or else by date."""
    number, numbers = check.names("visit")
    visit, is_known = (number, number >= 0) if numbers else (day, ~np.isnan(day))
    repeated, earlier = check.repeats(*season, visit, among=made & is_known)
    check.error(
        "visit" if check.given("visit").any() else "date",
        repeated,
        lambda row: (
            f"this visit is also in row {check.sheet.row_number(earlier[row])}. Delete one, or "
            "correct it."
        ),
    )


def _covariates(check: Checker, day_of_year: Floats) -> Own:
    """The user's own columns, with the coordinates and the day of the year."""
    covariates = read_own(check, [field.name for field in SURVEYS.fields])
    for name, limit in (("latitude", 90), ("longitude", 180)):
        if check.given(name).any():
            covariates[name] = check.numbers(name, -limit, limit), None
    if check.given("date").any():
        covariates.setdefault("day_of_year", (day_of_year, None))
    return covariates


def _sites(region: Labels, route: Labels, site: Labels) -> Labels:
    """Sites of one name in other regions or on other routes are other sites.

    If any name is shared, every site is named by its region and route too.
    """
    parts = (region, route, site)
    places, codes = _combinations(*(codes for codes, _ in parts))
    region_of, route_of, site_of = (
        [names[code] if code >= 0 else "" for code in column.tolist()]
        for column, (_, names) in zip(places.T, parts, strict=True)
    )
    if len(set(site_of)) == len(site_of):
        return codes, site_of
    in_full = zip(region_of, route_of, site_of, strict=True)
    return codes, [" ".join(filter(None, names)) for names in in_full]
