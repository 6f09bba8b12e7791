"""abundance.cohort: population size on each occasion, as in Pham et al. (2007)."""

from dataclasses import dataclass
from statistics import median
from typing import Literal

import numpy as np

from core.analyses.abundance.estimators import luck, mark_loss
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES, Sample
from core.analyses.abundance.inputs.timeline import ABOUT_A_YEAR, study_days
from core.analyses.abundance.presentation import display
from core.analyses.abundance.presentation.cohort_periods import (
    NO_VALUES,
    Parting,
    PeriodSettings,
    parted,
)
from core.basics import words
from core.basics.work import Progress, Work
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.tables.cohorts import Counts
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table
from core.vocabulary.settings import option


class CohortSettings(PeriodSettings):
    interval: Literal["normal", "exact"] = option(
        "normal",
        "95% interval",
        "The normal interval is that of Pham et al. It is rough with few recaptures, where the "
        "exact one is safer.",
        choices={"normal": "Normal, as in the paper", "exact": "Exact"},
    )


@dataclass(frozen=True)
class Estimate:
    """One occasion's answer. `sample` is None where the occasion says nothing about size."""

    sample: Sample | None
    size: int | None = None
    lower: int | None = None
    upper: int | None = None
    warning: str = ""


def samples(counts: Counts) -> list[Sample | None]:
    """Each occasion's sample, or None where there were no marks at large or no catch."""
    totals = (each.tolist() for each in (counts.marked_before, counts.caught, counts.recaptured))
    return [
        Sample(marked=marked, caught=caught, recaptured=found) if marked and caught else None
        for marked, caught, found in zip(*totals, strict=True)
    ]


def _estimate(sample: Sample | None, caught: int, *, exact: bool, lucky: bool) -> Estimate:
    if sample is None:
        return Estimate(None, warning="No marks yet" if caught else "Nothing caught")
    lower, upper = sample.exact_interval() if exact else sample.normal_interval()
    warning = luck.LUCKY if lucky else ""
    if sample.recaptured < FEW_RECAPTURES:
        warning = "Few recaptures" if sample.recaptured else "No recaptures"
    return Estimate(sample, sample.estimate, lower, upper, warning)


def compute(data: Data, settings: CohortSettings) -> Work[Result]:
    """Estimate each occasion by itself."""
    counts, notes = counts_of(data, settings)
    names = display.occasion_names(counts)
    estimates, curves = [], []
    exact, lucky = settings.interval == "exact", luck.perhaps_lucky(counts)
    for at, (name, sample) in enumerate(zip(names, samples(counts), strict=True)):
        estimates.append(_estimate(sample, counts.caught[at], exact=exact, lucky=lucky[at]))
        if sample:
            curves.append(_likelihood(name, sample, estimates[-1]))
        yield Progress(len(estimates) / len(names))
    sizes = np.array([each.size for each in estimates], dtype=float)
    parting = parted(counts, sizes, settings)
    summary, methods = _summary(counts, estimates), _methods(settings)
    tables = [_table(counts, estimates)]
    if parting:
        summary, methods = summary + parting.sentence, methods + parting.methods
        tables.append(parting.table())
    return Result(
        summary=summary + counts.scope.sentence,
        values=parting.values if parting else dict(NO_VALUES),
        tables=tuple(tables),
        figures=(_over_time(counts, estimates, parting), *curves) if curves else (),
        notes=(
            *_notes(counts, estimates, settings),
            *luck.notes(counts, lucky),
            *notes,
            *_unparted(parting),
        ),
        methods=methods + counts.scope.methods,
        references=(references.PHAM_2007,),
    )


def _unparted(parting: Parting | None) -> list[Note]:
    text = "The means before and after the largest step need four estimates."
    return [] if parting else [Note("info", "no-periods", text)]


def _summary(counts: Counts, estimates: list[Estimate]) -> str:
    made = [(at, each) for at, each in enumerate(estimates) if each.size]
    if not made:
        return (
            "There is no estimate yet: it needs an occasion on which some marked animals were "
            "caught again."
        )
    at, last = made[-1]
    size, when = words.count(last.size or 0, "animal"), display.when(counts, at)
    latest = f"{size} {when} (95% interval {last.lower:,} to {last.upper:,})"
    if len(made) == 1:
        return f"The population was about {latest}."
    sizes = [each.size or 0 for _, each in made]
    return (
        f"The population was estimated at {display.animals(np.array(sizes))} over "
        f"{len(made)} occasions, with a median of {median(sizes):,.0f}. The latest estimate is "
        f"{latest}."
    )


def _notes(counts: Counts, estimates: list[Estimate], settings: CohortSettings) -> list[Note]:
    def those(warning: str) -> str:
        pairs = zip(counts.occasion.tolist(), estimates, strict=True)
        found = [number for number, each in pairs if each.warning == warning]
        return words.numbered("occasion", found) if found else ""

    notes = []
    if which := those("Few recaptures"):
        text = (
            f"Fewer than {FEW_RECAPTURES} recaptures on {which}: such estimates are biased and "
            "imprecise."
        )
        if settings.interval == "normal":
            text += " The exact interval is the safer one there."
        notes.append(Note("warning", "few-recaptures", text))
    if which := those("No recaptures"):
        text = (
            f"No recaptures on {which}: there is a lower bound, but no estimate and no upper "
            "bound. Chapman's figure is only a rough guide there."
        )
        notes.append(Note("warning", "no-recaptures", text))
    if not counts.scope.restart_after_days and mark_loss.is_evident(counts):
        text = (
            "Marked animals drop out of the recaptures as time passes, so they are dying or "
            'leaving, and the later estimates are too high. See "Marks that die".'
        )
        notes.append(Note("warning", "marks-lost", text))
    if (days := study_days(counts)) > ABOUT_A_YEAR and not counts.scope.restart_after_days:
        text = (
            f"The captures span {days:,} days, and the method takes every marked animal "
            "to be still alive, so later estimates are too high. Estimate each season by itself: "
            'for a log, set "Start afresh after".'
        )
        notes.append(Note("warning", "long-study", text))
    reasons = (
        f"{which} ({reason.lower()})"
        for reason in ("No marks yet", "Nothing caught")
        if (which := those(reason))
    )
    if listed := words.listed(reasons):
        notes.append(Note("info", "no-estimate", f"There is no estimate for {listed}."))
    return notes


def _table(counts: Counts, estimates: list[Estimate]) -> Table:
    columns = (
        display.OCCASION,
        display.DATE,
        display.CAUGHT,
        display.RECAPTURED,
        display.MARKED_BEFORE,
        Column("estimate", "Estimate", 0, "The most likely number of animals."),
        Column("lower", "Lower 95%", 0, "The least size that agrees with the catch."),
        Column("upper", "Upper 95%", 0, "The greatest size that agrees with the catch."),
        Column("chapman", "Chapman", 0, "(M + 1)(n + 1)/(x + 1) − 1, which is less biased."),
        display.WARNING,
    )
    totals = zip(
        counts.occasion,
        counts.dates,
        counts.caught,
        counts.recaptured,
        counts.marked_before,
        strict=True,
    )
    rows = (
        (
            *total,
            e.size,
            e.lower,
            e.upper,
            e.sample.chapman if e.sample else None,
            e.warning or None,
        )
        for total, e in zip(totals, estimates, strict=True)
    )
    return table("estimates", "Population size on each occasion", columns, rows)


def _over_time(counts: Counts, estimates: list[Estimate], parting: Parting | None) -> Figure:
    axis, names = display.time_axis(counts), display.occasion_names(counts)
    marks = []
    for label, warning, colour in (
        ("Estimate", "", 0),
        ("Few recaptures", "Few recaptures", 0),
        (luck.LUCKY, luck.LUCKY, 2),
        ("Lower bound only", "No recaptures", 1),
    ):
        if at := [i for i, each in enumerate(estimates) if each.sample and each.warning == warning]:
            shown = [estimates[i] for i in at]
            tips = (
                f"{e.size:,} ({e.lower:,} to {e.upper:,})" if e.size else f"at least {e.lower:,}"
                for e in shown
            )
            marks.append(
                series(
                    "points",
                    label,
                    axis.x[at],
                    [each.size or each.lower for each in shown],
                    lower=[each.lower for each in shown],
                    upper=[each.upper for each in shown],
                    colour=colour,
                    muted=bool(warning),
                    ids=[names[i] for i in at],
                    tips=[f"{names[i]}: {tip}" for i, tip in zip(at, tips, strict=True)],
                )
            )
    if parting and parting.worth_saying:
        marks.append(parting.line())
    return Figure(
        "estimates",
        "Population size over time",
        axis.label,
        "Animals (log scale)",
        tuple(marks),
        "Estimates with their 95% intervals.",
        x_dates=axis.dates,
        x_whole=not axis.dates,
        log_y=True,
        opens="likelihood",
    )


def _likelihood(name: str, sample: Sample, estimate: Estimate) -> Figure:
    lower = estimate.lower or sample.seen
    spread = (estimate.upper or 50 * lower) / lower
    ends = max(sample.seen, lower / spread**0.5), lower * spread**1.4 + 5
    sizes = np.unique(np.round([*np.geomspace(*ends, 60), estimate.size or lower]))
    marks = [series("line", "", sizes, sample.relative_likelihood(sizes))]
    if estimate.size:
        marks.append(series("points", f"Estimate, {estimate.size:,}", [estimate.size], [1]))
    bounds = [bound for bound in (estimate.lower, estimate.upper) if bound]
    marks.append(series("mark", "95% interval", bounds, colour=-1, muted=True))
    return Figure(
        "likelihood",
        "Likelihood of each size",
        "Animals (log scale)",
        "Relative likelihood",
        tuple(marks),
        f"{sample.recaptured} of the {sample.caught} caught carried one of {sample.marked} marks.",
        log_x=True,
        y_range=(0, 1.05),
        choice=name,
    )


def _methods(settings: CohortSettings) -> str:
    interval = {
        "normal": "the recaptures lie within two standard deviations of their hypergeometric mean",
        "exact": "both hypergeometric tails of the recaptures exceed 2.5%",
    }[settings.interval]
    return (
        "Population size on each occasion was estimated by maximising the generalised "
        "hypergeometric likelihood (Pham et al. 2007), which takes every marked animal to be "
        "alive, present and as catchable as any other. Where two sizes were equally likely, the "
        f"lower is given. The 95% interval holds every size for which {interval}."
    )


ANALYSIS = Analysis(
    "abundance.cohort",
    "Weekly size",
    "How many animals were there on each occasion?",
    (CAPTURES, NIGHT_RECORDS),
    CohortSettings,
    compute,
)
