"""The value at which one rate makes λ = 1."""

import numpy as np
import pytest

from tests.core.analyses.matrix.models import (
    by,
    model,
    numbered_square,
)
from tests.support.helpers import codes, run


def test_break_even_in_closed_form():
    """λ = 1 where f·s = 1 − a."""
    rates = "name,value,kind\nf,2,positive\ns,0.1,probability\na,0.5,probability\nb,0.5,probability"
    result = run(
        "matrix.scenarios", {"matrix": numbered_square([[0, "f*b*2"], ["s", "a"]]), "rates": rates}
    )
    assert result.table("break_even").column("needed") == pytest.approx([5, 0.25, 0.8, None])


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


@pytest.mark.parametrize("named", [False, True])
def test_no_advice_needs_a_stages_survival_above_one(named):
    """λ = 1 where (1 − stay)(1 − old) = f · young · grow."""
    cells = [[0, 0, "f"], ["young", "stay", 0], [0, "grow", "old"]]
    rates = {"f": 2, "young": 0.2, "stay": 0.55, "grow": 0.3, "old": 0.4}
    data = model(cells, **rates) if named else model([[rates.get(c, 0) for c in r] for r in cells])
    result = run("matrix.scenarios", data)
    rows = {row["value"]: row for row in result.table("break_even").records()}
    assert {value: row["needed"] for value, row in rows.items()} == pytest.approx(
        {2: 4.5, 0.2: 0.45, 0.55: None, 0.3: None, 0.4: 1 - 0.12 / 0.45}
    )
    assert rows[0.55]["warning"] == "Would need a survival above 1 in b (1.1)"
    assert rows[0.3]["warning"] == "Would need a survival above 1 in b (1.225)"
    assert rows[2]["percent_change"] == pytest.approx(125)
    assert "a rise of 83.3% in " in result.summary
    assert "from 0.4 to 0.733." in result.summary


def test_advice_says_when_it_rests_on_the_first_cell_being_fertility():
    """λ = 1 at a first cell of 0.9, which with 0.2 going on would be too much for a survival."""
    cells = [[0.5, 0.25], [0.2, 0.5]]
    assumed = run("matrix.scenarios", model(cells))
    doubt = "Possible only if a > a is fertility, as was assumed"
    assert list(by(assumed, "break_even", "name", "warning").values()) == [doubt, doubt, None, None]
    assert by(assumed, "break_even", "name", "needed")["a > a"] == pytest.approx(0.9)
    assert "in b > b" in assumed.summary
    assert "fertility-assumed" in codes(assumed)
    marked = run("matrix.scenarios", model(cells, [["all", "all"], [0, 0]]))
    assert by(marked, "break_even", "name", "warning")["a > a"] is None


def test_a_change_that_is_surely_possible_is_named_before_a_smaller_doubtful_one():
    """λ = 1 where f·s = 1 − x. With x at 0.85, the first stage would pass on 1.15 of itself."""
    data = model([["x", "f"], ["s", 0]], x="0.6,positive", f="0.5,positive", s="0.3,probability")
    result = run("matrix.scenarios", data)
    assert by(result, "break_even", "name", "needed")["x"] == pytest.approx(0.85)
    assert "a rise of 166.7% in f" in result.summary
