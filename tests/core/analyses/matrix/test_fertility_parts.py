"""A fertility part follows its cell's rates, and a rate's kind follows from its use."""

import numpy as np
import pytest
from scipy.special import expit, logit

from core.analyses.matrix.inputs.model import model_of
from core.basics.errors import InputError
from core.data.cells import arithmetic
from tests.core.analyses.matrix.models import by, model, said
from tests.support.helpers import codes, read, run


def model_from(data):
    return model_of({role: read(text, [role]) for role, text in data.items()})


def test_bad_years_reach_a_fertility_given_as_a_number():
    options = {"initial": [20, 20], "bad_year_chance": 0.5, "bad_year": [{"rate": "f"}]}
    risks = [
        run(
            "matrix.viability",
            model([[0, "f"], ["sj", "sa"]], [[0, mark], [0, 0]], f=2, sj=0.3, sa=0.5),
            paths=500,
            **options,
        ).values["probability"]
        for mark in (2, "all")
    ]
    assert risks[0] == risks[1] > 0.75


def test_bad_years_reach_the_fertility_of_a_plain_matrix():
    data = model([[0, 50], [0, 0]], [[0, "50.0"], [0, 0]])
    bad = {"bad_year_chance": 1, "bad_year": [{"rate": "b > a"}]}
    assert run("matrix.viability", data, years=1, paths=5, **bad).values["probability"] == 1


@pytest.mark.parametrize(
    ("cell", "given", "births", "note"),
    [
        ("s+f", 1.5, 0.7, ""),
        ("f+s-s*g", 1.5, 0.7, ""),
        ("s*(1+f)", 0.6, 0.9 * 0.7, ""),
        ("s+s*f/2", "0.2*f", 0.9 * 0.7 / 2, ""),
        ("s+f+g*f", 1.875, 0.7 * 1.25, ""),
        ("s+1.5", 1.5, 1.5, ""),
        ("s+f", "twin", 0.7, ""),
        ("s+f", "f*2/3", 1.4 / 3, ""),
        ("s*f", "s*f*0.997", 0.9 * 0.7 * 0.997, ""),
        ("s+f", 1.507, 0.7, "fertility-rounded"),
        ("s*f", 0.602, 0.9 * 0.7, "fertility-rounded"),
        ("s+f", 1.509, 1.509 / 1.9 * 1.6, "fertility-shared"),
        ("s+f", 1, 1 / 1.9 * 1.6, "fertility-shared"),
    ],
)
def test_the_fertility_after_a_change_of_rates(cell, given, births, note):
    found, notes = model_from(model([[cell]], [[given]], s=0.4, f=1.5, g=0.25, twin=1.5))
    assert found.matrix({"s": 0.9, "f": 0.7}, found.fertility)[0, 0] == pytest.approx(births)
    notes += found.assumed_notes(["f"])
    assert [each.code for each in notes] == note.split()
    assert not found.assumed_notes(["twin"])


def test_a_rounded_fertility_is_named():
    result = run("matrix.analysis", model([["s*f"]], [[0.602]], s=0.4, f=1.5))
    assert "a > a, 0.602, was taken to be s*f, which is 0.6." in said(result, "fertility-rounded")


@pytest.mark.parametrize(("cell", "given"), [("s*f", 0.604), (0.6, 0.601), (0, 0.5), (1, "all/2")])
def test_a_fertility_above_its_cell_is_refused(cell, given):
    with pytest.raises(InputError, match="more than the matrix's whole cell"):
        model_from(model([[cell]], [[given]], s=0.4, f=1.5))


def test_between_equal_terms_the_survival_is_not_the_fertility():
    known = model_from(model([["s+f"]], [[0.5]], s="0.5,probability", f=0.5))[0]
    used = model_from(model([["s+f", 1], ["s", 0]], [[0.5, 1], [0, 0]], s=0.5, f=0.5))[0]
    named = model_from(model([["s+f"]], [[0.5]], s=0.5, f=0.5))[0]
    births = [each.matrix({"f": 3}, each.fertility)[0, 0] for each in (known, used, named)]
    assert births == pytest.approx([3, 3, 3])
    unknown = model_from(model([["x+y"]], [[0.5]], x=0.5, y=0.5))[0]
    assert unknown.matrix({"y": 3}, unknown.fertility)[0, 0] == pytest.approx(1.75)


def test_a_share_of_a_cell_is_no_sex_ratio():
    """One animal dies with chance 0.4, and has Poisson young with mean 0.6."""
    data = model([["x"]], [[0.6]], x=1.2)
    result = run("matrix.viability", data, initial=[1], threshold=1, years=1, paths=20_000)
    assert result.values["probability"] == pytest.approx(0.4 * np.exp(-0.6), abs=0.008)
    assert "who-lays" not in codes(result)


def test_r0_warns_of_a_fertility_part_that_its_cell_has_left_behind():
    stale, whole = (
        run("matrix.analysis", model([[0, "f"], [0.5, 0.3]], [[0, part], [0, 0]], f=2))
        for part in (1.9, 2)
    )
    assert "b > a could not be matched" in said(stale, "fertility-shared")
    assert "fertility-shared" not in codes(whole)


@pytest.mark.parametrize("analysis", ["analysis", "scenarios", "viability"])
@pytest.mark.parametrize(("first", "doubtful"), [(0, False), (0.5, True), (1, True), (1.1, False)])
def test_animals_that_may_stay_in_the_first_stage_are_pointed_out(analysis, first, doubtful):
    text = said(run(f"matrix.{analysis}", model([[first, 2], [0.2, 0.5]])), "fertility-assumed")
    assert "first row" in text
    assert ("That counts a > a as births." in text) == doubtful


def test_a_mixed_cell_of_numbers_keeps_its_shares():
    data = model([[2.5]], [[2]])
    result = run("matrix.scenarios", data, scenarios=[{"name": "x", "multiply": {"a > a": 2.2}}])
    assert by(result, "scenarios", "name", "warning") == {"x": "Survival above 1 in a (1.1)"}
    assert "a > a" in said(result, "fertility-shared")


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
    found = model_from(model([[0, fertility], [0.3, survival]], x=0.5, **rates))[0]
    assert set(filter(found.is_probability, found.rates.names)) == {"x", *chances.split()}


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


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("s*(1+f/2)", [["s", "1"], ["s", "f", "1/2"]]),
        ("a+b*(1-g)^1.5*exp(-c)", [["a"], ["b", "(1-g)^1.5", "exp(-c)"]]),
        ("f+s-g", [["f"], ["s-g"]]),
        ("+".join("a" * 13), [["+".join("a" * 13)]]),
        ("+".join("a" * 12), [["a"]] * 12),
    ],
)
def test_a_formula_comes_apart_into_terms_and_goes_back_together(text, terms):
    formula, rates = arithmetic.parse(text), dict(zip("abcfgs", np.arange(1, 7) / 7, strict=True))
    found = arithmetic.terms(formula)
    assert [[factor.text for factor in term] for term in found] == terms
    assert arithmetic.total(found).value(rates) == pytest.approx(formula.value(rates))


def test_slopes_of_every_operation_equal_differences():
    formula = arithmetic.parse("exp(-x*y) + log(x)*sqrt(y) - x/y + x^y + (+x)^2.5")
    rates = {"x": 0.7, "y": 1.9}
    assert formula.value(rates) == pytest.approx(
        np.exp(-1.33) + np.log(0.7) * 1.9**0.5 - 0.7 / 1.9 + 0.7**1.9 + 0.7**2.5
    )
    for name, x in rates.items():
        rise = formula.value(rates | {name: x + 1e-6}) - formula.value(rates | {name: x - 1e-6})
        assert formula.slopes(rates)[name] == pytest.approx(rise / 2e-6)
