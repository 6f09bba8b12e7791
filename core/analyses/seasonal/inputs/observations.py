"""The estimates that the seasonal model is fitted to, placed in its weeks."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from core.analyses.abundance.cohort import samples
from core.analyses.abundance.estimators import mark_loss
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.open_cohort import corrected
from core.analyses.seasonal.inputs.calendar import Seasons
from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.days import day_number, day_of
from core.basics.errors import InputError
from core.data.study.captures import CountSettings, counts_of
from core.data.tables.cohorts import Counts
from core.data.tables.findings import Checker
from core.data.tables.series import LAST_WEEK, Dated, read_estimates
from core.vocabulary.analysis import Data
from core.vocabulary.results import Note
from core.vocabulary.scope import Scope
from core.vocabulary.sheet import Sheet


@dataclass(frozen=True, eq=False)
class Observations:
    """Estimates in order of time. `first_year` is that of week 0, where there are dates."""

    weeks: Ints
    estimates: Floats
    dates: list[date | None]
    seasons: Seasons
    first_year: int | None
    log_variance: Floats
    source: str
    """The name of the data."""
    from_captures: bool
    marks_die: bool
    scope: Scope

    @property
    def methods(self) -> str:
        """Where the estimates came from."""
        source = words.quoted(self.source)
        if not self.from_captures:
            return f"The estimates were those in {source}."
        if self.marks_die:
            how = "as in Pham et al. (2007), but allowing for marks that die"
        else:
            how = "as in Pham et al. (2007), which takes every marked frog to be alive"
        return f"Sizes were estimated from the captures in {source} {how}.{self.scope.methods}"

    @property
    def names(self) -> list[date | int]:
        """What `exclude` calls each estimate: its date, or without one its week."""
        return [day or week for day, week in zip(self.dates, self.weeks.tolist(), strict=True)]

    def axis(self, weeks: Ints) -> Floats:
        """Where model weeks fall on a plot: at their dates, if the estimates have dates."""
        if self.first_year is None:
            return weeks.astype(float)
        days = (self.seasons.date_of(week, self.first_year) for week in weeks.tolist())
        return np.array([day_number(day) for day in days], dtype=float)

    def kept(self, exclude: Sequence[date | int]) -> Bools:
        """Which estimates remain when those dates or weeks are left out."""
        kept = np.ones(self.weeks.size, dtype=bool)
        for name in exclude:
            among = self.dates if isinstance(name, date) else self.weeks.tolist()
            if name not in among:
                raise InputError(
                    f'Leave out (option "exclude") names {name}, but there is no estimate then. '
                    f"Remove it, or choose from {words.listed(self.names, 'or', most=20)}."
                )
            kept &= np.array([each != name for each in among], dtype=bool)
        return kept


def observations_of(
    data: Data, settings: CountSettings, seasons: Seasons, marks_die: bool = False
) -> tuple[Observations, list[Note]]:
    """From a table of estimates, or from captures by way of the weekly estimate."""
    if "estimates" in data:
        sheet = data["estimates"]
        check = Checker(sheet)
        found, notes = read_estimates(check), check.accept(unused=("lower", "upper"))
        scope = Scope()
        if (
            settings.occasions != "night"
            or settings.restart_after_days
            or settings.narrowing
            or marks_die
        ):
            text = (
                "Only captures can be regrouped, narrowed, restarted or corrected for marks that "
                f"die. The estimates in {sheet.name} are fitted as they stand."
            )
            notes.append(Note("warning", "option-unused", text))
    else:
        sheet = data["captures"]
        counts, notes = counts_of(data, settings)
        found, doubts = _from_captures(counts, sheet, settings, marks_die)
        scope, notes = counts.scope, [*notes, *doubts]
    if not found.value.size:
        raise InputError(
            f"{sheet.name} gives no population estimate to fit. It needs occasions with "
            "recaptures, or estimates."
        )
    order = np.lexsort((found.week, found.day))
    if np.isnan(found.day).all():
        weeks, first_year = found.week[order].astype(np.int64), None
        dates: list[date | None] = [None] * order.size
    else:
        days = [day_of(day) for day in found.day[order]]
        first_year, dates = seasons.year_of(days[0]), list(days)
        weeks = np.array([seasons.week_of(day, first_year) for day in days], dtype=np.int64)
        if weeks[-1] > LAST_WEEK:
            raise InputError(
                f"{sheet.name} runs from {days[0]} to {days[-1]}, over 100 years. Check the dates."
            )
        if weeks[0] > 39:
            text = (
                f"The first estimate, of {days[0]}, comes just before the season starts, so the "
                f"model begins a year earlier, on {seasons.start(first_year)}. If that is not "
                "meant, move the season's start."
            )
            notes.append(Note("warning", "before-season", text))
    return Observations(
        weeks=weeks,
        estimates=found.value[order],
        dates=dates,
        seasons=seasons,
        first_year=first_year,
        log_variance=found.log_variance[order],
        source=sheet.name,
        from_captures="captures" in data,
        marks_die=marks_die,
        scope=scope,
    ), notes


def _from_captures(
    counts: Counts, sheet: Sheet, settings: CountSettings, marks_die: bool
) -> tuple[Dated, list[Note]]:
    notes = []
    if counts.scope.span in ("month", "year"):
        text = (
            f"Each estimate pools the nights of a {counts.scope.span}, but the model takes it for "
            "the frogs of one week, that of its first night. Pool by night or by week."
        )
        notes.append(Note("warning", "coarse-occasions", text))
    sizes = np.array([each and each.estimate for each in samples(counts)], dtype=float)
    if marks_die:
        if settings.restart_after_days:
            raise InputError(
                'Marks that die need no fresh start. Clear "Start afresh after" '
                "(restart_after_days)."
            )
        sizes = corrected(counts, sheet.name).size
    elif not settings.restart_after_days and mark_loss.is_evident(counts):
        text = (
            "Marks are being lost, so the later estimates are too high, and the fitted survival "
            "with them. Try the sizes that allow for marks that die."
        )
        notes.append(Note("warning", "marks-lost", text))
    else:
        text = (
            "The estimates take every marked frog to be alive. Any deaths make the later ones too "
            "high, and the fitted survival with them. Try the sizes that allow for marks that die."
        )
        notes.append(Note("warning", "marks-taken-alive", text))
    text = (
        "Estimates from the same marked frogs share their errors, which the fit takes to be "
        "independent. Its standard errors and intervals can be far too narrow."
    )
    notes.append(Note("warning", "shared-marks", text))
    made = ~np.isnan(sizes)
    # Size goes as 1 / (the share marked), whose log has about this variance.
    log_variance = (counts.new + 0.5) / ((counts.recaptured + 0.5) * (counts.caught + 2))
    if undated := counts.occasion[made & np.isnan(counts.day)].tolist():
        raise InputError(
            f"{sheet.place(None, 'date')}: there is no date for "
            f"{words.numbered('occasion', undated)}. The seasonal model places each estimate in "
            "the season by its date: add the dates."
        )
    if few := int(np.count_nonzero(counts.recaptured[made] < FEW_RECAPTURES)):
        text = (
            f"{few} of the {made.sum()} estimates rest on fewer than {FEW_RECAPTURES} recaptures, "
            "and are imprecise. Try the fit without the most doubtful."
        )
        notes.append(Note("warning", "few-recaptures", text))
    if (
        made.any()
        and np.ptp(counts.day[made]) > 300
        and not (settings.restart_after_days or marks_die)
    ):
        text = (
            "Marks from earlier seasons are counted as still alive, so later estimates are too "
            'high. Allow for marks that die, or for a log set "Start afresh after".'
        )
        notes.append(Note("warning", "long-study", text))
    return Dated(
        counts.day[made], np.full(made.sum(), np.nan), sizes[made], log_variance[made]
    ), notes
