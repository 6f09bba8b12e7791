"""A fit's options and data, checked and searched: what every analysis of a fit begins with."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Literal

import numpy as np
from pydantic import field_validator

from core.analyses.seasonal.estimators.model import START, project
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.precision import RUNS_FREEDOM
from core.analyses.seasonal.estimators.search import Search
from core.analyses.seasonal.inputs.births import BIRTHS, Setup, set_up, starting_population
from core.analyses.seasonal.inputs.observations import Observations, observations_of
from core.analyses.seasonal.inputs.options import Fixed, SeasonSettings
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.errors import InputError
from core.data.study.captures import NIGHT_RECORDS, CountSettings
from core.data.tables.layouts import CAPTURE_LAYOUTS, ESTIMATES
from core.vocabulary import references
from core.vocabulary.analysis import Continuation, Data, Input
from core.vocabulary.results import Note
from core.vocabulary.settings import option, seed_option

SIZES = Input("Population sizes", {"captures": CAPTURE_LAYOUTS, "estimates": (ESTIMATES.name,)})
FIT_INPUTS = (SIZES, NIGHT_RECORDS, BIRTHS)
SAME_FIT = Continuation("seasonal.fit", lambda _result, options: dict(options))
"""An analysis that looks further into a fit takes its data and all its options."""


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

    @property
    def estimates(self) -> str:
        """ "16 estimates from 2004-06-24 to 2004-10-14"."""
        used = [name for name, kept in zip(self.observed.names, self.kept, strict=True) if kept]
        first, last = (n if isinstance(n, date) else f"week {n}" for n in (used[0], used[-1]))
        period = f"of {first}" if first == last else f"from {first} to {last}"
        return f"{words.count(len(used), 'estimate')} {period}"

    @property
    def conditions(self) -> str:
        """What a result rests on, as sentences for its summary."""
        start = starting_population(self.settings, self.settings.fit_start)
        text = (
            f"The fit is to {self.estimates} in {words.quoted(self.observed.source)}, and starts "
            f"the first season with {start}"
        )
        if fixed := [name for name in self.objective.fixed if name != "a0"]:
            text += f", with {words.listed(fixed)} fixed"
        return f"{text}.{replace(self.observed.scope, dates=None).sentence}"

    @property
    def tests_for_runs(self) -> bool:
        return bool(self.objective.free) and self.objective.freedom >= RUNS_FREEDOM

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
    setup = set_up(data, settings, settings.fit_start)
    observed, notes = observations_of(
        data, settings, settings.seasons, settings.sizes == "open_cohort"
    )
    kept = observed.kept(settings.exclude)
    fixed = {"a0": settings.egg_survival, **settings.fixed.model_dump(exclude_none=True)}
    if not kept.any():
        raise InputError('Every estimate is left out. Take some back from "Leave out" (exclude).')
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
        cycle=setup.cycle,
        weeks=observed.weeks[kept],
        estimates=observed.estimates[kept],
        fixed=fixed,
        weights=weights,
        fits_start=settings.fit_start,
    )
    if kept.sum() <= len(objective.free):
        raise InputError(
            f"Too few estimates: {words.count(int(kept.sum()), 'estimate')} cannot determine "
            f"{words.count(len(objective.free), 'free parameter')}. A fit needs more estimates "
            "than free parameters: add some, leave fewer out, or fix more parameters."
        )
    return Problem(settings, setup, observed, kept, objective, [*setup.notes, *notes])


def methods_of(problem: Problem) -> str:
    """The model, the estimates, and how one was fitted to the other."""
    settings, objective = problem.settings, problem.objective
    held = (f"{name} = {words.number(value, 6)}" for name, value in objective.fixed.items())
    sentences = [
        problem.setup.methods,
        f"Fixed values were {words.listed(held)}.",
        problem.observed.methods,
    ]
    if settings.exclude:
        left_out = (name if isinstance(name, date) else f"week {name}" for name in settings.exclude)
        sentences.append(f"The estimates of {words.listed(left_out, most=100)} were left out.")
    if objective.free:
        sentences.append(
            f"The fit to {problem.estimates} minimised Σ[log(estimate + 1) − log(frogs + 1)]² over "
            f"{_ranges(objective)}, from {words.count(settings.starts, 'starting point')} (seed "
            f"{settings.seed})."
        )
    if settings.weighted:
        sentences.append(
            "Each term was weighted by the inverse of its estimate's variance on the log scale, "
            "with weights that average 1."
        )
    if problem.tests_for_runs:
        sentences.append(
            "The residuals were checked for runs by the test of Durbin and Watson (1950)."
        )
    return " ".join(sentences)


def _ranges(objective: Objective) -> str:
    ranges = []
    if rates := [name for name in objective.free if name != START]:
        ranges.append(f"{words.listed(rates)} within [0, 1]")
    if objective.fits_start:
        most = words.number(float(objective.top[objective.free.index(START)]))
        ranges.append(f"the starting breeders from 0 to {most}")
    return ", and ".join(ranges)


def references_of(problem: Problem) -> tuple[str, ...]:
    """The sources that `methods_of` cites."""
    cited = [references.ACKLEH_2010]
    if problem.observed.from_captures:
        cited.append(references.PHAM_2007)
    if problem.tests_for_runs:
        cited.append(references.DURBIN_WATSON_1950)
    return tuple(cited)
