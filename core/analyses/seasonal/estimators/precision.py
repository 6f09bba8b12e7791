"""Standard errors of a seasonal fit, and which parameters the data leave open."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import compress

import numpy as np
from scipy.special import stdtrit

from core.analyses.seasonal.estimators.durbin_watson import RUNS_FREEDOM, durbin_watson_p
from core.analyses.seasonal.estimators.model import CROWDS, FITTED, START, Rates, project
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.search import Search
from core.basics.arrays import Floats

WIDEST_SE = 0.1
"""A parameter is undetermined when its standard error moves weekly survival by more than this."""
WIDEST_RANGE = 0.5
"""It is also undetermined when its range moves survival through its stage, or through a year of it,
by more than this. A weekly 0.98 ± 0.02 is anything from 12% to 100% a year."""


@dataclass(frozen=True, kw_only=True)
class Precision:
    """By the name of each free parameter. A standard error that does not exist is NaN."""

    se: dict[str, float]
    lower: dict[str, float]
    upper: dict[str, float]
    """The estimate ± t × se at 95%, widened to hold any other minimum that fits as well."""
    undetermined: tuple[str, ...]
    at_bound: tuple[str, ...]
    runs_p: float | None
    """The chance of residuals that run together as these do, if the errors are independent."""
    lone_minimum: bool
    """Whether only one start reached the least loss."""


def standard_errors(slopes: Floats, variance: float) -> Floats:
    """√diag(σ²(XᵀX)⁻¹): equations 7 and 8 of Ackleh et al. (2010).

    `slopes` is X. With its columns scaled to length 1, X = USVᵀ and (XᵀX)⁻¹ = VS⁻²Vᵀ.
    A parameter that takes part in a combination with no effect on the fit has no standard error.
    """
    size = np.linalg.norm(slopes, axis=0)
    size = np.where(size > 0, size, 1)
    _, singular, directions = np.linalg.svd(slopes / size, full_matrices=False)
    null = singular <= 1e-11 * max(singular[0], 1e-300)
    spread = np.square(directions[~null] / singular[~null, None]).sum(axis=0)
    open_ended = np.square(directions[null]).sum(axis=0) > 1e-10
    return np.where(open_ended, np.nan, np.sqrt(variance * spread) / size)


def loss_limit(least: float, freedom: int) -> float:
    """The loss within which a fit is as good as the best, at the 95% level of an F test.

    It is L (1 + t² / f), for the least loss L and Student's t with f degrees of freedom.
    """
    return least * (1 + float(stdtrit(freedom, 0.975)) ** 2 / freedom)


def rival_points(search: Search, freedom: int) -> Floats:
    """The ends of a search that fit as well as its best, which is among them."""
    return search.points[search.losses <= loss_limit(search.least_loss, freedom)]


def precision_of(objective: Objective, search: Search) -> Precision:
    """Judge the best fit by its standard errors, and by the other minima that fit about as well.

    σ² = L(q) / f, with f the estimates less the free parameters: equation 8 of Ackleh et al.
    (2010), in which all six are free.
    """
    free, freedom, loss = objective.free, objective.freedom, search.least_loss
    best = objective.values(search.best_point)
    (errors,), (slopes,) = objective.errors(best[None])
    se = standard_errors(slopes, loss / freedom)

    rivals = objective.values(rival_points(search, freedom))
    margin = stdtrit(freedom, 0.975) * np.nan_to_num(se, nan=np.inf)
    lower = np.maximum(np.minimum(best - margin, rivals.min(axis=0)), 0)
    upper = np.minimum(np.maximum(best + margin, rivals.max(axis=0)), objective.top)

    undetermined = _undetermined(
        objective, best=best, se=se, rivals=rivals, ends=np.array([lower, upper])
    )
    at_bound = (search.best_point < 1e-9) | (search.best_point > 1 - 1e-9)
    runs_p = durbin_watson_p(errors, slopes[:, ~at_bound]) if freedom >= RUNS_FREEDOM else None
    reached_best = int(np.count_nonzero(search.losses <= loss * (1 + 1e-3) + 1e-9))
    return Precision(
        se=dict(zip(free, se, strict=True)),
        lower=dict(zip(free, lower, strict=True)),
        upper=dict(zip(free, upper, strict=True)),
        undetermined=tuple(undetermined),
        at_bound=tuple(compress(free, at_bound)),
        runs_p=runs_p,
        lone_minimum=reached_best == 1,
    )


def determines_nothing(free: Collection[str], undetermined: Collection[str]) -> bool:
    """Whether rates were fitted, and the data leave every one of them open."""
    rates = set(free) & set(FITTED)
    return bool(rates) and rates <= set(undetermined)


def _undetermined(
    objective: Objective, *, best: Floats, se: Floats, rivals: Floats, ends: Floats
) -> Iterable[str]:
    """The free parameters that are left open. Each array has them along its last axis.

    A k is judged by what it does to its stage's survival, a / (1 + k × the usual density).
    """
    rates = objective.rates(best)
    density = _usual_densities(objective, rates)
    for at, name in enumerate(objective.free):
        if name == START:
            determined = se[at] <= best[at] / 2 and np.ptp(rivals[:, at]) <= 2 * best[at]
        elif name in CROWDS:
            crowd, survival = density[name], CROWDS[name]
            determined = _pins_survival(
                weekly_se=se[at] * crowd / (1 + best[at] * crowd),
                rivals=1 / (1 + rivals[:, at] * crowd),
                ends=rates[survival] / (1 + ends[:, at] * crowd),
                weeks=objective.cycle.weeks_met(survival),
            )
        else:
            determined = _pins_survival(
                weekly_se=se[at],
                rivals=rivals[:, at],
                ends=ends[:, at],
                weeks=objective.cycle.weeks_met(name),
            )
        if not determined:
            yield name


def _usual_densities(objective: Objective, rates: Rates) -> dict[str, float]:
    """For each k, the mean number of the animals that crowd its stage, up to the last estimate."""
    path = project(objective.cycle, rates, int(objective.weeks.max()))
    tadpoles, frogs = path.tadpoles[path.tadpoles > 0], float(path.frogs.mean())
    return {"k1": float(tadpoles.mean()) if tadpoles.size else 0.0, "k2": frogs, "k3": frogs}


def _pins_survival(*, weekly_se: float, rivals: Floats, ends: Floats, weeks: int) -> bool:
    """From weekly survival at the rival minima, and at the `ends` of a parameter's range."""
    return bool(
        weekly_se <= WIDEST_SE
        and np.ptp(rivals) <= 4 * WIDEST_SE
        and np.ptp(ends**weeks) <= WIDEST_RANGE
    )
