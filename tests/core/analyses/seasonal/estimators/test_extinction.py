"""The tally of random paths: its batches, its seed, its fan and its interval."""

import numpy as np
import pytest
from scipy.stats import binomtest

from core.analyses.seasonal.estimators.extinction import Tally
from tests.core.analyses.seasonal.studies import BREEDERS_ALONE, RATES, figure
from tests.support.helpers import run


@pytest.mark.parametrize("years", [1, 6])
def test_drawn_paths_end_at_the_threshold(years):
    """Over 6 years every second week is drawn."""
    options = {**BREEDERS_ALONE, "years": years, "threshold": 10, "paths": 3, "seed": 2}
    result = run("seasonal.extinction", vary=["a3"], amounts=[0.04], **options)
    paths, steady, level = figure(result, "paths").series
    weeks = np.arange(0, 52 * years + 1, 1 if years == 1 else 2)
    weekly = np.repeat(0.95 * (0.96 + 0.08 * np.random.default_rng(2).random((3, years))), 52, 1)
    for drawn, survivals in zip(paths.y.reshape(3, -1), weekly, strict=True):
        frogs = 100 * np.cumprod([1, *survivals])[weeks]
        expected = [*frogs[frogs >= 10], 10][: weeks.size]
        np.testing.assert_allclose(drawn[np.isfinite(drawn)], expected)
    np.testing.assert_allclose(paths.x[: weeks.size], weeks / 52)
    unvaried = 100 * 0.95**weeks
    np.testing.assert_allclose(steady.y, np.where(unvaried < 5, np.nan, unvaried))
    assert level.y.tolist() == [10]


def test_paths_in_several_batches_are_all_counted():
    options = {"vary": ["a3"], "amounts": [0.02], "threshold": 5, "paths": 5100, **BREEDERS_ALONE}
    luck = np.random.default_rng(1).random(5100)
    assert run("seasonal.extinction", **options).table("risk").column("probability") == [
        np.mean(100 * (0.931 + 0.038 * luck) ** 52 < 5)
    ]


def test_a_risk_depends_on_its_seed_and_not_on_its_neighbours():
    def risk(**options):
        rows = (
            run("seasonal.extinction", parameters=RATES, paths=700, **options)
            .table("risk")
            .records()
        )
        return next(r["probability"] for r in rows if (r["parameter"], r["amount"]) == ("a3", 0.2))

    assert risk() == risk(vary=["a3"], amounts=[0.2]) != risk(seed=2)


@pytest.mark.parametrize("lost", [0, 3, 250, 500])
def test_wilson_matches_scipy(lost):
    tally = Tally(share=1, paths=500, lost=np.array(lost), fan_weeks=None, fan=None)
    assert tally.interval == pytest.approx(
        tuple(binomtest(lost, 500).proportion_ci(method="wilson"))
    )
