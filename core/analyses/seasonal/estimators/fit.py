"""The best fit that a search has found: its rates, its curve and its residuals."""

from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.model import WEEKLY, LifeCycle, Rates, frog_curve
from core.analyses.seasonal.estimators.objective import Objective, log_residuals
from core.analyses.seasonal.estimators.precision import Precision, precision_of
from core.analyses.seasonal.estimators.search import Search
from core.basics.arrays import Floats, Ints

FURTHEST_AT_THE_END = 3
"""The factor by which the model may miss the last estimate without a warning."""


@dataclass(frozen=True, kw_only=True)
class StageSurvival:
    """Survival through a stage, or through a year of it. A fixed rate has no interval."""

    weeks: int
    estimate: float
    lower: float | None = None
    upper: float | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Fit:
    """`curve` is the frog total in each week. With no free parameter there is no `precision`."""

    rates: dict[str, float]
    curve: Floats
    residuals: Floats
    """Of every estimate, those left out too."""
    loss: float
    points: int
    """The estimates that were fitted."""
    precision: Precision | None
    survival: dict[str, StageSurvival]

    @property
    def loss_per_point(self) -> float:
        return self.loss / self.points

    @property
    def typical_factor(self) -> float:
        """By how much the model misses an estimate: exp √(L / n)."""
        return float(np.exp(np.sqrt(self.loss_per_point)))


def best_rates(objective: Objective, search: Search | None) -> dict[str, float]:
    """Every rate at the least loss. There is no search when all are fixed."""
    values = objective.values(search.best_point) if search else np.zeros(0)
    return {name: float(value) for name, value in objective.rates(values).items()}


def fitted_curve(cycle: LifeCycle, rates: Rates, weeks: Ints) -> Floats:
    """The frog total in each week, to a little past the last of the estimates' `weeks`."""
    return frog_curve(cycle, rates, int(weeks.max()) + 2)


def fit_of(objective: Objective, search: Search | None, *, weeks: Ints, estimates: Floats) -> Fit:
    """The model at the q that minimises L(q) = Σ wᵢ [log(data(tᵢ) + 1) − log(F(tᵢ) + 1)]².

    `weeks` and `estimates` include those that the objective leaves out.
    Source: Ackleh et al. (2010), equation 4.
    """
    rates = best_rates(objective, search)
    curve = fitted_curve(objective.cycle, rates, weeks)
    precision = precision_of(objective, search) if search else None
    return Fit(
        rates=rates,
        curve=curve,
        residuals=log_residuals(estimates, curve[weeks]),
        loss=objective.loss(curve),
        points=objective.weeks.size,
        precision=precision,
        survival=stage_survival(objective.cycle, rates, precision),
    )


def stage_survival(
    cycle: LifeCycle, rates: Rates, precision: Precision | None
) -> dict[str, StageSurvival]:
    """aʷ for each weekly rate a, and for the ends of its interval, over the w weeks it is met."""
    survival = {}
    for name in WEEKLY:
        weeks = cycle.weeks_met(name)
        lower = upper = None
        if precision and name in precision.se:
            lower, upper = precision.lower[name] ** weeks, precision.upper[name] ** weeks
        survival[name] = StageSurvival(
            weeks=weeks, estimate=rates[name] ** weeks, lower=lower, upper=upper
        )
    return survival


def is_far_off(estimate: float, frogs: float) -> bool:
    """Whether estimate + 1 and frogs + 1 differ by more than FURTHEST_AT_THE_END times."""
    return not abs(np.log1p(estimate) - np.log1p(frogs)) <= np.log(FURTHEST_AT_THE_END)
