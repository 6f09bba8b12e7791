"""What the protocol made of the route sheets: the nights left out, and the visits kept."""

import numpy as np

from core.analyses.occupancy.inputs.protocol import REASONS, Prepared
from core.analyses.occupancy.inputs.settings import PrepareSettings
from core.analyses.occupancy.presentation.columns import YEAR
from core.analyses.occupancy.presentation.effort import effort_table
from core.basics import words
from core.basics.days import day_of
from core.data.tables.surveys import Visits, calendar
from core.vocabulary import references
from core.vocabulary.results import Column, Note, Result, Table, table_of_columns, table_of_records

_EXCLUDED_COLUMNS = (
    Column("route", "Route"),
    Column("date", "Date"),
    Column("reason", "Rule", names=REASONS),
    Column("detail", "Why"),
)


def present(prepared: Prepared, visits: Visits, settings: PrepareSettings) -> Result:
    nights, excluded = prepared.nights, prepared.excluded
    site, _ = visits.site
    return Result(
        summary=(
            f"Of {words.count(nights, 'route night')}, {nights - len(excluded):,} met the "
            f"protocol. They give {words.count(len(prepared.kept), 'visit')} to "
            f"{words.count(np.unique(site).size, 'site')}, for "
            f"{words.count(len(prepared.sheets.cells.species), 'species', 'species')}."
        ),
        values={"nights": nights, "excluded": len(excluded)},
        tables=(
            table_of_records("excluded", "Nights left out", _EXCLUDED_COLUMNS, map(vars, excluded)),
            effort_table(visits),
            _visit_table(prepared),
        ),
        notes=(*prepared.notes, *_notes(prepared, settings)),
        methods=(
            f"{settings.protocol} Without its own time, stop i of n was taken to start at start + "
            "(i − 1)(end − start)/n."
        ),
        references=(references.WEIR_2009,),
    )


def _notes(prepared: Prepared, settings: PrepareSettings) -> list[Note]:
    notes = []
    if excluded := len(prepared.excluded):
        text = (
            f"{words.count(excluded, 'night')} did not meet the protocol, and no analysis uses "
            f"{'it' if excluded == 1 else 'them'}."
        )
        notes.append(Note("warning", "rows-dropped", text))
    if not settings.species:
        species = words.listed(prepared.sheets.cells.species, most=30)
        notes.append(Note("info", "species", f"These columns were taken for species: {species}."))
    return notes


def _visit_table(prepared: Prepared) -> Table:
    """A row for each species that has an index, at each stop that counts."""
    sheets, cells = prepared.sheets, prepared.sheets.cells
    kept = np.array(prepared.kept, dtype=np.int64)
    indices = np.column_stack([column[kept] for column in cells.species.values()])
    place_among_kept, species = np.nonzero(~np.isnan(indices))
    rows, index = kept[place_among_kept], indices[place_among_kept, species].astype(int)
    year, day_of_year = calendar(cells.evening[rows])
    (route_codes, routes), (stop_codes, labels) = cells.route, cells.stop
    stops = {code: _number_or_label(labels[code]) for code in np.unique(stop_codes[rows])}
    names = list(cells.species)
    return table_of_columns(
        "visits",
        "Visits",
        [
            (Column("date", "Date"), map(day_of, cells.evening[rows].tolist())),
            (YEAR, year.astype(int).tolist()),
            (Column("region", "Region"), [sheets.region[row] or None for row in rows]),
            (Column("route", "Route"), [routes[code] for code in route_codes[rows]]),
            (Column("stop", "Stop"), [stops[code] for code in stop_codes[rows]]),
            (Column("site", "Site"), [sheets.site[row] for row in rows]),
            (Column("species", "Species"), [names[code] for code in species]),
            (Column("index", "Index"), index.tolist()),
            (Column("detected", "Detected"), np.where(index > 0, 1, 0).tolist()),
            (Column("min_after_sunset", "Minutes after sunset", 0), prepared.minutes[rows]),
            (Column("day_of_year", "Day of year", 0), day_of_year.astype(int).tolist()),
            (Column("temperature", "Temperature", 1), cells.numbers["temperature"][rows]),
        ],
    )


def _number_or_label(stop: str) -> int | str:
    return int(stop) if stop.isdecimal() and stop == str(int(stop)) else stop
