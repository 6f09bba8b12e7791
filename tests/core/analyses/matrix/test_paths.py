"""Simulated paths: their growth, risk, tables and figures."""

import math

import numpy as np
import pytest
from scipy.stats import binomtest, norm

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import figure, model, said, square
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


def assert_risks_have_wilson_intervals(result, rows, paths):
    for row in rows:
        interval = binomtest(round(row["probability"] * paths), paths).proportion_ci(
            method="wilson"
        )
        assert (row["lower"], row["upper"]) == pytest.approx(tuple(interval))
    band, line = figure(result, "risk").series[:2]
    for drawn, column in (
        (line.x, "year"),
        (line.y, "probability"),
        (band.lower, "lower"),
        (band.upper, "upper"),
    ):
        assert drawn.tolist() == [row[column] for row in rows]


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


def test_plans_side_by_side():
    actions = [
        {"plan": "cull", "stage": "a", "animals": -15},
        {"plan": "cull", "stage": "a", "animals": -5},
        {"plan": "stock", "stage": "a", "animals": 4},
    ]
    options = {"initial": [80], "threshold": 20, "years": 3, "paths": 30, "whole_animals": False}
    result = run("matrix.viability", model([[0.5]]), actions=actions, **options)
    by_year = result.table("extinction")
    assert by_year.column("mean") == [40, 20, 10, 20, 0, 0, 44, 26, 17]
    assert by_year.column("probability") == [0, 0, 1, 0, 1, 1, 0, 0, 1]
    assert result.table("plans").rows == by_year.rows[2::3]
    assert result.summary == (
        "The risk of falling below 20 animals within 3 years is 100% with no action, and 100% "
        "under cull and 100% under stock."
    )
    assert "cull changed a by -15; cull changed a by -5; stock changed a by +4." in result.methods
    paths, level = figure(result, "paths", "cull").series
    np.testing.assert_array_equal(paths.x, [0, 1, 2, 3, np.nan] * 25)
    np.testing.assert_array_equal(paths.y, [80, 20, 20, np.nan, np.nan] * 25)
    assert level.y.tolist() == [20]
    assert_risks_have_wilson_intervals(result, by_year.records()[:3], 30)


def test_a_path_stays_lost_though_it_recovers():
    options = {
        "initial": [0, 10],
        "counted": [0, 1],
        "years": 2,
        "paths": 1,
        "whole_animals": False,
    }
    result = run("matrix.viability", model([[0, 4], [0.5, 0]]), **options)
    assert result.table("extinction").column("probability") == [1, 1]
    assert result.table("extinction").column("mean") == [0, 20]


def test_varying_rates_against_the_same_draws():
    data = model([["s+f"]], [["f"]], s=0.9, f=2)
    options = {"vary": ["s", "f"], "amount": 0.3, "correlation": 0.36, "seed": 4, "paths": 20}
    bad = {"bad_year_chance": 0.4, "bad_year": [{"rate": "f", "factor": 0.5}] * 2}
    result = run("matrix.viability", data, whole_animals=False, years=1, **options, **bad)
    rng = np.random.default_rng([4, 0, 0])
    shared, dry = rng.standard_normal(20), rng.random(20) < 0.4
    first, second = (norm.cdf(0.6 * shared + 0.8 * rng.standard_normal(20)) for _ in "sf")
    counts = 100 * (0.63 + 0.37 * first + (1.4 + 1.2 * second) * np.where(dry, 0.25, 1))
    assert figure(result, "paths", "No action").series[0].y[1::3] == pytest.approx(counts)
    assert result.table("plans").column("mean") == pytest.approx([counts.mean()])
    assert "s and f varied uniformly by up to 30%, with correlation 0.36" in result.methods
    assert "with chance 0.4, multiplied f by 0.5" in result.methods


@pytest.mark.parametrize(
    ("initial", "wanted"),
    [
        ([], {"start-assumed"}),
        ([1, 1], set()),
        ([1, 0], {"starts-below-threshold"}),
        ([2.5, 0.4], {"start-rounded"}),
    ],
)
def test_what_is_said_of_the_start(initial, wanted):
    data = model([[1, 0], [0, 1]], [[0, 0], [0, 0]])
    result = run("matrix.viability", data, initial=initial, years=1, paths=1)
    assert codes(result) == wanted
    if "start-rounded" in wanted:
        assert "3 and 0" in said(result, "start-rounded")
        assert result.table("plans").column("mean") == [3]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"counted": [0]}, "counts no stage"),
        ({"initial": [1, 2]}, "has 2 numbers"),
        ({"vary": ["x"]}, 'no rate "x"'),
        ({"bad_year_chance": 0.1}, "both a chance"),
        ({"actions": [{"plan": "No action", "stage": "a", "animals": 1}]}, "another name"),
    ],
)
def test_options_that_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        run("matrix.viability", model([[1]]), **options)
