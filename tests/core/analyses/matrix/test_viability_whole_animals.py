"""Whole animals, against a branching process and a plain simulation."""

import math

import numpy as np
import pytest

from tests.core.analyses.matrix.models import (
    BULLFROG,
    ONE_STAGE,
)
from tests.support.helpers import run


def test_whole_animals_in_a_matrix_are_a_branching_process():
    """The chance of loss by year n is the generating function of one animal, applied n times
    to 0.
    """
    lost = 0
    for _ in range(8):
        lost = (0.5 + 0.5 * lost) * math.exp(0.6 * (lost - 1))
    row = (
        run("matrix.viability", ONE_STAGE, initial=[2], threshold=1, years=8, paths=20_000)
        .table("plans")
        .records()[0]
    )
    assert row["lower"] < lost**2 < row["upper"]
    assert row["mean"] == pytest.approx(2 * 1.1**8, rel=0.03)


def test_the_bullfrogs_against_a_plain_simulation():
    """The cells are those of Govindarajulu et al. (2005), Table 2."""
    rng, paths = np.random.default_rng(5), 20_000
    egg, first, second, juvenile, adult = (np.full(paths, n) for n in (0, 0, 0, 0, 35))
    metamorph, lost = 0.38 * 0.097, np.zeros(paths, bool)
    onward = [0.95**1.6 * 0.26 * 0.325, 0.95**0.4 * metamorph * 0.13**0.2 * 0.675, 0]
    for _ in range(20):
        survivors, fates = rng.binomial(adult, 0.32), rng.multinomial(first, onward)
        egg, first, second, juvenile, adult = (
            rng.binomial(survivors, 0.5) * 13014,
            rng.binomial(egg, 0.92 * 0.402 * 0.87 * 0.23 * 0.95),
            fates[:, 0],
            fates[:, 1] + rng.binomial(second, metamorph * 0.13**0.31),
            survivors + rng.binomial(juvenile, 0.13),
        )
        lost |= egg + first + second + juvenile + adult < 2
    result = run("matrix.viability", BULLFROG, initial=[0, 0, 0, 0, 35], paths=3000)
    assert result.values["probability"] == pytest.approx(lost.mean(), abs=0.025)
