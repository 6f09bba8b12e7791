"""Bounded least squares from many starts at once.

Levenberg-Marquardt, with every start as a row of the same arrays. SciPy's solver takes one start
at a time, and one run of the weekly model costs nearly as much as a run of hundreds side by side.
tests/core/analyses/seasonal/estimators/test_search.py holds each step to a plain bounded solver.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Bools, Floats, Ints

Residuals = Callable[[Floats, Ints], tuple[Floats, Floats]]
"""From points [start, parameter], and which starts they are, to residuals [start, datum] and
their derivatives [start, datum, parameter]."""

MOST_STEPS = 400
_LONGEST_STEP = 0.25


@dataclass(frozen=True, eq=False, kw_only=True)
class Search:
    """Where each start has got to."""

    points: Floats
    losses: Floats
    running: Bools

    @property
    def best(self) -> int:
        return int(np.argmin(self.losses))

    @property
    def best_point(self) -> Floats:
        return self.points[self.best]

    @property
    def least_loss(self) -> float:
        return float(self.losses[self.best])


def minimise(residuals: Residuals, starts: Floats, tolerance: float = 1e-10) -> Iterator[Search]:
    """Minimise each start's sum of squares within the unit cube, yielding after every step.

    A step that lowers the loss is kept, and its damping λ is multiplied by max(0.2, 1 − (2ρ − 1)³),
    where ρ is the share that it gained of what the linear model expected. Otherwise λ grows by 5.
    """
    points = starts.copy()
    errors, slopes = residuals(points, np.arange(len(points)))
    losses = _loss(errors, slopes)
    damping = np.full(len(points), 1e-2)
    running = np.isfinite(losses)
    yield Search(points=points.copy(), losses=losses.copy(), running=running.copy())
    for _ in range(MOST_STEPS):
        at = np.flatnonzero(running)
        if not at.size:
            return
        trial = _step(points[at], errors[at], slopes[at], damping[at])
        linear_errors = errors[at] + np.einsum("sdp,sp->sd", slopes[at], trial - points[at])
        expected = losses[at] - _loss(linear_errors, slopes[at])
        new_errors, new_slopes = residuals(trial, at)
        gain = losses[at] - _loss(new_errors, new_slopes)
        better = gain > 0
        quality = np.clip(np.where(better, gain, 0) / np.maximum(expected, 1e-300), 0, 1)
        damping[at] *= np.where(better, np.maximum(0.2, 1 - (2 * quality - 1) ** 3), 5)
        damping[at] = np.maximum(damping[at], 1e-14)
        settled = np.abs(gain) <= tolerance * (losses[at] + 1e-12)
        finished = (settled & (damping[at] < 1e3)) | (damping[at] > 1e10)
        running[at[finished]] = False
        moved = at[better]
        points[moved] = trial[better]
        errors[moved], slopes[moved] = new_errors[better], new_slopes[better]
        losses[moved] = _loss(errors[moved], slopes[moved])
        yield Search(points=points.copy(), losses=losses.copy(), running=running.copy())


def _loss(errors: Floats, slopes: Floats) -> Floats:
    usable = np.isfinite(errors).all(axis=1) & np.isfinite(slopes).all(axis=(1, 2))
    return np.where(usable, np.square(errors).sum(axis=1), np.inf)


def _step(points: Floats, errors: Floats, slopes: Floats, damping: Floats) -> Floats:
    """The points after a step δ that solves [XᵀX + λ mean(diag XᵀX) I] δ = −Xᵀe.

    A parameter that would cross a bound stops on it, and the rest adjust. The step is then
    shortened, if need be, so that no parameter moves by more than _LONGEST_STEP.
    """
    size = points.shape[1]
    gradient = np.einsum("sdp,sd->sp", slopes, errors)
    curvature = slopes.transpose(0, 2, 1) @ slopes
    scale = np.einsum("spp->s", curvature) / size + 1e-30
    curvature = curvature + (damping * scale)[:, None, None] * np.eye(size)
    on_bound = ((points <= 0) & (gradient > 0)) | ((points >= 1) & (gradient < 0))
    step = np.zeros_like(points)
    for _ in range(size):
        system = np.where(on_bound[:, :, None], np.eye(size), curvature)
        step = np.linalg.solve(system, np.where(on_bound, step, -gradient)[..., None])[..., 0]
        crossing = ~on_bound & ((points + step < 0) | (points + step > 1))
        if not crossing.any():
            break
        step = np.clip(points + step, 0, 1) - points
        on_bound |= crossing
    longest = np.abs(step).max(axis=1, keepdims=True)
    trial = points + step * _LONGEST_STEP / np.maximum(longest, _LONGEST_STEP)
    return np.where(trial < 1e-14, 0.0, np.where(trial > 1 - 1e-14, 1.0, trial))
