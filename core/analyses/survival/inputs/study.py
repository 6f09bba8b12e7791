"""Reading a study from a table of histories, or from a capture log."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from core.analyses.survival.inputs.occasion_covariates import with_occasion_covariates
from core.analyses.survival.inputs.settings import StudySettings
from core.analyses.survival.inputs.sheet_study import SheetStudy, effect_name
from core.analyses.survival.inputs.timing import Timing, timing_of_log
from core.basics import words
from core.basics.arrays import Bools, Ints
from core.basics.errors import InputError
from core.data.study.animals import first_lengths
from core.data.study.captures import log_of
from core.data.study.occasions import Occasions, by_occasion, period
from core.data.tables.covariates import read_own
from core.data.tables.findings import Checker
from core.data.tables.histories import Histories, read_histories
from core.data.tables.layouts import LOG
from core.data.tables.log import CaptureLog
from core.inference.design import Variable
from core.vocabulary.analysis import Data
from core.vocabulary.results import Note
from core.vocabulary.sheet import Sheet

EVERY_COLUMN = "*"
"""Among the `used` columns, this asks for all of a log's own."""
_MOST_CELLS = 8_000_000


def study_of(
    data: Data, settings: StudySettings, used: Collection[str] = ()
) -> tuple[SheetStudy, list[Note]]:
    """The checked study. Animals that lack one of the `used` columns are left out, with a note."""
    read = _from_log if data["histories"].layout == LOG.name else _from_table
    study, notes = read(data, settings, used)
    for name in [name for name in study.own if name in used]:
        blank = np.isnan(study.own[name].values) & study.at_risk.any(axis=1)
        if blank.any():
            notes.append(_left_out_note(study, name, blank))
            study = _only(study, ~blank)
            _check_size(study.sheet, study.histories)
    if "covariates" in data:
        study, covariate_notes = with_occasion_covariates(study, data["covariates"])
        notes += covariate_notes
    return study, notes


def _from_table(
    data: Data, settings: StudySettings, used: Collection[str]
) -> tuple[SheetStudy, list[Note]]:
    sheet = data["histories"]
    check = Checker(sheet)
    histories, columns = read_histories(check), read_own(check, ("ch", "freq", "id"))
    notes = check.accept(unused=[name for name in columns if effect_name(name) not in used])
    _check_size(sheet, histories, settings.intervals)
    if settings.occasions != "night" or settings.narrowing:
        text = (
            f"Only a log can be regrouped or narrowed. Every animal and occasion of {sheet.name} "
            "is kept."
        )
        notes.append(Note("warning", "option-unused", text))
    intervals = np.array(settings.intervals or np.ones(histories.caught.shape[1] - 1))
    timing = Timing(intervals=intervals, unit_years=settings.interval_years)
    study = SheetStudy(
        sheet=sheet,
        histories=histories,
        own={
            effect_name(name): Variable(values[histories.rows], levels)
            for name, (values, levels) in columns.items()
        },
        intervals=timing.intervals,
        unit=timing.unit,
        unit_years=timing.unit_years,
    )
    return study, notes


def _from_log(
    data: Data, settings: StudySettings, used: Collection[str]
) -> tuple[SheetStudy, list[Note]]:
    """A history for each tag, with the pond and the covariates of its first capture."""
    sheet, span = data["histories"], settings.occasions
    log, notes = log_of(data, "histories", unused=() if "length_mm" in used else ("length_mm",))
    grouped = by_occasion(sheet.name, settings.narrow(log), span)
    histories, first_captures = _tagged_histories(sheet, grouped)
    own = _pond_and_length(log, grouped, first_captures) | _own_columns(sheet, histories, used)
    _check_size(sheet, histories, settings.intervals)
    timing = timing_of_log(
        sheet.name, grouped, intervals=settings.intervals, interval_years=settings.interval_years
    )
    periods = np.unique(period(log.nights, span))
    study = SheetStudy(
        sheet=sheet,
        histories=histories,
        own=own,
        intervals=timing.intervals,
        unit=timing.unit,
        unit_years=timing.unit_years,
        days=grouped.day.astype(float),
        scope=settings.scope(log),
        numbers=np.searchsorted(periods, period(grouped.day, span)) + 1,
        whole_occasions=periods.size,
    )
    return study, [*timing.notes, *study.scope.notes, *notes]


def _tagged_histories(sheet: Sheet, grouped: Occasions) -> tuple[Histories, Ints]:
    """The histories, and the place of each one's first capture among the captures."""
    captures = grouped.captures
    if (captures.animal < 0).any():
        raise InputError(
            f"{sheet.name} has batch marks, which do not tell animals apart. Survival models need "
            'tags; for batch marks, see "Marks that die" under Estimation.'
        )
    animals, first, record = np.unique(captures.animal, return_index=True, return_inverse=True)
    if animals.size * grouped.day.size > _MOST_CELLS:
        raise InputError(
            f"{animals.size:,} animals over {grouped.day.size:,} occasions are too many to model "
            "at once. Pool the nights by week, month or year, or narrow the log."
        )
    caught = np.zeros((animals.size, grouped.day.size), dtype=bool)
    caught[record, grouped.index] = True
    histories = Histories(
        caught=caught,
        surveyed=np.ones_like(caught),
        animals=np.ones(animals.size, dtype=np.int64),
        lost=np.zeros(animals.size, dtype=bool),
        rows=captures.row[first],
    )
    return histories, first


def _pond_and_length(
    log: CaptureLog, grouped: Occasions, first_captures: Ints
) -> dict[str, Variable]:
    variables = {}
    if log.ponds:
        ponds = grouped.captures.pond[first_captures]
        variables["pond"] = Variable(np.where(ponds < 0, np.nan, ponds), tuple(log.ponds))
    lengths = first_lengths(log)[grouped.captures.animal[first_captures]]
    if not np.isnan(lengths).all():
        variables["length_mm"] = Variable(lengths)
    return variables


def _own_columns(sheet: Sheet, histories: Histories, used: Collection[str]) -> dict[str, Variable]:
    """Those of the user's own columns in a log that a formula names."""
    columns = read_own(Checker(sheet), [field.name for field in LOG.fields])
    return {
        effect_name(name): Variable(values[histories.rows], levels)
        for name, (values, levels) in columns.items()
        if effect_name(name) in used or EVERY_COLUMN in used
    }


def _check_size(sheet: Sheet, histories: Histories, intervals: Sequence[float] = ()) -> None:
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


def _left_out_note(study: SheetStudy, column: str, blank: Bools) -> Note:
    rows = [study.sheet.row_number(row) for row in study.histories.rows[blank].tolist()]
    animals = words.count(int(study.histories.animals[blank].sum()), "animal")
    text = (
        f'{study.sheet.name}, {words.numbered("row", rows)}: "{column}" is blank, which leaves '
        f"{animals} out of every model. Fill it in to keep them."
    )
    return Note("warning", "rows-dropped", text)


def _only(study: SheetStudy, kept: Bools) -> SheetStudy:
    """The study with just these records."""
    histories = Histories(
        caught=study.histories.caught[kept],
        surveyed=study.histories.surveyed[kept],
        animals=study.histories.animals[kept],
        lost=study.histories.lost[kept],
        rows=study.histories.rows[kept],
    )
    own = {name: variable.at(variable.values[kept]) for name, variable in study.own.items()}
    return replace(study, histories=histories, own=own)
