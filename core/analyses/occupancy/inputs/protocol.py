"""From route sheets to visits, by the protocol of Weir et al. (2009)."""

import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from core.analyses.occupancy.inputs import sunset
from core.analyses.occupancy.inputs.stops import place_sites
from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.files.headings import squashed
from core.data.tables.covariates import read_own
from core.data.tables.findings import Checker, name_key
from core.data.tables.layouts import SHEETS, STOPS
from core.data.tables.surveys import Stops, Visits, calendar, read_sheets, species_columns
from core.data.tables.tidy import MISSING
from core.inference.formulas import identifier
from core.vocabulary.analysis import Data, Input
from core.vocabulary.results import Note
from core.vocabulary.settings import Settings, option
from core.vocabulary.sheet import Sheet, texts

STOP_LIST = Input("Routes and stops", {"stops": (STOPS.name,)}, absent="None", companion=True)
REASONS = {
    "too-long": "It took too long",
    "too-early": "It began too early",
    "few-temperatures": "Too few temperatures",
    "no-weather": "No wind, or no sky",
    "no-quiz": "The observer had not passed the quiz",
}
_MOST_HOURS_ADRIFT = 4
_DAWN, _NOON = 5 * 60, 12 * 60
"""Minutes of the clock."""
_DOUBTS = {
    "polar-day": (
        "no-sunset",
        "The sun does not set on {}. No such night is too early, and its visits have no minutes "
        "after sunset: a model that uses those leaves the visits out.",
    ),
    "polar-night": (
        "no-sunset",
        "The sun does not rise on {}. Those visits have no minutes after sunset: a model that uses "
        "those leaves the visits out.",
    ),
    "morning": (
        "morning-start",
        "The start is between 05:00 and noon on {}, which was taken for the next morning. If it "
        "was in the evening, use the 24-hour clock.",
    ),
    "quiz": ("quiz-blank", "The quiz is blank on {}. The observer was taken to have passed."),
}
"""For each doubt about a night that was kept, its note's code and text."""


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
    stray: Bools
    """Rows at a stop that their route does not have. They give no visit."""
    minutes: Floats
    """After sunset."""
    kept: list[int] = field(default_factory=list)
    excluded: list[tuple[str, date, str, str]] = field(default_factory=list)
    """Route, date, reason and detail."""
    nights: int = 0
    notes: list[Note] = field(default_factory=list)
    doubts: dict[str, list[str]] = field(default_factory=dict)
    """For each doubt, the nights that raise it."""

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
            name=self.sheet.name,
            site=(site[rows[at]], sites),
            route=(self.cells.route[0][rows[at]], self.cells.route[1]),
            region=(region[rows[at]], regions),
            species=(species, list(self.cells.species)),
            year=year[rows[at]].astype(np.int64),
            index=indices[species, at].astype(np.int64),
            has_index=True,
            own={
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
    sites = place_sites(sheet, cells, data.get("stops"))
    found = Prepared(
        sheet=sheet,
        cells=cells,
        site=sites.site,
        region=sites.region,
        stray=sites.stray,
        minutes=np.full(len(sheet), np.nan),
        notes=notes + sites.notes,
    )
    rows = np.flatnonzero(cells.rows)
    rows = rows[np.lexsort((cells.route[0][rows], cells.evening[rows]))]
    keys = np.column_stack([cells.evening[rows], cells.route[0][rows]])
    nights = np.split(rows, np.flatnonzero(np.diff(keys, axis=0).any(axis=1)) + 1)
    nights = [night for night in nights if not sites.stray[night].all()]
    longest: Counter[int] = Counter()
    for night in nights:
        longest[cells.route[0][night[0]]] = max(longest[cells.route[0][night[0]]], night.size)
    for night in nights:
        _judge(found, night, settings, longest[cells.route[0][night[0]]])
    for doubt, which in found.doubts.items():
        code, text = _DOUBTS[doubt]
        found.notes.append(Note("warning", code, text.format(words.listed(which, most=6))))
    found.nights, found.notes = len(nights), list(dict.fromkeys(found.notes))
    return found


def _species(check: Checker, asked: tuple[str, ...]) -> list[str] | None:
    columns = {squashed(name): name for name in check.sheet.columns if not SHEETS.field(name)}
    if missing := [name for name in asked if squashed(name) not in columns]:
        cure = words.suggest(missing[0], species_columns(check))
        raise InputError(f'{check.sheet.name} has no column for the species "{missing[0]}". {cure}')
    return [columns[squashed(name)] for name in asked] or None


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


def _first_given(sheet: Sheet, night: Ints, values: Floats, column: str, cure: str) -> float:
    if np.isnan(values).all():
        raise InputError(
            f"{sheet.place(int(night[0]), column)}: this night has no "
            f"{column.replace('_', ' ')}. {cure}"
        )
    return float(values[~np.isnan(values)][0])


def _zone_of(sheet: Sheet, night: Ints, settings: ProtocolSettings) -> ZoneInfo:
    if own := next(filter(None, sheet.column("time_zone")[night]), ""):
        return sunset.zone_named(own, sheet.place(int(night[0]), "time_zone"))
    if not settings.time_zone:
        raise InputError(
            f'Sunset needs the time zone of {sheet.name}. Choose it (option "time_zone"), such as '
            "America/New_York."
        )
    return sunset.zone_named(settings.time_zone, 'Option "time_zone"')


@dataclass(frozen=True, eq=False)
class _Timing:
    """A night's length, and in minutes after sunset, its start and each stop's."""

    hours: float
    began: float
    stops: Floats
    doubts: list[str]


def _timing(found: Prepared, night: Ints, along: Floats, zone: ZoneInfo) -> _Timing:
    """A stop without a time of its own is the share `along` of the way from start to end."""
    sheet, cells = found.sheet, found.cells
    evening, clock = day_of(cells.evening[night[0]]), cells.times["time"][night]
    placed = clock[~found.stray[night]]
    starts, ends = (
        _first_given(sheet, night, np.append(cells.times[name][night], times), name, "Give it.")
        for name, times in (("start_time", placed), ("end_time", placed[::-1]))
    )
    start, end = sunset.moment(evening, starts, zone), sunset.moment(evening, ends, zone)
    if end < start:
        raise InputError(
            f"{sheet.place(int(night[0]), 'end_time')}: the night ends before it starts. Use the "
            "24-hour clock."
        )
    cure = "Give it here, or in the list of routes and stops."
    latitude, longitude = (
        _first_given(sheet, night, cells.numbers[name][night], name, cure)
        for name in ("latitude", "longitude")
    )
    if sunset.hours_adrift(evening, longitude, zone) > _MOST_HOURS_ADRIFT:
        text = (
            f"The time zone {zone.key} does not suit the longitudes. Check it, and that "
            "longitudes west are negative."
        )
        found.notes.append(Note("warning", "time-zone", text))
    dusk = sunset.sunset_of(evening, latitude, longitude, zone)
    doubts = ["morning"] if _DAWN <= starts < _NOON else []
    if dusk is None:
        doubts.append("polar-day" if sunset.is_summer(evening, latitude) else "polar-night")

    def after_sunset(when: datetime) -> float:
        return (when - dusk).total_seconds() / 60 if dusk else np.nan

    minutes, began = (end - start).total_seconds() / 60, after_sunset(start)
    stops = began + along * minutes
    for stop in np.flatnonzero(~np.isnan(clock)):
        stops[stop] = after_sunset(sunset.moment(evening, clock[stop], zone))
    return _Timing(hours=minutes / 60, began=began, stops=stops, doubts=doubts)


def _rules_broken(
    found: Prepared, night: Ints, timing: _Timing, settings: ProtocolSettings
) -> dict[str, str]:
    """Each rule that a night breaks, in the order of REASONS, and how."""
    broken = {}
    if timing.hours >= settings.longest_hours - 1e-9:
        broken["too-long"] = f"It took {timing.hours:.2f} hours"
    if timing.began < -settings.earliest_minutes:
        side = "before" if timing.began < 0 else "after"
        broken["too-early"] = f"It began {abs(timing.began):.0f} minutes {side} sunset"
    temperatures = int(np.count_nonzero(~np.isnan(found.cells.numbers["temperature"][night])))
    if temperatures < settings.fewest_temperatures:
        broken["few-temperatures"] = f"Temperatures at {words.count(temperatures, 'stop')}"
    if lacking := [
        name
        for name in ("wind", "sky")
        if all(name_key(cell) in ("", *MISSING) for cell in found.sheet.column(name)[night])
    ]:
        broken["no-weather"] = f"No record of {words.listed(lacking, 'or')}"
    if (found.cells.quiz[night] == 0).any():
        broken["no-quiz"] = REASONS["no-quiz"]
    return broken


def _judge(found: Prepared, night: Ints, settings: ProtocolSettings, longest: int) -> None:
    """Time a night's stops, and keep it or leave it out.

    A stray row has no place on the route, but it took a turn, and its weather counts.
    """
    cells, placed = found.cells, ~found.stray[night]
    labels, position = cells.stop[0][night[placed]], np.full(night.size, np.nan)
    position[placed], stops = _positions([cells.stop[1][code] for code in labels], longest)
    night, along = night[np.argsort(position)], (np.sort(position) - 1) / max(stops, night.size)
    timing = _timing(found, night, along, _zone_of(found.sheet, night, settings))
    found.minutes[night] = timing.stops
    route, evening = cells.route[1][cells.route[0][night[0]]], day_of(cells.evening[night[0]])
    if broken := _rules_broken(found, night, timing, settings):
        found.excluded.append((route, evening, next(iter(broken)), "; ".join(broken.values())))
        return
    found.kept += night[~found.stray[night]].tolist()
    doubts = timing.doubts
    if np.isnan(cells.quiz[night]).all() and not np.isnan(cells.quiz).all():
        doubts = [*doubts, "quiz"]
    for doubt in doubts:
        found.doubts.setdefault(doubt, []).append(f"{evening} (route {route})")
