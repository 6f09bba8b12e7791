"""Nothing is cut to a limit without a word."""

import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import model, said
from tests.support.helpers import codes, run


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
