"""Capture histories with their groups, covariates and intervals, from any source."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field

from core.analyses.survival.inputs.timing import Timing, time_words, timing_of_log
from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.study.captures import log_of
from core.data.study.narrowing import NarrowSettings
from core.data.study.occasions import Occasions, by_occasion, first_lengths, period
from core.data.tables.covariates import Own, read_covariates, read_own
from core.data.tables.findings import Checker, name_key
from core.data.tables.histories import Histories, read_histories
from core.data.tables.layouts import COVARIATES, HISTORIES, LOG, NIGHTS
from core.data.tables.log import CaptureLog
from core.inference.design import Variable
from core.inference.formulas import identifier
from core.vocabulary.analysis import Data, Input
from core.vocabulary.results import Note
from core.vocabulary.scope import Scope
from core.vocabulary.settings import option
from core.vocabulary.sheet import Sheet

HISTORY_INPUTS = (
    Input("Captures", {"histories": (HISTORIES.name, LOG.name)}),
    Input("Night records", {"nights": (NIGHTS.name,)}, absent="None", companion=True),
    Input("Covariates by occasion", {"covariates": (COVARIATES.name,)}, absent="None"),
)
BUILT_IN = ("time", "Time", "tsm")
SURVEYED = "surveyed"
"""A covariate by occasion that is 0 where there was no survey."""
MOST_CELLS = 8_000_000


class StudySettings(NarrowSettings):
    intervals: tuple[Annotated[float, Field(gt=0, le=1e6)], ...] = option(
        (),
        "Intervals",
        "The time from each occasion to the next. Survival is for an interval of 1.",
        group="More options",
        blank="from the dates, or all 1",
    )
    interval_years: float | None = option(
        None,
        "An interval of 1 is (years)",
        "For histories, which have no dates: 1 for years, 0.0833 for months. It gives survival "
        "over a year, or over a matrix's time step.",
        group="More options",
        blank="from the dates",
        gt=0,
        le=1e6,
    )


@dataclass(frozen=True, eq=False)
class Study:
    """A row for each record, and a column for each occasion."""

    sheet: Sheet
    histories: Histories
    own: Own
    """The records' groups and individual covariates."""
    intervals: Floats
    unit: str
    """What an interval of 1 is, in words."""
    unit_years: float | None
    days: Floats | None = None
    table: "OccasionTable | None" = None
    scope: Scope = field(default_factory=Scope)
    """Which of a log's captures these are."""
    numbers: Ints | None = None
    """For a log: the number that each occasion has in the whole log, before any narrowing."""
    whole_occasions: int = 0
    """How many occasions the whole log has."""

    @cached_property
    def first(self) -> Ints:
        return self.histories.caught.argmax(axis=1)

    @cached_property
    def last(self) -> Ints:
        return self.occasions - 1 - self.histories.caught[:, ::-1].argmax(axis=1)

    @property
    def occasions(self) -> int:
        return int(self.histories.caught.shape[1])

    @property
    def years(self) -> float | None:
        """The time from the first occasion to the last, if the unit is known."""
        return self.unit_years and float(self.intervals.sum() * self.unit_years)

    @property
    def uneven(self) -> bool:
        """Whether some intervals are over half as long again as others."""
        return bool(self.intervals.max() > 1.5 * self.intervals.min())

    @property
    def factors(self) -> list[str]:
        return [name for name, (_, levels) in self.own.items() if levels]

    @property
    def varied_factors(self) -> list[str]:
        """The factors that have more than one level among these animals."""
        return [name for name in self.factors if np.unique(self.own[name][0]).size > 1]

    @property
    def effects(self) -> list[str]:
        """The names that a formula may use."""
        return [*self.own, *BUILT_IN, *(self.table.names if self.table else ())]

    @cached_property
    def groups(self) -> tuple[Floats, Ints]:
        """The combinations of factors that occur [group, factor], and each record's group."""
        columns = [np.nan_to_num(self.own[name][0], nan=-1) for name in self.factors]
        found, places = np.unique(
            np.array([*columns, 0 * self.first]).T, axis=0, return_inverse=True
        )
        return found[:, :-1], places.ravel()

    @cached_property
    def group_labels(self) -> list[list[str]]:
        """Each group's level of each factor."""
        levels = [(*(self.own[name][1] or ()), "(blank)") for name in self.factors]
        return [
            [each[int(code)] for each, code in zip(levels, row, strict=True)]
            for row in self.groups[0]
        ]

    @property
    def group_names(self) -> list[str]:
        return [", ".join(labels) or "all" for labels in self.group_labels]

    @cached_property
    def at_risk(self) -> Bools:
        """[record, interval]: from an animal's marking to the end, or to its loss on capture."""
        end = np.where(self.histories.lost, self.last, self.occasions - 1)
        steps = np.arange(self.occasions - 1)
        return (steps >= self.first[:, None]) & (steps < end[:, None])

    @property
    def releases(self) -> int:
        """The effective sample size: captures that ended in a release, before the last occasion."""
        return int(
            self.histories.animals @ (self.histories.caught[:, :-1] & self.at_risk).sum(axis=1)
        )

    def frame(self, parameter: str, own: Own, groups: Ints, first: Bools) -> dict[str, Variable]:
        """The variables [record, interval]. Survival takes an interval's start, and capture its
        end.
        """
        shift, steps = int(parameter == "p"), np.arange(self.occasions - 1.0)
        frame = {name: Variable(values[:, None], levels) for name, (values, levels) in own.items()}
        for name, (values, levels) in (self.table.values if self.table else {}).items():
            frame[name] = Variable(values[groups, shift : shift + steps.size], levels)
        elapsed = np.append(0, np.cumsum(self.intervals))
        return frame | {
            "time": Variable(steps[None], tuple(str(int(step) + 1 + shift) for step in steps)),
            "Time": Variable((elapsed[shift : shift + steps.size] - elapsed[shift])[None]),
            "tsm": Variable(np.where(first, 0.0, 1.0), ("first", "later")),
            "interval ": Variable(self.intervals[None]),
        }

    def only(self, keep: Bools) -> "Study":
        """The study with just these records."""
        old = self.histories
        histories = Histories(
            old.caught[keep], old.surveyed[keep], old.animals[keep], old.lost[keep], old.rows[keep]
        )
        own = {name: (values[keep], levels) for name, (values, levels) in self.own.items()}
        return replace(self, histories=histories, own=own, table=None)


@dataclass(frozen=True, eq=False)
class OccasionTable:
    """Covariates as [group, occasion], with NaN where the table gives none."""

    sheet: Sheet
    values: Own
    numbers: Ints
    """The number by which the sheet knows each occasion."""

    @property
    def names(self) -> list[str]:
        return [name for name in self.values if name != SURVEYED]


def study_of(
    data: Data, settings: StudySettings, used: Collection[str] = ()
) -> tuple[Study, list[Note]]:
    """The checked study. Animals that lack one of the `used` columns are left out, with a note."""
    sheet = data["histories"]
    read = _from_log if sheet.layout == LOG.name else _from_table
    study, notes = read(data, settings, used)
    for name in [name for name in study.own if name in used]:
        blank = np.isnan(study.own[name][0]) & study.at_risk.any(axis=1)
        if blank.any():
            rows = [sheet.row_number(row) for row in study.histories.rows[blank].tolist()]
            lost = words.count(int(study.histories.animals[blank].sum()), "animal")
            text = (
                f'{sheet.name}, {words.numbered("row", rows)}: "{name}" is blank, which leaves '
                f"{lost} out of every model. Fill it in to keep them."
            )
            notes.append(Note("warning", "rows-dropped", text))
            study = study.only(~blank)
            _check_size(sheet, study.histories, ())
    if "covariates" in data:
        study = _with_table(study, data["covariates"], notes)
    return study, notes


def _named(own: Own) -> Own:
    return {
        (f"{key}_" if (key := identifier(name)) in BUILT_IN else key): value
        for name, value in own.items()
    }


def _check_size(sheet: Sheet, histories: Histories, intervals: Sequence[float]) -> None:
    records, occasions = histories.caught.shape
    if occasions < 2 or not records:
        raise InputError(
            f"{sheet.name} has too little to go on: survival needs animals, and two occasions or "
            "more."
        )
    if intervals and len(intervals) != occasions - 1:
        raise InputError(
            f'Option "intervals" has {words.count(len(intervals), "number")}, but the {occasions} '
            f"occasions of {sheet.name} need {occasions - 1}: one from each occasion to the next."
        )


def _timed(sheet: Sheet, histories: Histories, own: Own, timing: Timing) -> Study:
    if timing.unit_years:
        unit = time_words(timing.unit_years)
    else:
        unit = "one interval" if (timing.intervals == 1).all() else "an interval of 1"
    return Study(
        sheet, histories, own, intervals=timing.intervals, unit=unit, unit_years=timing.unit_years
    )


def _from_table(
    data: Data, settings: StudySettings, used: Collection[str]
) -> tuple[Study, list[Note]]:
    sheet = data["histories"]
    check = Checker(sheet)
    histories, own = read_histories(check), read_own(check, ("ch", "freq", "id"))
    notes = check.accept(unused=[name for name in own if identifier(name) not in used])
    _check_size(sheet, histories, settings.intervals)
    if settings.occasions != "night" or settings.narrowing:
        text = (
            f"Only a log can be regrouped or narrowed. Every animal and occasion of {sheet.name} "
            "is kept."
        )
        notes.append(Note("warning", "option-unused", text))
    own = _named({name: (values[histories.rows], levels) for name, (values, levels) in own.items()})
    intervals = np.array(settings.intervals or np.ones(histories.caught.shape[1] - 1))
    return _timed(sheet, histories, own, Timing(intervals, settings.interval_years)), notes


def _from_log(
    data: Data, settings: StudySettings, used: Collection[str]
) -> tuple[Study, list[Note]]:
    sheet, span = data["histories"], settings.occasions
    log, notes = log_of(data, "histories", unused=() if "length_mm" in used else ("length_mm",))
    grouped = by_occasion(sheet.name, settings.narrow(log), span)
    histories, own = _log_histories(sheet, log, grouped, used)
    _check_size(sheet, histories, settings.intervals)
    timing = timing_of_log(sheet.name, grouped, settings.intervals, settings.interval_years)
    scope = settings.scope(log)
    periods = np.unique(period(log.nights, span))
    study = replace(
        _timed(sheet, histories, own, timing),
        days=grouped.day.astype(float),
        scope=scope,
        numbers=np.searchsorted(periods, period(grouped.day, span)) + 1,
        whole_occasions=periods.size,
    )
    return study, [*timing.notes, *scope.notes, *notes]


def _log_histories(
    sheet: Sheet, log: CaptureLog, grouped: Occasions, used: Collection[str]
) -> tuple[Histories, Own]:
    """A history for each tag. Its pond, and any column that a formula names, are from its first
    capture.
    """
    captures = grouped.captures
    if (captures.animal < 0).any():
        raise InputError(
            f"{sheet.name} has batch marks, which do not tell animals apart. Survival models need "
            'tags; for batch marks, see "Marks that die" under Estimation.'
        )
    animals, first, place = np.unique(captures.animal, return_index=True, return_inverse=True)
    if animals.size * grouped.day.size > MOST_CELLS:
        raise InputError(
            f"{animals.size:,} animals over {grouped.day.size:,} occasions are too many to model "
            "at once. Pool the nights by week, month or year, or narrow the log."
        )
    caught = np.zeros((animals.size, grouped.day.size), dtype=bool)
    caught[place, grouped.index] = True
    rows = captures.row[first]
    histories = Histories(
        caught=caught,
        surveyed=np.ones_like(caught),
        animals=np.ones(animals.size, dtype=np.int64),
        lost=np.zeros(animals.size, dtype=bool),
        rows=rows,
    )
    own: Own = {}
    if log.ponds:
        ponds = captures.pond[first]
        own["pond"] = np.where(ponds < 0, np.nan, ponds), tuple(log.ponds)
    if not np.isnan(lengths := first_lengths(log)[animals]).all():
        own["length_mm"] = lengths, None
    others = read_own(Checker(sheet), [each.name for each in LOG.fields])
    wanted = {
        name: (values[rows], levels)
        for name, (values, levels) in others.items()
        if identifier(name) in used or "*" in used
    }
    return histories, own | _named(wanted)


def _with_table(study: Study, sheet: Sheet, notes: list[Note]) -> Study:
    check = Checker(sheet)
    occasion, own = read_covariates(check)
    most = max(study.occasions, study.whole_occasions)
    check.error(
        "occasion",
        occasion > most,
        lambda row: (
            f"there is no occasion {occasion[row]:.0f}: {study.sheet.name} has {most}. "
            "Number the occasions from 1."
        ),
    )
    factors = {name.casefold(): place for place, name in enumerate(study.factors)}
    keys = {name: factors[key] for name in own if (key := identifier(name).casefold()) in factors}
    cells = [np.array([name_key(cell) for cell in sheet.columns[name]]) for name in keys]
    codes = [np.unique(each, return_inverse=True)[1] for each in cells]
    repeated, earlier = check.repeats(occasion, *codes, among=~np.isnan(occasion))
    check.error(
        "occasion",
        repeated,
        lambda row: (
            f"this repeats row {sheet.row_number(earlier[row])}. Give each occasion one row, or "
            "one for each group "
            f"({words.listed(study.factors, 'or') or 'the captures have no groups'})."
        ),
    )
    notes += check.accept()
    numbers = _table_numbers(study, sheet, occasion, notes)
    values: Own = {}
    for name, (column, levels) in _named({k: v for k, v in own.items() if k not in keys}).items():
        if name in study.own:
            raise InputError(
                f'{sheet.place(None, name)}: the captures have a column "{name}" too. Rename one.'
            )
        spread = np.full((len(study.group_labels), most), np.nan)
        for group, labels in enumerate(study.group_labels):
            rows = check.used.copy()
            for each, place in zip(cells, keys.values(), strict=True):
                rows &= each == name_key(labels[place])
            spread[group, occasion[rows].astype(int) - 1] = column[rows]
        values[name] = spread[:, numbers - 1], levels
    histories = study.histories
    if SURVEYED in values:
        surveyed = histories.surveyed & (values[SURVEYED][0][study.groups[1]] != 0)
        histories = replace(histories, surveyed=surveyed | histories.caught)
    return replace(study, histories=histories, table=OccasionTable(sheet, values, numbers))


def _table_numbers(study: Study, sheet: Sheet, listed: Floats, notes: list[Note]) -> Ints:
    """The number by which a table of covariates knows each occasion.

    Narrowing a log's dates renumbers its occasions. A table that lists more occasions than are left
    counts those of the whole log; of a shorter one there is no telling.
    """
    own = np.arange(1, study.occasions + 1)
    if study.numbers is None or np.array_equal(study.numbers, own):
        return own
    start = occasion_dates(study)[0]
    if (listed > study.occasions).any():
        text = (
            f"{sheet.name} counts the occasions of the whole log, so its occasion "
            f"{study.numbers[0]} is {start}, the first that is used here."
        )
        notes.append(Note("info", "occasions-renumbered", text))
        return study.numbers
    text = (
        f"Occasion 1 of {sheet.name} was taken to be {start}, the first that is used here. If it "
        f"counts the occasions of the whole log, give it a row for the last of those, number "
        f"{study.whole_occasions}."
    )
    notes.append(Note("warning", "occasions-renumbered", text))
    return own


def occasion_dates(study: Study) -> list[str | None]:
    """Each occasion's date, where the captures have dates."""
    return (
        [None] * study.occasions if study.days is None else [str(day_of(day)) for day in study.days]
    )


def as_inp(study: Study) -> str:
    """The histories as a MARK file, with a count column for each group."""
    histories, (_, groups) = study.histories, study.groups
    numeric = {n: v for n, (v, levels) in study.own.items() if not levels and not np.isnan(v).any()}
    about = (
        f"{study.occasions} occasions. Groups: {'; '.join(study.group_names)}. Covariates: "
        f"{', '.join(numeric) or 'none'}. Intervals: "
        f"{' '.join(f'{each:g}' for each in study.intervals)}"
    )
    lines = [f"/* {about.replace('*/', '* /')} */"]
    symbols = np.where(histories.caught, "1", np.where(histories.surveyed, "0", "."))
    for record, history in enumerate(symbols):
        counts = np.zeros(len(study.group_names), dtype=int)
        counts[groups[record]] = histories.animals[record] * (-1 if histories.lost[record] else 1)
        cells = [
            "".join(history),
            *map(str, counts),
            *(repr(float(v[record])) for v in numeric.values()),
        ]
        lines.append(" ".join(cells) + ";")
    return "\n".join(lines) + "\n"
