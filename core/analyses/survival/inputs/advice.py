"""The occasions and the models that suit some captures."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from core.analyses.survival.estimators.designs import Designs
from core.analyses.survival.estimators.fitting import fit_model
from core.analyses.survival.estimators.study import PARAMETERS
from core.analyses.survival.estimators.time_units import NEARLY_A_YEAR
from core.analyses.survival.inputs.effects import study_of_effects
from core.analyses.survival.inputs.models import MOST_OCCASIONS_BY_TIME
from core.analyses.survival.inputs.occasion_nights import WholeLog
from core.analyses.survival.inputs.settings import StudySettings
from core.analyses.survival.inputs.sheet_study import SheetStudy
from core.analyses.survival.inputs.timing import timing_of_log
from core.basics.errors import InputError
from core.basics.work import finish
from core.data.study.captures import book_of
from core.data.study.facets import period_facet
from core.data.study.model import FieldStudy
from core.data.study.occasions import by_occasion
from core.data.tables.calendar import Span, period
from core.data.tables.layouts import LOG
from core.vocabulary.analysis import Data

FEWEST_OCCASIONS = 3
_MOST_WEEKS = 30
_LONGEST_SEASON = 0.55
"""As a share of the time from one season to the next. An occasion is taken for a moment."""
_NEARLY_ALL = 0.9
_QUICK_CELLS = 100_000
_MOST_BY_TIME = 20
"""The most occasions over which survival is usually given a value for each."""
_MOST_CROSSED = 40
"""The most values that a group × time is usually given."""
_RECAPTURES_EACH = 3
"""What each value of a parameter needs, before it is worth a place in the usual set."""
_MOST_LEVELS = 6
_MOST_BLANK = 0.02
"""A group that more animals lack is not usual, since they would be left out of every model."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Suited:
    """A study by the occasions that suit it, with only the columns that could be effects."""

    study: SheetStudy
    options: dict[str, Any]
    only_within_seasons: bool = False
    """Whether there are several seasons, and no animal was caught in two."""

    @property
    def lasts_a_year(self) -> bool:
        return (self.study.years or 0) >= NEARLY_A_YEAR


def suited(data: Data) -> Suited:
    """Species are taken apart, as a new result takes them."""
    options: dict[str, Any] = {}
    split: tuple[str, ...] = ()
    within = False
    if data["histories"].layout == LOG.name:
        log = book_of(data).study
        if log.has_batch_marks:
            raise InputError("Batch marks do not tell animals apart. This needs tags.")
        seasons = by_occasion(log, "season")
        within = seasons.day.size > 1 and not seasons.captures.successive()[1].size
        options["occasions"] = "night" if within else _span_for(log)
        split = ("species",) if len(log.species) > 1 else ()
    study, _ = study_of_effects(data, StudySettings(**options, split_by=split))
    if within:
        options["split_by"] = [period_facet(log, "season")]
    return Suited(study=study, options=options, only_within_seasons=within)


def _span_for(log: FieldStudy) -> Span:
    """The longest of the usual occasions that are enough, and are truly timed."""
    if log.nights.size < FEWEST_OCCASIONS:
        return "night"
    counts = {
        span: np.unique(period(log.nights, span, log.calendar)).size
        for span in ("season", "session", "week")
    }
    spans: list[Span] = ["week", "month"] if counts["week"] <= _MOST_WEEKS else ["month", "week"]
    come_in_runs = counts["session"] <= log.nights.size / 2
    spans.insert(0 if counts["season"] > 1 or come_in_runs else len(spans), "session")
    seasons = WholeLog.of(log, "season")
    apart = np.median(np.diff(seasons.firsts)) if counts["season"] > 1 else 0
    if (seasons.lasts - seasons.firsts).max() <= _LONGEST_SEASON * apart:
        spans.insert(0, "season")
    for span in spans:
        grouped = by_occasion(log, span)
        if grouped.day.size >= FEWEST_OCCASIONS and not (
            timing_of_log("", grouped, intervals=(), interval_years=None).notes
        ):
            return span
    return "night"


def recaptures_in(study: SheetStudy) -> int:
    histories = study.histories
    return int(histories.animals @ (histories.caught.sum(axis=1) - 1))


def looks_closed(study: SheetStudy) -> bool:
    """Whether, by the constant model, nearly every animal lasts the whole study."""
    if study.histories.caught.size > _QUICK_CELLS:
        return False
    designs = Designs(study)
    fit = finish(fit_model(study, {name: designs.of(name, [()]) for name in PARAMETERS}))
    return bool(fit.estimates("phi").value[0] ** study.intervals.sum() > _NEARLY_ALL)


def usual_groups(data: Data, study: SheetStudy) -> list[str]:
    """A log's sex and pond, or a table's first two groupings, if nearly every animal has one.

    Sex is not usual if it was learnt on recapture, since the sexed are then the survivors.
    """
    names = [name for name in study.varied_factors if name.casefold() != "species"]
    if study.whole:
        sexed_later = book_of(data).study.sexes.found_later[study.histories.rows].mean()
        names = [name for name in ("sex", "pond") if name in names]
        if sexed_later > _MOST_BLANK and "sex" in names:
            names.remove("sex")
    return [
        name
        for name in names
        if np.isnan(study.own[name].values).mean() <= _MOST_BLANK
        and _levels(study, name) <= _MOST_LEVELS
    ][:2]


def _levels(study: SheetStudy, factor: str) -> int:
    values = study.own[factor].values
    return np.unique(values[~np.isnan(values)]).size


def advised_models(data: Data, study: SheetStudy) -> list[dict[str, str]]:
    """Survival and capture each constant, by each group and by time, as far as the recaptures go.

    One grouping is crossed with time, as in Lebreton et al. (1992). Two are added for survival,
    and for capture the second is crossed with time, since each pond has its own nights.
    Survival is not given by time over intervals that are short and long.
    """
    groups, steps = usual_groups(data, study), study.occasions - 1
    bearable = recaptures_in(study) / _RECAPTURES_EACH
    groups = [name for name in groups if _levels(study, name) <= bearable]
    phi, p = ["1", *groups], ["1", *groups]
    if len(groups) > 1:
        phi.append(" + ".join(groups))
    comparable = not study.uneven or (study.whole and study.whole.is_yearly)
    if 1 < steps <= min(bearable, _MOST_BY_TIME) and comparable:
        phi.append("time")
    if 1 < steps <= min(bearable, MOST_OCCASIONS_BY_TIME):
        p.append("time")
    if groups and steps > 1 and _levels(study, groups[-1]) * steps <= min(bearable, _MOST_CROSSED):
        p.append(f"{groups[-1]} * time")
        if len(groups) == 1 and "time" in phi:
            phi.append(p[-1])
    return [{"phi": survival, "p": capture} for survival in phi for capture in p]
