"""Capture data in whichever layout it comes, checked and ready for an analysis."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from core.basics import words
from core.basics.arrays import Floats
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.study import occasions
from core.data.study.narrowing import NarrowSettings
from core.data.tables.cohorts import Counts, marked_before, read_counts
from core.data.tables.covariates import read_own
from core.data.tables.findings import Checker
from core.data.tables.histories import read_histories
from core.data.tables.layouts import CAPTURE_LAYOUTS, COHORTS, HISTORIES, LOG, NIGHTS
from core.data.tables.log import CaptureLog, read_log
from core.data.tables.series import read_nights
from core.vocabulary.analysis import Data, Input
from core.vocabulary.results import Note
from core.vocabulary.scope import Scope
from core.vocabulary.settings import option
from core.vocabulary.sheet import Sheet

CAPTURES = Input("Captures", {"captures": CAPTURE_LAYOUTS})
NIGHT_RECORDS = Input(
    "Night records", {"nights": (NIGHTS.name,)}, absent="Only the log's nights", companion=True
)


class CountSettings(NarrowSettings):
    """Options of analyses that count the marks at large."""

    restart_after_days: int | None = option(
        None,
        "Start afresh after (days)",
        "For a log of several seasons: after a break this long, earlier tags are forgotten, and "
        "each season is estimated by itself.",
        group="More options",
        blank="never",
        layouts=(LOG.name,),
        ge=1,
        le=100_000,
    )


def log_of(
    data: Data, role: str = "captures", unused: Collection[str] = ()
) -> tuple[CaptureLog, list[Note]]:
    """A checked log, joined with its night records."""
    notes: list[Note] = []
    nights = None
    if "nights" in data and (records := Checker(data["nights"])).used.any():
        nights = read_nights(records)
        notes += records.accept(unused=("search_minutes", "index"))
    check = Checker(data[role])
    log = read_log(check, nights)
    return log, check.accept(unused) + notes


def counts_of(data: Data, settings: NarrowSettings) -> tuple[Counts, list[Note]]:
    """The checked totals by occasion of `data["captures"]`."""
    sheet = data["captures"]
    restart = settings.restart_after_days if isinstance(settings, CountSettings) else None
    if sheet.layout == LOG.name:
        return _log_counts(data, settings, restart)
    check = Checker(sheet)
    counts = read_counts(check) if sheet.layout == COHORTS.name else read_histories(check).counts()
    notes = check.accept()
    if settings.occasions != "night" or restart or settings.narrowing:
        label = (COHORTS if sheet.layout == COHORTS.name else HISTORIES).label.lower()
        text = (
            f"Only a log can be regrouped, narrowed or restarted. The occasions of the {label} "
            "are kept."
        )
        notes.append(Note("warning", "option-unused", text))
    if counts.searched is not None and (partly := (counts.searched % 1 > 0)).any():
        text = (
            f"On {words.numbered('occasion', counts.occasion[partly].tolist())}, only some "
            "histories have a dot for no survey. Estimates of size count those animals as "
            "searched for and missed."
        )
        notes.append(Note("warning", "partly-surveyed", text))
    return replace(counts, scope=_table_scope(sheet, counts)), notes


def _table_scope(sheet: Sheet, counts: Counts) -> Scope:
    """A cohort table's dates, or the groups that a table of histories is pooled over."""
    if sheet.layout == HISTORIES.name:
        columns = read_own(Checker(sheet), ("ch", "freq", "id"))
        groups = [name for name, (_, levels) in columns.items() if levels and len(levels) > 1]
        return Scope(groups=tuple(groups))
    if not counts.day.size or np.isnan(counts.day[[0, -1]]).any():
        return Scope()
    return Scope(dates=(day_of(counts.day[0]), day_of(counts.day[-1])), occasions=counts.day.size)


def frequencies_of(data: Data, settings: NarrowSettings) -> Floats | None:
    """The animals caught 0, 1, 2, … times, if the data tell animals apart."""
    sheet = data["captures"]
    if sheet.layout == HISTORIES.name:
        found = read_histories(Checker(sheet))
        return np.bincount(found.caught.sum(axis=1), found.animals, 3).astype(float)
    if sheet.layout != LOG.name:
        return None
    log = settings.narrow(log_of(data, unused=("length_mm",))[0])
    animals = occasions.by_occasion(sheet.name, log, settings.occasions).captures.animal
    return (
        None
        if (animals < 0).any()
        else np.bincount(np.bincount(animals), minlength=3).astype(float)
    )


def _log_counts(
    data: Data, settings: NarrowSettings, restart: int | None
) -> tuple[Counts, list[Note]]:
    name = data["captures"].name
    log, notes = log_of(data, unused=("length_mm",))
    scope = replace(settings.scope(log), restart_after_days=restart)
    notes += scope.notes
    log, span = settings.narrow(log), settings.occasions
    batches = bool((log.captures.animal < 0).any())
    if restart:
        if batches:
            raise InputError(
                f"{name} has batch marks, which cannot be forgotten between seasons. "
                'Clear "Start afresh after" (restart_after_days), and give each season its own log.'
            )
        log = occasions.restarted(log, restart)
    grouped = occasions.by_occasion(name, log, span)
    counts = grouped.counts()
    if grouped.pooled:
        text = (
            f"An animal counts once in each {span}, which leaves out "
            f"{words.count(grouped.pooled, 'later capture')}."
        )
        notes.append(Note("warning", "duplicate-capture", text))
    if batches and grouped.day.size < log.nights.size:
        text = (
            f"Batch marks do not show whether an animal was recaptured twice in one {span}, so "
            "pooling nights may count too many recaptures. Nights are the safer occasions."
        )
        notes.append(Note("warning", "pooled-batches", text))
    if restart:
        starts = occasions.season_starts(log, restart)
        if not np.isin(starts, grouped.day).all():
            raise InputError(
                f"A break of {restart} days falls inside one {span}. Lengthen "
                '"Start afresh after" (restart_after_days), or use shorter occasions.'
            )
        totals = np.stack([counts.released, counts.recaptured])
        seasons = np.split(totals, np.searchsorted(grouped.day, starts), axis=1)
        counts = replace(counts, marked_before=np.concatenate([marked_before(*s) for s in seasons]))
    if (impossible := np.flatnonzero(counts.recaptured > counts.marked_before)).size:
        at = impossible[0]
        row = int(grouped.captures.row[grouped.index == at][-1])
        raise InputError(
            f"{data['captures'].place(row, 'cohort')}: the {span} of {day_of(counts.day[at])} has "
            f"{counts.recaptured[at]} recaptures, but only {counts.marked_before[at]} animals had "
            "been marked before. Check the marks, and that every new animal has a row."
        )
    return replace(counts, scope=scope), notes
