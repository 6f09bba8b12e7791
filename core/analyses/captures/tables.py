"""captures.tables: the tables that follow from capture data."""

from typing import Literal

import numpy as np

from core.analyses.abundance.presentation import display
from core.basics import words
from core.basics.arrays import Floats
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of, log_of
from core.data.study.narrowing import NarrowSettings
from core.data.study.occasions import Occasions, by_occasion, first_lengths
from core.data.tables.cohorts import Counts
from core.data.tables.findings import Checker, name_key
from core.data.tables.histories import read_histories
from core.data.tables.layouts import HISTORIES, LOG
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Cell, Column, Note, Result, Table, table
from core.vocabulary.settings import option
from core.vocabulary.sheet import Sheet

MOST_SQUARE = 600
"""The most occasions for a table of occasion against occasion."""


class TableSettings(NarrowSettings):
    table: Literal["triangle", "occasions", "histories", "m_array", "animal"] = option(
        "triangle",
        "Table",
        "Which table to make.",
        choices={
            "triangle": "Recaptures by cohort",
            "occasions": "Occasions",
            "histories": "Capture histories",
            "m_array": "m-array",
            "animal": "One animal's history",
        },
    )
    animal: str | None = option(
        None, "Animal", "The tag, for one animal's history.", suggest="tag", layouts=(LOG.name,)
    )


def compute(data: Data, settings: TableSettings) -> Result:
    """Make the chosen table."""
    sheet, grouped = data["captures"], None
    if sheet.layout == LOG.name:
        log, notes = log_of(data, unused=("length_mm",))
        grouped = by_occasion(sheet.name, settings.narrow(log), settings.occasions)
        counts, scope = grouped.counts(), settings.scope(log)
        notes += scope.notes
    else:
        counts, notes = counts_of(data, settings)
        scope = counts.scope
        if settings.narrowing:
            raise InputError(f"{sheet.name} is not a capture log, so it cannot be narrowed.")
    summary = (
        f"Over {words.count(counts.occasion.size, 'occasion')} there were "
        f"{words.count(int(counts.caught.sum()), 'capture')}: {counts.new.sum():,} of new animals, "
        f"and {words.count(int(counts.recaptured.sum()), 'recapture')}.{scope.sentence}"
    )
    if settings.table == "triangle" and counts.by_cohort is None:
        text = "To see recaptures by cohort, add the columns cohort_1, cohort_2 and so on."
        notes.append(Note("info", "no-cohorts", text))
    if settings.table == "triangle" and counts.by_cohort is not None:
        made = _triangle(counts, counts.by_cohort)
    elif settings.table == "m_array":
        made = m_array(counts)
    elif settings.table == "histories":
        made = _histories(sheet, grouped)
    elif settings.table == "animal":
        made = _animal(sheet, grouped, settings.animal)
    else:
        made = _occasions(counts, grouped, data.get("nights"))
    return Result(summary, tables=(made,), notes=tuple(notes))


def _check_square(counts: Counts) -> None:
    if counts.occasion.size > MOST_SQUARE:
        raise InputError(
            f"This table would have {counts.occasion.size:,} columns, and the limit is "
            f"{MOST_SQUARE}. Narrow the dates, or pool the nights by week, month or year."
        )


def _occasions(counts: Counts, grouped: Occasions | None, nights: Sheet | None) -> Table:
    columns = [display.OCCASION, display.DATE, display.CAUGHT, display.NEW, display.RECAPTURED]
    columns.append(display.MARKED_BEFORE)
    sums = (counts.caught, counts.new, counts.recaptured)
    rows = list(zip(counts.occasion, counts.dates, *sums, counts.marked_before, strict=True))
    totals: list[Cell] = ["Total", None, *(int(each.sum()) for each in sums), None]
    if nights is not None and len(nights) and grouped and grouped.span == "night":
        records = {row.get("date"): row for row in map(nights.row, range(len(nights)))}
        extra = {
            "weather": "Weather",
            "search_minutes": "Search time (min)",
            "searchers": "Searchers",
            "index": "Calling index",
        }
        columns += [Column(key, label) for key, label in extra.items()]
        rows = [(*row, *map(records.get(str(row[1]), {}).get, extra)) for row in rows]
        totals += [None] * len(extra)
    return table("occasions", "Occasions", columns, rows, totals=totals)


def _triangle(counts: Counts, by_cohort: Floats) -> Table:
    _check_square(counts)
    cohorts = counts.occasion[:-1]
    columns = [display.OCCASION, display.DATE, display.CAUGHT, display.NEW, display.RECAPTURED]
    columns += [
        Column(f"cohort_{n}", str(n), 0, f"Recaptures first marked on occasion {n}.")
        for n in cohorts
    ]
    sums = (counts.caught, counts.new, counts.recaptured)
    cells = by_cohort.astype(int)[:, :-1]
    rows = (
        (*start, *cells[t, :t].tolist(), *[None] * (cohorts.size - t))
        for t, start in enumerate(zip(counts.occasion, counts.dates, *sums, strict=True))
    )
    totals = ("Total", None, *(each.sum() for each in sums), *cells.sum(axis=0))
    caption = "Numbered columns are cohorts: the occasion on which a recapture was first marked."
    return table("triangle", "Recaptures by cohort", columns, rows, caption, totals)


def m_array(counts: Counts) -> Table:
    """Releases against the occasion of their next recapture."""
    if counts.by_last is None:
        raise InputError(
            "The m-array needs to know when each recapture was last caught. "
            "Use a log of tagged animals, capture histories, or the columns last_1, last_2, …"
        )
    _check_square(counts)
    later = counts.occasion[1:]
    columns = [display.OCCASION, display.DATE, Column("released", "Released", 0)]
    columns += [Column(f"next_{n}", str(n), 0, f"Next caught on occasion {n}.") for n in later]
    columns += [Column("seen_again", "Seen again", 0), Column("never_seen", "Never seen", 0)]
    cells = counts.by_last.T.astype(int)[:, 1:]
    again = cells.sum(axis=1)
    rows = [
        (number, day, released, *[None] * t, *cells[t, t:].tolist(), again[t], released - again[t])
        for t, (number, day, released) in enumerate(
            zip(counts.occasion, counts.dates, counts.released, strict=True)
        )
    ][:-1]
    released = counts.released[:-1].sum()
    totals = ("Total", None, released, *cells.sum(axis=0), again.sum(), released - again.sum())
    caption = "Each numbered column counts the animals of a release that were next caught then."
    return table("m_array", "m-array", columns, rows, caption, totals)


def _tagged(sheet: Sheet, grouped: Occasions | None) -> Occasions:
    if grouped is None or (grouped.captures.animal < 0).any():
        raise InputError(
            f"{sheet.name} does not tell every animal apart. This table needs a log in which each "
            "capture has a tag."
        )
    return grouped


def _histories(sheet: Sheet, grouped: Occasions | None) -> Table:
    caption = "A character for each occasion: 1 caught, 0 not caught."
    if sheet.layout == HISTORIES.name:
        found = read_histories(Checker(sheet))
        signed = np.where(found.lost, -found.animals, found.animals)
        pairs = zip(sheet.columns["ch"][found.rows], signed, strict=True)
        columns = [Column("ch", "Capture history"), Column("freq", "Frequency", 0)]
        return table("histories", "Capture histories", columns, pairs, caption)
    grouped = _tagged(sheet, grouped)
    log, captures = grouped.log, grouped.captures
    animals, first, place = np.unique(captures.animal, return_index=True, return_inverse=True)
    symbols = np.full((animals.size, grouped.day.size), ord("0"), dtype=np.uint8)
    symbols[place, grouped.index] = ord("1")
    ponds, lengths = [*log.ponds, None], first_lengths(log)
    columns = [
        Column("id", "Tag"),
        Column("ch", "Capture history"),
        Column("pond", "First pond"),
        Column("length_mm", "First length (mm)", 1),
    ]
    rows = (
        (log.tags[animal], history.tobytes().decode(), ponds[pond], lengths[animal])
        for animal, history, pond in zip(animals, symbols, captures.pond[first], strict=True)
    )
    return table("histories", "Capture histories", columns, rows, caption)


def _animal(sheet: Sheet, grouped: Occasions | None, tag: str | None) -> Table:
    if grouped is None or not grouped.log.tags:
        raise InputError(f"{sheet.name} has no tags. One animal's history needs a log of tags.")
    if not tag:
        raise InputError('Choose a tag under "Animal" to see its history.')
    log = grouped.log
    if (animal := log.places.get(name_key(tag))) is None:
        raise InputError(f"{sheet.name} has no tag {words.quoted(tag)}. Check its spelling.")
    found = log.captures[log.captures.animal == animal]
    columns = (
        display.OCCASION,
        Column("date", "Night"),
        Column("pond", "Pond"),
        Column("length_mm", "Length (mm)", 1),
        Column("row", "Row in the log", 0),
    )
    rows = zip(
        np.searchsorted(grouped.day, found.night, side="right"),
        map(day_of, found.night),
        ([*log.ponds, None][pond] for pond in found.pond),
        found.length,
        map(sheet.row_number, found.row),
        strict=True,
    )
    return table("animal", f"History of {log.tags[animal]}", columns, rows)


ANALYSIS = Analysis(
    "captures.tables",
    "Capture tables",
    "What was caught, and when?",
    (CAPTURES, NIGHT_RECORDS),
    TableSettings,
    compute,
    kept=False,
)
