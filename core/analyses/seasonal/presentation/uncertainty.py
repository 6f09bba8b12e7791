"""The result of carrying a fit's uncertainty into its projection and its risk."""

from collections.abc import Sequence

import numpy as np

from core.analyses.seasonal.estimators.precision import Precision, determines_nothing
from core.analyses.seasonal.estimators.refits import FEWEST_REFITS
from core.analyses.seasonal.estimators.uncertainty import Risk, Spread
from core.analyses.seasonal.inputs.options import FitSource
from core.analyses.seasonal.inputs.problem import Problem
from core.analyses.seasonal.inputs.risk_options import UncertaintySettings
from core.analyses.seasonal.presentation.fit_doubts import (
    fit_doubts,
    off_at_the_end,
    parameter_doubts,
)
from core.analyses.seasonal.presentation.fit_methods import conditions_of, methods_of, references_of
from core.analyses.seasonal.presentation.outlook import WEEK, Outlook
from core.analyses.seasonal.presentation.rate_names import (
    RATES_ARE_WEEKLY,
    listed_parameters,
    meaning,
)
from core.analyses.seasonal.presentation.variation import (
    draws_described,
    swing_sentence,
    swings_table,
    variation_name,
    when_it_varies,
)
from core.analyses.shared.risk import extinct_below
from core.basics import words
from core.vocabulary.figures import Figure, histogram, series
from core.vocabulary.results import Column, Note, Result, Table, table_of_columns, table_of_records


def uncertainty_result(
    problem: Problem,
    settings: UncertaintySettings,
    *,
    precision: Precision,
    parameters: Spread,
    frogs: Spread,
    risks: Sequence[Risk],
) -> Result:
    """The ranges over the refits, led by the risk whose range is the widest."""
    outlook = _outlook(problem, precision)
    widest = max(risks, key=lambda risk: risk.upper - risk.lower)
    summary = _summary(
        widest, problem.objective.free, precision.undetermined, outlook=outlook, settings=settings
    )
    return Result(
        summary=f"{summary} {conditions_of(problem)}",
        values={"refits": settings.refits, "seed": settings.seed, **outlook.values},
        tables=(
            _risk_table(risks, outlook.within(settings.years)),
            swings_table((risk.swing for risk in risks), "These are for the best fit."),
            _parameters(problem.objective.free, parameters),
            _trajectory(frogs, outlook),
        ),
        figures=(
            _projection(frogs, settings.threshold, outlook),
            *(_histogram(risk, chosen=risk is widest) for risk in risks),
        ),
        notes=(
            *_notes(widest, settings),
            *parameter_doubts(precision),
            *fit_doubts(precision),
            *off_at_the_end(problem.objective, frogs.best_fit),
            *problem.notes,
        ),
        methods=f"{methods_of(problem)} {_methods(frogs, outlook, settings)}",
        references=references_of(problem),
    )


def uncertainty_so_far(
    problem: Problem, settings: UncertaintySettings, *, precision: Precision, frogs: Spread
) -> Result:
    """The projection, while the risks are simulated."""
    figure = _projection(frogs, settings.threshold, _outlook(problem, precision))
    return Result(summary="Simulating each refit.", figures=(figure,))


def _outlook(problem: Problem, precision: Precision) -> Outlook:
    fit = FitSource(
        last_estimate=problem.observed.dates[-1],
        free=tuple(problem.objective.free),
        undetermined=precision.undetermined,
    )
    return Outlook(settings=problem.settings, week=problem.observed.last_week, fit=fit)


def _summary(
    risk: Risk,
    free: Sequence[str],
    undetermined: Sequence[str],
    *,
    outlook: Outlook,
    settings: UncertaintySettings,
) -> str:
    nothing = determines_nothing(free, undetermined)
    sentences, subject = [], "The data"
    if risk.open_ended:
        sentences.append("These data allow anything from safe to doomed.")
        subject = "They"
    if nothing:
        sentences.append(
            f"{subject} determine none of the fitted rates, so even the range is a rough guide."
        )
    elif undetermined:
        sentences.append(f"{subject} cannot determine {listed_parameters(undetermined, 'or')}.")
    span = (
        f"{outlook.question(settings.threshold, settings.years)}, "
        f"{when_it_varies(risk.variation)}, has a 95% range of {words.percent(risk.lower)} to "
        f"{words.percent(risk.upper)}"
    )
    if nothing:
        sentences.append(f"{span}.")
    else:
        sentences.append(
            f"{span} (mean {words.percent(risk.mean)}); the best fit alone gives "
            f"{words.percent(risk.best_fit)}."
        )
        sentences.append(swing_sentence(risk.swing))
    return " ".join(filter(None, sentences))


def _methods(frogs: Spread, outlook: Outlook, settings: UncertaintySettings) -> str:
    return (
        f"The model was refitted {settings.refits} times to its own curve plus resampled "
        "residuals, scaled to allow for the error in their variance. Each refit went on from its "
        f"own state for {words.count(settings.years, 'year')}, once unvaried and then in "
        f"{settings.paths:,} paths. {outlook.described(frogs.best_fit[outlook.week])} "
        f"{draws_described(outlook)} A path was extinct below {words.number(settings.threshold)} "
        "frogs. Ranges are percentiles over the refits; the risk's includes the error of "
        "simulation."
    )


def _notes(risk: Risk, settings: UncertaintySettings) -> list[Note]:
    notes = []
    if risk.open_ended:
        text = (
            "No decision should rest on the risk from one fit. Fix parameters from the literature, "
            "or add seasons."
        )
        notes.append(Note("warning", "not-identifiable", text))
    if settings.refits < FEWEST_REFITS:
        text = (
            f"{settings.refits} refits are too few for a 95% range, so these ranges are too "
            f"narrow. Use {FEWEST_REFITS} at the least, and 200 or more for ranges to be quoted."
        )
        notes.append(Note("warning", "few-refits", text))
    return notes


def _risk_table(risks: Sequence[Risk], within: str) -> Table:
    columns = (
        Column("parameter", "Rate"),
        Column("amount", "Amount"),
        Column("best_fit", "Risk at the best fit", 3),
        Column("probability", "Risk over the refits", 3, help="Their mean."),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    records = (
        {
            "parameter": risk.variation.parameter,
            "amount": risk.variation.amount,
            "best_fit": risk.best_fit,
            "probability": risk.mean,
            "lower": risk.lower,
            "upper": risk.upper,
        }
        for risk in risks
    )
    title = f"Risk of extinction {within}, with the fit's uncertainty"
    return table_of_records("risk", title, columns, records)


def _parameters(free: Sequence[str], parameters: Spread) -> Table:
    columns = (
        (Column("name", "Parameter"), free),
        (Column("meaning", "Meaning"), map(meaning, free)),
        (Column("estimate", "Best fit"), parameters.best_fit),
        (Column("lower", "Lower 95%"), parameters.lower),
        (Column("upper", "Upper 95%"), parameters.upper),
    )
    return table_of_columns(
        "parameters", "Parameters over the refits", columns, caption=RATES_ARE_WEEKLY
    )


def _trajectory(frogs: Spread, outlook: Outlook) -> Table:
    columns = (
        (WEEK, range(frogs.best_fit.size)),
        (Column("frogs", "Best fit", 1), frogs.best_fit),
        (Column("lower", "Lower 95%", 1), frogs.lower),
        (Column("median", "Median", 1), frogs.median),
        (Column("upper", "Upper 95%", 1), frogs.upper),
    )
    return table_of_columns("trajectory", "Frogs by week", columns, caption=outlook.caption)


def _histogram(risk: Risk, *, chosen: bool) -> Figure:
    return Figure(
        "risks",
        "Risk over the refits",
        x_label="Risk of extinction",
        y_label="Share of refits",
        series=(
            histogram(risk.refits, bins=20, span=(0, 1)),
            series("mark", "Best fit", [risk.best_fit], colour=1),
        ),
        choice=variation_name(risk.variation),
        chosen=chosen,
    )


def _projection(frogs: Spread, threshold: float, outlook: Outlook) -> Figure:
    years, floor = outlook.years(frogs.best_fit.size), threshold / 10
    lower, upper = np.maximum(frogs.lower, floor), np.maximum(frogs.upper, floor)
    best_fit = np.where(frogs.best_fit < floor, np.nan, frogs.best_fit)
    return Figure(
        "projection",
        "Frogs over the years",
        x_label=outlook.axis,
        y_label="Frogs (log scale)",
        series=(
            series("band", "95% of the refits", years, lower=lower, upper=upper),
            series("line", "Best fit", years, best_fit),
            extinct_below(threshold),
            *outlook.marks,
        ),
        caption="With rates that do not vary between years.",
        log_y=True,
        opens="risks",
    )
