"""abundance.jolly_seber: size, survival and recruits of an open population."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from core.analyses.abundance.estimators import luck
from core.analyses.abundance.estimators.constant_survival import constant_survival
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.jolly_seber import Estimates, JollySeber
from core.analyses.abundance.inputs.timeline import Rate, Timeline, Unit
from core.analyses.abundance.presentation import display
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.study.narrowing import NarrowSettings
from core.data.tables.cohorts import Counts
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Cell, Column, Note, Result, Table, table


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit:
    """The estimates for every occasion, those without a catch included."""

    counts: Counts
    timeline: Timeline
    size: Estimates
    survival: Estimates
    recruits: Estimates
    days: Floats
    """From each occasion to the next that had a catch."""
    few_next: Bools
    """Whether that next occasion had few recaptures."""
    lucky_next: Bools
    """Whether it may owe its recaptures to luck."""
    days_spanned: float
    """By the intervals that have a survival."""
    unit: Unit
    overall: Rate | None
    """One survival for all those intervals, in the `unit`."""

    @property
    def few(self) -> Bools:
        return (self.counts.recaptured < FEW_RECAPTURES) & ~np.isnan(self.size.value)

    @property
    def lucky(self) -> Bools:
        return luck.perhaps_lucky(self.counts) & ~np.isnan(self.size.value)

    @property
    def all_caught(self) -> Bools:
        """Where the size is on its bound, the catch. One without an upper limit is `unbounded`."""
        found: Bools = (self.size.value == self.counts.caught) & ~self.unbounded
        return found

    @property
    def odd(self) -> Bools:
        return (self.survival.value.round(9) > 1) | (self.recruits.value.round(6) < 0)

    @property
    def unbounded(self) -> Bools:
        return ~np.isnan(self.size.value) & np.isnan(self.size.upper)


def fitted(counts: Counts, by_last: Floats) -> Fit:
    """Estimate from the occasions that had a catch."""
    model, timeline, held = JollySeber.of(counts, by_last), Timeline.of(counts), counts.caught > 0
    intervals = np.diff(timeline.days[held])[:-1]
    unit = timeline.unit(intervals.sum())
    starts = np.flatnonzero(held)[:-2]
    days, (few_next, lucky_next) = np.full(held.size, np.nan), np.zeros((2, held.size), dtype=bool)
    days[starts], few_next[starts] = intervals, model.m[1:-1] < FEW_RECAPTURES
    lucky_next[starts] = luck.perhaps_lucky(counts)[held][1:-1]
    return Fit(
        counts=counts,
        timeline=timeline,
        size=model.size.spread_over(held),
        survival=model.survival.spread_over(held),
        recruits=model.recruits.spread_over(held),
        days=days,
        few_next=few_next,
        lucky_next=lucky_next,
        days_spanned=float(intervals.sum()),
        unit=unit,
        overall=constant_survival(model, np.diff(timeline.days[held]) / unit.days),
    )


def compute(data: Data, settings: NarrowSettings) -> Result:
    """Estimate each occasion but the first and the last."""
    counts, notes = counts_of(data, settings)
    name = data["captures"].name
    if counts.by_last is None:
        raise InputError(
            f"{name} does not say when each recapture was last caught, which Jolly-Seber needs. "
            "Use a log of tagged animals, capture histories, or the columns last_1, last_2, …"
        )
    if np.count_nonzero(counts.caught) < 3 or not counts.recaptured.any():
        raise InputError(f"{name} needs captures on three occasions or more, and some recaptures.")
    fit = fitted(counts, counts.by_last)
    return Result(
        summary=_summary(fit) + counts.scope.sentence,
        values=_values(fit),
        tables=(_table(fit),),
        figures=_figures(fit),
        notes=(*_warnings(fit), *notes, *_remarks(fit)),
        methods=_methods(fit) + counts.scope.methods,
        references=(references.SEBER_1982, references.MANLY_1984, references.LEBRETON_1992),
    )


def _summary(fit: Fit) -> str:
    made = ~np.isnan(fit.size.value) & ~fit.unbounded
    sizes = fit.size.value[made]
    if sizes.size > 1:
        verb = "ranged from" if np.ptp(sizes.round()) else "stayed at"
        text = f"The population {verb} {display.animals(sizes)} over {sizes.size} occasions."
    elif sizes.size:
        at = int(made.argmax())
        text = (
            f"The population was about {sizes[0]:,.0f} animals {display.when(fit.counts, at)} "
            f"(95% interval {fit.size.lower[at]:,.0f} to {fit.size.upper[at]:,.0f})."
        )
    else:
        text = "There are too few recaptures to put an upper bound on the population."
    if fit.overall is None:
        return f"{text} Survival cannot be estimated from these data."
    survival = display.survival_text(fit.overall, fit.unit)
    return f"{text} Taken as constant, apparent survival was {survival}."


def _values(fit: Fit) -> dict[str, Cell]:
    return display.yearly_values(fit.overall, fit.unit.days, fit.timeline) | {
        "survival": fit.overall.value if fit.overall else None,
        "survival_lower": fit.overall.lower if fit.overall else None,
        "survival_upper": fit.overall.upper if fit.overall else None,
        "survival_days": fit.unit.days if fit.timeline.dated else None,
    }


def _warnings(fit: Fit) -> list[Note]:
    def those(which: Bools) -> str:
        return words.numbered("occasion", fit.counts.occasion[which].tolist())

    notes = []
    if fit.odd.any():
        text = (
            f"Survival above 1, or negative recruitment, on {those(fit.odd)}. Neither can be true: "
            "they come of sampling error, and mean high survival or few recruits. The intervals "
            "hold only what is possible."
        )
        notes.append(Note("warning", "out-of-range", text))
    if fit.few.any():
        text = (
            f"Fewer than {FEW_RECAPTURES} recaptures on {those(fit.few)}: the size there, and the "
            "survival and recruits on either side, are unreliable."
        )
        notes.append(Note("warning", "few-recaptures", text))
    notes += luck.notes(fit.counts, fit.lucky)
    if fit.all_caught.any():
        text = (
            f"On {those(fit.all_caught)} no marked animal is known to have been missed, so the "
            "size is just the catch. Its standard error of 0 means nothing: quote the interval."
        )
        notes.append(Note("warning", "at-bound", text))
    if fit.unbounded.any():
        text = (
            f"The size has no upper bound on {those(fit.unbounded)}, where too few animals were "
            "caught again to tell how many were missed. It may be far too low, and is left out of "
            "the summary."
        )
        notes.append(Note("warning", "not-identifiable", text))
    if fit.overall and fit.overall.value == 1:
        text = "Constant survival is on its limit of 1: the recaptures show no loss of animals."
        notes.append(Note("warning", "at-bound", text))
    return notes


def _remarks(fit: Fit) -> list[Note]:
    text = (
        "The method gives no size for the first and last occasions, no survival for the last two, "
        "and no recruits for any of these."
    )
    if empty := fit.counts.occasion[fit.counts.caught == 0].tolist():
        text += (
            f" Nothing was caught on {words.numbered('occasion', empty)}: survival and recruits "
            "run on to the next occasion with a catch."
        )
    return [*fit.timeline.notes(fit.days_spanned), Note("info", "no-estimate", text)]


def _with_errors(key: str, label: str, decimals: int, found: Estimates) -> list[tuple[Column, Any]]:
    stem = "" if key == "estimate" else f"{key}_"
    return [
        (Column(key, label, decimals), found.value),
        (Column(f"{stem}se", "SE", decimals), found.se),
        (Column(f"{stem}lower", "Lower", decimals), found.lower),
        (Column(f"{stem}upper", "Upper", decimals), found.upper),
    ]


def _table(fit: Fit) -> Table:
    days = Column("days", "Days", 0, "The time that this row's survival and recruits are for.")
    doubts = {
        "Out of range": fit.odd,
        "No upper bound": fit.unbounded,
        "Few recaptures": fit.few,
        "On a bound": fit.all_caught,
        luck.LUCKY: fit.lucky,
        "Few recaptures next time": fit.few_next,
        f"{luck.LUCKY} next time": fit.lucky_next,
    }
    warnings = np.select(list(doubts.values()), list(doubts), default="")
    cells = [
        (display.OCCASION, fit.counts.occasion),
        (display.DATE, fit.counts.dates),
        *_with_errors("estimate", "Size", 0, fit.size),
        (days, fit.days if fit.timeline.dated else np.full_like(fit.days, np.nan)),
        *_with_errors("survival", "Survival", 3, fit.survival),
        *_with_errors("recruits", "Recruits", 0, fit.recruits),
        (display.WARNING, [warning or None for warning in warnings.tolist()]),
    ]
    columns, values = zip(*cells, strict=True)
    caption = (
        "Lower and upper are 95% limits. Survival and recruits are for the whole time to the next "
        "occasion with a catch."
    )
    return table("estimates", "Jolly-Seber estimates", columns, zip(*values, strict=True), caption)


def _figures(fit: Fit) -> tuple[Figure, ...]:
    axis = display.time_axis(fit.counts)
    per_interval = "With 95% intervals."
    shortest, longest = np.nanmin(fit.days), np.nanmax(fit.days)
    if longest > shortest:
        lengths = f", from {shortest:,.0f} to {longest:,.0f} days" if fit.timeline.dated else ""
        per_interval += f" The times between occasions differ{lengths}."

    def figure(key: str, title: str, y_label: str, found: Estimates, caption: str) -> Figure:
        points = series("points", "", axis.x, found.value, lower=found.lower, upper=found.upper)
        return Figure(
            key=key,
            title=title,
            x_label=axis.label,
            y_label=y_label,
            series=(points,),
            caption=caption,
            x_dates=axis.dates,
            x_whole=not axis.dates,
        )

    return (
        figure("estimate", "Population size", "Animals", fit.size, "With 95% intervals."),
        figure("survival", "Survival to the next occasion", "Survival", fit.survival, per_interval),
        figure("recruits", "Recruits by the next occasion", "Animals", fit.recruits, per_interval),
    )


def _methods(fit: Fit) -> str:
    return (
        "Size, apparent survival and recruitment were estimated by the Jolly-Seber method, with "
        "its small-sample corrections (Seber 1982). It takes all animals to be equally catchable, "
        "and emigration to be for good. Standard errors are for sampling alone. Intervals for size "
        "and survival are Manly's (1984), and those for recruits are skewed like the next size's "
        "error; all were cut to what is possible. Constant survival is that of the "
        "Cormack-Jolly-Seber model with a chance of capture for each occasion (Lebreton et al. "
        "1992), allowing for the length of each interval, with profile-likelihood limits."
    ) + display.pooled_time(fit.counts)


ANALYSIS = Analysis(
    "abundance.jolly_seber",
    "Jolly-Seber",
    "How many animals are there, as they die and are recruited?",
    (CAPTURES, NIGHT_RECORDS),
    NarrowSettings,
    compute,
)
