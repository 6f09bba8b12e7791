"""The test for residuals that lie above or below the model in runs."""

import numpy as np
from scipy.linalg import orth
from scipy.special import betainc

from core.basics.arrays import Floats

RUNS_ALPHA = 0.05
RUNS_FREEDOM = 3
"""The fewest degrees of freedom with which residuals are tested for runs."""


def durbin_watson_p(errors: Floats, slopes: Floats) -> float | None:
    """The chance of so small a d = Σ(e[i] − e[i − 1])² / Σe², for residuals in order of time.

    Write d = eᵀAe / eᵀe, and let M project off the slopes, leaving f degrees of freedom. Then d has
    mean tr(MA) / f and variance 2[tr(MAMA) − tr(MA) × mean] / [f (f + 2)] (Durbin and Watson 1950).
    d / 4 is taken to be a beta with those moments. Residuals of rounding error alone give no test.

    The traces are found without forming M or A. The form with whole matrices is `plain_runs_p`, in
    tests/core/analyses/seasonal/plain.py.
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
