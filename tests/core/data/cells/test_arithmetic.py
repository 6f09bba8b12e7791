"""The formulas of a model's cells: their values, slopes and terms."""

import numpy as np
import pytest

from core.data.cells import arithmetic


def test_formulas_follow_school_arithmetic():
    formula = arithmetic.parse("-x^2 + 2^-1 × sqrt(lambda) / exp(log(s.a))")
    rates = {"x": 3, "lambda": 16, "s.a": 4}
    assert formula.value(rates) == pytest.approx(-8.5)
    assert formula.slopes(rates) == pytest.approx({"x": -6, "lambda": 1 / 64, "s.a": -1 / 8})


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
    parted = arithmetic.terms(formula)
    assert [[factor.text for factor in term] for term in parted] == terms
    assert arithmetic.total(parted).value(rates) == pytest.approx(formula.value(rates))


def test_slopes_of_every_operation_equal_differences():
    formula = arithmetic.parse("exp(-x*y) + log(x)*sqrt(y) - x/y + x^y + (+x)^2.5")
    rates = {"x": 0.7, "y": 1.9}
    assert formula.value(rates) == pytest.approx(
        np.exp(-1.33) + np.log(0.7) * 1.9**0.5 - 0.7 / 1.9 + 0.7**1.9 + 0.7**2.5
    )
    for name, x in rates.items():
        rise = formula.value(rates | {name: x + 1e-6}) - formula.value(rates | {name: x - 1e-6})
        assert formula.slopes(rates)[name] == pytest.approx(rise / 2e-6)
