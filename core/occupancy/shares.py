"""Probabilities read off a fit, with their intervals: a parameter's mean, or any other share."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, log_expit

from core.figures import Bools, Floats, Ints
from core.inference.design import Design
from core.inference.fits import Fit
from core.inference.intervals import Z95
from core.inference.profile import Quantities

LOOSE = 1.0
"""With a larger error on the logit scale, an interval made from the error is far too wide."""
_POOR = 2.5
_LOOSE_CELLS = 0.05
"""A mean is profiled if more than this share of what it averages is loose."""
_EDGE = 1e-3
ON_A_BOUND, POORLY_DETERMINED, UNKNOWN = "On a bound", "Poorly determined", "Cannot be estimated"


@dataclass(frozen=True)
class Share:
    """A probability with its 95% interval. What cannot be given is NaN."""

    value: float = np.nan
    se: float = np.nan
    lower: float = np.nan
    upper: float = np.nan
    warning: str | None = UNKNOWN

    @property
    def cells(self) -> tuple[float, float, float, float, str | None]:
        """In the order of ESTIMATE_COLUMNS."""
        return self.value, self.se, self.lower, self.upper, self.warning


def log_sum(logs: Floats, axis: int = 0) -> Floats:
    """log Σ exp, where a term is finite. scipy's logsumexp would take half of a profile's time."""
    most = logs.max(axis=axis, keepdims=True)
    found: Floats = np.log(np.exp(logs - most).sum(axis=axis)) + most.squeeze(axis)
    return found


def share_of(fit: Fit, quantity: Quantities, profile: bool = False) -> Share:
    """A probability, from a function that gives its logit and that logit's gradient.

    The interval is logit ± 1.96 errors by the delta method. It is from the profile likelihood if
    asked, on a bound, or where that error is large.
    """
    logits, gradient = quantity(fit.point[None], np.zeros(1, dtype=np.int64))
    logit, error = float(logits[0]), float(fit.error_of(gradient)[0])
    value = float(expit(logit))
    on_a_bound = not _EDGE < value < 1 - _EDGE and error > _POOR
    if profile or error > LOOSE:
        lower, upper = (float(end[0]) for end in fit.profile_intervals(quantity, 1))
    else:
        lower, upper = float(expit(logit - Z95 * error)), float(expit(logit + Z95 * error))
    if lower < _EDGE and upper > 1 - _EDGE:
        return Share()
    if on_a_bound:
        value = float(round(value))
    return Share(
        value=value,
        se=np.nan if on_a_bound else error * value * (1 - value),
        lower=min(lower, value),
        upper=max(upper, value),
        warning=ON_A_BOUND if on_a_bound else POORLY_DETERMINED if error > _POOR else None,
    )


def cells_in_rows(design: Design) -> Ints:
    """How many sites, site-years or visits each row of a design stands for."""
    return np.bincount(design.index.ravel(), minlength=design.size)[: design.size]


def mean_of(fit: Fit, parameter: str, among: Bools | None = None) -> Share:
    """A parameter's mean over its sites or visits, or over those `among` some rows of its design.

    Where detection peaks in mid-season, this is far below detection on the mean date.
    """
    design = fit.likelihood.designs[parameter]
    among = np.ones(design.size, dtype=bool) if among is None else among
    counts = cells_in_rows(design)[among]
    weights, rows = counts / counts.sum(), fit.gradient_rows(parameter, design.basis[among])
    if fit.confounded(rows).any():
        return Share()

    def mean(points: Floats, _which: Ints) -> tuple[Floats, Floats]:
        logits = points @ rows.T
        log_yes, log_no = log_expit(logits), log_expit(-logits)
        yes, no = (log_sum(each + np.log(weights), axis=1) for each in (log_yes, log_no))
        return yes - no, (weights * np.exp(log_yes + log_no - (yes + no)[:, None])) @ rows

    loose = weights @ (fit.error_of(rows) > _POOR) > _LOOSE_CELLS
    return share_of(fit, mean, profile=bool(loose))
