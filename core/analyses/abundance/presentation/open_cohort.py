"""The result of abundance.open_cohort: sizes that allow for lost marks, beside the plain ones."""

from collections.abc import Sequence

import numpy as np

from core.analyses.abundance.estimators.hypergeometric import FEW_RECAPTURES
from core.analyses.abundance.estimators.mark_loss import LEAST_SURVIVAL
from core.analyses.abundance.estimators.open_cohort import CorrectedWithLimits
from core.analyses.abundance.estimators.survival_rate import Rate
from core.analyses.abundance.estimators.timeline import WEEK, Timeline, timeline_of, unit_days
from core.analyses.abundance.estimators.warning_labels import FEW, LUCKY, NO_RECAPTURES
from core.analyses.abundance.inputs.options import OpenCohortSettings
from core.analyses.abundance.presentation.cures import eased
from core.analyses.abundance.presentation.doubts import (
    WARNING,
    first_that_holds,
    is_beside,
    last_of,
    luck_notes,
    occasions_where,
)
from core.analyses.abundance.presentation.phrases import about, quoted_as, when
from core.analyses.abundance.presentation.survival_time import (
    pooled_time,
    quoted_survival,
    survival_text,
    survival_values,
    time_notes,
    yearly_values,
)
from core.analyses.shared.occasion_labels import CAUGHT, DATE, OCCASION, RECAPTURED, time_axis
from core.inference.estimates import Estimate
from core.vocabulary import references
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table_of_columns


def present(
    fit: CorrectedWithLimits, settings: OpenCohortSettings, data_notes: Sequence[Note]
) -> Result:
    """The whole result. `data_notes` are those of reading the captures."""
    counts, timeline = fit.counts, timeline_of(fit.counts)
    days_spanned = float(np.ptp(timeline.days[counts.caught > 0]))
    unit, of_size = unit_days(timeline, days_spanned), settings.leads_with == "size"
    survival, last = fit.weekly_survival.over(unit / WEEK), last_of(~np.isnan(fit.best.size))
    summary = _summary(fit, survival_text(survival, unit, timeline), last, of_size=of_size)
    figures = [_figure(fit)]
    if not of_size:
        figures.insert(0, _survival_figure(fit.weekly_survival, timeline, days_spanned))
    return Result(
        summary=summary + counts.scope.other_conditions,
        values={
            **survival_values("weekly_survival", fit.weekly_survival),
            **yearly_values(fit.weekly_survival, WEEK, timeline),
            "seed": settings.seed,
        },
        tables=(_table(fit),),
        figures=tuple(figures),
        notes=(
            *_warnings(fit, quoted=last if of_size else -1),
            *eased(data_notes),
            *time_notes(timeline, days_spanned, lesser=of_size),
            Note("info", "no-estimate", "An occasion without recaptures has no estimate."),
        ),
        methods=_methods(fit, settings) + pooled_time(counts) + counts.scope.methods,
        references=(references.PHAM_2007,),
        carried=quoted_as(
            counts.scope,
            when(counts, last),
            survival=None if of_size else quoted_survival(survival, unit, timeline),
        ),
    )


def _summary(fit: CorrectedWithLimits, survival: str, last: int, *, of_size: bool) -> str:
    scope = fit.counts.scope
    if not of_size:
        return f"Apparent survival of marked {scope.animals} was {survival}, taken as constant."
    size = Estimate(value=fit.best.size[last], lower=fit.lower[last], upper=fit.upper[last])
    return (
        f"{about(size, scope, when(fit.counts, last))}, against {fit.uncorrected[last]:,.0f} if no "
        f"mark died. Marked animals survive at {survival}."
    )


def _warnings(fit: CorrectedWithLimits, *, quoted: int) -> list[Note]:
    """`quoted` is the place of the size that the sentence leads with, or -1."""
    counts, best, notes = fit.counts, fit.best, []
    if best.survival == 1:
        text = "Survival is on its limit of 1: the recaptures show no loss of marks."
        notes.append(Note("warning", "at-bound", text, lesser=quoted >= 0))
    if best.survival == LEAST_SURVIVAL:
        text = (
            "Survival is on its lower limit: hardly any mark was recaptured once a newer one was "
            "at large. Check the cohorts."
        )
        notes.append(Note("warning", "at-bound", text))
    few = (counts.recaptured > 0) & (counts.recaptured < FEW_RECAPTURES)
    if few.any():
        text = (
            f"Fewer than {FEW_RECAPTURES} recaptures on {occasions_where(counts, few)}: "
            "these estimates are biased and imprecise."
        )
        notes.append(Note("warning", "few-recaptures", text, lesser=is_beside(few, quoted)))
    notes += luck_notes(counts, fit.lucky, quoted=quoted)
    if best.raised.any():
        text = (
            f"On {occasions_where(counts, best.raised)}, more marked animals are known to have "
            "been alive than the fitted survival allows. Their number is used, and may be too low."
        )
        notes.append(Note("warning", "known-alive", text, lesser=is_beside(best.raised, quoted)))
    return notes


def _table(fit: CorrectedWithLimits) -> Table:
    counts, best = fit.counts, fit.best
    warnings = first_that_holds(
        {
            NO_RECAPTURES: counts.recaptured == 0,
            FEW: counts.recaptured < FEW_RECAPTURES,
            "Raised to the marks known alive": best.raised,
            LUCKY: fit.lucky,
        }
    )
    alive = Column(
        "marked_alive", "Marks alive", 1, "The marked animals expected to be alive and present."
    )
    uncorrected = Column(
        "uncorrected", "If no mark died", 0, "The estimate that takes every mark to be alive."
    )
    return table_of_columns(
        "estimates",
        "Population size, allowing for lost marks",
        [
            (OCCASION, counts.occasion),
            (DATE, counts.dates),
            (CAUGHT, counts.caught),
            (RECAPTURED, counts.recaptured),
            (alive, best.alive),
            (Column("estimate", "Estimate", 0), best.size),
            (Column("lower", "Lower 95%", 0), fit.lower),
            (Column("upper", "Upper 95%", 0), fit.upper),
            (uncorrected, fit.uncorrected),
            (WARNING, warnings),
        ],
    )


def _figure(fit: CorrectedWithLimits) -> Figure:
    axis = time_axis(fit.counts)
    return Figure(
        key="estimates",
        title="Population size over time",
        x_label=axis.label,
        y_label="Animals (log scale)",
        series=(
            series("points", "If no mark died", x=axis.x, y=fit.uncorrected, colour=1, muted=True),
            series(
                "points",
                "Allowing for lost marks",
                x=axis.x,
                y=fit.best.size,
                lower=fit.lower,
                upper=fit.upper,
            ),
        ),
        caption="With 95% intervals.",
        x_dates=axis.dates,
        x_whole=not axis.dates,
        log_y=True,
    )


def _survival_figure(weekly: Rate, timeline: Timeline, days_spanned: float) -> Figure:
    weeks = np.linspace(0, days_spanned / WEEK, 40)
    return Figure(
        key="survival",
        title="Marked animals still alive and present",
        x_label="Weeks since marking" if timeline.dated else "Occasions since marking",
        y_label="Share",
        series=(
            series("band", x=weeks, lower=weekly.lower**weeks, upper=weekly.upper**weeks),
            series("line", x=weeks, y=weekly.value**weeks),
        ),
        caption="At one constant survival, with its 95% interval.",
        y_range=(0, 1.03),
    )


def _methods(fit: CorrectedWithLimits, settings: OpenCohortSettings) -> str:
    text = (
        "The estimate of Pham et al. (2007) was corrected for marks that die or leave. Their "
        "survival was estimated from the cohorts of the recaptures, by conditional likelihood, "
        "and taken to be constant. Size is marks alive × caught / recaptured, with no fewer marks "
        f"than were known to be alive. Intervals are from {settings.replicates:,} parametric "
        f"resamples that refit survival (seed {settings.seed})."
    )
    if fit.counts.recaptures_lost.any():
        text += (
            " Recaptures that were not put back thinned the cohorts then at large in proportion."
        )
    return text
