"""A straight line through yearly values whose errors are correlated."""

from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Floats, Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class Line:
    """A straight line's slope, which is `weights` times the values, and its standard error."""

    slope: float
    se: float
    weights: Floats


def fitted_line(years: Ints, values: Floats, covariance: Floats) -> Line | None:
    """By generalised least squares, with the error scaled by the residuals r.

    b = (X′V⁻¹X)⁻¹ X′V⁻¹ y, with variance (X′V⁻¹X)⁻¹ r′V⁻¹r / (n − 2). None if V is singular.
    That is ordinary regression, once X and y are multiplied by a W for which W′W = V⁻¹.
    Source: the Aitken model, as in Weir et al. (2009).
    """
    variances, directions = np.linalg.eigh(covariance)
    if not variances.min() > max(1e-13, 1e-10 * variances.max()):
        return None
    whiten = (directions / np.sqrt(variances)).T
    x = whiten @ np.column_stack([np.ones(years.size), years - years.mean()])
    y = whiten @ values
    inverse = np.linalg.inv(x.T @ x)
    b = inverse @ x.T @ y
    scatter = np.square(y - x @ b).sum() / (years.size - 2)
    return Line(
        slope=float(b[1]),
        se=float(np.sqrt(scatter * inverse[1, 1])),
        weights=inverse[1] @ x.T @ whiten,
    )
