"""seasonal.uncertainty: the projection and the risk over every fit that the data allow."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from core.analyses.seasonal.estimators.model import (
    MEANINGS,
    SURVIVALS,
    YEAR,
    listed_parameters,
    meaning,
    project,
)
from core.analyses.seasonal.estimators.paths import Variation, run_paths
from core.analyses.seasonal.estimators.precision import precision_of
from core.analyses.seasonal.estimators.refits import (
    FEWEST_REFITS,
    percentiles,
    refitted,
    risk_range,
)
from core.analyses.seasonal.estimators.swings import Swing, swings_table, yearly_swing
from core.analyses.seasonal.extinction import (
    AMOUNT_HELP,
    RiskSettings,
    draws_described,
    variation_name,
    when_it_varies,
)
from core.analyses.seasonal.fit import (
    RATES_ARE_WEEKLY,
    doubts,
    off_at_the_end,
    search_for,
    undetermined_in,
)
from core.analyses.seasonal.inputs.options import FitSource
from core.analyses.seasonal.inputs.outlook import Outlook, determines_nothing
from core.analyses.seasonal.inputs.problem import (
    FIT_INPUTS,
    SAME_FIT,
    FitSettings,
    Problem,
    methods_of,
    problem_of,
    references_of,
)
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.basics.work import Progress, Work, scaled
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, histogram, series
from core.vocabulary.results import Column, Note, Result, Table, table
from core.vocabulary.settings import option

SAFE, DOOMED = 0.1, 0.9


class UncertaintySettings(RiskSettings, FitSettings):
    vary: tuple[Literal["a0", "a1", "a2", "a3", "k1", "k2", "k3"], ...] = option(
        ("a3",),
        "Rates to vary",
        "Each is varied by itself, with the others held.",
        choices={n: f"{n}: {MEANINGS[n].lower()}" for n in SURVIVALS},
        min_length=1,
    )
    amounts: tuple[Annotated[float, Field(ge=0, le=1)], ...] = option(
        (0.2,), "Amounts", AMOUNT_HELP, min_length=1, max_length=10
    )
    paths: int = option(
        200, "Paths for each fit", "Simulated futures for each refit.", ge=1, le=100_000
    )
    years: int = option(10, "Years", "How far ahead to look, from the last estimate.", ge=1, le=100)
    refits: int = option(200, "Refits", "Fits to resampled data.", ge=10, le=1000)


@dataclass(frozen=True, eq=False, kw_only=True)
class _Risk:
    """The risk under one variation: at the best fit, at each refit, and its 95% range."""

    variation: Variation
    swing: Swing
    best_fit: float
    refits: Floats
    lower: float
    upper: float

    @property
    def open_ended(self) -> bool:
        return self.lower < SAFE and self.upper > DOOMED


def compute(data: Data, settings: UncertaintySettings) -> Work[Result]:
    """Refit, project each fit, and simulate each from its own state at the last estimate."""
    problem = problem_of(data, settings)
    objective, observed = problem.objective, problem.observed
    if not objective.free:
        raise InputError(
            "Every parameter is fixed, so the fit has no uncertainty to carry. Free at least one."
        )
    search = yield from scaled(search_for(problem), 0, 0.1, "Fitting")
    assert search is not None
    precision = precision_of(objective, search)
    fit = FitSource(
        last_estimate=observed.dates[-1],
        free=tuple(objective.free),
        undetermined=tuple(undetermined_in(problem, precision)),
    )
    outlook = Outlook(settings, int(observed.weeks[-1]), fit)
    rng = np.random.default_rng(settings.seed)
    refits = yield from scaled(
        refitted(objective, search, settings.refits, rng), 0.1, 0.6, "Refitting"
    )
    best = objective.values(search.points[search.best])
    last = outlook.week + settings.years * YEAR
    steady = project(objective.cycle, objective.rates(np.vstack([best, refits])), last)
    frogs = np.fmin(steady.frogs, 1e100).T
    band = percentiles(frogs[1:])
    figure = _projection(frogs[0], band, settings, outlook)
    so_far = partial(Result, "Simulating each refit.", figures=(figure,))
    risks = yield from scaled(
        _risks(problem, settings, outlook, best, refits), 0.6, 1, "Simulating", partial=so_far
    )
    widest = max(risks, key=lambda risk: risk.upper - risk.lower)
    return Result(
        summary=f"{_summary(widest, fit, outlook, settings)} {problem.conditions}",
        values={"refits": settings.refits, "seed": settings.seed, **outlook.values},
        tables=(
            _risk_table(risks, outlook.within(settings.years)),
            swings_table((risk.swing for risk in risks), "These are for the best fit."),
            _parameters(objective.free, best, refits),
            _trajectory(frogs[0], band, outlook),
        ),
        figures=(figure, *(_spread(risk, chosen=risk is widest) for risk in risks)),
        notes=(
            *_notes(widest, settings),
            *doubts(problem, search, precision),
            *off_at_the_end(problem, frogs[0]),
            *problem.notes,
        ),
        methods=f"{methods_of(problem)} The model was refitted {settings.refits} times to its own "
        "curve plus resampled residuals, scaled to allow for the error in their variance. "
        f"Each refit went on from its own state for {words.count(settings.years, 'year')}, once "
        f"unvaried and then in {settings.paths:,} paths. "
        f"{outlook.described(frogs[0, outlook.week])} {draws_described(outlook)} A path was "
        f"extinct below {words.number(settings.threshold)} frogs. Ranges are percentiles over "
        "the refits; the risk's includes the error of simulation.",
        references=references_of(problem),
    )


def _risks(
    problem: Problem, settings: UncertaintySettings, outlook: Outlook, best: Floats, refits: Floats
) -> Work[list[_Risk]]:
    objective, variations = problem.objective, settings.variations
    risks: list[_Risk] = []
    for variation in variations:
        for tally in run_paths(
            objective.cycle,
            objective.rates(np.vstack([best, refits])),
            [variation] * (1 + len(refits)),
            paths=settings.paths,
            years=settings.years,
            threshold=settings.threshold,
            seed=settings.seed,
            from_week=outlook.week,
        ):
            yield Progress((len(risks) + tally.share) / len(variations))
        lower, upper = risk_range(tally.lost[1:], settings.paths)
        swing = yearly_swing(
            variation.parameter, variation.amount, objective.rates(best), objective.cycle
        )
        risks.append(
            _Risk(
                variation=variation,
                swing=swing,
                best_fit=float(tally.lost[0] / settings.paths),
                refits=tally.lost[1:] / settings.paths,
                lower=lower,
                upper=upper,
            )
        )
    return risks


def _summary(risk: _Risk, fit: FitSource, outlook: Outlook, settings: UncertaintySettings) -> str:
    nothing = determines_nothing(fit.free, fit.undetermined)
    sentences = []
    if risk.open_ended:
        sentences.append("These data allow anything from safe to doomed.")
    if fit.undetermined:
        subject = "They" if sentences else "The data"
        if nothing:
            sentences.append(
                f"{subject} determine none of the fitted rates, so even the range is a rough guide."
            )
        else:
            sentences.append(
                f"{subject} cannot determine {listed_parameters(fit.undetermined, 'or')}."
            )
    span = (
        f"The risk of falling below {words.number(settings.threshold)} frogs "
        f"{outlook.within(settings.years)}, {when_it_varies(risk.variation)}, has a 95% range of "
        f"{words.percent(risk.lower)} to {words.percent(risk.upper)}"
    )
    if not nothing:
        span += (
            f" (mean {words.percent(float(risk.refits.mean()))}); the best fit alone gives "
            f"{words.percent(risk.best_fit)}"
        )
    sentences.append(f"{span}.")
    if not nothing and risk.swing.sentence:
        sentences.append(risk.swing.sentence)
    return " ".join(sentences)


def _notes(risk: _Risk, settings: UncertaintySettings) -> list[Note]:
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


def _risk_table(risks: list[_Risk], within: str) -> Table:
    columns = (
        Column("parameter", "Rate"),
        Column("amount", "Amount"),
        Column("best_fit", "Risk at the best fit", 3),
        Column("probability", "Risk over the refits", 3, "Their mean."),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    rows = (
        (r.variation.parameter, r.variation.amount, r.best_fit, r.refits.mean(), r.lower, r.upper)
        for r in risks
    )
    return table("risk", f"Risk of extinction {within}, with the fit's uncertainty", columns, rows)


def _parameters(free: list[str], best: Floats, refits: Floats) -> Table:
    columns = (
        Column("name", "Parameter"),
        Column("meaning", "Meaning"),
        Column("estimate", "Best fit"),
        Column("lower", "Lower 95%"),
        Column("upper", "Upper 95%"),
    )
    lower, _, upper = percentiles(refits)
    rows = zip(free, map(meaning, free), best, lower, upper, strict=True)
    return table("parameters", "Parameters over the refits", columns, rows, RATES_ARE_WEEKLY)


def _trajectory(best: Floats, band: Floats, outlook: Outlook) -> Table:
    columns = (
        Column("week", "Week", 0, "Weeks since the first season began."),
        Column("frogs", "Best fit", 1),
        Column("lower", "Lower 95%", 1),
        Column("median", "Median", 1),
        Column("upper", "Upper 95%", 1),
    )
    rows = zip(range(best.size), best, *band, strict=True)
    return table("trajectory", "Frogs by week", columns, rows, outlook.caption)


def _spread(risk: _Risk, chosen: bool) -> Figure:
    marks = (
        histogram(risk.refits, bins=20, span=(0, 1)),
        series("mark", "Best fit", [risk.best_fit], colour=1),
    )
    return Figure(
        "risks",
        "Risk over the refits",
        "Risk of extinction",
        "Share of refits",
        marks,
        choice=variation_name(risk.variation),
        chosen=chosen,
    )


def _projection(
    best: Floats, band: Floats, settings: UncertaintySettings, outlook: Outlook
) -> Figure:
    years, floor = outlook.years(best.size), settings.threshold / 10
    lower, _, upper = np.maximum(band, floor)
    marks = (
        series("band", "95% of the refits", years, lower=lower, upper=upper),
        series("line", "Best fit", years, np.where(best < floor, np.nan, best)),
        series("level", "Extinct below", y=[settings.threshold], colour=-1, muted=True),
        *outlook.marks,
    )
    return Figure(
        "projection",
        "Frogs over the years",
        outlook.axis,
        "Frogs (log scale)",
        marks,
        "With rates that do not vary between years.",
        log_y=True,
        opens="risks",
    )


ANALYSIS = Analysis(
    "seasonal.uncertainty",
    "Risk, with uncertainty",
    "How sure is the risk, given how little the data fix the model?",
    FIT_INPUTS,
    UncertaintySettings,
    compute,
    slow=True,
    continuation=SAME_FIT,
)
