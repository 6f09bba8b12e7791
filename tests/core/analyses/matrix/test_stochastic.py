"""Growth and risk in varying years, against a plain simulation and closed forms."""

import math

import numpy as np
import pytest
from scipy.stats import binom

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import (
    assert_risks_have_wilson_intervals,
    figure,
    numbered_square,
    square,
    varying_factors,
)
from tests.support.helpers import codes, run


def varying(*matrices, **options):
    data = {f"matrices#{n}": square(cells) for n, cells in enumerate(matrices, 1)}
    return run("matrix.stochastic", data, **{"paths": 1, "years": 1} | options)


def test_growth_and_risk_of_five_matrices_against_a_plain_simulation():
    matrices = np.array([[[0.1 * n, 2.6 - 0.5 * n], [0.1 + 0.05 * n, 0.4]] for n in range(5)])
    chances, rng = np.array([1, 2, 3, 0, 4]) / 10, np.random.default_rng(9)
    states, totals, lost = np.tile([30.0, 10], (4000, 1)), [], np.zeros(4000, bool)
    for year in range(120):
        states = np.einsum("pij,pj->pi", matrices[rng.choice(5, 4000, p=chances)], states)
        totals.append(np.log(states.sum(axis=1)).mean())
        lost |= (states @ [0.5, 1] < 12) & (year < 6)
    options = {"initial": [30, 10], "counted": [0.5, 1], "threshold": 12, "years": 6}
    result = varying(*matrices.tolist(), weights=[1, 2, 3, 0, 4], paths=4100, **options)
    assert result.values["log_growth"] == pytest.approx((totals[-1] - totals[19]) / 100, abs=1e-3)
    assert result.values["probability"] == pytest.approx(lost.mean(), abs=0.03)
    assert "below 12 animals (counting a × 0.5 and b) within 6 years" in result.summary
    assert "with weights 1, 2, 3, 0 and 4" in result.methods
    assert "began with 30 a and 10 b" in result.methods
    assert_risks_have_wilson_intervals(result, result.table("extinction").records(), 4100)


def test_a_periodic_matrix_grows_at_its_own_lambda():
    """A cycle of seven stages does not divide the years that are measured."""
    cells = np.eye(7, k=-1) * 0.2
    cells[0, 6] = 30_000
    result = varying(cells.tolist())
    assert result.values["log_growth"] == pytest.approx(math.log(30_000 * 0.2**6) / 7, abs=1e-9)
    assert "one-matrix" in codes(result)


def test_the_faster_of_two_separate_stages_sets_growth_though_its_mean_is_lower():
    result = varying([[0.1, 0], [0, 1.1]], [[3, 0], [0, 1.1]])
    assert result.values["log_growth"] == pytest.approx(math.log(1.1))
    assert "(stochastic λ = 1.100)" in result.summary


def test_stages_in_another_order_and_a_year_that_leaves_nothing():
    data = {
        "matrices#1": "stage,a,b\na,0,2\nb,0.3,0.5",
        "matrices#2": "stage,b,a\nb,0.5,0.3\na,2,0",
    }
    values = run("matrix.stochastic", data, paths=1, years=1).values
    assert values["lambda"] == pytest.approx((0.5 + math.sqrt(0.25 + 2.4)) / 2)
    doomed = varying([[0]], [[2]])
    assert doomed.values["log_growth"] is None
    assert "zero-growth" in codes(doomed)
    assert "dies out in the end" in doomed.summary
    with pytest.raises(InputError, match="each of the 2 matrices"):
        varying([[1]], [[2]], weights=[1])
    with pytest.raises(InputError, match="same stages"):
        varying([[1]], [[1, 0], [0, 1]])


def test_varying_years_in_closed_form():
    """From 100, three steps of × 0.5 or × 1.2 end below 20 only if all three are bad."""
    data = {"matrices#1": numbered_square([[0.5]]), "matrices#2": numbered_square([[1.2]])}
    result = run("matrix.stochastic", data, threshold=20, years=3, paths=400_000, weights=[1, 3])
    assert result.values["log_growth"] == pytest.approx(
        0.25 * math.log(0.5) + 0.75 * math.log(1.2), abs=1e-3
    )
    assert result.table("extinction").column("probability") == pytest.approx(
        [0, 0, binom.pmf(3, 3, 0.25)], abs=2e-3
    )


def test_monthly_steps_in_varying_years():
    """100 × 0.99^n falls below 2 at step 390, which is in year 33."""
    result = varying_factors(0.99, 0.99, step_years=0.083333333)
    assert result.table("extinction").column("probability") == [0] * 32 + [1] * 18
    assert result.table("extinction").column("year") == list(range(1, 51))
    assert result.summary == (
        "For t.csv, "
        "over varying years the population shrinks by 11.4% a year (stochastic λ = 0.9900 for "
        "each step of 1 month). The risk of falling below 2 animals within 50 years is 100%."
    )
    assert result.values["log_growth"] == pytest.approx(math.log(0.99))
    assert result.values["yearly_log_growth"] == pytest.approx(12 * math.log(0.99))
    assert result.values["lambda"] == pytest.approx(0.99)
    assert result.values["yearly_lambda"] == pytest.approx(0.99**12)
    assert result.table("matrices").column("yearly_lambda") == pytest.approx([0.99**12] * 2)
    paths, level = figure(result, "paths").series
    np.testing.assert_allclose(paths.x[:52], [*range(51), np.nan])
    np.testing.assert_allclose(paths.y[:35], [*100 * 0.99 ** (12 * np.arange(33)), 2, np.nan])
    assert level.y.tolist() == [2]
    assert not result.notes
    assert "1,000 runs of 1,500 years, after 200 to settle" in result.methods


@pytest.mark.parametrize(("drawn", "risk"), [("year", 0.25), ("step", 0.25**2)])
def test_a_kind_of_year_holds_for_all_its_steps(drawn, risk):
    """Only two halvings take 100 below 30."""
    options = {"step_years": 0.5, "years": 1, "threshold": 30, "paths": 20_000, "weights": [1, 3]}
    result = varying_factors(0.5, 1.2, drawn_each=drawn, **options)
    values = result.values
    assert values["probability"] == pytest.approx(risk, rel=0.06)
    assert result.table("matrices").column("share") == [0.25, 0.75]
    assert f"over varying {drawn}s" in result.summary
    assert f"Each {drawn}'s matrix" in result.methods
    assert ("held for all the steps" in result.methods) == (drawn == "year")
    mean, sd = math.log(0.5) / 4 + 0.75 * math.log(1.2), math.log(2.4) * 0.1875**0.5
    error = sd / (1000 * 1500) ** 0.5
    assert values["log_growth"] == pytest.approx(mean, abs=3 * error)
    for half in (
        values["log_growth_upper"] - values["log_growth"],
        values["log_growth"] - values["log_growth_lower"],
        (values["yearly_log_growth_upper"] - values["yearly_log_growth_lower"]) / 4,
    ):
        assert half == pytest.approx(1.96 * error, rel=0.06)
