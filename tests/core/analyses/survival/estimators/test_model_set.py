"""Ranking and averaging a set of survival models."""

import numpy as np
import pytest
from scipy.special import expit, logit

from tests.core.analyses.survival.plain import (
    Z,
    counted,
    estimate,
    fit,
    note,
    numbers,
)
from tests.core.analyses.survival.studies import BOUND, DATA, PONDS
from tests.support.helpers import codes


def averaged_parts(result, **where):
    weights = dict(zip(*map(result.table("models").column, ("name", "weight")), strict=True))
    parts = [numbers(result, "estimates", model=model, **where) for model in weights]
    return np.array(list(weights.values())), np.array(parts, dtype=float).T


def test_an_average_and_its_interval():
    result = fit(DATA, ("1", "1"), ("sex", "1"), ("tsm", "1"), c_hat=4, interval_years=0.25)
    where = {"parameter": "phi", "sex": "m", "occasion": 3}
    weights, (values, errors, _, _) = averaged_parts(result, **where)
    assert weights.min() > 0.05
    mean = weights @ values
    se = (weights @ (errors**2 + (values - mean) ** 2)) ** 0.5
    lower, upper = expit(logit(mean) + np.array([-Z, Z]) * se / (mean * (1 - mean)))
    assert numbers(result, "averaged", **where) == pytest.approx([mean, se, lower, upper])
    yearly = {"model": "Model average", "conditions": "for sex m in later intervals"}
    assert numbers(result, "yearly", **yearly) == pytest.approx(
        [mean**4, 4 * mean**3 * se, lower**4, upper**4]
    )
    first = averaged_parts(result, **where | {"occasion": 1})[1][0]
    assert numbers(result, "first_interval", model="Model average", **where)[0] == pytest.approx(
        weights @ first
    )


def test_an_average_near_a_bound_is_built_from_the_profiles():
    result = fit(BOUND, ("1", "1"), ("sex", "1"))
    where = {"parameter": "phi", "sex": "m", "occasion": 1}
    weights, (values, errors, lower, upper) = averaged_parts(result, **where)
    assert sorted(values)[1] == 1
    errors = np.where(values == 1, (1 - lower) / Z, errors)
    mean = weights @ values
    between = weights @ (values - mean) ** 2
    found = numbers(result, "averaged", **where)
    assert found[0] == pytest.approx(mean)
    assert found[2] == pytest.approx(
        mean - (weights @ (values - lower) ** 2 + Z**2 * between) ** 0.5
    )
    assert found[3] == pytest.approx(
        min(1, mean + (weights @ (upper - values) ** 2 + Z**2 * between) ** 0.5)
    )
    if weights[values == 1] < 0.5:
        assert found[1] == pytest.approx((weights @ errors**2 + between) ** 0.5)


def test_a_model_that_cannot_estimate_a_cell_is_left_out_of_its_average():
    table = counted({"111": 18, "110": 32, "101": 12, "100": 70, "011": 18, "010": 32})
    result = fit(table, ("1", "1"), ("time", "time"))
    weights, (values, *_) = averaged_parts(result, parameter="phi", occasion=2)
    assert weights[np.isnan(values)] < 0.5
    assert numbers(result, "averaged", parameter="phi", occasion=2) == pytest.approx(
        numbers(result, "estimates", model="φ(.) p(.)", parameter="phi", occasion=2)
    )
    assert "survival does not vary by occasion, and capture" in note(result, "average-narrow").text
    table = counted({"111": 8, "110": 42, "101": 3, "100": 20, "011": 8, "010": 42})
    result = fit(table, ("1", "1"), ("time", "time"))
    assert result.values["best"] == "φ(time) p(time)"
    assert numbers(result, "averaged", parameter="phi", occasion=2) == [None] * 4
    assert "average-narrow" not in codes(result)


def test_model_averaging_and_c_hat_follow_their_formulas():
    models = ("pond", "1"), ("pond", "effort")
    plain, inflated = (
        fit(PONDS, *models, occasions="year"),
        fit(PONDS, *models, occasions="year", c_hat=2.25),
    )
    assert estimate(inflated, "phi", 1, model="φ(pond) p(.)")["se"] == pytest.approx(
        1.5 * estimate(plain, "phi", 1, model="φ(pond) p(.)")["se"]
    )
    top = inflated.table("models").records()[0]
    assert top["aicc"] - top["qaicc"] == pytest.approx(top["neg2_log_likelihood"] * (1 - 1 / 2.25))
    weights = np.array(plain.table("models").column("weight"))
    parts = [estimate(plain, "phi", 1, model=name) for name in plain.table("models").column("name")]
    values, errors = (np.array([part[key] for part in parts]) for key in ("estimate", "se"))
    mean = plain.table("averaged").records()[0]
    assert mean["estimate"] == pytest.approx(weights @ values)
    assert mean["se"] ** 2 == pytest.approx(
        weights @ (errors**2 + (values - weights @ values) ** 2)
    )
    assert logit(mean["lower"]) + logit(mean["upper"]) == pytest.approx(2 * logit(mean["estimate"]))


def test_a_failed_model_does_not_stop_the_others():
    result = fit(PONDS, ("1", "1"), ("I(pond^2)", "1"), occasions="year")
    assert result.table("models").column("rank") == [1, None]
    assert "no square" in result.table("models").column("warning")[1]
