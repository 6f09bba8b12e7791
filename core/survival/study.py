"""Capture histories with their groups, covariates and intervals, from any source."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np
from pydantic import Field

from core import words
from core.analysis import Data, Input
from core.data.captures import log_of
from core.data.covariates import Own, read_covariates, read_own
from core.data.findings import Checker, name_key
from core.data.histories import Histories, read_histories
from core.data.layouts import COVARIATES, HISTORIES, LOG, NIGHTS
from core.data.narrowing import NarrowSettings
from core.data.occasions import by_occasion, first_lengths, period
from core.data.sheet import Sheet
from core.errors import InputError
from core.figures import Bools, Floats, Ints, day_of
from core.inference.design import Variable
from core.inference.formulas import identifier
from core.results import Note
from core.settings import option

HISTORY_INPUTS = (
    Input("Captures", {"histories": (HISTORIES.name, LOG.name)}),
    Input("Night records", {"nights": (NIGHTS.name,)}, absent="None", companion=True),
    Input("Covariates by occasion", {"covariates": (COVARIATES.name,)}, absent="None"),
)
BUILT_IN = ("time", "Time", "tsm")
SURVEYED = "surveyed"
"""A covariate by occasion that is 0 where there was no survey."""
MOST_CELLS = 8_000_000
_YEARS = {"night": 1 / 365.25, "week": 7 / 365.25, "month": 1 / 12, "year": 1.0}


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
        "Needed only to carry survival into a matrix: 1 for years, 0.0833 for months.",
        group="More options",
        blank="from the dates",
        gt=0,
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
    def factors(self) -> list[str]:
        return [name for name, (_, levels) in self.own.items() if levels]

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

    @property
    def names(self) -> list[str]:
        return [name for name in self.values if name != SURVEYED]


def study_of(
    data: Data, settings: StudySettings, used: Collection[str] = ()
) -> tuple[Study, list[Note]]:
    """The checked study. Animals that lack one of the `used` columns are left out, with a note."""
    sheet = data["histories"]
    study, notes = (
        _from_log(data, settings, used) if sheet.layout == LOG.name else _from_table(sheet, used)
    )
    if study.occasions < 2 or not study.first.size:
        raise InputError(
            f"{sheet.name} has too little to go on: survival needs animals, and two occasions or "
            "more."
        )
    if settings.intervals:
        if len(settings.intervals) != study.occasions - 1:
            raise InputError(
                f'Option "intervals" has {words.count(len(settings.intervals), "number")}, but '
                f"the {study.occasions} occasions of {sheet.name} need {study.occasions - 1}: one "
                "from each occasion to the next."
            )
        study = replace(
            study, intervals=np.array(settings.intervals), unit="an interval of 1", unit_years=None
        )
    study = replace(study, unit_years=settings.interval_years or study.unit_years)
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
    if "covariates" in data:
        study = _with_table(study, data["covariates"], notes)
    return study, notes


def _named(own: Own) -> Own:
    return {
        (f"{key}_" if (key := identifier(name)) in BUILT_IN else key): value
        for name, value in own.items()
    }


def _from_table(sheet: Sheet, used: Collection[str]) -> tuple[Study, list[Note]]:
    check = Checker(sheet)
    histories, own = read_histories(check), read_own(check, ("ch", "freq", "id"))
    notes = check.accept(unused=[name for name in own if identifier(name) not in used])
    own = _named({name: (values[histories.rows], levels) for name, (values, levels) in own.items()})
    intervals = np.ones(max(histories.caught.shape[1] - 1, 0))
    return Study(sheet, histories, own, intervals, "one interval", None), notes


def _from_log(
    data: Data, settings: StudySettings, used: Collection[str]
) -> tuple[Study, list[Note]]:
    sheet, span = data["histories"], settings.occasions
    log, notes = log_of(data, "histories", unused=() if "length_mm" in used else ("length_mm",))
    grouped = by_occasion(sheet.name, settings.narrow(log), span)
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
    ones = np.ones(animals.size, dtype=np.int64)
    histories = Histories(caught, np.ones_like(caught), ones, ones == 0, captures.row[first])
    own: Own = {}
    if log.ponds:
        own["pond"] = (
            np.where(captures.pond[first] < 0, np.nan, captures.pond[first]),
            tuple(log.ponds),
        )
    if not np.isnan(lengths := first_lengths(log)[animals]).all():
        own["length_mm"] = lengths, None
    # A column of the user's own is taken from the animal's first capture, if a formula names it.
    others = read_own(Checker(sheet), [field.name for field in LOG.fields])
    wanted = {
        name: column for name, column in others.items() if identifier(name) in used or "*" in used
    }
    own |= _named(
        {name: (values[captures.row[first]], levels) for name, (values, levels) in wanted.items()}
    )
    gaps = np.diff(period(grouped.day, span))
    usual = int(np.bincount(gaps).argmax()) if span == "night" and gaps.size else 1
    unit = f"a {span}" if span != "night" else {1: "a day", 7: "a week"}.get(usual, f"{usual} days")
    return Study(
        sheet, histories, own, gaps / usual, unit, usual * _YEARS[span], grouped.day.astype(float)
    ), notes


def _with_table(study: Study, sheet: Sheet, notes: list[Note]) -> Study:
    check = Checker(sheet)
    occasion, own = read_covariates(check)
    check.error(
        "occasion",
        occasion > study.occasions,
        lambda row: (
            f"there is no occasion {occasion[row]:.0f}: {study.sheet.name} has {study.occasions}. "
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
    values: Own = {}
    for name, (column, levels) in _named({k: v for k, v in own.items() if k not in keys}).items():
        if name in study.own:
            raise InputError(
                f'{sheet.place(None, name)}: the captures have a column "{name}" too. Rename one.'
            )
        values[name] = (
            (spread := np.full((len(study.group_labels), study.occasions), np.nan)),
            levels,
        )
        for group, labels in enumerate(study.group_labels):
            rows = check.used.copy()
            for each, place in zip(cells, keys.values(), strict=True):
                rows &= each == name_key(labels[place])
            spread[group, occasion[rows].astype(int) - 1] = column[rows]
    histories = study.histories
    if SURVEYED in values:
        surveyed = histories.surveyed & (values[SURVEYED][0][study.groups[1]] != 0)
        histories = replace(histories, surveyed=surveyed | histories.caught)
    return replace(study, histories=histories, table=OccasionTable(sheet, values))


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
