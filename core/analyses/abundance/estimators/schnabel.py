"""The estimators of Schnabel and of Schumacher and Eschmeyer, for a closed population.

On each occasion n animals are caught while M marked ones are at large, and m of the n have a mark.
Every function takes arrays whose last axis is the occasion, so it serves many surveys at once.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc, gammaincinv

from core.basics.arrays import Floats
from core.inference.intervals import Z95

_POISSON_UP_TO = 3
"""With so few recaptures, a score interval's upper end is too low (Brown et al. 2001)."""
_SCATTER_ALPHA = 0.05
_FARTHEST = 1e9
_HALVINGS = 44
_ROUNDING = 1e-3


@dataclass(frozen=True, eq=False)
class Line:
    """The sums behind the equation Σ w·m = Σ w·nM / N, for some weights w of the occasions."""

    found: Floats
    """Σ w·m."""
    work: Floats
    """Σ w·nM."""
    moments: tuple[Floats, Floats, Floats]
    """Σ w²·nM, Σ w²·nM(n + M) and Σ w²·(nM)²."""
    recaptures: Floats
    seen: Floats
    """The most animals known at any one time: M + n − m."""

    @classmethod
    def of(
        cls, caught: ArrayLike, marked: ArrayLike, recaptured: ArrayLike, weight: ArrayLike = 1
    ) -> "Line":
        """Schnabel's weights are 1, and Schumacher and Eschmeyer's are M."""
        n, at_large, m, w = np.broadcast_arrays(
            *(np.asarray(each, dtype=float) for each in (caught, marked, recaptured, weight))
        )
        pairs = n * at_large
        return cls(
            found=(w * m).sum(axis=-1),
            work=(w * pairs).sum(axis=-1),
            moments=(
                (w**2 * pairs).sum(axis=-1),
                (w**2 * pairs * (n + at_large)).sum(axis=-1),
                (w**2 * pairs**2).sum(axis=-1),
            ),
            recaptures=m.sum(axis=-1),
            seen=(at_large + n - m).max(axis=-1),
        )

    def variance(self, size: Floats) -> Floats:
        """The hypergeometric variance of Σ w·m: Σ w²·nM(N − M)(N − n) / (N²(N − 1))."""
        first, second, third = self.moments
        spread = first - second / size + third / size**2
        return np.maximum(spread, 0) / np.maximum(size - 1, 1)

    def standard_error(self, size: Floats, dispersion: float = 1) -> Floats:
        """That of the estimate, by the delta method."""
        return size**2 * np.sqrt(dispersion * self.variance(size)) / self.work

    def limits(self, seen: Floats, dispersion: float = 1) -> tuple[Floats, Floats]:
        """The score interval: every N ≥ `seen` at which Σ w·m is within 1.96 SDs of Σ w·nM / N.

        An estimate below `seen` is raised to it before the upper end is found, so that a lucky run
        of recaptures does not close the interval. Without recaptures that end is infinite.
        """
        found = np.minimum(self.found, self.work / seen)

        def reach(size: Floats) -> Floats:
            return Z95 * np.sqrt(dispersion * self.variance(size))

        with np.errstate(divide="ignore", invalid="ignore"):
            estimate = np.fmin(self.work / found, seen * _FARTHEST)
            lower = _turn(lambda size: self.work / size - found <= reach(size), seen, estimate)
            upper = _turn(
                lambda size: found - self.work / size > reach(size), estimate, estimate * _FARTHEST
            )
            poisson = self.work / self.found * self.recaptures / gammaincinv(self.recaptures, 0.05)
        upper = np.where(self.recaptures <= _POISSON_UP_TO, np.fmax(upper, poisson), upper)
        return lower, np.where(self.recaptures > 0, upper, np.inf)


def _turn(is_past: Callable[[Floats], ArrayLike], low: Floats, high: Floats) -> Floats:
    """The size between `low` and `high` at which a condition turns true, by halving its log."""
    for _ in range(_HALVINGS):
        middle = np.sqrt(low * high)
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return high


def whole_limits(
    lower: Floats, upper: Floats, estimate: Floats | float, seen: Floats | float
) -> tuple[Floats, Floats]:
    """An interval's ends as the nearest whole animals, around the estimate.

    No survey can show that every animal was seen, so the upper end allows for one more.
    """
    lower = np.fmin(np.round(lower), np.floor(estimate))
    upper = np.fmax(np.round(upper), np.ceil(estimate))
    return np.maximum(lower, seen), np.maximum(upper, seen + 1)


def whole_sizes_within(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """The first and last whole sizes that a score interval holds."""
    return np.ceil(lower - _ROUNDING), np.floor(upper + _ROUNDING)


def schnabel_chapman(caught: ArrayLike, marked: ArrayLike, recaptured: ArrayLike) -> Floats:
    """ΣnM / (Σm + 1), and at least the animals seen (Seber 1982, section 4.1)."""
    line = Line.of(caught, marked, recaptured)
    return np.maximum(line.work / (line.found + 1), line.seen)


def schnabel_chapman_interval(
    caught: ArrayLike, marked: ArrayLike, recaptured: ArrayLike
) -> tuple[Floats, Floats]:
    """The 95% interval that goes with `schnabel_chapman`. The upper end may be infinite."""
    line = Line.of(caught, marked, recaptured)
    estimate = schnabel_chapman(caught, marked, recaptured)
    return whole_limits(*whole_sizes_within(*line.limits(line.seen)), estimate, line.seen)


def dispersion_about(size: Floats, caught: Floats, marked: Floats, recaptured: Floats) -> float:
    """How much more one survey's recaptures scatter than chance allows: χ² / df.

    It is 1 unless χ² is significant. Widening for any excess at all makes the interval too wide.
    """
    share = marked / size
    variance = caught * share * (1 - share) * (size - caught) / np.maximum(size - 1, 1)
    telling = variance > 0
    if (freedom := np.count_nonzero(telling) - 1) < 1:
        return 1.0
    squares = (recaptured - caught * share)[telling] ** 2 / variance[telling]
    return (
        float(squares.sum() / freedom) if chdtrc(freedom, squares.sum()) < _SCATTER_ALPHA else 1.0
    )
