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
