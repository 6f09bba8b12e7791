"""How well the Schnabel-Chapman estimate knows a size N, when n animals are caught each night."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators.schnabel import schnabel_chapman_sizes
from core.analyses.abundance.estimators.score_interval import score_limits, sums_of
from core.analyses.planning.estimators.simulated import Simulated, root_mean_square
from core.basics.work import Progress, Work

_AT_ONCE = 2000


@dataclass(frozen=True, kw_only=True)
class ClosedSurvey:
    """Of equally catchable animals, none of which comes or goes."""

    size: int
    nights: int


def typical_interval(survey: ClosedSurvey, catch: int) -> tuple[float, float]:
    """The 95% score interval of a survey that goes just as expected.

    After t nights M = N (1 − (1 − n/N)^t) animals are marked, and a catch holds m = nM/N of them.
    """
    N, n, t = survey.size, catch, np.arange(survey.nights)
    M = N * (1 - (1 - n / N) ** t)
    sums = sums_of(n=n, M=M, m=n * M / N)
    lower, upper = score_limits(sums, sums.seen)
    return float(lower), float(upper)


def expected_precision(survey: ClosedSurvey, catch: int) -> float:
    """A quarter of the typical interval's width, as a share of the size."""
    lower, upper = typical_interval(survey, catch)
    return (upper - lower) / 4 / survey.size


def simulated_error(
    survey: ClosedSurvey, catch: int, *, replicates: int, seed: int
) -> Work[Simulated]:
    """The root mean square error, as a share of the size, with hypergeometric recaptures."""
    rng, N, n = np.random.default_rng([seed, survey.nights, catch]), survey.size, catch
    misses: list[float] = []
    while len(misses) < replicates:
        shape = min(replicates - len(misses), _AT_ONCE), survey.nights
        M, m = np.zeros(shape, dtype=np.int64), np.zeros(shape, dtype=np.int64)
        for t in range(1, survey.nights):
            M[:, t] = M[:, t - 1] + n - m[:, t - 1]
            m[:, t] = rng.hypergeometric(M[:, t], N - M[:, t], n)
        misses.extend(schnabel_chapman_sizes(n=n, M=M, m=m) / N - 1)
        yield Progress(len(misses) / replicates)
    return root_mean_square(misses)
