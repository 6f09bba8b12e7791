"""Call surveys: a row for each visit, and the route sheets that they come from."""

from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Bools, Floats, Ints
from core.data.tables.covariates import Own, is_numeric, read_own
from core.data.tables.findings import Checker, name_key
from core.data.tables.layouts import SHEETS, SURVEYS

Labels = tuple[Ints, list[str]]
"""A code for each row, -1 if blank, and each code's name."""
_NOON = 12 * 60
_YES, _NO = (
    ("1", "yes", "y", "true", "t", "passed", "pass"),
    ("0", "no", "n", "false", "f", "failed", "fail"),
)


@dataclass(frozen=True, eq=False)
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


def yes_or_no(check: Checker, column: str, among: Bools | bool = True) -> Floats:
    """1, 0, or NaN for a blank. Anything else is an error `among` these rows."""
    codes, words = check.names(column)
    values = np.array(
        [
            *(
                1 if (k := name_key(w).removesuffix(".0")) in _YES else 0 if k in _NO else np.nan
                for w in words
            ),
            np.nan,
        ]
    )[codes]
    blank = np.array([*(name_key(w) in ("na", "-", ".", "n/a") for w in words), True])[codes]
    check.error(
        column,
        np.isnan(values) & ~blank & among,
        lambda row: f"{check.cell(column, row)} is neither yes nor no. Write 1 or 0.",
    )
    return values


def calendar(days: Floats) -> tuple[Floats, Floats]:
    """The year and the day of the year of each day number."""
    dates = np.nan_to_num(days).astype("datetime64[D]")
    years = dates.astype("datetime64[Y]")
    return years.astype(int) + 1970 + 0 * days, (dates - years).astype(int) + 1 + 0 * days


def combinations(*columns: Ints) -> tuple[Ints, Ints]:
    """The distinct rows of some columns, and each row's place. Far quicker than by `axis=0`."""
    key = np.zeros(columns[0].size, dtype=np.int64)
    for column in columns:
        codes = column - column.min(initial=0)
        key = key * (codes.max(initial=0) + 1) + codes
    _, first, places = np.unique(key, return_index=True, return_inverse=True)
    return np.column_stack(columns)[first], places


def joined(*parts: Labels) -> Labels:
    """A label for each combination of labels. It is named by the last, if that alone tells them
    apart.
    """
    found, codes = combinations(*(each for each, _ in parts))
    shown = parts[-1:] if np.unique(found[:, -1]).size == len(found) else parts
    rows = found[:, -len(shown) :].tolist()
    return codes, [
        " ".join(names[c] for c, (_, names) in zip(row, shown, strict=True) if c >= 0)
        for row in rows
    ]


def _index_of(check: Checker) -> tuple[Floats, bool]:
    """Each row's index, or failing that its yes or no; and whether every call has an index."""
    index = check.counts("index", most=3)
    detected = yes_or_no(check, "detected", among=np.isnan(index))
    check.warn(
        "detected",
        (index >= 0) & (detected >= 0) & ((index > 0) != (detected > 0)),
        lambda row: (
            f"{check.cell('detected', row)} disagrees with the index, which was used. Correct one "
            "of them."
        ),
        "index-disagrees",
    )
    unscored = np.isnan(index) & (detected > 0)
    return np.where(np.isnan(index), detected, index), not unscored.any()


def _routes_filled(route: Labels, place: Ints) -> Labels:
    """A blank route is that of the same place's other rows, if they agree on one."""
    codes, names = route
    given = codes >= 0
    least, most = np.full(place.size, len(names)), np.full(place.size, -1)
    np.minimum.at(least, place[given], codes[given])
    np.maximum.at(most, place[given], codes[given])
    return np.where(given | (least != most)[place], codes, most[place]), names


def read_visits(check: Checker) -> Visits:
    """Read a table with a row for each visit. A blank index is a visit that was not made."""
    sheet = check.sheet
    index, has_index = _index_of(check)
    made = ~np.isnan(index)

    def needed(column: str) -> None:
        check.error(
            column,
            made & ~check.given(column),
            lambda _: "this is blank. Fill it in, or delete the row.",
        )

    needed("site")
    days = check.days()
    year, day_of_year = calendar(days)
    if check.given("year").any():
        needed("year")
        year = check.counts("year", 1, 2200)
    elif check.given("date").any():
        needed("date")
    else:
        year = np.ones(len(sheet))
    if made.any() and not np.isnan(year[made]).all():
        middle = np.nanmedian(year[made])
        check.error(
            "year",
            made & (np.abs(year - middle) > 100),
            lambda row: f"{year[row]:.0f} is over 100 years from the rest. Correct it.",
        )
    for column in ("species", "region"):
        if check.given(column).any():
            needed(column)
    site, route, region, species = map(check.names, ("site", "route", "region", "species"))
    route = _routes_filled(route, combinations(region[0], site[0])[1])
    keys = [
        each for each in (check.names("visit")[0], np.nan_to_num(days, nan=-1)) if (each >= 0).any()
    ][:1]
    if keys:
        repeated, earlier = check.repeats(
            site[0], route[0], region[0], species[0], year, *keys, among=made & (keys[0] >= 0)
        )
        check.error(
            "visit" if check.given("visit").any() else "date",
            repeated,
            lambda row: (
                f"this visit is also in row {sheet.row_number(earlier[row])}. Delete one, or "
                "correct it."
            ),
        )
    own = read_own(check, [field.name for field in SURVEYS.fields])
    for name, limit in (("latitude", 90), ("longitude", 180)):
        if check.given(name).any():
            own[name] = check.numbers(name, -limit, limit), None
    if check.given("date").any() and "day_of_year" not in own:
        own["day_of_year"] = day_of_year, None
    keep = made & ~np.isnan(year)

    def kept(labels: Labels) -> Labels:
        return labels[0][keep], labels[1]

    return Visits(
        name=sheet.name,
        site=joined(kept(region), kept(route), kept(site)),
        route=kept(route),
        region=kept(region),
        species=kept(species),
        year=year[keep].astype(np.int64),
        index=index[keep].astype(np.int64),
        has_index=has_index,
        own={name: (values[keep], levels) for name, (values, levels) in own.items()},
    )


@dataclass(frozen=True, eq=False)
class Stops:
    """The cells of route sheets, a row for each stop of each night. Times are minutes of
    the clock.
    """

    rows: Bools
    route: Labels
    stop: Labels
    evening: Floats
    times: dict[str, Floats]
    numbers: dict[str, Floats]
    quiz: Floats
    species: dict[str, Floats]


def species_columns(check: Checker) -> list[str]:
    """The columns of the user's own, other than those of words."""
    return [
        name
        for name in check.sheet.columns
        if not SHEETS.field(name)
        and check.given(name).any()
        and is_numeric(check.sheet.columns[name].tolist())
    ]


def _evenings(route: Ints, stop: Ints, day: Floats, times: dict[str, Floats]) -> Floats:
    """Each row's evening. A stop after midnight may bear its evening's date, or the morning's.

    It is the morning's if the route was begun on the evening before, and that night lacks the stop.
    """
    starts, evening = times["start_time"], day.copy()
    late = (times["time"] < _NOON) & ~(starts < _NOON)
    if not late.any():
        return evening
    begun = {(route[row], day[row]): starts[row] for row in np.flatnonzero(~late)}
    taken = {(route[row], day[row], stop[row]) for row in np.flatnonzero(~late)}
    for row in np.flatnonzero(late)[np.argsort(day[late], kind="stable")]:
        before = route[row], day[row] - 1
        same_start = before in begun and not abs(begun[before] - starts[row]) > 0
        if same_start and (*before, stop[row]) not in taken:
            evening[row] -= 1
        taken.add((route[row], evening[row], stop[row]))
    return evening


def read_sheets(check: Checker, species: list[str] | None = None) -> Stops:
    """Read route sheets. A stop after midnight belongs to the evening's date."""
    for column in ("route", "stop", "date"):
        check.require(column)
    route, stop, day = check.names("route"), check.names("stop"), check.days()
    times = {name: check.minutes(name) for name in ("start_time", "end_time", "time")}
    day = _evenings(route[0], stop[0], day, times)
    rows = ~np.isnan(day) & (route[0] >= 0) & (stop[0] >= 0)
    repeated, earlier = check.repeats(route[0], stop[0], day, among=rows)
    check.error(
        "stop",
        repeated,
        lambda row: (
            f"this stop and night are also in row {check.sheet.row_number(earlier[row])}. Delete "
            "one, or correct it."
        ),
    )
    limits = {"latitude": (-90, 90), "longitude": (-180, 180), "temperature": (-60, 130)}
    numbers = {name: check.numbers(name, *each) for name, each in limits.items()}
    indices = {
        name: check.counts(name, most=3)
        for name in (species_columns(check) if species is None else species)
    }
    return Stops(rows, route, stop, day, times, numbers, yes_or_no(check, "quiz"), indices)


def read_stops(check: Checker) -> dict[str, Floats]:
    """A list of routes and their stops: coordinates, and the day on which each was retired."""
    for column in ("route", "stop"):
        check.require(column)
    found = {
        "latitude": check.numbers("latitude", -90, 90),
        "longitude": check.numbers("longitude", -180, 180),
    }
    retired = np.nan_to_num(check.days("retired"), nan=np.inf)
    repeated, earlier = check.repeats(
        check.names("route")[0], check.names("stop")[0], retired, among=check.used
    )
    check.error(
        "stop",
        repeated,
        lambda row: (
            f"this stop is also in row {check.sheet.row_number(earlier[row])}. If one replaced "
            "the other, give the date on which the first was retired."
        ),
    )
    return {**found, "retired": retired}
