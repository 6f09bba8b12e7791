"""seasonal.uncertainty: the projection and the risk over every fit that the data allow."""

from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from core import references, words
from core.analysis import Analysis, Data, Progress, Work, scaled
from core.errors import InputError
from core.figures import Figure, Floats, histogram, series
from core.results import Column, Note, Result, table
from core.seasonal.extinction import RiskSettings, variation_name
from core.seasonal.fit import (
    FIT_INPUTS,
    SAME_FIT,
    FitSettings,
    Problem,
    methods_of,
    problem_of,
    search_for,
)
from core.seasonal.model import MEANINGS, SURVIVALS, YEAR, meaning, project
from core.seasonal.paths import run_paths
from core.seasonal.precision import loss_limit
from core.seasonal.search import Search, minimise
from core.settings import option

SAFE, DOOMED = 0.1, 0.9
_REFITS_AT_ONCE = 200


class UncertaintySettings(RiskSettings, FitSettings):
    vary: tuple[Literal["a0", "a1", "a2", "a3", "k1", "k2", "k3"], ...] = option(
        ("a3",),
        "Rates to vary",
        "Each is varied by itself, with the others held.",
        choices={n: f"{n}: {MEANINGS[n].lower()}" for n in SURVIVALS},
        min_length=1,
    )
    amounts: tuple[Annotated[float, Field(ge=0, le=1)], ...] = option(
        (0.2,),
        "Amounts",
        "How far a rate may stray each year: 0.2 is up to 20% either way.",
        min_length=1,
        max_length=10,
    )
    paths: int = option(
        200, "Paths for each fit", "Simulated futures for each refit.", ge=1, le=100_000
    )
    years: int = option(10, "Years", "How far ahead to look, from the first season.", ge=1, le=100)
    refits: int = option(200, "Refits", "Fits to resampled data.", ge=10, le=1000)


def refitted(
    problem: Problem, search: Search, refits: int, rng: np.random.Generator
) -> Work[Floats]:
    """The free parameters [refit, parameter], fitted to the best curve plus resampled residuals.

    Each refit starts from the best fit, and from another end of the first search that fitted about
    as well. From the best alone, refits would stay in its valley and look too certain.
    """
    objective, best = problem.objective, search.points[search.best]
    size, root = objective.weeks.size, np.sqrt(objective.weights)
    freedom = size - len(objective.free)
    errors = objective.errors(objective.values(best)[None])[0][0]
    curve, noise = (
        np.log1p(objective.estimates) + errors / root,
        (errors.mean() - errors) * np.sqrt(size / freedom),
    )
    rivals = search.points[search.losses <= loss_limit(float(search.losses[search.best]), freedom)]
    found = []
    for done in range(0, refits, _REFITS_AT_ONCE):
        count = min(_REFITS_AT_ONCE, refits - done)
        targets = np.tile(curve + rng.choice(noise, (count, size)) / root, (2, 1))
        starts = np.vstack([np.tile(best, (count, 1)), rng.choice(rivals, count)])
        for refit in minimise(
            partial(objective.residuals, targets=targets), starts, tolerance=1e-7
        ):
            yield Progress((done + count * float(np.mean(~refit.running))) / refits)
        winners = refit.losses.reshape(2, count).argmin(axis=0) * count + np.arange(count)
        found.append(objective.values(refit.points[winners]))
    return np.vstack(found)


def compute(data: Data, settings: UncertaintySettings) -> Work[Result]:
    """Refit, project each fit, and simulate each."""
    problem = problem_of(data, settings)
    objective = problem.objective
    if not objective.free:
        raise InputError(
            "Every parameter is fixed, so the fit has no uncertainty to carry. Free at least one."
        )
    search = yield from scaled(search_for(problem), 0, 0.1, "Fitting")
    assert search is not None
    refits = yield from scaled(
        refitted(problem, search, settings.refits, np.random.default_rng(settings.seed)),
        0.1,
        0.6,
        "Refitting",
    )
    values = np.vstack([objective.values(search.points[search.best]), refits])
    frogs = np.fmin(
        project(problem.setup.cycle, objective.rates(values), settings.years * YEAR).frogs, 1e100
    )
    band = np.quantile(frogs[:, 1:], [0.025, 0.5, 0.975], axis=1)
    figure = _projection(frogs[:, 0], band, settings)
    variations, risks = settings.variations, []
    for done, variation in enumerate(variations):
        for tally in run_paths(
            problem.setup.cycle,
            objective.rates(values),
            [variation] * len(values),
            paths=settings.paths,
            years=settings.years,
            threshold=settings.threshold,
            seed=settings.seed,
        ):
            yield Progress(
                0.6 + 0.4 * (done + tally.share) / len(variations),
                "Simulating",
                lambda: Result("Simulating each refit.", figures=(figure,)),
            )
        risks.append(tally.lost.sum(axis=1) / settings.paths)
    rows = [
        (v.parameter, v.amount, r[0], r[1:].mean(), *np.quantile(r[1:], [0.025, 0.975]))
        for v, r in zip(variations, risks, strict=True)
    ]
    widest = max(range(len(rows)), key=lambda at: rows[at][-1] - rows[at][-2])
    single, mean, low, high = map(float, rows[widest][2:])
    open_ended = low < SAFE and high > DOOMED
    columns = (
        Column("parameter", "Rate"),
        Column("amount", "Amount"),
        Column("best_fit", "Risk at the best fit", 3),
        Column("probability", "Risk over the refits", 3, "Their mean."),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    spread = zip(
        objective.free,
        map(meaning, objective.free),
        values[0],
        *np.quantile(refits, [0.025, 0.975], axis=0),
        strict=True,
    )
    spreads = (
        Figure(
            "risks",
            "Risk over the refits",
            "Risk of extinction",
            "Share of refits",
            (histogram(r[1:], bins=20, span=(0, 1)), series("mark", "Best fit", r[:1], colour=1)),
            choice=variation_name(v),
            chosen=at == widest,
        )
        for at, (v, r) in enumerate(zip(variations, risks, strict=True))
    )
    text = (
        "No decision should rest on the risk from one fit. Fix parameters from the literature, "
        "or add seasons."
    )
    return Result(
        f"{'These data allow anything from safe to doomed. ' * open_ended}With "
        f"{variation_name(variations[widest])}, the risk of extinction within "
        f"{words.count(settings.years, 'year')} is between {words.percent(low)} and "
        f"{words.percent(high)} (mean {words.percent(mean)}); the best fit alone gives "
        f"{words.percent(single)}.",
        {"refits": settings.refits, "seed": settings.seed},
        (
            table("risk", "Risk of extinction, with the fit's uncertainty", columns, rows),
            table(
                "parameters",
                "Parameters over the refits",
                (
                    Column("name", "Parameter"),
                    Column("meaning", "Meaning"),
                    Column("estimate", "Best fit"),
                    Column("lower", "Lower 95%"),
                    Column("upper", "Upper 95%"),
                ),
                spread,
            ),
            table(
                "trajectory",
                "Frogs by week",
                (
                    Column("week", "Week", 0),
                    *(
                        Column(k, t, 1)
                        for k, t in (
                            ("frogs", "Best fit"),
                            ("lower", "Lower 95%"),
                            ("median", "Median"),
                            ("upper", "Upper 95%"),
                        )
                    ),
                ),
                zip(range(len(frogs)), frogs[:, 0], *band, strict=True),
            ),
        ),
        (figure, *spreads),
        (*([Note("warning", "not-identifiable", text)] if open_ended else ()), *problem.notes),
        f"{methods_of(problem)} The model was refitted {settings.refits} times to its own curve "
        "plus resampled residuals. Each refit was projected for "
        f"{words.count(settings.years, 'year')}, and run for {settings.paths:,} paths with one "
        f"rate drawn anew each year, extinct below {settings.threshold:g} frogs. Ranges are "
        "percentiles over the refits.",
        (references.ACKLEH_2010,),
    )


def _projection(best: Floats, band: Floats, settings: UncertaintySettings) -> Figure:
    years, floor = np.arange(best.size) / YEAR, settings.threshold / 10
    marks = (
        series(
            "band",
            "95% of the refits",
            years,
            lower=np.maximum(band[0], floor),
            upper=np.maximum(band[2], floor),
        ),
        series("line", "Best fit", years, np.where(best < floor, np.nan, best)),
        series("level", "Extinct below", y=[settings.threshold], colour=-1, muted=True),
    )
    return Figure(
        "projection",
        "Frogs over the years",
        "Years",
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
