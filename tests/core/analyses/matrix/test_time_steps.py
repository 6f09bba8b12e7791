"""Years are years, whatever the matrix's step."""

import math

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import by, figure, model, said, square
from tests.support.helpers import codes, run

MONTH = 1 / 12


def varying(*factors, **options):
    data = {f"matrices#{n}": square([[factor]]) for n, factor in enumerate(factors, 1)}
    return run("matrix.stochastic", data, **{"initial": [100], "paths": 3} | options)


def plainly(data, **options):
    return run("matrix.viability", data, **{"whole_animals": False, "paths": 1} | options)


def test_monthly_steps_in_varying_years():
    """100 × 0.99^n falls below 2 at step 390, which is in year 33."""
    result = varying(0.99, 0.99, step_years=0.083333333)
    assert result.table("extinction").column("probability") == [0] * 32 + [1] * 18
    assert result.table("extinction").column("year") == list(range(1, 51))
    assert result.summary == (
        "Over varying years the population shrinks by 11.4% a year (stochastic λ = 0.9900 for "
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


@pytest.mark.parametrize(
    ("step", "steps", "last"),
    [
        (1, [1, 2, 3, 4, 5], ""),
        (MONTH, [12, 24, 36, 48, 60], ""),
        (0.08334, [12, 24, 36, 48, 60], ""),
        (0.333, [3, 6, 9, 12, 15], ""),
        (0.335, [2, 5, 8, 11, 14], "14 steps, or 4.69 years"),
        (0.667, [1, 3, 4, 6, 7], "7 steps, or 4.667 years"),
        (0.4, [2, 5, 7, 10, 12], "12 steps, or 4.8 years"),
        (7 / 365.25, [52, 104, 156, 208, 260], "260 steps, or 4.983 years"),
        (2, [0, 1, 1, 2, 2], "2 steps, or 4 years"),
        (1.5, [0, 1, 2, 2, 3], "3 steps, or 4.5 years"),
    ],
)
def test_the_steps_that_have_ended_by_each_year(step, steps, last):
    result = plainly(model([[0.99]]), step_years=step, years=5)
    assert result.table("extinction").column("mean") == pytest.approx(100 * 0.99 ** np.array(steps))
    assert last in said(result, "steps-uneven")
    assert ("steps-uneven" in codes(result)) == bool(last)


def test_spans_of_no_steps_or_too_many_are_refused():
    with pytest.raises(InputError, match="No step of 5 years ends within 4 years"):
        plainly(model([[1]]), step_years=5, years=4)
    with pytest.raises(InputError, match="210,000 in 21 years"):
        varying(1, step_years=1e-4, years=21)


@pytest.mark.parametrize(("drawn", "risk"), [("year", 0.25), ("step", 0.25**2)])
def test_a_kind_of_year_holds_for_all_its_steps(drawn, risk):
    """Only two halvings take 100 below 30."""
    options = {"step_years": 0.5, "years": 1, "threshold": 30, "paths": 20_000, "weights": [1, 3]}
    result = varying(0.5, 1.2, drawn_each=drawn, **options)
    values = result.values
    assert values["probability"] == pytest.approx(risk, rel=0.06)
    assert result.table("matrices").column("share") == [0.25, 0.75]
    assert f"Over varying {drawn}s" in result.summary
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


def test_a_dip_within_a_year_counts():
    """The adults vanish at every odd step, and are back at the year's end."""
    cells = [[0, 4], [0.25, 0]]
    options = {"initial": [0, 10], "counted": [0, 1], "step_years": 0.5, "years": 1, "paths": 1}
    assert plainly(model(cells), **options).values["probability"] == 1
    assert run("matrix.stochastic", {"matrices#1": square(cells)}, **options).values["probability"]


def test_a_bad_year_lasts_all_its_steps_and_comes_once_a_year():
    bad = {"bad_year_chance": 0.3, "bad_year": [{"rate": "s", "factor": 0.5}], "paths": 4000}
    result = plainly(model([["s"]], [[0]], s=0.9), step_years=0.25, years=1, threshold=5, **bad)
    risk = result.values["probability"]
    assert risk == pytest.approx(0.3, abs=0.02)
    mean = 100 * 0.9**4 * (1 - risk + risk / 16)
    assert result.table("plans").column("mean") == pytest.approx([mean])
    assert "a bad year takes survival in a from 0.66 to 0.041." in said(result, "rates-by-step")
    assert "steps of 3 months" in result.methods


def test_what_a_varying_rate_means_for_a_year():
    data = model([["s+f"]], [["f"]], s=0.9, f=0.1)
    result = plainly(data, step_years=MONTH, years=1, vary=["s", "f"], amount=0.2)
    assert result.methods.count("a year, varying s takes survival in a from 0.019 to 1.") == 1
    assert "rates-by-step" not in codes(plainly(data, vary=["s"]))


def test_a_daily_rate_is_compounded_for_its_days_and_a_share_not_at_all():
    cells = [["daily^30*(1-g)", "f"], ["daily^30*g", "s"]]
    data = model(cells, [[0, "all"], [0, 0]], daily=0.997, g=0.1, f=0.1, s=0.95)
    twice = {"bad_year_chance": 0.1, "bad_year": [{"rate": "s", "factor": 0.9}] * 2}
    result = plainly(data, step_years=MONTH, years=1, vary=["daily", "g"], amount=0.002, **twice)
    assert said(result, "rates-by-step").endswith(
        f"Compounded over a year, varying daily takes survival in a from "
        f"{(0.997 * 0.998) ** 360:.2g} to {(0.997 * 1.002) ** 360:.2g}; a bad year takes survival "
        f"in b from {0.95**12:.2g} to {(0.95 * 0.81) ** 12:.2g}."
    )


@pytest.mark.parametrize(("growth", "shown"), [(2, "7.52e+109"), (45, "over 1e308")])
def test_a_vast_yearly_growth_can_be_read(growth, shown):
    data = model([["x"]], x=f"{growth},positive,0.01")
    assert f"by {shown} a year" in run("matrix.analysis", data, step_years=1 / 365).summary
    assert f"that is {shown} (" in run("matrix.bootstrap", data, step_years=1 / 365).summary


def test_a_long_step_meets_each_of_its_years():
    bad = {"bad_year_chance": 0.3, "bad_year": [{"rate": "a > a", "factor": 0.5}], "paths": 4000}
    risks = [
        plainly(model([[1]]), step_years=3, years=3, threshold=below, **bad).values["probability"]
        for below in (60, 20)
    ]
    assert risks == pytest.approx([1 - 0.7**3, 0.3**3], abs=0.012)


@pytest.mark.parametrize(
    ("step", "counts", "when"),
    [
        (0.5, [35, 18.75, 14.6875, 13.671875], "once a year"),
        (1, [60, 40, 30, 25], "once a year"),
        (2, [100, 70, 70, 55], "once for each year since"),
    ],
)
def test_a_plan_acts_once_for_each_year(step, counts, when):
    stock = [{"plan": "stock", "stage": "a", "animals": 10}]
    result = plainly(model([[0.5]]), step_years=step, years=4, actions=stock)
    assert result.table("extinction").column("mean")[4:] == pytest.approx(counts)
    assert when in result.methods


def test_scenarios_say_what_a_step_means_for_a_year():
    data, cull = model([["f"]], f=1.02), [{"name": "cull", "set": {"f": 0.9}}]
    result = run("matrix.scenarios", data, scenarios=cull, step_years=MONTH)
    assert result.summary.startswith(
        'As estimated, λ for each step of 1 month is 1.020 (1.27 a year). Under "cull" it is '
        "0.900 (0.28 a year)."
    )
    assert result.values["yearly_lambda"] == pytest.approx(1.02**12)
    assert by(result, "scenarios", "name", "yearly_lambda") == pytest.approx({"cull": 0.9**12})


def test_the_bootstrap_says_what_a_step_means_for_a_year():
    result = run("matrix.bootstrap", model([["f"]], f="1.1,,0.11"), step_years=0.5, replicates=500)
    ends = np.quantile(1.1 * np.exp(np.random.default_rng(1).normal(0, 0.1, 500)), [0.025, 0.975])
    yearly = [result.values[f"yearly_lambda{end}"] for end in ("", "_lower", "_upper")]
    assert yearly == pytest.approx([1.21, *ends**2])
    assert result.summary.startswith(
        f"λ is 1.100 for each step of 6 months, with a 95% interval of {ends[0]:.3f} to "
        f"{ends[1]:.3f}. For a year that is 1.21 ({ends[0] ** 2:.2f} to {ends[1] ** 2:.2f})."
    )


@pytest.mark.parametrize(
    ("growth", "step", "sentence"),
    [
        (1.004, 1, "λ = 1.004: the population grows by 0.4% a year."),
        (0.9994, 1, "λ = 0.999: the population shrinks by under 0.1% a year."),
        (1.0004, 1, "λ = 1.00: the population stays steady."),
        (1.008, 1, "λ = 1.01: the population grows by 0.8% a year."),
        (2.9, 1, "λ = 2.90: the population grows by 190% a year."),
        (3, 1, "λ = 3.00: the population multiplies by 3.00 a year."),
        (0.81, 2, "λ = 0.81 for each step of 2 years: the population shrinks by 10% a year."),
        (0.999, 7 / 365.25, "λ = 0.9990 for each step of 1 week: the population shrinks by 5.1%"),
        (1.001, 2 / 365.25, "λ = 1.0010 for each step of 2 days: the population grows by 20%"),
        (0, 1, "λ = 0.00: the population dies out"),
    ],
)
def test_growth_in_a_sentence(growth, step, sentence):
    assert run("matrix.analysis", model([[growth]]), step_years=step).summary.startswith(sentence)
