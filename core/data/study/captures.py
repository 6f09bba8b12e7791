"""Capture data in whichever layout it comes, checked and ready for an analysis."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from core.basics import words
from core.basics.arrays import Floats, Ints
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.study.narrowing import NarrowSettings
from core.data.study.occasions import Occasions, by_occasion
from core.data.study.seasons import restarted, season_starts
from core.data.tables.cohorts import read_counts
from core.data.tables.counts import Counts, marked_before
from core.data.tables.covariates import read_own
from core.data.tables.findings import Checker
from core.data.tables.histories import read_histories
from core.data.tables.layouts import CAPTURE_LAYOUTS, COHORTS, HISTORIES, LAYOUTS, LOG, NIGHTS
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
        label = LAYOUTS[sheet.layout].label.lower()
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
        histories = read_histories(Checker(sheet))
        times_caught = histories.caught.sum(axis=1)
        return np.bincount(times_caught, weights=histories.animals, minlength=3).astype(float)
    if sheet.layout != LOG.name:
        return None
    log, _ = log_of(data, unused=("length_mm",))
    animal = by_occasion(sheet.name, settings.narrow(log), settings.occasions).captures.animal
    if (animal < 0).any():
        return None
    times_caught = np.bincount(animal)
    return np.bincount(times_caught, minlength=3).astype(float)


def _log_counts(
    data: Data, settings: NarrowSettings, restart: int | None
) -> tuple[Counts, list[Note]]:
    sheet = data["captures"]
    log, notes = log_of(data, unused=("length_mm",))
    scope = replace(settings.scope(log), restart_after_days=restart)
    log = settings.narrow(log)
    if restart:
        if log.has_batch_marks:
            raise InputError(
                f"{sheet.name} has batch marks, which cannot be forgotten between seasons. "
                'Clear "Start afresh after" (restart_after_days), and give each season its own log.'
            )
        log = restarted(log, restart)
    occasions = by_occasion(sheet.name, log, settings.occasions)
    counts = occasions.counts()
    if restart:
        counts = replace(counts, marked_before=_marked_in_season(counts, occasions, restart))
    _check_recaptures(sheet, counts, occasions)
    return replace(counts, scope=scope), [*notes, *scope.notes, *_pooling_notes(occasions)]


def _pooling_notes(occasions: Occasions) -> list[Note]:
    notes = []
    if occasions.pooled:
        text = (
            f"An animal counts once in each {occasions.span}, which leaves out "
            f"{words.count(occasions.pooled, 'later capture')}."
        )
        notes.append(Note("warning", "duplicate-capture", text))
    if occasions.log.has_batch_marks and occasions.day.size < occasions.log.nights.size:
        text = (
            "Batch marks do not show whether an animal was recaptured twice in one "
            f"{occasions.span}, so pooling nights may count too many recaptures. Nights are the "
            "safer occasions."
        )
        notes.append(Note("warning", "pooled-batches", text))
    return notes


def _marked_in_season(counts: Counts, occasions: Occasions, restart: int) -> Ints:
    """The marked animals at large before each occasion, counting afresh in each season."""
    starts = season_starts(occasions.log, restart)
    if not np.isin(starts, occasions.day).all():
        raise InputError(
            f"A break of {restart} days falls inside one {occasions.span}. Lengthen "
            '"Start afresh after" (restart_after_days), or use shorter occasions.'
        )
    seasons = np.split(np.arange(occasions.day.size), np.searchsorted(occasions.day, starts))
    return np.concatenate(
        [marked_before(counts.released[season], counts.recaptured[season]) for season in seasons]
    )


def _check_recaptures(sheet: Sheet, counts: Counts, occasions: Occasions) -> None:
    impossible = np.flatnonzero(counts.recaptured > counts.marked_before)
    if impossible.size:
        at = impossible[0]
        last_row = int(occasions.captures.row[occasions.index == at][-1])
        raise InputError(
            f"{sheet.place(last_row, 'cohort')}: the {occasions.span} of {day_of(counts.day[at])} "
            f"has {counts.recaptured[at]} recaptures, but only {counts.marked_before[at]} animals "
            "had been marked before. Check the marks, and that every new animal has a row."
        )
