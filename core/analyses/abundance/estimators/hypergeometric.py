"""One occasion's population size N, from M marked before, n caught, and x of those marked.

The generalised hypergeometric likelihood of Pham et al. (2007, appendix 1) depends on N only
through these three totals, so the cohorts of the recaptures do not enter. That leaves their A5:

    L(N) = P(x | N) = C(M, x) C(N − M, n − x) / C(N, n)

The intervals are found by bisection. Their plain form, which tries every N in exact fractions, is
in tests/core/analyses/abundance/estimators/test_hypergeometric.py.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import betaln

from core.basics.arrays import Floats
from core.data.tables.counts import Counts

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
        """M + n − x: the distinct animals seen, below which the population cannot be."""
        return self.marked + self.caught - self.recaptured

    @property
    def estimate(self) -> int | None:
        """The N that maximises L(N): ⌈Mn/x⌉ − 1, and at least the animals seen.

        The paper searches for it. L(N) / L(N − 1) = (N − M)(N − n) / (N (N − M − n + x)), which is
        above 1 just while N < Mn/x. Where Mn/x is whole it is just as likely, and this is the lower
        of the two. There is no estimate without recaptures.
        """
        M, n, x = self.marked, self.caught, self.recaptured
        if x == 0:
            return None
        return max((M * n - 1) // x, self.seen)

    @property
    def chapman(self) -> float:
        """Chapman's (M + 1)(n + 1)/(x + 1) − 1. It is nearly unbiased, and exists at x = 0 too."""
        M, n, x = self.marked, self.caught, self.recaptured
        return (M + 1) * (n + 1) / (x + 1) - 1

    def normal_interval(self) -> tuple[int, int | None]:
        """Every N at which x is within two SDs of its mean, as in the paper's appendix 1.

            (x − nM/N)² ≤ 4 nM (N − M)(N − n) / (N² (N − 1))

        Both sides are multiplied by N² (N − 1), so that whole numbers are compared.
        """
        M, n, x = self.marked, self.caught, self.recaptured

        def agrees(N: int) -> bool:
            return (x * N - n * M) ** 2 * (N - 1) <= 4 * n * M * (N - M) * (N - n)

        return _ends(self, agrees)

    def exact_interval(self) -> tuple[int, int | None]:
        """Every N at which both P(X ≤ x | N) and P(X ≥ x | N) exceed 2.5%."""
        return _ends(self, lambda N: _outer_tail(self, N) > TAIL * (1 + 1e-9))

    def relative_likelihood(self, sizes: Floats) -> Floats:
        """L(N) for each size, as a share of the greatest that any size has."""
        x = self.recaptured
        # Without recaptures, L(N) rises towards 1.
        greatest = _log_chance(self, x, self.estimate) if self.estimate else 0.0
        return np.exp(_log_chance(self, x, sizes) - greatest)


def samples(counts: Counts) -> list[Sample | None]:
    """Each occasion's sample, or None where there were no marks at large or no catch."""
    totals = zip(
        counts.marked_before.tolist(),
        counts.caught.tolist(),
        counts.recaptured.tolist(),
        strict=True,
    )
    return [Sample(marked=M, caught=n, recaptured=x) if M and n else None for M, n, x in totals]


def most_likely_sizes(counts: Counts) -> Floats:
    """Each occasion's estimate, or NaN where it has none."""
    return np.array([sample.estimate if sample else None for sample in samples(counts)], float)


def _log_chance(sample: Sample, x: Floats | float, N: Floats | float) -> Floats:
    """log P(x | N), with the sample's M and n."""
    M, n = sample.marked, sample.caught
    x, N = np.asarray(x, dtype=float), np.asarray(N, dtype=float)
    return _log_choose(M, x) + _log_choose(N - M, n - x) - _log_choose(N, n)


def _log_choose(total: Floats | float, chosen: Floats | float) -> Floats:
    return -np.log1p(total) - betaln(total - chosen + 1, chosen + 1)


def _outer_tail(sample: Sample, N: int) -> float:
    """The chance of x recaptures, or of a number further from the mean on the same side."""
    M, n, x = sample.marked, sample.caught, sample.recaptured
    reach = 50 + int(12 * x**0.5)  # terms further from x add nothing to a tail that is near 2.5%
    if x <= n * M / N:
        first, last = max(0, M + n - N, x - reach), x
    else:
        first, last = x, min(M, n, x + reach)
    return float(np.exp(_log_chance(sample, np.arange(first, last + 1, dtype=float), N)).sum())


def _ends(sample: Sample, agrees: Callable[[int], bool]) -> tuple[int, int | None]:
    """The first and last sizes that agree with the sample. Without recaptures there is no last."""
    centre = sample.estimate or _first(agrees, sample.seen)
    lower = _first(lambda N: centre <= N or agrees(N), sample.seen)
    if sample.recaptured == 0:
        return lower, None
    return lower, _first(lambda N: not agrees(N), centre + 1) - 1


def _first(holds: Callable[[int], bool], start: int) -> int:
    """The least whole number from `start` on at which a condition turns true for good."""
    low, high = start - 1, start
    while not holds(high):
        low, high = high, high * 2
    while high - low > 1:
        middle = (low + high) // 2
        if holds(middle):
            high = middle
        else:
            low = middle
    return high
