"""A rate's kind follows from its use."""

import numpy as np
import pytest
from scipy.special import expit, logit

from tests.core.analyses.matrix.models import (
    by,
    model,
    model_from,
    said,
)
from tests.support.helpers import codes, run


@pytest.mark.parametrize(
    ("fertility", "survival", "rates", "chances"),
    [
        ("f", "x", {"f": 0.8}, ""),
        ("x*m", "x", {"m": 0.8}, ""),
        ("y*clutch", "x", {"y": 0.02, "clutch": 300}, "y"),
        ("y*clutch", "x", {"y": 0.02, "clutch": "0.9,positive"}, "y"),
        ("y*180", "x", {"y": 1}, "y"),
        ("y*1", "x", {"y": 0.3}, ""),
        ("f*2", "x", {"f": 0.8}, ""),
        ("y*f_old", "x", {"y": 0.5, "f_old": 0.8}, "y"),
        ("s0*m", "x", {"s0": 0.5, "m": 0.8}, "s0"),
        ("(1-y)*m", "x", {"y": 0.5, "m": 0.8}, "y"),
        ("Sf2*x", "x", {"Sf2": 0.6}, ""),
        ("y", "x", {"y": "0.8,probability"}, "y"),
        (3, "x*exp(-hazard)", {"hazard": 0.4}, ""),
        (3, "x^time/d", {"time": 0.4, "d": 0.9}, ""),
        (3, "x*sqrt(y)*(1-g)^2", {"y": 0, "g": 0.2}, "y g"),
        (3, "x*y", {"y": "0.5,positive"}, ""),
    ],
)
def test_a_rate_without_a_kind_is_judged_by_its_use(fertility, survival, rates, chances):
    frog, _ = model_from(model([[0, fertility], [0.3, survival]], x=0.5, **rates))
    assert set(filter(frog.is_probability, frog.rates.names)) == {"x", *chances.split()}


def test_a_fecundity_below_one_can_rise_past_one():
    data = model([[0, "f"], ["sj", "sa"]], f="0.8,,0.2", sj=0.3, sa=0.5)
    scenarios = run("matrix.scenarios", data, sweep={"rate": "f"})
    assert by(scenarios, "break_even", "name", "needed")["f"] == pytest.approx(0.5 / 0.3)
    assert max(scenarios.table("sweep").column("value")) == 2
    assert "sj and sa had to stay within 0 to 1, while f could pass 1" in said(
        scenarios, "kind-assumed"
    )
    good_years = {"bad_year_chance": 1, "bad_year": [{"rate": "f", "factor": 3}]}
    paths = run("matrix.viability", data, whole_animals=False, years=1, paths=1, **good_years)
    assert paths.table("plans").column("mean") == pytest.approx([240 + 80])
    assert "rate-capped" not in codes(paths)


@pytest.mark.parametrize("fertility", [None, [[0]]])
def test_a_fecundity_is_drawn_on_the_log_scale_and_a_survival_on_the_logit(fertility):
    result = run("matrix.bootstrap", model([["x"]], fertility, x="0.8,,0.2"), replicates=999)
    luck = np.random.default_rng(1).standard_normal(999)
    drawn = expit(logit(0.8) + luck * 0.2 / 0.16) if fertility else 0.8 * np.exp(luck / 4)
    assert result.values["lambda_upper"] == pytest.approx(np.quantile(drawn, 0.975))
