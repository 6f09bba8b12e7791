"""No survival passes 1 without a word."""

import pytest

from tests.core.analyses.matrix.models import (
    model,
    said,
    square,
)
from tests.support.helpers import codes, run

METHODS = "method,rate,stage,catch_per_hour\nnet,s,a,1"


@pytest.mark.parametrize(
    ("name", "more", "options"),
    [
        ("analysis", {}, {}),
        ("bootstrap", {}, {"replicates": 10}),
        ("scenarios", {}, {}),
        ("control", {"methods": METHODS}, {}),
        ("viability", {}, {"whole_animals": False, "paths": 1, "years": 1}),
    ],
)
def test_every_analysis_warns_of_a_survival_of_40(name, more, options):
    data = model([[0, 2], ["s", 0.5]], s="40,,1") | more
    result = run(f"matrix.{name}", data, **options)
    assert "In t.csv, more than all the animals survive from a (40)." in said(
        result, "out-of-range"
    )


def test_varying_years_warn_of_it_in_any_matrix_unless_it_is_fertility():
    data = {"matrices#1": square([[0, 2], [0.4, 0.5]]), "matrices#2": square([[0, 2], [40, 0.5]])}
    assert "a (40)" in said(run("matrix.stochastic", data, paths=1, years=1), "out-of-range")
    marked = data | {"fertility#2": square([[0, "all"], ["all", 0]])}
    assert "out-of-range" not in codes(run("matrix.stochastic", marked, paths=1, years=1))


@pytest.mark.parametrize(
    ("staying", "text"), [(0.7, ""), (0.70001, "b (1.00001)"), (0.83333, "b (1.133)")]
)
def test_a_stages_survival_is_the_sum_of_its_column(staying, text):
    result = run("matrix.analysis", model([[0, 3, 9], [0.1, staying, 0], [0, 0.3, 0.5]]))
    assert text in said(result, "out-of-range")
    assert ("out-of-range" in codes(result)) == bool(text)


@pytest.mark.parametrize(
    ("cell", "rate", "warned"),
    [("s*t", 1.2, True), ("s*t", 1, False), ("s*t", "1.2,positive", False), ("s/100", 40, False)],
)
def test_a_survival_above_one_that_a_product_hides(cell, rate, warned):
    result = run("matrix.analysis", model([[0, 2], [cell, 0.5]], s=rate, t=0.1))
    assert ("s is 1.2, but t.csv uses it as a survival" in said(result, "out-of-range")) == warned
    assert ("out-of-range" in codes(result)) == warned
