"""abundance.open_cohort: size on each occasion, counting only the marks that are still alive."""

from dataclasses import dataclass

import numpy as np

from core import references, words
from core.abundance import display
from core.abundance.cohort import samples
from core.abundance.hypergeometric import FEW_RECAPTURES
from core.abundance.mark_loss import LEAST_SURVIVAL, Marks
from core.analysis import Analysis, Data, Progress, Work
from core.data.captures import CAPTURES, NIGHT_RECORDS, counts_of
from core.data.cohorts import Counts
from core.data.narrowing import NarrowSettings
from core.errors import InputError
from core.figures import Figure, Floats, series
from core.results import Column, Note, Result, table
from core.settings import option, seed_option

_GRID = -np.geomspace(-np.log(LEAST_SURVIVAL), 1e-5, 300)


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


def corrected(counts: Counts, name: str) -> Corrected:
    """Marks alive × caught / recaptured."""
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
    alive = np.exp(marks.alive(np.array(np.log(marks.survival)))[0])
    return Corrected(
        marks,
        marks.survival,
        alive,
        alive * counts.caught / np.where(counts.recaptured, counts.recaptured, np.nan),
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
    alive = np.maximum(
        alive + np.sqrt(variance)[:, None] * rng.standard_normal(alive.shape),
        counts.recaptured[:, None],
    )
    share = rng.beta(counts.recaptured[:, None] + 0.5, counts.new[:, None] + 0.5, alive.shape)
    return np.exp(drawn), np.maximum(alive / share, counts.caught[:, None])


def compute(data: Data, settings: OpenCohortSettings) -> Work[Result]:
    """Correct the weekly estimate for marks that die or leave."""
    counts, notes = counts_of(data, settings)
    best = corrected(counts, data["captures"].name)
    survivals, sizes = yield from resampled(
        counts, best, settings.replicates, np.random.default_rng(settings.seed)
    )
    lower, upper = np.where(np.isnan(best.size), np.nan, np.quantile(sizes, [0.025, 0.975], axis=1))
    lower, upper = np.minimum(lower, best.size), np.maximum(upper, best.size)
    low, high = np.quantile(survivals, [0.025, 0.975]).tolist()
    paper = np.array([each and each.estimate for each in samples(counts)], dtype=float)
    few = counts.recaptured < FEW_RECAPTURES
    if doubtful := counts.occasion[few & ~np.isnan(best.size)].tolist():
        text = (
            f"Fewer than {FEW_RECAPTURES} recaptures on {words.numbered('occasion', doubtful)}: "
            "these estimates are biased and imprecise."
        )
        notes.insert(0, Note("warning", "few-recaptures", text))
    if best.survival in (1, LEAST_SURVIVAL):
        text = f"Weekly survival is on its limit of {best.survival:g}" + (
            ": the recaptures show no loss of marks."
            if best.survival == 1
            else ". Check the cohorts."
        )
        notes.insert(0, Note("warning", "at-bound", text))
    if np.isnan(counts.day).any():
        notes.append(
            Note("warning", "no-dates", "Without dates, occasions were taken to be a week apart.")
        )
    notes.append(Note("info", "no-estimate", "An occasion without recaptures has no estimate."))
    columns = (
        display.OCCASION,
        display.DATE,
        display.CAUGHT,
        display.RECAPTURED,
        Column(
            "marked_alive", "Marks alive", 1, "The marked animals expected to be alive and present."
        ),
        Column("estimate", "Estimate", 0),
        Column("lower", "Lower 95%", 0),
        Column("upper", "Upper 95%", 0),
        Column("uncorrected", "If no mark died", 0, "The estimate of Pham et al."),
        display.WARNING,
    )
    warnings = [
        "No recaptures" if not found else "Few recaptures" if each else None
        for found, each in zip(counts.recaptured, few, strict=True)
    ]
    cells = (
        counts.occasion,
        counts.dates,
        counts.caught,
        counts.recaptured,
        best.alive,
        best.size,
        lower,
        upper,
        paper,
        warnings,
    )
    axis, last = display.time_axis(counts), int(np.flatnonzero(~np.isnan(best.size))[-1])
    marks = (
        series("points", "If no mark died", axis.x, paper, colour=1, muted=True),
        series("points", "Allowing for lost marks", axis.x, best.size, lower=lower, upper=upper),
    )
    return Result(
        f"Marked animals survive at {best.survival:.3f} a week (95% interval {low:.3f} to "
        f"{high:.3f}). Allowing for that, the latest estimate is {best.size[last]:,.0f} animals "
        f"({lower[last]:,.0f} to {upper[last]:,.0f}), against {paper[last]:,.0f} if no mark died.",
        {
            "weekly_survival": best.survival,
            "weekly_survival_lower": low,
            "weekly_survival_upper": high,
            "seed": settings.seed,
        },
        (
            table(
                "estimates",
                "Population size, allowing for lost marks",
                columns,
                zip(*cells, strict=True),
            ),
        ),
        (
            Figure(
                "estimates",
                "Population size over time",
                axis.label,
                "Animals (log scale)",
                marks,
                "With 95% intervals.",
                x_dates=axis.dates,
                x_whole=not axis.dates,
                log_y=True,
            ),
        ),
        tuple(notes),
        "The estimate of Pham et al. (2007) was corrected for marks that die or leave. Their "
        "weekly survival was estimated from the cohorts of the recaptures, by conditional "
        "likelihood, and taken to be constant. Size is marks alive × caught / recaptured. "
        f"Intervals are from {settings.replicates:,} parametric resamples that refit survival "
        f"(seed {settings.seed}).{settings.narrowing}",
        (references.PHAM_2007,),
    )


ANALYSIS = Analysis(
    "abundance.open_cohort",
    "Marks that die",
    "How many animals were there, allowing for marked ones that died?",
    (CAPTURES, NIGHT_RECORDS),
    OpenCohortSettings,
    compute,
)
