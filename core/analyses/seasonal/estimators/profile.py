"""The least loss as one parameter is held away from its best value, and its interval."""

from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.objective import Objective
from core.analyses.seasonal.estimators.precision import loss_limit, standard_errors
from core.analyses.seasonal.estimators.search import Search, minimise
from core.basics.arrays import Floats, Ints
from core.basics.work import Progress, Work

_NEAR = np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 6])
"""Where the profile is sampled around the best value, in standard errors."""
_MINIMA = 3
"""From how many of the fit's minima each value is tried."""
_ROUNDING = 1e-12
"""A loss this small is the arithmetic's own error, and always fits well enough."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Profile:
    """The least loss at each value of one parameter. Losses up to `limit` fit well enough."""

    name: str
    best: float
    values: Floats
    losses: Floats
    least: float
    limit: float
    lower: float
    upper: float

    @property
    def open_below(self) -> bool:
        """Whether the least value that the parameter can take fits well enough."""
        return bool(self.losses[0] <= self.limit)

    @property
    def open_above(self) -> bool:
        return bool(self.losses[-1] <= self.limit)

    @property
    def flat(self) -> bool:
        return self.open_below and self.open_above


def profile_of(objective: Objective, search: Search, name: str) -> Work[Profile]:
    """P(v), the least L(q) with one parameter held at v, and the v with P(v) ≤ L (1 + t² / f).

    L is the least loss of all, and t is Student's at 95% with the fit's f degrees of freedom. Each
    v is fitted from the fit's best minima, and then from the fits of its two neighbours.
    tests/core/analyses/seasonal/test_profile.py checks it by a plain search, a value at a time.
    """
    place, best = objective.free.index(name), search.best_point
    grid = _grid(objective, search, place)
    points, losses = np.tile(best, (grid.size, 1)), np.full(grid.size, np.inf)
    # Starts are [attempt, value, parameter].
    starts = np.repeat(_distinct_minima(search)[:, None], grid.size, axis=1)
    for _ in range(2):
        starts[..., place] = grid
        refit = yield from _fit_others(objective, place, starts.reshape(-1, best.size))
        tried_losses = np.vstack([losses, refit.losses.reshape(-1, grid.size)])
        tried_points = np.concatenate([points[None], refit.points.reshape(starts.shape)])
        points = tried_points[tried_losses.argmin(axis=0), np.arange(grid.size)]
        losses = tried_losses.min(axis=0)
        starts = np.array([np.roll(points, shift, axis=0) for shift in (1, -1)])
    points[:, place] = grid
    values = objective.values(points)[:, place]
    least = min(search.least_loss, float(losses.min()))
    limit = max(loss_limit(least, objective.freedom), _ROUNDING)
    lower, upper = _interval(values, losses, least=least, limit=limit)
    return Profile(
        name=name,
        best=float(objective.values(best)[place]),
        values=values,
        losses=losses,
        least=least,
        limit=limit,
        lower=lower,
        upper=upper,
    )


def _grid(objective: Objective, search: Search, place: int) -> Floats:
    """Where a parameter is held, on the search's scale: all over, and finely near its best."""
    best = objective.values(search.best_point)
    _, (slopes,) = objective.errors(best[None])
    se = np.nan_to_num(standard_errors(slopes, search.least_loss / objective.freedom)[place])
    near = np.tile(best, (2 * _NEAR.size, 1))
    near[:, place] = np.clip(best[place] + se * np.append(_NEAR, -_NEAR), 0, objective.top[place])
    grid = [*np.linspace(0, 1, 15), *objective.points(near)[:, place], search.best_point[place]]
    return np.unique(np.round(grid, 12))


def _distinct_minima(search: Search) -> Floats:
    """The best point, and the next best that differ in their loss."""
    _, by_loss = np.unique(np.round(search.losses, 3), return_index=True)
    return np.vstack([search.best_point, search.points[by_loss[1:_MINIMA]]])


def _fit_others(objective: Objective, place: int, starts: Floats) -> Work[Search]:
    """Minimise from starts [start, parameter], leaving one parameter where each start has it."""

    def residuals(points: Floats, members: Ints) -> tuple[Floats, Floats]:
        errors, slopes = objective.residuals(points, members)
        slopes[:, :, place] = 0
        return errors, slopes

    for search in minimise(residuals, starts, tolerance=1e-6):  # noqa: B007
        yield Progress(0)
    return search


def _interval(values: Floats, losses: Floats, *, least: float, limit: float) -> tuple[float, float]:
    """The outermost values within the limit. Near a minimum, √(loss − least) is straight."""
    roots = np.sqrt(np.maximum(np.minimum(losses, 1e12) - least, 0))
    level = max(limit - least, 0) ** 0.5

    def crossing(inside: int, outside: int) -> float:
        if not 0 <= outside < values.size:
            return float(values[inside])
        return float(np.interp(level, roots[[inside, outside]], values[[inside, outside]]))

    within = np.flatnonzero(roots <= level)
    first, last = within[0], within[-1]
    return crossing(first, first - 1), crossing(last, last + 1)
