"""One occasion's population size: M marked before, n caught, x of them marked.

The generalised hypergeometric likelihood of Pham et al. (2007, appendix 1) depends on the size N
only through these three totals, so the cohorts of the recaptures do not enter.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import betaln

from core.basics.arrays import Floats

TAIL = 0.025
FEW_RECAPTURES = 7
"""Below this, the estimate is biased and imprecise."""


@dataclass(frozen=True, kw_only=True)
class Sample:
    """A catch from a population that holds some marked animals."""

    marked: int
    caught: int
    recaptured: int

    def __post_init__(self) -> None:
        if min(self.marked, self.caught) < 1:
            raise ValueError("An estimate needs marked animals at large, and a catch.")
        if not 0 <= self.recaptured <= min(self.marked, self.caught):
            raise ValueError("Recaptures must be between 0 and both other counts.")

    @property
    def seen(self) -> int:
        """The distinct animals seen, below which the population cannot be."""
        return self.marked + self.caught - self.recaptured

    @property
    def estimate(self) -> int | None:
        """The most likely size, the lower where two tie. None without recaptures."""
        if not self.recaptured:
            return None
        return max((self.marked * self.caught - 1) // self.recaptured, self.seen)

    @property
    def chapman(self) -> float:
        """Chapman's nearly unbiased estimate, which exists without recaptures too."""
        return (self.marked + 1) * (self.caught + 1) / (self.recaptured + 1) - 1

    def normal_interval(self) -> tuple[int, int | None]:
        """The paper's interval: every N at which x is within two SDs of its mean."""
        marked, caught, found = self.marked, self.caught, self.recaptured

        def holds(size: int) -> bool:  # (x − mean)² ≤ 4·variance, in whole numbers
            distance = (found * size - caught * marked) ** 2 * (size - 1)
            return distance <= 4 * caught * marked * (size - marked) * (size - caught)

        return self._interval(holds)

    def exact_interval(self) -> tuple[int, int | None]:
        """Every N at which both tails of x's distribution exceed 2.5%."""

        def holds(size: int) -> bool:
            least = max(0, self.marked + self.caught - size)
            # Terms further than this from x add nothing to a tail that is near 2.5%.
            reach = 50 + int(12 * self.recaptured**0.5)
            mean = self.caught * self.marked / size
            if self.recaptured <= mean:
                tail = np.arange(max(least, self.recaptured - reach), self.recaptured + 1)
            else:
                most = min(self.marked, self.caught, self.recaptured + reach)
                tail = np.arange(self.recaptured, most + 1)
            chance = np.exp(self._log_chance(tail.astype(float), np.float64(size))).sum()
            return bool(chance > TAIL * (1 + 1e-9))

        return self._interval(holds)

    def relative_likelihood(self, sizes: Floats) -> Floats:
        """The likelihood of each size, as a share of the greatest that any size has."""
        found = np.float64(self.recaptured)
        best = self._log_chance(found, np.float64(self.estimate)) if self.estimate else 0.0
        return np.exp(self._log_chance(found, sizes) - best)

    def _log_chance(self, found: Floats | np.float64, size: Floats | np.float64) -> Floats:
        return (
            _log_choose(np.float64(self.marked), found)
            + _log_choose(size - self.marked, self.caught - found)
            - _log_choose(size, np.float64(self.caught))
        )

    def _interval(self, holds: Callable[[int], bool]) -> tuple[int, int | None]:
        centre = self.estimate or _first(holds, self.seen)
        lower = _first(lambda size: size >= centre or holds(size), self.seen)
        if not self.recaptured:
            return lower, None
        return lower, _first(lambda size: not holds(size), centre + 1) - 1


def _log_choose(total: Floats | np.float64, chosen: Floats | np.float64) -> Floats:
    value: Floats = -np.log1p(total) - betaln(total - chosen + 1, chosen + 1)
    return value


def _first(holds: Callable[[int], bool], start: int) -> int:
    """The least whole number from `start` on at which a condition turns true for good."""
    low, high = start - 1, start
    while not holds(high):
        low, high = high, high * 2
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
