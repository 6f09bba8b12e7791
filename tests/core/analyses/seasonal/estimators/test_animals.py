"""Only living females lay, each a whole clutch, and the mean follows the equations."""

import numpy as np
import pytest
from scipy.stats import binom

from tests.core.analyses.seasonal.plain import plain_frogs
from tests.core.analyses.seasonal.studies import IMMORTAL, RATES, SHORT, figure
from tests.support.helpers import run


def viability(data=None, parameters=IMMORTAL, years=1, **options):
    return run("seasonal.viability", data, parameters=parameters, years=years, **options)


def test_males_never_lay():
    """Two breeders are both male with chance 0.7², and stay two. Any female makes them hundreds."""
    result = viability(initial_breeders=2, female_share=0.3, clutch=300, paths=25)
    frogs = figure(result, "paths").series[0].y[1::3]
    clutches = np.round((frogs - 2) / 300)
    assert set(clutches) == {0, 1, 2}
    assert np.all(np.abs(frogs - 2 - 300 * clutches) <= 4 * np.sqrt(300 * clutches))
    assert "one whole clutch a year" in result.methods


def test_a_female_that_dies_before_her_week_lays_nothing():
    """Each of 3 breeders lays if it is female, and alive in its week: 3 or 20, as 1 to 3."""
    result = viability(
        {"calling": "week,index\n3,2\n20,3"},
        parameters={**IMMORTAL, "a3": 0.95},
        initial_breeders=3,
        female_share=0.6,
        clutch=1e6,
        tadpole_weeks=1,
        paths=1000,
    )
    lays = 0.6 * (0.25 * 0.95**3 + 0.75 * 0.95**20)
    (mean,) = result.table("plans").column("mean")
    assert mean / 1e6 == pytest.approx(3 * lays, abs=4 * np.sqrt(3 * lays * (1 - lays) / 1000))
    frogs = figure(result, "paths").series[0].y[1::3]
    assert set(np.round(frogs / 1e6, 1)) <= {0, 1, 2, 3}


def test_every_female_lays_once_in_each_year():
    """With non-breeders that take 3 years, 40 females lay 40 clutches a year, and no more."""
    result = viability(
        initial_breeders=40, female_share=1, clutch=1e6, non_breeder_weeks=156, years=2, paths=25
    )
    frogs = figure(result, "paths").series[0].y.reshape(25, 4)[:, 1:3]
    np.testing.assert_allclose(frogs, [[4e7, 8e7]] * 25, rtol=1e-3)


@pytest.mark.parametrize("first", [0, 67])
@pytest.mark.parametrize(("whole", "tolerance"), [(True, 1e-3), (False, 1e-9)])
def test_the_mean_follows_the_equations_under_uneven_calling(first, whole, tolerance):
    """Young frogs mature within the season, and some of them are in time to lay."""
    rates = {"a0": 0.4, "a1": 0.7, "k1": 2e-11, "a2": 0.96, "k2": 3e-11, "a3": 0.97, "k3": 1e-11}
    shares = np.zeros(52)
    shares[[2, 14, 16, 30]] = np.array([5, 15, 1, 5]) / 26
    result = viability(
        {"calling": "week,index\n2,2\n14,3\n16,1\n30,2"},
        parameters=rates,
        initial_breeders=2e8,
        initial_non_breeders=1e8,
        initial_tadpoles=3e8,
        clutch=90,
        female_share=0.4,
        tadpole_weeks=2,
        non_breeder_weeks=9,
        whole_animals=whole,
        from_week=first,
        years=2,
        paths=4,
    )
    plain = plain_frogs(
        rates, first + 104, shares=shares, start=(3e8, 1e8, 2e8), ages=(2, 9), eggs=36
    )
    assert result.table("extinction").column("mean") == pytest.approx(
        plain[first + 52 :: 52], rel=tolerance
    )


def test_fractions_of_a_frog_at_the_start_are_rounded_without_bias():
    result = viability(
        clutch=0, initial_breeders=2.3, initial_non_breeders=4, threshold=7, paths=1000, **SHORT
    )
    (row,) = result.table("plans").records()
    assert row["probability"] == pytest.approx(0.7, abs=0.04)
    assert row["mean"] == pytest.approx(7 - row["probability"])


def test_deaths_are_binomial_year_by_year():
    result = viability(
        parameters={**IMMORTAL, "a3": 0.985},
        clutch=0,
        initial_breeders=8,
        years=3,
        paths=2000,
        **SHORT,
    )
    by_year = result.table("extinction").column("probability")
    assert by_year == pytest.approx(binom.cdf(1, 8, 0.985 ** (52 * np.arange(1, 4))), abs=0.03)


def test_the_mean_of_whole_animals_follows_a_large_population():
    rates = {**RATES, "k1": 2e-7, "k2": 2e-7, "k3": 1e-7}
    plain = plain_frogs(rates, 52 * 4, start=(0, 0, 100_000))[52::52]
    for whole, tolerance in ((True, 0.003), (False, 1e-9)):
        result = viability(
            parameters=rates, initial_breeders=100_000, years=4, paths=50, whole_animals=whole
        )
        assert result.table("extinction").column("mean") == pytest.approx(plain, rel=tolerance)
