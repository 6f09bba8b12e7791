"""From route sheets to visits, by the protocol of Weir et al. (2009)."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

import numpy as np

from core import words
from core.analysis import Data, Input
from core.data.covariates import read_own
from core.data.findings import Checker, name_key
from core.data.headings import squashed
from core.data.layouts import SHEETS, STOPS
from core.data.sheet import Sheet, texts
from core.data.surveys import Stops, Visits, calendar, read_sheets, read_stops, species_columns
from core.data.tidy import MISSING
from core.errors import InputError
from core.figures import Floats, Ints, day_of
from core.inference.formulas import identifier
from core.occupancy import sunset
from core.results import Note
from core.settings import Settings, option

STOP_LIST = Input("Routes and stops", {"stops": (STOPS.name,)}, absent="None", companion=True)
REASONS = {
    "too-long": "It took too long",
    "too-early": "It began too early",
    "few-temperatures": "Too few temperatures",
    "no-weather": "No wind, or no sky",
    "no-quiz": "The observer had not passed the quiz",
}
_MOVED_DEGREES = 0.003
"""About 300 m. A stop whose coordinates jump this far has been replaced."""


def _limit(default: float, label: str, help: str, **limits: Any) -> Any:
    return option(default, label, help, group="Protocol", layouts=(SHEETS.name,), **limits)


class ProtocolSettings(Settings):
    """Which nights of route sheets count."""

    time_zone: str | None = option(
        None,
        "Time zone",
        "The zone of the sheets' clock times, such as America/New_York.",
        among="zones",
        blank="Choose…",
        layouts=(SHEETS.name,),
    )
    longest_hours: float = _limit(
        3, "Under (hours)", "A night that takes this long is left out.", gt=0, le=24
    )
    earliest_minutes: float = _limit(
        30,
        "Before sunset (min)",
        "A night that begins longer before sunset is left out.",
        ge=-600,
        le=720,
    )
    fewest_temperatures: int = option(
        8,
        "Temperatures",
        "The fewest stops with a temperature.",
        group="Protocol",
        layouts=(SHEETS.name,),
        ge=0,
        le=1000,
    )

    @property
    def protocol(self) -> str:
        """The rules, as a sentence for the methods."""
        return (
            "As in Weir et al. (2009), a route's night was left out if it took "
            f"{self.longest_hours:g} hours or more, began over {self.earliest_minutes:g} minutes "
            f"before sunset, had temperatures at fewer than {self.fewest_temperatures} stops, "
            "lacked wind or sky, or its observer had failed the quiz. Sunset was for the route's "
            "first stop."
        )


@dataclass
class Prepared:
    """The sheets' rows, with what the protocol makes of them."""

    sheet: Sheet
    cells: Stops
    site: list[str]
    region: list[str]
    minutes: Floats
    """After sunset."""
    kept: list[int] = field(default_factory=list)
    excluded: list[tuple[str, date, str, str]] = field(default_factory=list)
    """Route, date, reason and detail."""
    nights: int = 0
    notes: list[Note] = field(default_factory=list)

    def visits(self) -> Visits:
        """A visit for each stop and species that has an index."""
        rows = np.array(self.kept, dtype=np.int64)
        indices = np.array([each[rows] for each in self.cells.species.values()])
        species, at = np.nonzero(~np.isnan(indices))
        check = Checker(
            Sheet("", SHEETS.name, {"site": texts(self.site), "region": texts(self.region)})
        )
        (site, sites), (region, regions) = check.names("site"), check.names("region")
        year, day_of_year = calendar(self.cells.evening)
        numbers = {
            "min_after_sunset": self.minutes,
            "day_of_year": day_of_year,
            **self.cells.numbers,
        }
        own = read_own(
            Checker(self.sheet),
            [n for n in self.sheet.columns if n not in ("wind", "sky", "observer")],
        )
        own = {**{name: (values, None) for name, values in numbers.items()}, **own}
        return Visits(
            self.sheet.name,
            (site[rows[at]], sites),
            (self.cells.route[0][rows[at]], self.cells.route[1]),
            (region[rows[at]], regions),
            (species, list(self.cells.species)),
            year[rows[at]].astype(np.int64),
            indices[species, at].astype(np.int64),
            True,
            {
                identifier(name): (values[rows[at]], levels)
                for name, (values, levels) in own.items()
            },
        )


def prepare(
    data: Data, role: str, settings: ProtocolSettings, species: tuple[str, ...] = ()
) -> Prepared:
    """Check the sheets, place each stop in time, and apply the protocol night by night."""
    sheet = data[role]
    check = Checker(sheet)
    cells = read_sheets(check, _species(check, species))
    notes = check.accept()
    if not cells.species:
        raise InputError(
            f"{sheet.name} has no species. Add a column for each, with its calling index from 0 "
            "to 3."
        )
    found = Prepared(
        sheet,
        cells,
        [""] * len(sheet),
        sheet.column("region").tolist(),
        np.full(len(sheet), np.nan),
        notes=notes,
    )
    _place_sites(found, data.get("stops"))
    rows = np.flatnonzero(cells.rows)
    rows = rows[np.lexsort((cells.route[0][rows], cells.evening[rows]))]
    keys = np.column_stack([cells.evening[rows], cells.route[0][rows]])
    nights = np.split(rows, np.flatnonzero(np.diff(keys, axis=0).any(axis=1)) + 1)
    longest: Counter[int] = Counter()
    for night in nights:
        longest[cells.route[0][night[0]]] = max(longest[cells.route[0][night[0]]], night.size)
    for night in nights:
        _judge(found, night, settings, longest[cells.route[0][night[0]]])
    found.nights, found.notes = len(nights), list(dict.fromkeys(found.notes))
    return found


def _species(check: Checker, asked: tuple[str, ...]) -> list[str] | None:
    columns = {squashed(name): name for name in check.sheet.columns if not SHEETS.field(name)}
    if missing := [name for name in asked if squashed(name) not in columns]:
        cure = words.suggest(missing[0], species_columns(check))
        raise InputError(f'{check.sheet.name} has no column for the species "{missing[0]}". {cure}')
    return [columns[squashed(name)] for name in asked] or None


def _place_sites(found: Prepared, stops: Sheet | None) -> None:
    """Name each row's site, and fill in its coordinates and region. A replaced stop is a
    new site.
    """
    cells, listed = found.cells, dict[tuple[str, str], list[tuple[float, int]]]()
    about: dict[str, Floats] = {}
    if stops is not None and (check := Checker(stops)).used.any():
        about = read_stops(check)
        found.notes += check.accept()
        for row in np.flatnonzero(check.used).tolist():
            key = name_key(stops.columns["route"][row]), name_key(stops.columns["stop"][row])
            listed.setdefault(key, []).append((about["retired"][row], row))
    places: dict[tuple[int, int], list[tuple[float, float]]] = {}
    regions: dict[int, str] = {}
    latitude, longitude = cells.numbers["latitude"], cells.numbers["longitude"]
    rows = np.flatnonzero(cells.rows)
    for row in rows[np.argsort(cells.evening[rows], kind="stable")].tolist():
        codes = cells.route[0][row], cells.stop[0][row]
        route, stop, version = cells.route[1][codes[0]], cells.stop[1][codes[1]], 0
        if stops is not None and (
            entries := sorted(listed.get((name_key(route), name_key(stop)), ()))
        ):
            version = sum(retired <= cells.evening[row] for retired, _ in entries)
            if version < len(entries):
                entry = entries[version][1]
                found.region[row] = found.region[row] or stops.column("region")[entry]
                if np.isnan(latitude[row]):
                    latitude[row], longitude[row] = (
                        about["latitude"][entry],
                        about["longitude"][entry],
                    )
        else:
            known, here = places.setdefault(codes, []), (latitude[row], longitude[row])
            if np.isnan(sum(here)):
                version = max(len(known) - 1, 0)
                latitude[row], longitude[row] = known[-1] if known else here
            else:
                near = [math.dist(here, each) < _MOVED_DEGREES for each in known]
                version = [*near, True].index(True)
                known += [] if any(near) else [here]
        found.site[row] = f"{route}_{stop}" + (f" ({version + 1})" if version else "")
        if found.region[row]:
            regions.setdefault(codes[0], found.region[row])
    found.region = [
        own or regions.get(route, "")
        for own, route in zip(found.region, cells.route[0].tolist(), strict=True)
    ]
    if moved := [
        f"{cells.route[1][r]}_{cells.stop[1][s]}"
        for (r, s), known in places.items()
        if len(known) > 1
    ]:
        text = (
            f"The coordinates of {words.numbered('stop', moved)} change by over 300 m, so each "
            "place counts as its own site."
        )
        found.notes.append(Note("warning", "stop-moved", text))


def _positions(labels: list[str], longest: int) -> tuple[Floats, float]:
    """Each stop's place on the route, and their number. A stop that was skipped still took its
    turn.
    """
    numbers = [
        int(match[0]) if (match := re.search(r"[0-9]{1,6}", label)) else 0 for label in labels
    ]
    if min(numbers) > 0 and max(numbers) <= max(longest, 10) and len(set(numbers)) == len(numbers):
        return np.array(numbers, dtype=float), max(numbers)
    return np.argsort(np.argsort(numbers, kind="stable")).astype(float) + 1, len(labels)


def _judge(found: Prepared, night: Ints, settings: ProtocolSettings, longest: int) -> None:
    sheet, cells = found.sheet, found.cells
    position, stops = _positions([cells.stop[1][code] for code in cells.stop[0][night]], longest)
    night, position = night[np.argsort(position)], np.sort(position)
    evening, top = day_of(cells.evening[night[0]]), int(night[0])

    def first(values: Floats, column: str, cure: str) -> float:
        if np.isnan(values).all():
            raise InputError(
                f"{sheet.place(top, column)}: this night has no {column.replace('_', ' ')}. {cure}"
            )
        return float(values[~np.isnan(values)][0])

    own_zone = next(filter(None, sheet.column("time_zone")[night]), "")
    if not (own_zone or settings.time_zone):
        raise InputError(
            f'Sunset needs the time zone of {sheet.name}. Choose it (option "time_zone"), such as '
            "America/New_York."
        )
    zone = sunset.zone_named(
        own_zone or settings.time_zone or "",
        sheet.place(top, "time_zone") if own_zone else 'Option "time_zone"',
    )
    clock = cells.times["time"][night]
    start = sunset.moment(
        evening,
        first(np.append(cells.times["start_time"][night], clock), "start_time", "Give it."),
        zone,
    )
    end = sunset.moment(
        evening,
        first(np.append(cells.times["end_time"][night], clock[::-1]), "end_time", "Give it."),
        zone,
    )
    if end < start:
        raise InputError(
            f"{sheet.place(top, 'end_time')}: the night ends before it starts. Use the 24-hour "
            "clock."
        )
    place = [
        first(cells.numbers[name][night], name, "Give it here, or in the list of routes and stops.")
        for name in ("latitude", "longitude")
    ]
    if sunset.hours_adrift(evening, place[1], zone) > 4:
        text = (
            f"The time zone {zone.key} does not suit the longitudes. Check it, and that "
            "longitudes west are negative."
        )
        found.notes.append(Note("warning", "time-zone", text))
    dusk = sunset.sunset_of(evening, place[0], place[1], zone)
    if dusk is None:
        found.notes.append(
            Note(
                "warning",
                "no-sunset",
                "On some nights the sun does not set, so they have no minutes after sunset.",
            )
        )

    def after_sunset(when: datetime) -> float:
        return (when - dusk).total_seconds() / 60 if dusk else np.nan

    hours, began = (end - start).total_seconds() / 3600, after_sunset(start)
    found.minutes[night] = began + (position - 1) * hours * 60 / stops
    for row, minutes in zip(night[~np.isnan(clock)], clock[~np.isnan(clock)], strict=True):
        found.minutes[row] = after_sunset(sunset.moment(evening, minutes, zone))
    temperatures = int(np.count_nonzero(~np.isnan(cells.numbers["temperature"][night])))
    lacking = [
        name
        for name in ("wind", "sky")
        if all(name_key(c) in ("", *MISSING) for c in sheet.column(name)[night])
    ]
    faults = (
        (hours >= settings.longest_hours - 1e-9, f"It took {hours:.2f} hours"),
        (began < -settings.earliest_minutes, f"It began {-began:.0f} minutes before sunset"),
        (
            temperatures < settings.fewest_temperatures,
            f"Temperatures at {words.count(temperatures, 'stop')}",
        ),
        (bool(lacking), f"No record of {words.listed(lacking, 'or')}"),
        (bool((cells.quiz[night] == 0).any()), REASONS["no-quiz"]),
    )
    if broken := [
        (reason, detail) for reason, (fails, detail) in zip(REASONS, faults, strict=True) if fails
    ]:
        found.excluded.append(
            (
                cells.route[1][cells.route[0][top]],
                evening,
                broken[0][0],
                "; ".join(d for _, d in broken),
            )
        )
    else:
        found.kept += night.tolist()
