"""occupancy.prepare: which nights of the route sheets count, and the visits that they give."""

from collections.abc import Iterator

import numpy as np

from core.analyses.occupancy.inputs import sunset
from core.analyses.occupancy.inputs.protocol import (
    REASONS,
    STOP_LIST,
    Prepared,
    ProtocolSettings,
    prepare,
)
from core.basics import words
from core.basics.days import day_of
from core.data.tables.layouts import SHEETS
from core.data.tables.surveys import Visits, calendar, combinations
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data, Input
from core.vocabulary.results import Column, Note, Result, Table, table
from core.vocabulary.settings import option


class PrepareSettings(ProtocolSettings):
    species: tuple[str, ...] = option(
        (),
        "Species",
        "The columns that are species.",
        group="More options",
        blank="every column of indices",
    )


def effort_table(visits: Visits) -> Table:
    """Sites and routes by region and year."""
    rows = []
    for region, year in combinations(visits.region[0], visits.year)[0].tolist():
        mine = (visits.region[0] == region) & (visits.year == year)
        routes = np.count_nonzero(np.unique(visits.route[0][mine]) >= 0)
        rows.append(
            (
                [*visits.region[1], "all"][region],
                year,
                routes or None,
                np.unique(visits.site[0][mine]).size,
            )
        )
    columns = (
        Column("region", "Region"),
        Column("year", "Year", 0, grouped=False),
        Column("routes", "Routes", 0),
        Column("sites", "Sites", 0),
    )
    return table("effort", "Sites and routes surveyed", columns, rows)


def _visit_rows(found: Prepared) -> Iterator[tuple[object, ...]]:
    cells, (year, day_of_year) = found.cells, calendar(found.cells.evening)
    for row in found.kept:
        stop = cells.stop[1][cells.stop[0][row]]
        start = (
            day_of(cells.evening[row]),
            int(year[row]),
            found.region[row] or None,
            cells.route[1][cells.route[0][row]],
            int(stop) if stop.isdecimal() and stop == str(int(stop)) else stop,
            found.site[row],
        )
        rest = found.minutes[row], int(day_of_year[row]), cells.numbers["temperature"][row]
        for species, indices in cells.species.items():
            if not np.isnan(indices[row]):
                yield *start, species, int(indices[row]), int(indices[row] > 0), *rest


def compute(data: Data, settings: PrepareSettings) -> Result:
    """Apply the protocol, and list each night that it leaves out."""
    found = prepare(data, "sheets", settings, settings.species)
    visits, notes = found.visits(), found.notes
    if found.excluded:
        text = (
            f"{words.count(len(found.excluded), 'night')} did not meet the protocol, and no "
            f"analysis uses {'it' if len(found.excluded) == 1 else 'them'}."
        )
        notes.append(Note("warning", "rows-dropped", text))
    if not settings.species:
        notes.append(
            Note(
                "info",
                "species",
                "These columns were taken for species: "
                f"{words.listed(found.cells.species, most=30)}.",
            )
        )
    excluded = (
        Column("route", "Route"),
        Column("date", "Date"),
        Column("reason", "Rule", names=REASONS),
        Column("detail", "Why"),
    )
    columns = (
        Column("date", "Date"),
        Column("year", "Year", 0, grouped=False),
        *(
            Column(key, key.capitalize())
            for key in ("region", "route", "stop", "site", "species", "index", "detected")
        ),
        Column("min_after_sunset", "Minutes after sunset", 0),
        Column("day_of_year", "Day of year", 0),
        Column("temperature", "Temperature", 1),
    )
    return Result(
        f"Of {words.count(found.nights, 'route night')}, {found.nights - len(found.excluded):,} "
        f"met the protocol. They give {words.count(len(found.kept), 'visit')} to "
        f"{words.count(np.unique(visits.site[0]).size, 'site')}, for "
        f"{words.count(len(found.cells.species), 'species', 'species')}.",
        {"nights": found.nights, "excluded": len(found.excluded)},
        (
            table("excluded", "Nights left out", excluded, found.excluded),
            effort_table(visits),
            table("visits", "Visits", columns, _visit_rows(found)),
        ),
        notes=tuple(notes),
        methods=(
            f"{settings.protocol} Without its own time, stop i of n was taken to start at start + "
            "(i − 1)(end − start)/n."
        ),
        references=(references.WEIR_2009,),
    )


ANALYSIS = Analysis(
    "occupancy.prepare",
    "Protocol checks",
    "Which nights of the route sheets can be used?",
    (Input("Route sheets", {"sheets": (SHEETS.name,)}), STOP_LIST),
    PrepareSettings,
    compute,
    names=lambda _data, _settings: {"zones": sunset.zone_names()},
)
