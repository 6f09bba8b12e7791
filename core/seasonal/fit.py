"""seasonal.fit: the seasonal model fitted to population estimates by least squares."""

from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any, Literal

import numpy as np
from pydantic import field_validator

from core import references, words
from core.analysis import Analysis, Continuation, Data, Input, Progress, Work
from core.data.captures import NIGHT_RECORDS, CountSettings
from core.data.layouts import CAPTURE_LAYOUTS, ESTIMATES
from core.errors import InputError
from core.figures import Bools, Figure, Floats, series
from core.results import Column, Note, Result, Table, table
from core.seasonal.births import BIRTHS, Setup, births_figure, set_up
from core.seasonal.model import FITTED, meaning, project
from core.seasonal.objective import Objective
from core.seasonal.observations import Observations, observations_of
from core.seasonal.options import Fixed, SeasonSettings
from core.seasonal.precision import Precision, precision_of
from core.seasonal.search import MOST_STEPS, Search, minimise
from core.settings import option, seed_option

SIZES = Input("Population sizes", {"captures": CAPTURE_LAYOUTS, "estimates": (ESTIMATES.name,)})


class FitSettings(CountSettings, SeasonSettings):
    sizes: Literal["cohort", "open_cohort"] = option(
        "cohort",
        "Estimates to fit",
        "The paper's weekly estimate takes every marked frog to be alive, and so runs high late "
        "in the season.",
        choices={
            "cohort": "Weekly size, as in the paper",
            "open_cohort": "Allowing for marks that die",
        },
        layouts=CAPTURE_LAYOUTS,
    )
    weighted: bool = option(
        False,
        "Weigh estimates by precision",
        "Imprecise estimates then count for little, with no need to leave them out by eye.",
    )
    fit_start: bool = option(
        False,
        "Fit the starting breeders",
        "Estimate them too, in place of the number given.",
        group="Starting population",
    )
    exclude: tuple[date | int, ...] = option(
        (),
        "Leave out",
        "Dates of estimates to leave out, or weeks where there are no dates. A click on a point "
        "in the plot adds or removes it.",
        blank="none: click a point",
    )
    fixed: Fixed = option(
        Fixed(),
        "Fixed parameters",
        "Hold a parameter at a value from the literature, and fit the rest.",
        group="Fix parameters",
    )
    starts: int = option(
        60,
        "Starting points",
        "The loss has several local minima, so the search begins from many places.",
        group="More options",
        ge=1,
        le=2000,
    )
    seed: int = seed_option()

    @field_validator("exclude", mode="before")
    @classmethod
    def _dates_or_weeks(cls, names: Any) -> Any:
        def read(name: Any) -> Any:
            try:
                text = str(name).strip()
                return int(text) if text.isdecimal() else date.fromisoformat(text[:10])
            except ValueError:
                raise ValueError("each should be a date such as 2004-08-26, or a week") from None

        return [read(name) for name in names] if isinstance(names, list | tuple) else names


@dataclass(frozen=True, eq=False)
class Problem:
    """Everything that a fit starts from."""

    settings: FitSettings
    setup: Setup
    observed: Observations
    kept: Bools
    objective: Objective
    notes: list[Note]

    def curve(self, rates: dict[str, float]) -> Floats:
        """The frog total in each week, to a little past the last estimate."""
        frogs: Floats = project(self.setup.cycle, rates, int(self.observed.weeks.max()) + 2).frogs
        return frogs[:, 0]

    def loss(self, curve: Floats) -> float:
        errors = np.log1p(self.objective.estimates) - np.log1p(curve[self.objective.weeks])
        return float((self.objective.weights * errors) @ errors)

    def best_rates(self, search: Search | None) -> dict[str, float]:
        found = self.objective.values(search.points[search.best]) if search else np.zeros(0)
        return {name: float(value) for name, value in self.objective.rates(found).items()}


def problem_of(data: Data, settings: FitSettings) -> Problem:
    """Check the data and options, and put them in the form that the search takes."""
    setup = set_up(data, settings)
    observed, notes = observations_of(
        data, settings, settings.seasons, settings.sizes == "open_cohort"
    )
    kept = observed.kept(settings.exclude)
    fixed = {"a0": settings.egg_survival, **settings.fixed.model_dump(exclude_none=True)}
    weights: Floats | float = 1.0
    if settings.weighted:
        if (vague := np.flatnonzero(kept & np.isnan(observed.log_variance))).size:
            raise InputError(
                "To be weighed, each estimate needs its interval, and that of "
                f'{observed.names[vague[0]]} has none. Give the columns "lower" and "upper", or '
                "fit without weights."
            )
        weights = 1 / observed.log_variance[kept]
        weights = weights * weights.size / weights.sum()
    objective = Objective(
        setup.cycle,
        observed.weeks[kept],
        observed.estimates[kept],
        fixed,
        weights,
        settings.fit_start,
    )
    if kept.sum() <= len(objective.free):
        raise InputError(
            f"Too few estimates: {words.count(int(kept.sum()), 'estimate')} cannot determine "
            f"{words.count(len(objective.free), 'free parameter')}. A fit needs more estimates "
            "than free parameters: add some, leave fewer out, or fix more parameters."
        )
    return Problem(settings, setup, observed, kept, objective, [*setup.notes, *notes])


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
    return search


def compute(data: Data, settings: FitSettings) -> Work[Result]:
    """Fit the model, and say how far the answer can be trusted."""
    problem = problem_of(data, settings)
    search = yield from search_for(problem)
    rates = problem.best_rates(search)
    curve = problem.curve(rates)
    loss, points, free = problem.loss(curve), int(problem.kept.sum()), problem.objective.free
    if not np.isfinite(loss):
        raise InputError(
            "With these fixed values the population grows beyond any number. Fix fewer parameters."
        )
    precision = precision_of(problem.objective, search) if search else None
    open_ended = [free[i] for i in np.flatnonzero(precision.undetermined)] if precision else []
    verdict = (
        "The data determine "
        f"{'all ' if len(free) > 1 else ''}{words.count(len(free), 'free parameter')}."
    )
    if open_ended:
        verdict = f"The data cannot determine {words.listed(open_ended, 'or')}."
    return Result(
        f"The model follows the {points} estimates to within a typical factor of "
        f"{np.exp(np.sqrt(loss / points)):.2f} (loss {loss:.3f}, or {loss / points:.3f} for each "
        f"point). {verdict if free else 'Every parameter was fixed.'}",
        {
            "loss": loss,
            "n": points,
            "loss_per_point": loss / points,
            "free_parameters": len(free),
            "undetermined": ", ".join(open_ended),
            "a0": rates["a0"],
            "seed": settings.seed,
        },
        (_parameters(rates, free, precision), _residuals(problem, curve)),
        (
            fit_figure(problem, curve),
            _residual_figure(problem, curve),
            births_figure(problem.setup, settings, rates["a0"]),
        ),
        (*(_notes(problem, search, precision) if search and precision else ()), *problem.notes),
        methods_of(problem),
        (references.ACKLEH_2010, *([references.PHAM_2007] if "captures" in data else [])),
    )


def _so_far(problem: Problem, search: Search) -> Result:
    curve = problem.curve(problem.best_rates(search))
    summary = f"Searching. The best loss so far is {problem.loss(curve):.3f}."
    return Result(summary, figures=(fit_figure(problem, curve),))


def _notes(problem: Problem, search: Search, precision: Precision) -> list[Note]:
    def named(which: Bools) -> str:
        free = problem.objective.free
        return words.listed(
            f"{free[i]} ({meaning(free[i]).lower()})" for i in np.flatnonzero(which)
        )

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
            "A standard error there is only a rough guide."
        )
        notes.append(Note("warning", "at-bound", text))
    best = search.losses[search.best]
    if np.count_nonzero(search.losses <= best * (1 + 1e-3) + 1e-9) == 1:
        text = (
            "Only one search found this fit, so there may be a better one. Use more starting "
            "points."
        )
        notes.append(Note("warning", "lone-minimum", text))
    return notes


def _parameters(rates: dict[str, float], free: list[str], precision: Precision | None) -> Table:
    def row(name: str) -> tuple[object, ...]:
        if precision is None or name not in free:
            return name, meaning(name), rates[name], None, True, None
        at = free.index(name)
        flags = (("not determined", precision.undetermined), ("on its limit", precision.at_bound))
        warning = ", ".join(text for text, flagged in flags if flagged[at]).capitalize()
        return name, meaning(name), rates[name], precision.se[at], False, warning or None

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
    return table("parameters", "Parameters", columns, map(row, dict.fromkeys([*FITTED, *free])))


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


def methods_of(problem: Problem) -> str:
    settings, objective = problem.settings, problem.objective
    held = words.listed(
        f"{name} = {words.number(value, 6)}" for name, value in objective.fixed.items()
    )
    text = f"{problem.setup.methods} Fixed values were {held}."
    if objective.free:
        text += (
            f" {words.listed(objective.free)} {'were' if len(objective.free) > 1 else 'was'} "
            f"fitted within [0, 1] to {problem.kept.sum()} estimates, by minimising "
            f"Σ[log(estimate + 1) − log(frogs + 1)]² from {settings.starts} starting points (seed "
            f"{settings.seed}). Standard errors are those of nonlinear least squares, with exact "
            "derivatives."
        )
    if settings.fit_start:
        text += " The starting breeders were fitted, in place of the number above."
    if settings.weighted:
        text += (
            " Each term was weighted by the inverse of its estimate's variance on the log scale."
        )
    if settings.sizes == "open_cohort":
        text += " Estimates from captures allowed for marks that die."
    if settings.exclude:
        left_out = (name if isinstance(name, date) else f"week {name}" for name in settings.exclude)
        text += f" The estimates of {words.listed(left_out, most=100)} were left out."
    return text


FIT_INPUTS = (SIZES, NIGHT_RECORDS, BIRTHS)
SAME_FIT = Continuation("seasonal.fit", lambda _result, options: dict(options))
"""An analysis that looks further into a fit takes its data and all its options."""

ANALYSIS = Analysis(
    "seasonal.fit",
    "Seasonal model",
    "What survival rates explain the rise and fall of the population?",
    FIT_INPUTS,
    FitSettings,
    compute,
    slow=True,
)
