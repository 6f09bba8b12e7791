"""Scenarios and sweeps, most for a model whose λ has a closed form."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import MONTH, by, figure, model, numbered_square, said
from tests.support.helpers import codes, run

FROG = model([[0, "f"], ["s", "a"]], f=30, s=0.02, a=0.57)


def growth(f=30, s=0.02, a=0.57):
    return (a + np.sqrt(a**2 + 4 * f * s)) / 2


def sweep(rate, data=FROG, values=(), **options):
    return run("matrix.scenarios", data, sweep={"rate": rate, "values": values}, **options)


def test_the_sweep_of_a_small_rate_draws_the_true_curve():
    result = sweep("s")
    values = np.array(result.table("sweep").column("value"))
    assert values == pytest.approx(np.arange(21) * 0.005)
    assert result.table("sweep").column("lambda") == pytest.approx(growth(s=values))
    line, steady, estimate = figure(result, "sweep").series
    between = np.linspace(0, 0.1, 777)
    assert np.interp(between, line.x, line.y) == pytest.approx(growth(s=between), abs=2e-4)
    assert (steady.y.tolist(), estimate.x.tolist()) == ([1], [0.02])
    assert not result.table("baseline_sweep").rows


DAILY = model([[0, "f"], ["daily^365", "a"]], f=1, daily=0.997, a=0.57)


def test_a_daily_survival_is_swept_near_one():
    result = sweep("daily", DAILY)
    values = np.array(result.table("sweep").column("value"))
    assert values == pytest.approx(0.98 + np.arange(21) * 0.001)
    assert result.table("sweep").column("lambda") == pytest.approx(growth(1, values**365))
    assert result.summary.endswith(f"from 0.997 to {0.43 ** (1 / 365):.5f}.")


def test_a_curve_that_is_steep_at_its_high_end_is_drawn_truly():
    line = figure(sweep("daily", DAILY, [0, 1]), "sweep").series[0]
    between = np.linspace(0.95, 1, 777)
    assert np.interp(between, line.x, line.y) == pytest.approx(growth(1, between**365), abs=3e-3)


@pytest.mark.parametrize(
    ("adult", "f", "start"), [(0.96, 2, 0.8), (0.95, 2, 0), (0.99, 5, 0.8), (0.99, 30, 0)]
)
def test_a_sweep_near_one_still_holds_the_break_even(adult, f, start):
    """λ is 1 where the adults' survival is 1 − 0.02 f."""
    result = sweep("a", model([[0, "f"], ["s", "a"]], f=f, s=0.02, a=adult))
    assert result.table("sweep").column("value")[0] == start


def test_the_curve_is_true_between_the_values_asked_for():
    result = sweep("s", values=[0.9, 0.001], scenarios=[{"name": "x", "multiply": {"f": 0.5}}])
    assert result.table("sweep").column("lambda") == pytest.approx(
        growth(15, np.array([0.9, 0.001]))
    )
    assert result.table("baseline_sweep").column("lambda") == pytest.approx(
        growth(s=np.array([0.9, 0.001]))
    )
    base, changed = figure(result, "sweep").series[:2]
    assert (base.x[0], base.x[-1]) == (0.001, 0.9)
    assert np.interp(0.02, base.x, base.y) == pytest.approx(growth(), abs=1e-3)
    assert changed.y == pytest.approx(growth(15, changed.x))


@pytest.mark.parametrize(
    ("rates", "rate", "ends"),
    [
        ({}, "a", (0, 1)),
        ({}, "f", (0, 100)),
        ({"f": 25}, "f", (0, 50)),
        ({"s": 0.0213}, "s", (0, 0.2)),
        ({"f": 2, "s": 0.0023}, "f", (0, 500)),
        ({"f": 2, "s": 0.0024}, "f", (0, 200)),
        ({"b": -0.3}, "b", (-1, 0)),
        ({"f": 0, "s": 0}, "f", (0, 1)),
    ],
)
def test_the_usual_sweep_holds_the_estimate_and_the_break_even(rates, rate, ends):
    rates = {"f": 30, "s": 0.02, "a": 0.57, "b": 0} | rates
    result = sweep(rate, model([[0, "f*exp(b)"], ["s", "a"]], **rates))
    values = result.table("sweep").column("value")
    assert (values[0], values[-1]) == ends
    assert rates[rate] in values


def test_a_sweep_stops_where_survival_would_pass_one_unless_asked():
    data = model([[0, 0, 9], [0.2, "stay", 0], [0, 0.3, 0.5]], stay=0.4)
    usual, asked = sweep("stay", data), sweep("stay", data, [0.7, 0.8])
    assert max(usual.table("sweep").column("value")) == 0.7
    assert figure(usual, "sweep").series[0].x.max() == 0.7
    assert "sweep-cut" in codes(usual) - codes(asked) - codes(sweep("s"))
    assert asked.table("sweep").column("warning") == [None, "Survival above 1"]
    assert "out-of-range" in codes(asked) - codes(usual)


def test_a_sweep_that_means_nothing_is_told():
    data = model([["y*9"]], y=0.1, idle=3)
    assert "above 1" in said(sweep("y", data, [1.1]), "out-of-range")
    assert "out-of-range" not in codes(sweep("y", data, [1]))
    assert "idle is in no cell" in said(sweep("idle", data), "no-effect")


def test_scenarios_and_their_sentence():
    changes = [
        {"scenario": "both", "rate": "s", "how": "set", "amount": 0.01},
        {"scenario": "both", "rate": "s", "amount": 0.5},
        {"scenario": "more", "rate": "f", "amount": 2},
    ]
    result = run("matrix.scenarios", FROG, changes=changes)
    expected = np.array([growth(s=0.005), growth(f=60)])
    assert result.table("scenarios").column("lambda") == pytest.approx(expected)
    assert result.table("scenarios").column("change") == pytest.approx(expected - growth())
    assert result.table("scenarios").column("rates") == ["s = 0.005", "f = 60"]
    assert result.summary == (
        "For t.csv, "
        'as estimated, λ is 1.11. Of the scenarios, "both" gives the lowest, 0.77, and "more" the '
        "highest, 1.42. The smallest change that brings λ to 1 is a fall of 28.3% in f, from 30 "
        "to 21.5. The same fall in s would do as well."
    )
    bars, steady = figure(result, "scenarios").series
    assert bars.x == pytest.approx([expected[1], growth(), expected[0]])
    assert steady.x.tolist() == [1]


def test_scenarios_can_change_the_cells_of_a_plain_matrix():
    data = {"matrix": numbered_square([[0, 8], [0.5, 0]])}
    changes = [{"scenario": "cull", "rate": "s0 > s1", "amount": 0.25}]
    assert run("matrix.scenarios", data, changes=changes).table("scenarios").column(
        "lambda"
    ) == pytest.approx([1])
    with pytest.raises(InputError, match="at most 1"):
        run("matrix.scenarios", data, scenarios=[{"name": "x", "set": {"s0 > s1": 1.5}}])


def test_an_impossible_scenario_is_flagged_and_kept_out_of_the_sentence():
    data = model([[0, "y*9"], ["s", "old"]], y=0.5, s=0.1, old=0.6)
    changes = {"all": {"old": 1}, "more": {"old": 1.2}, "eggs": {"y": 1.5}, "sure": {"y": 1}}
    result = run(
        "matrix.scenarios", data, scenarios=[{"name": n, "set": c} for n, c in changes.items()]
    )
    assert by(result, "scenarios", "name", "warning") == {
        "all": None,
        "more": "Survival above 1 in b (1.2)",
        "eggs": "Probability above 1 for y",
        "sure": None,
    }
    assert '"more" cannot happen' in said(result, "out-of-range")
    assert '"sure" gives the lowest, 1.29, and "all" the highest, 1.34.' in result.summary


def test_scenarios_say_what_a_step_means_for_a_year():
    data, cull = model([["f"]], f=1.02), [{"name": "cull", "set": {"f": 0.9}}]
    result = run("matrix.scenarios", data, scenarios=cull, step_years=MONTH)
    assert result.summary.startswith(
        "For t.csv, "
        'as estimated, λ for each step of 1 month is 1.020 (1.27 a year). Under "cull" it is '
        "0.900 (0.28 a year)."
    )
    assert result.values["yearly_lambda"] == pytest.approx(1.02**12)
    assert by(result, "scenarios", "name", "yearly_lambda") == pytest.approx({"cull": 0.9**12})
