"""seasonal.fit: the seasonal model fitted to population estimates by least squares."""

from datetime import date
from functools import partial
from typing import Any

import numpy as np

from core.analyses.seasonal.estimators.model import (
    FITTED,
    WEEKLY,
    listed_parameters,
    meaning,
    rate_named,
)
from core.analyses.seasonal.estimators.precision import RUNS_ALPHA, Precision, precision_of
from core.analyses.seasonal.estimators.search import MOST_STEPS, Search, minimise
from core.analyses.seasonal.estimators.swings import span_of
from core.analyses.seasonal.inputs.births import births_figure
from core.analyses.seasonal.inputs.outlook import determines_nothing
from core.analyses.seasonal.inputs.problem import (
    FIT_INPUTS,
    FitSettings,
    Problem,
    methods_of,
    problem_of,
    references_of,
)
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table

RATES_ARE_WEEKLY = "a1, a2 and a3 are the shares that survive one week, before crowding."
FURTHEST_AT_THE_END = 3
"""The factor by which the model may miss the last estimate without a warning."""


def search_for(problem: Problem) -> Work[Search | None]:
    """Search from many starts. There is nothing to search when every parameter is fixed."""
    objective, settings, search = problem.objective, problem.settings, None
    if objective.free:
        steps = minimise(objective.residuals, objective.starts(settings.starts, settings.seed))
        for step, search in enumerate(steps):
            settled = int(np.count_nonzero(~search.running))
            yield Progress(
                max(settled / settings.starts, step / MOST_STEPS),
                f"{settled} of {settings.starts} searches have settled",
                partial(_so_far, problem, search),
            )
    if not np.isfinite(problem.loss(problem.curve(problem.best_rates(search)))):
        raise InputError(
            "With these fixed values the population grows beyond any number. Fix fewer parameters."
        )
    return search


def compute(data: Data, settings: FitSettings) -> Work[Result]:
    """Fit the model, and say how far the answer can be trusted."""
    problem = problem_of(data, settings)
    search = yield from search_for(problem)
    rates = problem.best_rates(search)
    curve = problem.curve(rates)
    loss, points, free = problem.loss(curve), int(problem.kept.sum()), problem.objective.free
    precision = precision_of(problem.objective, search) if search else None
    undetermined = undetermined_in(problem, precision) if precision else []
    methods = methods_of(problem)
    if free:
        methods += " Standard errors are those of nonlinear least squares, with exact derivatives."
    return Result(
        summary=f"{_verdict(free, undetermined)} The model follows the estimates to within a "
        f"typical factor of {np.exp(np.sqrt(loss / points)):.2f} "
        f"({'weighted ' if settings.weighted else ''}loss {loss:.3f}, or {loss / points:.3f} for "
        f"each point). {problem.conditions}",
        values={
            "loss": loss,
            "n": points,
            "loss_per_point": loss / points,
            "free_parameters": len(free),
            "undetermined": ", ".join(undetermined),
            "a0": rates["a0"],
            "seed": settings.seed,
            "weighted": settings.weighted,
            "runs_p": precision.runs_p if precision else None,
        },
        tables=(
            _parameters(rates, free, precision),
            _survival(problem, rates, precision),
            _residuals(problem, curve),
        ),
        figures=(
            fit_figure(problem, curve),
            _residual_figure(problem, curve),
            births_figure(problem.setup, settings, rates["a0"]),
        ),
        notes=(
            *(doubts(problem, search, precision) if search and precision else ()),
            *off_at_the_end(problem, curve),
            *problem.notes,
        ),
        methods=methods,
        references=references_of(problem),
        carried={"conditions": problem.conditions},
    )


def undetermined_in(problem: Problem, precision: Precision) -> list[str]:
    """The free parameters that the data leave open."""
    return [problem.objective.free[at] for at in np.flatnonzero(precision.undetermined)]


def _verdict(free: list[str], undetermined: list[str]) -> str:
    if not free:
        return "Every parameter was fixed."
    if not undetermined:
        return f"The data determine {listed_parameters(free)}."
    cannot = f"cannot determine {listed_parameters(undetermined, 'or')}."
    if determines_nothing(free, undetermined):
        return f"No fitted rate is determined: the data {cannot}"
    return f"The data {cannot}"


def _so_far(problem: Problem, search: Search) -> Result:
    curve = problem.curve(problem.best_rates(search))
    summary = f"Searching. The best loss so far is {problem.loss(curve):.3f}."
    return Result(summary, figures=(fit_figure(problem, curve),))


def doubts(problem: Problem, search: Search, precision: Precision) -> list[Note]:
    """The reasons not to trust a fit, or anything that is worked out from it."""

    def named(which: Bools) -> str:
        return words.listed(rate_named(problem.objective.free[at]) for at in np.flatnonzero(which))

    notes = []
    if precision.undetermined.any():
        text = (
            f"Very different values of {named(precision.undetermined)} fit these data about "
            "equally well. Do not quote them, and treat any projection from this fit as one "
            "possibility among many. Fix some parameters from the literature, or add more "
            "seasons."
        )
        notes.append(Note("warning", "not-identifiable", text))
    if precision.at_bound.any():
        text = (
            f"The fit ended on the limit of its range for {named(precision.at_bound)}. "
            "A standard error or an interval there is only a rough guide."
        )
        notes.append(Note("warning", "at-bound", text))
    if precision.runs_p is not None and precision.runs_p < RUNS_ALPHA:
        chance = "p < 0.001" if precision.runs_p < 0.001 else f"p = {precision.runs_p:.3f}"
        text = (
            f"The estimates lie above or below the model in runs (Durbin-Watson test, {chance}), "
            "as when years differ or estimates share their errors. Standard errors and intervals "
            "take them to be independent, and so are probably too narrow."
        )
        notes.append(Note("warning", "residual-runs", text))
    best = search.losses[search.best]
    if np.count_nonzero(search.losses <= best * (1 + 1e-3) + 1e-9) == 1:
        text = (
            "Only one search found this fit, so there may be a better one. Use more starting "
            "points."
        )
        notes.append(Note("warning", "lone-minimum", text))
    return notes


def off_at_the_end(problem: Problem, curve: Floats) -> list[Note]:
    """A warning where the model, which every look ahead goes on from, has left the estimates."""
    week, estimate = problem.objective.weeks[-1], float(problem.objective.estimates[-1])
    frogs = float(curve[week])
    if abs(np.log1p(estimate) - np.log1p(frogs)) <= np.log(FURTHEST_AT_THE_END):
        return []
    text = (
        f"The last estimate fitted is {words.number(estimate, 3)}, but the model's frogs then "
        f"number {words.number(frogs, 3)}. Projections and risks go on from the model's number, "
        "so they mislead if that estimate is right."
    )
    return [Note("warning", "misses-last-estimate", text)]


def _parameters(rates: dict[str, float], free: list[str], precision: Precision | None) -> Table:
    def row(name: str) -> tuple[object, ...]:
        se, warnings = None, []
        if precision and name in free:
            at = free.index(name)
            se = precision.se[at]
            if precision.undetermined[at]:
                warnings.append("not determined")
            if precision.at_bound[at]:
                warnings.append("on its limit")
        warning = ", ".join(warnings).capitalize() or None
        return name, meaning(name), rates[name], se, name not in free, warning

    columns = (
        Column("name", "Parameter"),
        Column(
            "meaning", "Meaning", help="Survival is weekly. Crowding divides it by 1 + k × numbers."
        ),
        Column("estimate", "Estimate"),
        Column(
            "se",
            "Standard error",
            help="Blank where the parameter is fixed, or has no effect of its own.",
        ),
        Column("fixed", "Fixed"),
        Column("warning", "Warning"),
    )
    rows = map(row, dict.fromkeys([*FITTED, *free]))
    return table("parameters", "Parameters", columns, rows, RATES_ARE_WEEKLY)


def _survival(problem: Problem, rates: dict[str, float], precision: Precision | None) -> Table:
    def row(name: str) -> tuple[object, ...]:
        weeks, free = problem.setup.cycle.weeks_met(name), problem.objective.free
        lower = upper = None
        if precision and name in free:
            at = free.index(name)
            lower, upper = precision.lower[at] ** weeks, precision.upper[at] ** weeks
        return name, meaning(name), span_of(weeks), rates[name] ** weeks, lower, upper

    columns = (
        Column("name", "Parameter"),
        Column("meaning", "Meaning"),
        Column("span", "Over"),
        Column("estimate", "Survival", 3),
        Column("lower", "Lower 95%", 3),
        Column("upper", "Upper 95%", 3),
    )
    caption = (
        "Before crowding. Each interval is that of the weekly rate, estimate ± t × standard error, "
        "widened to hold any other minimum that fits as well. A fixed rate has none."
    )
    return table("survival", "What the weekly rates add up to", columns, map(row, WEEKLY), caption)


def _errors(problem: Problem, curve: Floats) -> Floats:
    return np.log1p(problem.observed.estimates) - np.log1p(curve[problem.observed.weeks])


def _residuals(problem: Problem, curve: Floats) -> Table:
    seen = problem.observed
    columns = (
        Column("week", "Week", 0, "Weeks since the first season began."),
        Column("date", "Date"),
        Column("estimate", "Estimate"),
        Column("fitted", "Model", 1),
        Column("residual", "Residual", 3, "log(estimate + 1) − log(model + 1)"),
        Column("used", "Used"),
    )
    cells = seen.weeks, seen.dates, seen.estimates, curve[seen.weeks], _errors(problem, curve)
    return table(
        "residuals", "Estimates and residuals", columns, zip(*cells, problem.kept, strict=True)
    )


def _figure(
    problem: Problem, key: str, title: str, y_label: str, y: Floats, line: Any, **more: Any
) -> Figure:
    seen, marks = problem.observed, [line]
    for label, which in (("Estimates", problem.kept), ("Left out", ~problem.kept)):
        if (at := np.flatnonzero(which)).size:
            names = np.array(seen.names, dtype=object)[at]
            tips = (
                f"{name if isinstance(name, date) else f'Week {name}'}: {words.number(size)}"
                for name, size in zip(names, seen.estimates[at], strict=True)
            )
            x, ids = seen.axis(seen.weeks[at]), map(str, names)
            muted = label == "Left out"
            marks.append(
                series("points", label, x, y[at], colour=1, muted=muted, ids=ids, tips=tips)
            )
    dated = seen.first_year is not None
    return Figure(
        key, title, "Date" if dated else "Week", y_label, tuple(marks), x_dates=dated, **more
    )


def fit_figure(problem: Problem, curve: Floats) -> Figure:
    """The model's frog total over the estimates."""
    line = series("line", "Model", problem.observed.axis(np.arange(curve.size)), curve)
    return _figure(
        problem,
        "fit",
        "The model and the estimates",
        "Frogs (log scale)",
        problem.observed.estimates,
        line,
        caption="Frogs are breeders and non-breeders together.",
        log_y=True,
    )


def _residual_figure(problem: Problem, curve: Floats) -> Figure:
    return _figure(
        problem,
        "residuals",
        "Residuals",
        "Residual (log scale)",
        _errors(problem, curve),
        series("level", y=[0], colour=-1),
        caption="A long run of points on one side of zero is a pattern that the model misses.",
    )


ANALYSIS = Analysis(
    "seasonal.fit",
    "Seasonal model",
    "What survival rates explain the rise and fall of the population?",
    FIT_INPUTS,
    FitSettings,
    compute,
    slow=True,
)
