"""No survival passes 1, or is cut to it, without a word."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import by, model, said, square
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


def test_an_impossible_scenario_is_flagged_and_kept_out_of_the_sentence():
    data = model([[0, "y*9"], ["s", "old"]], y=0.5, s=0.1, old=0.6)
    changes = {"all": {"old": 1}, "more": {"old": 1.2}, "eggs": {"y": 1.5}, "sure": {"y": 1}}
    result = run(
        "matrix.scenarios", data, scenarios=[{"name": n, "set": c} for n, c in changes.items()]
    )
    assert by(result, "scenarios", "name", "warning") == {
        "all": None,
        "more": "Survival above 1 in b (1.2)",
        "eggs": "Probability above 1 for y",
        "sure": None,
    }
    assert '"more" cannot happen' in said(result, "out-of-range")
    assert '"sure" gives the lowest, 1.29, and "all" the highest, 1.34.' in result.summary


def test_whole_animals_refuse_more_than_rounding():
    def small(staying):
        data = model([[0, 0, 1], [0, staying, 0], [0, 0.3, 0]])
        return run("matrix.viability", data, initial=[0, 10**6, 0], years=1, paths=1)

    assert small(0.7019).table("plans").column("mean") == [10**6]
    assert "b (1.002) was taken as 1" in said(small(0.7019), "rate-capped")
    assert "rate-capped" not in codes(small(0.7))
    with pytest.raises(InputError, match=r"from b \(1.002\)"):
        small(0.7021)


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize(("factor", "survivors"), [(1.4, 1000), (1.8, 1000)])
def test_drawn_survivals_that_sum_past_one_are_cut_with_a_warning(whole, factor, survivors):
    data = model([[0, 0, 0], [0, "stay", 0], [0, "grow", 0]], stay=0.5, grow=0.3)
    good = {"bad_year_chance": 1, "bad_year": [{"rate": "stay", "factor": factor}]}
    result = run(
        "matrix.viability",
        data,
        initial=[0, 1000, 0],
        years=1,
        paths=2,
        whole_animals=whole,
        **good,
    )
    assert result.table("plans").column("mean") == pytest.approx([survivors])
    assert ("survive from b." in said(result, "out-of-range")) == (factor > 1.4)


def test_unmarked_fertility_is_not_cut_when_animals_are_not_whole():
    result = run("matrix.viability", model([[0, 0], [0, 3]]), whole_animals=False, years=2, paths=1)
    assert result.table("extinction").column("mean") == [300, 900]


def test_a_cell_that_turns_negative_is_named():
    data = model([[0, 0], ["s-g", "g"]], s=0.5, g=0.3)
    bad = {"bad_year_chance": 1, "bad_year": [{"rate": "s", "factor": 0.5}]}
    result = run("matrix.viability", data, whole_animals=False, years=1, paths=1, **bad)
    assert result.table("plans").column("mean") == pytest.approx([30])
    assert "made a > b, or its" in said(result, "out-of-range")


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"vary": ["s"], "amount": 0.25}, ""),
        ({"vary": ["s"], "amount": 0.5}, "varied from 0.4 to 1. It then averages 0.7, and not 0.8"),
        ({"bad_year_chance": 1, "bad_year": [{"rate": "s", "factor": 1.25}]}, ""),
        (
            {"vary": ["s"], "bad_year_chance": 1, "bad_year": [{"rate": "s", "factor": 1.25}]},
            "as high as 1.1. It was stopped at 1.",
        ),
    ],
)
def test_a_probability_that_is_stopped_at_one(options, text):
    result = run("matrix.viability", model([["s"]], [[0]], s=0.8), years=1, paths=1, **options)
    assert text in said(result, "rate-capped")
    assert ("rate-capped" in codes(result)) == bool(text)
    assert "out-of-range" not in codes(result)


def test_a_count_that_is_held_at_a_trillion():
    short, long = (run("matrix.viability", model([[1000]]), years=n, paths=1) for n in (3, 4))
    assert "count-capped" in codes(long) - codes(short)
    assert long.table("plans").column("mean") == pytest.approx([1e12], rel=1e-5)
