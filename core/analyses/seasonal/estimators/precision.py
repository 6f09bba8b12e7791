"""Standard errors of a seasonal fit, and which parameters the data leave open."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import orth
from scipy.special import betainc, stdtrit

from core.analyses.seasonal.estimators.model import CROWDS, START, Rates, project
from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.search import Search
from core.basics.arrays import Bools, Floats

WIDEST_SE = 0.1
"""A parameter is undetermined when its standard error moves weekly survival by more than this."""
WIDEST_RANGE = 0.5
"""It is also undetermined when its range moves survival through its stage, or through a year of it,
by more than this. A weekly 0.98 ± 0.02 is anything from 12% to 100% a year."""
RUNS_ALPHA = 0.05
RUNS_FREEDOM = 3
"""The fewest degrees of freedom with which residuals are tested for runs."""


@dataclass(frozen=True, eq=False)
class Precision:
    """An entry for each free parameter. A standard error that does not exist is NaN."""

    se: Floats
    lower: Floats
    upper: Floats
    """The estimate ± t × se at 95%, widened to hold any other minimum that fits as well."""
    undetermined: Bools
    at_bound: Bools
    runs_p: float | None
    """The chance of residuals that run together as these do, if the errors are independent."""


def standard_errors(slopes: Floats, variance: float) -> Floats:
    """√diag(σ²(XᵀX)⁻¹): equations 7 and 8 of Ackleh et al. (2010).

    A parameter that takes part in a combination with no effect on the fit has no standard error.
    """
    size = np.linalg.norm(slopes, axis=0)
    size = np.where(size > 0, size, 1)
    _, singular, directions = np.linalg.svd(slopes / size, full_matrices=False)
    null = singular <= 1e-11 * max(singular[0], 1e-300)
    spread = np.square(directions[~null] / singular[~null, None]).sum(axis=0)
    open_ended = np.square(directions[null]).sum(axis=0) > 1e-10
    return np.where(open_ended, np.nan, np.sqrt(variance * spread) / size)


def durbin_watson_p(errors: Floats, slopes: Floats) -> float | None:
    """The chance of so small a d = Σ(e[i] − e[i − 1])² / Σe², for residuals in order of time.

    Write d = eᵀAe / eᵀe, and let M project off the slopes, leaving f degrees of freedom. Then d has
    mean tr(MA) / f and variance 2[tr(MAMA) − tr(MA) × mean] / [f (f + 2)] (Durbin and Watson 1950).
    d / 4 is taken to be a beta with those moments. Residuals of rounding error alone give no test.
    """
    size = np.linalg.norm(slopes, axis=0)
    basis = orth(slopes / np.where(size > 0, size, 1), rcond=1e-11)
    points, freedom = errors.size, errors.size - basis.shape[1]
    errors = errors - basis @ (basis.T @ errors)
    if errors @ errors < 1e-12:
        return None
    steps = np.diff(basis, axis=0)
    trace = 2 * (points - 1) - np.square(steps).sum()
    square_trace = (
        2 * (3 * points - 4)
        - 2 * np.square(np.diff(steps, axis=0, prepend=0, append=0)).sum()
        + np.square(steps.T @ steps).sum()
    )
    mean = trace / freedom
    variance = 2 * (square_trace - trace * mean) / (freedom * (freedom + 2))
    shapes = mean * (4 - mean) / variance - 1
    d = np.square(np.diff(errors)).sum() / (errors @ errors)
    return float(betainc(shapes * mean / 4, shapes * (1 - mean / 4), d / 4))


def loss_limit(least: float, freedom: int) -> float:
    """The loss within which a fit is as good as the best, at the 95% level of an F test."""
    return least * (1 + float(stdtrit(freedom, 0.975)) ** 2 / freedom)


def precision_of(objective: Objective, search: Search) -> Precision:
    """Judge the best fit by its standard errors, and by the other minima that fit about as well."""
    found = objective.values(search.points)
    best, loss = found[search.best], float(search.losses[search.best])
    freedom = objective.freedom
    (errors,), (slopes,) = objective.errors(best[None])
    se = standard_errors(slopes, loss / freedom)

    rivals = found[search.losses <= loss_limit(loss, freedom)]
    margin = stdtrit(freedom, 0.975) * np.nan_to_num(se, nan=np.inf)
    lower = np.maximum(np.minimum(best - margin, rivals.min(axis=0)), 0)
    upper = np.minimum(np.maximum(best + margin, rivals.max(axis=0)), objective.top)

    rates = objective.rates(best)
    density = _usual_densities(objective, rates)
    undetermined = np.empty(best.size, dtype=bool)
    for at, name in enumerate(objective.free):
        ends = np.array([lower[at], upper[at]])
        if name == START:
            determined = se[at] <= best[at] / 2 and np.ptp(rivals[:, at]) <= 2 * best[at]
        elif name in density:  # a k, judged by what it does to its stage's survival
            crowd, survival = density[name], CROWDS[name]
            determined = _pins_survival(
                weekly_se=se[at] * crowd / (1 + best[at] * crowd),
                rivals=1 / (1 + rivals[:, at] * crowd),
                ends=rates[survival] / (1 + ends * crowd),
                weeks=objective.cycle.weeks_met(survival),
            )
        else:
            determined = _pins_survival(
                weekly_se=se[at],
                rivals=rivals[:, at],
                ends=ends,
                weeks=objective.cycle.weeks_met(name),
            )
        undetermined[at] = not determined
    point = search.points[search.best]
    at_bound = (point < 1e-9) | (point > 1 - 1e-9)
    runs_p = durbin_watson_p(errors, slopes[:, ~at_bound]) if freedom >= RUNS_FREEDOM else None
    return Precision(
        se=se, lower=lower, upper=upper, undetermined=undetermined, at_bound=at_bound, runs_p=runs_p
    )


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
