"""Scenarios, sweeps and break-even values, for a model whose λ has a closed form."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import by, figure, model, said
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
        'As estimated, λ is 1.11. Of the scenarios, "both" gives the lowest, 0.77, and "more" the '
        "highest, 1.42. The smallest change that brings λ to 1 is a fall of 28.3% in f, from 30 "
        "to 21.5. The same fall in s would do as well."
    )
    bars, steady = figure(result, "scenarios").series
    assert bars.x == pytest.approx([expected[1], growth(), expected[0]])
    assert steady.x.tolist() == [1]


@pytest.mark.parametrize(
    ("cell", "x", "needed", "change", "sentence"),
    [
        ("x", 1, 1, 0, "No rate need change"),
        ("x+0.5", "0,positive", 0.5, None, "λ reaches 1 if x goes from 0 to 0.5."),
        ("exp(x)*4", -0.5, -np.log(4), -100 * (2 * np.log(4) - 1), "a fall of 177.3% in x"),
        ("(x-3)^2", 2.7, 2, -70 / 2.7, "a fall of 25.9%"),
        ("(x-3)^2", 3.9, 4, 10 / 3.9, "a rise of 2.6%"),
        ("500*(x-0.312)", "0.5,probability", 0.314, -37.2, "from 0.5 to 0.314."),
        ("x/2", "0.5,probability", None, None, "No one rate can bring λ to 1."),
    ],
)
def test_break_even_of_one_stage(cell, x, needed, change, sentence):
    result = run("matrix.scenarios", model([[cell]], [["all"]], x=x))
    assert by(result, "break_even", "name", "needed") == pytest.approx({"x": needed})
    assert by(result, "break_even", "name", "percent_change") == pytest.approx({"x": change})
    assert sentence in result.summary


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scenarios": [{"name": "As estimated"}]}, "another name"),
        ({"scenarios": [{"name": "x"}] * 2}, "Two scenarios"),
        ({"scenarios": [{"name": "x", "set": {"s": 1}, "multiply": {"s": 1}}]}, "Do one"),
        ({"scenarios": [{"name": "x", "set": {"s": -0.1}}]}, "makes s negative"),
        ({"scenarios": [{"name": "x", "set": {"s": 0.1}}]}, "cell a > b negative"),
        ({"sweep": {"rate": "s", "values": [0.5, 0.1]}}, "sweep makes the cell a > b"),
        ({"sweep": {"rate": "s", "values": [1.01]}}, "at most 1"),
        ({"sweep": {"values": [0.5]}}, "which rate"),
    ],
)
def test_changes_that_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        run("matrix.scenarios", model([[0, 3], ["s-0.2", 0]], s="0.5,probability"), **options)
