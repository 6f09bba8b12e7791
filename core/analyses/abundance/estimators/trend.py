"""The steady rate of change through some seasons' estimates of size.

For season s, at time t in years, with y the log of its estimate:

    y_s = a + b t_s + u_s + e_s

The sampling error e has the variance v_s that the season's own interval implies. The season's real
departure u has a variance τ², which the data give. The yearly change is exp(b) − 1. This is a
random-effects regression, with weights w = 1 / (v + τ²).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import stdtrit

from core.basics.arrays import Floats
from core.inference.estimates import Estimate
from core.inference.intervals import Z95

FEWEST_SEASONS = 3
"""A line through two has no scatter by which to judge it."""


@dataclass(frozen=True, kw_only=True)
class Trend:
    """A line on the log scale, which passes through `level` at the time `middle`."""

    middle: float
    level: float
    slope: float
    level_se: float
    slope_se: float
    reach: float
    """The standard errors from an estimate to its 95% limits."""
    season_sd: float
    """τ."""

    @property
    def yearly_change(self) -> Estimate:
        """As a share: −0.1 is a fall of 10% a year."""
        margin = self.reach * self.slope_se
        value, lower, upper = np.expm1(np.minimum(self.slope + np.array([0, -margin, margin]), 700))
        return Estimate(value=float(value), lower=float(lower), upper=float(upper), warning=None)

    def band(self, years: Floats) -> tuple[Floats, Floats, Floats]:
        """The line's size at these times, with its lower and upper 95% limits."""
        line = self.level + self.slope * (years - self.middle)
        margin = self.reach * np.hypot(self.level_se, self.slope_se * (years - self.middle))
        return np.exp(line), np.exp(line - margin), np.exp(line + margin)


def trend_of(years: Floats, sizes: Sequence[Estimate]) -> Trend:
    """From k ≥ 3 seasons, each with both limits.

    τ² is that of Paule and Mandel (1982): it brings q = Σ w (y − a − b t)² / (k − 2) down to 1, or
    is 0 if q is below 1 already. The limits lie t √q standard errors out, with Student's t on k − 2
    degrees of freedom (Knapp and Hartung 2003). They are never within 1.96, so that seasons which
    fall on a line by luck do not seem surer than their own sampling allows.
    """
    y = np.log([size.value for size in sizes])
    v = (np.log([size.upper / size.lower for size in sizes]) / (2 * Z95)) ** 2
    df = y.size - 2

    def line(tau2: float) -> tuple[float, float, float]:
        w = 1 / (v + tau2)
        middle, level = np.average(years, weights=w), np.average(y, weights=w)
        slope = w @ ((years - middle) * y) / (w @ (years - middle) ** 2)
        return float(middle), float(level), float(slope)

    def q(tau2: float) -> float:
        middle, level, slope = line(tau2)
        return float(np.sum((y - level - slope * (years - middle)) ** 2 / (v + tau2))) / df

    tau2 = 0.0
    if q(0) > 1:
        tau2 = brentq(lambda tau2: q(tau2) - 1, 0, y.size * np.var(y) / df, xtol=1e-14)
    (middle, level, slope), w = line(tau2), 1 / (v + tau2)
    return Trend(
        middle=middle,
        level=level,
        slope=slope,
        level_se=1 / math.sqrt(w.sum()),
        slope_se=1 / math.sqrt(w @ (years - middle) ** 2),
        reach=max(float(stdtrit(df, 0.975)) * math.sqrt(q(tau2)), Z95),
        season_sd=math.sqrt(tau2),
    )
