"""A growth rate in words."""

import pytest

from tests.core.analyses.matrix.models import (
    model,
)
from tests.support.helpers import run


@pytest.mark.parametrize(("growth", "shown"), [(2, "7.52e+109"), (45, "over 1e308")])
def test_a_vast_yearly_growth_can_be_read(growth, shown):
    data = model([["x"]], x=f"{growth},positive,0.01")
    assert f"by {shown} a year" in run("matrix.analysis", data, step_years=1 / 365).summary
    assert f"that is {shown} (" in run("matrix.bootstrap", data, step_years=1 / 365).summary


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
    summary = run("matrix.analysis", model([[growth]]), step_years=step).summary
    assert summary.startswith(f"For t.csv, {sentence}")
