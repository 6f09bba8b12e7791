"""Jolly-Seber, against the textbook formulas worked one occasion at a time from the histories."""

from itertools import pairwise
from math import exp, log, sqrt

import numpy as np
import pytest

from core.analyses.abundance.estimators import jolly_seber
from core.data.tables.counts import tally
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.open_studies import CAUGHT, THIN, Z, by_hand
from tests.core.analyses.abundance.studies import (
    histories,
    result,
    same,
)
from tests.support.simulated import history_sheet, open_population

ENDS = ("se", "lower", "upper")
LOST = np.arange(len(CAUGHT)) % 9 == 0


def thin(o, plus=0):
    return 1 / (o.r + plus) - 1 / (o.R + plus)


def manly_size(o):
    p = o.n / o.N
    t = log(o.N) + log((1 - p / 2 + sqrt(1 - p)) / 2)
    sd = sqrt((o.M - o.m + o.R + 1) / (o.M + 1) * thin(o, 1) + 1 / (o.m + 1) - 1 / (o.n + 1))
    low, high = max(exp(t - 1.6 * sd), o.n / 4), exp(t + 2.4 * sd)
    lower, upper = ((4 * end + o.n) ** 2 / (16 * end) for end in (low, high))
    return max(lower, o.n + o.z), upper


def manly_survival(o, to):
    b = (to.M - to.m + 1) * (to.M - to.m + to.R + 1) / (to.M + 1) ** 2 * thin(to, 1)
    b += (o.M - o.m + 1) / (o.M - o.m + o.R + 1) * thin(o, 1)
    c = 1 / (to.M + 1)
    a, phi = c / (b + c), min(to.M / (o.M - o.m + o.R), 1)
    t = log((1 - sqrt(1 - a * phi)) / (1 + sqrt(1 - a * phi)))
    ends = (min(exp(t + sds * sqrt(b + c)), 1) for sds in (-1.9, 2.1))
    return [min((1 - ((1 - end) / (1 + end)) ** 2) / a, 1) for end in ends]


@pytest.fixture(scope="module")
def with_losses():
    answer = result("jolly_seber", history_sheet(CAUGHT, freq=np.where(LOST, -1, 1)))
    return answer.table("estimates").records(), by_hand(CAUGHT, LOST)


def cells(row, stem):
    return [row[stem or "estimate"], *(row[f"{stem}_{k}".lstrip("_")] for k in ENDS)]


def test_size(with_losses):
    rows, occasions = with_losses
    for row, o in zip(rows[1:-1], occasions[1:], strict=True):
        relative = (o.M - o.m + o.R) / o.M * thin(o) + (o.N - o.M) / (o.N * o.m)
        same(cells(row, ""), [o.N, sqrt(o.N * (o.N - o.n) * relative), *manly_size(o)])
    assert cells(rows[0], "") == cells(rows[-1], "") == [None] * 4


def test_survival(with_losses):
    rows, occasions = with_losses
    for row, o, to in zip(rows[:-2], occasions[:-1], occasions[1:], strict=True):
        phi = to.M / (o.M - o.m + o.R)
        relative = (to.M - to.m) * (to.M - to.m + to.R) / to.M**2 * thin(to)
        relative += (o.M - o.m) / (o.M - o.m + o.R) * thin(o)
        same(cells(row, "survival"), [phi, phi * sqrt(relative), *manly_survival(o, to)])
    assert cells(rows[-2], "survival") == cells(rows[-1], "survival") == [None] * 4


def test_recruits(with_losses):
    """The variance is equation 4.14 of Pollock et al. (1990)."""
    rows, occasions = with_losses
    for row, o, to in zip(rows[1:-2], occasions[1:-1], occasions[2:], strict=True):
        after = o.M - o.m + o.R
        phi = to.M / after
        b = to.N - phi * (o.N - o.n + o.R)
        se = sqrt(
            b**2 * (to.M - to.m) * (to.M - to.m + to.R) / to.M**2 * thin(to)
            + (o.M - o.m) / after * (phi * o.R * (o.N - o.M) / o.M) ** 2 * thin(o)
            + (o.N - o.n) * (to.N - b) * (o.N - o.M) * (1 - phi) / (o.N * after)
            + (to.N - to.n) * (to.N - to.M) / to.m
            + phi**2 * (o.N - o.n) * (o.N - o.M) / o.m
        )
        lower, upper = (to.N * (exp(sign * Z * se / to.N) - 1) for sign in (-1, 1))
        same(cells(row, "recruits"), [b, se, max(b + lower, 0), max(b, 0) + upper])


def test_thin_data_give_no_impossible_limit():
    rows, occasions = studies.rows("jolly_seber", history_sheet(THIN)), by_hand(THIN)
    assert max(row["survival"] or 0 for row in rows) > 1
    assert min(row["recruits"] or 0 for row in rows) < 0
    for row, o, to in zip(rows[:-2], occasions[:-1], occasions[1:], strict=True):
        assert 0 < row["survival_lower"] < row["survival_upper"] <= 1
        same([row["survival_lower"], row["survival_upper"]], manly_survival(o, to))
    for row, later in pairwise(rows[1:-1]):
        assert 0 <= row["recruits_lower"] < row["recruits_upper"] <= later["upper"]
        reach = later["estimate"] * (exp(Z * row["recruits_se"] / later["estimate"]) - 1)
        same(row["recruits_upper"], min(max(row["recruits"], 0) + reach, later["upper"]))


def test_no_limit_falls_below_the_animals_known_alive():
    """Three animals are caught on occasion 2, and twenty more before and after it."""
    row = studies.rows("jolly_seber", histories(h101=20, h111=2, h011=1))[1]
    same([row["estimate"], row["lower"]], [4 * 22 / 3, 23])


def test_jolly_seber_is_unbiased_and_its_errors_are_the_right_size():
    rng, scores = np.random.default_rng(2), []
    for _ in range(150):
        caught, sizes = open_population(rng, size=2000, weeks=6, survival=0.8, catch=600)
        animal, occasion = np.nonzero(caught)
        counts = tally(
            animal=animal,
            occasion=occasion,
            weight=np.ones_like(animal),
            lost=np.zeros(animal.size, dtype=bool),
            day=np.arange(6.0),
        )
        totals = jolly_seber.totals_of(counts, counts.by_last)
        truths = (
            (jolly_seber.size, jolly_seber.size_se, sizes[2]),
            (jolly_seber.survival, jolly_seber.survival_se, 0.8),
            (jolly_seber.recruits, jolly_seber.recruits_se, 400),
        )
        scores.append([(of(totals)[2] - truth) / se(totals)[2] for of, se, truth in truths])
    assert np.mean(scores, axis=0) == pytest.approx([0, 0, 0], abs=0.25)
    assert np.std(scores, axis=0) == pytest.approx([1, 1, 1], abs=0.2)
