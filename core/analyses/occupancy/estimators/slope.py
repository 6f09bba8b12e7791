"""The trend of one series, by the four steps of Weir et al. (2009)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.special import stdtr

from core.analyses.occupancy.estimators.likelihood import Occupancy
from core.analyses.occupancy.estimators.modelling import chain_of
from core.basics.arrays import Floats, Ints
from core.inference.candidates import Candidate, candidates
from core.inference.fits import Fit
from core.inference.optimise import descend, hessian, safe_inverse

_FURTHEST_START = 4.0
"""A warm start is drawn in from a bound to this logit, or no resample could leave the bound."""


def detection_models(covariates: Sequence[str]) -> list[Candidate]:
    """Constant γ and ε, with each covariate of detection absent, linear or quadratic."""
    forms = product(*(("", name, f"{name} + I({name}^2)") for name in covariates))
    models = candidates({"p": " + ".join(filter(None, each)) or "1"} for each in forms)
    return [
        Candidate(m.name, {"psi": "1", "gamma": "1", "epsilon": "1", **m.formulas}) for m in models
    ]


def resampled(
    best: Fit, units: Ints, replicates: int, rng: np.random.Generator
) -> Iterator[Floats | None]:
    """Yield batches of smoothed trajectories [replicate, year], and None between the steps of each.

    `units` gives the unit that each site is drawn with. A resample is a weight on each site, and
    starts from the full fit with its curvature, so that it needs only a few steps.
    """
    chain = Occupancy(chain_of(best).series, best.likelihood.designs)
    start = best.point.copy()
    for name, rows in zip(chain.designs, chain.predictors(start[None]), strict=True):
        if rows.size == 1:
            start[chain.places[name]] = chain.designs[name].constant(
                float(np.clip(rows[0, 0], -_FURTHEST_START, _FURTHEST_START))
            )
    inverse = safe_inverse(hessian(chain.objective, start, chain.at_once, central=False), 0.3)
    count = int(units.max()) + 1
    for done in range(0, replicates, size := max(4, 2 * chain.at_once)):
        batch = min(size, replicates - done)
        chain.weights = weights = (
            rng.multinomial(count, np.full(count, 1 / count), batch).T[units].astype(float)
        )
        for state in descend(chain.objective, np.tile(start, (batch, 1)), inverse, tolerance=1e-5):  # noqa: B007
            yield None
        paths = (chain.smoothed(state.points) * weights).sum(axis=1) / weights.sum(axis=0)
        yield paths.T[np.isfinite(paths).all(axis=0)]


@dataclass(frozen=True, eq=False)
class Line:
    """A straight line's slope, which is `weights` times the values, and its standard error."""

    slope: float
    se: float
    weights: Floats


def fitted_line(years: Ints, values: Floats, covariance: Floats) -> Line | None:
    """By generalised least squares, with the error scaled by the residuals r.

    b = (X′V⁻¹X)⁻¹ X′V⁻¹ y, with variance (X′V⁻¹X)⁻¹ r′V⁻¹r / (n − 2). None if V is singular.
    """
    sizes, directions = np.linalg.eigh(covariance)
    if not sizes[0] > max(1e-13, 1e-10 * sizes[-1]):
        return None
    whiten = (directions / np.sqrt(sizes)).T
    x, y = whiten @ np.column_stack([np.ones(years.size), years - years.mean()]), whiten @ values
    inverse = np.linalg.inv(x.T @ x)
    line = inverse @ x.T @ y
    scatter = np.square(y - x @ line).sum() / (years.size - 2)
    return Line(
        slope=float(line[1]),
        se=float(np.sqrt(scatter * inverse[1, 1])),
        weights=inverse[1] @ x.T @ whiten,
    )


@dataclass(frozen=True)
class Slope:
    """The yearly change in the smoothed share of sites occupied."""

    slope: float
    se: float
    p: float


def generalised_slope(
    trajectory: Floats, covariance: Floats, years: Ints | None = None
) -> Slope | None:
    """The paper's slope and its t test, for `years` or consecutive ones, if all can vary."""
    years = np.arange(trajectory.size) if years is None else years
    line = fitted_line(years, trajectory, covariance)
    if line is None or line.se == 0:
        return None
    p = 2 * stdtr(years.size - 2, -abs(line.slope) / line.se)
    return Slope(slope=line.slope, se=line.se, p=float(p))
