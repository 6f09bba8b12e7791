"""abundance.open_cohort: size on each occasion, counting only the marks that are still alive."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.cohort import samples
from core.analyses.abundance.estimators import luck
from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.known_alive import marks_known_alive
from core.analyses.abundance.estimators.mark_loss import LEAST_SURVIVAL, Marks
from core.analyses.abundance.inputs.timeline import WEEK, Rate, Timeline, Unit
from core.analyses.abundance.presentation import display
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.study.narrowing import NarrowSettings
from core.data.tables.cohorts import Counts
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table
from core.vocabulary.settings import option, seed_option

_GRID = -np.geomspace(-np.log(LEAST_SURVIVAL), 1e-5, 300)
_TAILS = (0.025, 0.975)


class OpenCohortSettings(NarrowSettings):
    replicates: int = option(
        2000, "Replicates", "Resamples for the intervals.", group="More options", ge=50, le=20_000
    )
    seed: int = seed_option()


@dataclass(frozen=True, eq=False)
class Corrected:
    """An entry for each occasion; NaN where there were no recaptures."""

    marks: Marks
    survival: float
    alive: Floats
    size: Floats
    raised: Bools
    """Where more marks were known to be alive than the survival allows, and stand in for them."""


def corrected(counts: Counts, name: str) -> Corrected:
    """Marks alive × caught / recaptured, with no fewer marks than are known to be alive."""
    if (marks := Marks.of(counts)) is None:
        raise InputError(
            f"{name} does not say when each recapture was first marked. Use a log, capture "
            "histories, or add the columns cohort_1, cohort_2, …"
        )
    if marks.survival is None:
        raise InputError(
            f"{name} has too few recaptures to tell how marks are lost. That needs three "
            "occasions or more, with recaptures when two or more cohorts were at large."
        )
    expected = np.exp(marks.alive(np.array(np.log(marks.survival)))[0])
    alive = np.maximum(expected, marks_known_alive(counts))
    return Corrected(
        marks=marks,
        survival=marks.survival,
        alive=alive,
        size=alive * counts.caught / np.where(counts.recaptured, counts.recaptured, np.nan),
        raised=alive > expected * (1 + 1e-9),
    )


def resampled(
    counts: Counts, best: Corrected, replicates: int, rng: np.random.Generator
) -> Work[tuple[Floats, Floats]]:
    """φ [replicate] and sizes [occasion, replicate], refitted to recaptures drawn from the fit.

    Each replicate's marks live or die by chance: a cohort's luck shows in all its later recaptures,
    and without that the interval of φ is too narrow. A size also varies with the share of marks in
    the catch.
    """
    marks, grid = best.marks, np.append(_GRID, 0)
    logs, ages = marks.alive(grid)
    total, variance = np.zeros(replicates), np.zeros(marks.weeks.size)
    survivors = np.tile(marks.released.astype(np.int64), (replicates, 1))
    for at, found in enumerate(marks.found.sum(axis=1)):
        age = marks.weeks[at] - marks.weeks[:at]
        living = marks.released[:at] * best.survival**age
        variance[at] = living @ (1 - best.survival**age)
        if at:
            survivors[:, :at] = rng.binomial(survivors[:, :at], best.survival ** age[-1])
        if found and living.sum() > 0:
            at_large = survivors[:, :at] + 1e-9 * living / living.sum()  # in case every mark died
            total += rng.multinomial(int(found), at_large / at_large.sum(axis=1)[:, None]) @ age
        yield Progress(at / marks.weeks.size)
    drawn = np.interp(total, marks.found.sum(axis=1) @ ages, grid)
    alive = np.array([np.interp(drawn, grid, np.exp(row)) for row in logs])
    alive += np.sqrt(variance)[:, None] * rng.standard_normal(alive.shape)
    share = rng.beta(counts.recaptured[:, None] + 0.5, counts.new[:, None] + 0.5, alive.shape)
    known = marks_known_alive(counts)[:, None]
    return np.exp(drawn), np.maximum(np.maximum(alive, known) / share, known + counts.new[:, None])


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit:
    """The estimates with their 95% limits, beside those of Pham et al."""

    counts: Counts
    best: Corrected
    weekly: Rate
    lower: Floats
    upper: Floats
    uncorrected: Floats


def fitted(counts: Counts, name: str, settings: OpenCohortSettings) -> Work[Fit]:
    """The limits are percentiles of the resamples, widened where they leave out the estimate."""
    best, rng = corrected(counts, name), np.random.default_rng(settings.seed)
    survivals, sizes = yield from resampled(counts, best, settings.replicates, rng)
    lower, upper = np.quantile(sizes, _TAILS, axis=1)
    low, high = np.quantile(survivals, _TAILS).tolist()
    return Fit(
        counts=counts,
        best=best,
        weekly=Rate(best.survival, min(low, best.survival), max(high, best.survival)),
        lower=np.minimum(lower, best.size),
        upper=np.maximum(upper, best.size),
        uncorrected=np.array([each and each.estimate for each in samples(counts)], dtype=float),
    )


def compute(data: Data, settings: OpenCohortSettings) -> Work[Result]:
    """Correct each occasion's estimate for marks that die or leave."""
    counts, notes = counts_of(data, settings)
    fit = yield from fitted(counts, data["captures"].name, settings)
    timeline = Timeline.of(counts)
    days = float(np.ptp(timeline.days[counts.caught > 0]))
    return Result(
        summary=_summary(fit, timeline.unit(days)) + counts.scope.sentence,
        values={
            "weekly_survival": fit.weekly.value,
            "weekly_survival_lower": fit.weekly.lower,
            "weekly_survival_upper": fit.weekly.upper,
            **display.yearly_values(fit.weekly, WEEK, timeline),
            "seed": settings.seed,
        },
        tables=(_table(fit),),
        figures=(_figure(fit),),
        notes=(
            *_warnings(fit),
            *notes,
            *timeline.notes(days),
            Note("info", "no-estimate", "An occasion without recaptures has no estimate."),
        ),
        methods=_methods(settings) + display.pooled_time(counts) + counts.scope.methods,
        references=(references.PHAM_2007,),
    )


def _summary(fit: Fit, unit: Unit) -> str:
    last = int(np.flatnonzero(~np.isnan(fit.best.size))[-1])
    survival = display.survival_text(fit.weekly.over(unit.days / WEEK), unit)
    return (
        f"Marked animals survive at {survival}. Allowing for that, the latest estimate is "
        f"{fit.best.size[last]:,.0f} animals {display.when(fit.counts, last)} "
        f"({fit.lower[last]:,.0f} to {fit.upper[last]:,.0f}), against "
        f"{fit.uncorrected[last]:,.0f} if no mark died."
    )


def _warnings(fit: Fit) -> list[Note]:
    counts, best, notes = fit.counts, fit.best, []
    if best.survival == 1:
        text = "Survival is on its limit of 1: the recaptures show no loss of marks."
        notes.append(Note("warning", "at-bound", text))
    if best.survival == LEAST_SURVIVAL:
        text = (
            "Survival is on its lower limit: hardly any mark was recaptured once a newer one was "
            "at large. Check the cohorts."
        )
        notes.append(Note("warning", "at-bound", text))
    few = (counts.recaptured > 0) & (counts.recaptured < FEW_RECAPTURES)
    if doubtful := counts.occasion[few].tolist():
        text = (
            f"Fewer than {FEW_RECAPTURES} recaptures on {words.numbered('occasion', doubtful)}: "
            "these estimates are biased and imprecise."
        )
        notes.append(Note("warning", "few-recaptures", text))
    notes += luck.notes(counts, luck.perhaps_lucky(counts))
    if raised := counts.occasion[best.raised].tolist():
        text = (
            f"On {words.numbered('occasion', raised)}, more marked animals are known to have been "
            "alive than the fitted survival allows. Their number is used, and may be too low."
        )
        notes.append(Note("warning", "known-alive", text))
    return notes


def _table(fit: Fit) -> Table:
    counts, best = fit.counts, fit.best
    warnings = np.select(
        [
            counts.recaptured == 0,
            counts.recaptured < FEW_RECAPTURES,
            best.raised,
            luck.perhaps_lucky(counts),
        ],
        ["No recaptures", "Few recaptures", "Raised to the marks known alive", luck.LUCKY],
        default="",
    )
    alive = "The marked animals expected to be alive and present."
    cells = [
        (display.OCCASION, counts.occasion),
        (display.DATE, counts.dates),
        (display.CAUGHT, counts.caught),
        (display.RECAPTURED, counts.recaptured),
        (Column("marked_alive", "Marks alive", 1, alive), best.alive),
        (Column("estimate", "Estimate", 0), best.size),
        (Column("lower", "Lower 95%", 0), fit.lower),
        (Column("upper", "Upper 95%", 0), fit.upper),
        (
            Column("uncorrected", "If no mark died", 0, "The estimate of Pham et al."),
            fit.uncorrected,
        ),
        (display.WARNING, [warning or None for warning in warnings.tolist()]),
    ]
    columns, values = zip(*cells, strict=True)
    title = "Population size, allowing for lost marks"
    return table("estimates", title, columns, zip(*values, strict=True))


def _figure(fit: Fit) -> Figure:
    axis, sizes = display.time_axis(fit.counts), fit.best.size
    return Figure(
        key="estimates",
        title="Population size over time",
        x_label=axis.label,
        y_label="Animals (log scale)",
        series=(
            series("points", "If no mark died", axis.x, fit.uncorrected, colour=1, muted=True),
            series(
                "points", "Allowing for lost marks", axis.x, sizes, lower=fit.lower, upper=fit.upper
            ),
        ),
        caption="With 95% intervals.",
        x_dates=axis.dates,
        x_whole=not axis.dates,
        log_y=True,
    )


def _methods(settings: OpenCohortSettings) -> str:
    return (
        "The estimate of Pham et al. (2007) was corrected for marks that die or leave. Their "
        "survival was estimated from the cohorts of the recaptures, by conditional likelihood, "
        "and taken to be constant. Size is marks alive × caught / recaptured, with no fewer marks "
        f"than were known to be alive. Intervals are from {settings.replicates:,} parametric "
        f"resamples that refit survival (seed {settings.seed})."
    )


ANALYSIS = Analysis(
    "abundance.open_cohort",
    "Marks that die",
    "How many animals were there, allowing for marked ones that died?",
    (CAPTURES, NIGHT_RECORDS),
    OpenCohortSettings,
    compute,
)
