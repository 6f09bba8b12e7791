"""A fertility part follows its cell's rates."""

import pytest

from core.analyses.matrix.presentation.assumptions import assumed_notes
from tests.core.analyses.matrix.models import (
    model,
    model_from,
)
from tests.support.helpers import run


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
    ("cell", "given", "births", "code"),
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
def test_the_fertility_after_a_change_of_rates(cell, given, births, code):
    frog, notes = model_from(model([[cell]], [[given]], s=0.4, f=1.5, g=0.25, twin=1.5))
    assert frog.matrix({"s": 0.9, "f": 0.7}, frog.fertility)[0, 0] == pytest.approx(births)
    notes += assumed_notes(frog, ["f"])
    assert [note.code for note in notes] == code.split()
    assert not assumed_notes(frog, ["twin"])


def test_between_equal_terms_the_survival_is_not_the_fertility():
    known, _ = model_from(model([["s+f"]], [[0.5]], s="0.5,probability", f=0.5))
    used, _ = model_from(model([["s+f", 1], ["s", 0]], [[0.5, 1], [0, 0]], s=0.5, f=0.5))
    named, _ = model_from(model([["s+f"]], [[0.5]], s=0.5, f=0.5))
    births = [frog.matrix({"f": 3}, frog.fertility)[0, 0] for frog in (known, used, named)]
    assert births == pytest.approx([3, 3, 3])
    unknown, _ = model_from(model([["x+y"]], [[0.5]], x=0.5, y=0.5))
    assert unknown.matrix({"y": 3}, unknown.fertility)[0, 0] == pytest.approx(1.75)
