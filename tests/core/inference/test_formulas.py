import pytest

from core.basics.errors import InputError
from core.inference import formulas


@pytest.mark.parametrize(
    "formula",
    [
        "__import__('os')",
        "sex +",
        "sex time",
        "(sex",
        "sex - 1",
        "log(x)",
        "I(x^9)",
        "*".join(f"v{n}" for n in range(30)),
        "(" * 300,
    ],
)
def test_a_formula_is_never_run(formula):
    with pytest.raises(InputError, match="here"):
        formulas.parse(formula, ["sex", "time", "x", *(f"v{n}" for n in range(30))], "here")


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("Sex", "1"),
        ("sex * time", "time"),
        ("sex * pond * time + I(mass^2)", "I(mass^2) + pond * time"),
        ("sex:pond:time", "pond:time"),
        ("pond+time", "pond+time"),
    ],
)
def test_a_formula_without_an_effect(text, left):
    assert formulas.without(text, ["sex"]) == left
