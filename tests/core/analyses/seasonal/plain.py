"""Equations 1 and 2 of Ackleh et al. (2010), class by class in plain Python, for comparison.

The plain forms of the risk of extinction, and of the test for runs, are here too.
"""

import numpy as np
from scipy.linalg import null_space
from scipy.stats import beta

UNIFORM = [1 / 26] * 26 + [0] * 26


def plain_weeks(
    rates_in, weeks, shares=UNIFORM, start=(0, 0, 100), ages=(5, 52), eggs=600, every=52
):
    """Yield (tadpoles, non-breeders, breeders). `rates_in(n)` gives the rates of the nth period,
    which is a year unless `every` gives other weeks.
    """
    tadpoles, young = ([total / n] * n for total, n in zip(start, ages, strict=False))
    breeders = start[2]
    for week in range(weeks + 1):
        if week % every == 0:
            q = rates_in(week // every)
        all_tadpoles, all_young = sum(tadpoles), sum(young)
        yield all_tadpoles, all_young, breeders
        s_t = q["a1"] / (1 + q["k1"] * all_tadpoles)
        s_n = q["a2"] / (1 + q["k2"] * (all_young + breeders))
        s_b = q["a3"] / (1 + q["k3"] * (all_young + breeders))
        tadpoles, young, breeders = (
            [eggs * q["a0"] * shares[week % 52] * breeders] + [s_t * n for n in tadpoles[:-1]],
            [s_t * tadpoles[-1]] + [s_n * n for n in young[:-1]],
            s_n * young[-1] + s_b * breeders,
        )


def plain_frogs(rates, weeks, **more):
    return [young + breeders for _, young, breeders in plain_weeks(lambda _: rates, weeks, **more)]


def plain_risk(rates, name, amount, paths, years, rng, threshold=2):
    low, high = rates[name] * (1 - amount), min(rates[name] * (1 + amount), 1)
    lost = 0
    for _ in range(paths):
        path = plain_weeks(lambda _: {**rates, name: rng.uniform(low, high)}, 52 * years)
        lost += any(young + breeders < threshold for _, young, breeders in path)
    return lost / paths


def plain_risk_from(rates, name, amount, first, years, paths, rng, threshold=2, **life_cycle):
    """The share of paths below the threshold in the years after week `first`.

    Nothing varies before then. Paths are arrays, and `rng` is NumPy's.
    """
    low, high = rates[name] * (1 - amount), min(rates[name] * (1 + amount), 1)
    drawn = {}

    def rates_at(week):
        if week >= first and (week == first or week % 52 == 0):
            drawn[name] = rng.uniform(low, high, paths)
        return {**rates, **drawn}

    lost = False
    run = plain_weeks(rates_at, first + 52 * years, every=1, **life_cycle)
    for week, (_, young, breeders) in enumerate(run):
        if week >= first:
            lost = lost | (young + breeders < threshold)
    return sum(lost) / paths


def plain_runs_p(errors, slopes):
    """The beta with the moments of d, from the eigenvalues of its quadratic form."""
    steps = np.diff(null_space(slopes.T), axis=0)
    roots = np.linalg.eigvalsh(steps.T @ steps) / 4
    mean, variance = roots.mean(), 2 * roots.var() / (roots.size + 2)
    size = mean * (1 - mean) / variance - 1
    d = np.square(np.diff(errors)).sum() / np.square(errors).sum()
    return beta.cdf(d / 4, mean * size, (1 - mean) * size)
