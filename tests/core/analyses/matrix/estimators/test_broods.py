"""Whole animals: only surviving females lay, each a whole clutch."""

import math

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.matrix.models import model, said
from tests.support.helpers import codes, run

RATES = {"s": 0.6, "clutch": 4000, "s_egg": 0.45, "p_breed": 0.8, "females": 0.3, "q": 0.42}


def after_a_step(fertility, survival="s", counted=(1, 0), threshold=1, **options):
    """From one adult."""
    data = model([[0, fertility], [0, survival]], [[0, "all"], [0, 0]], low=0.39, **RATES)
    return run(
        "matrix.viability",
        data,
        initial=[0, 1],
        counted=counted,
        threshold=threshold,
        years=1,
        paths=5000,
        **options,
    )


def assert_near(share, chance, paths=5000):
    assert share == pytest.approx(chance, abs=3.3 * math.sqrt(chance * (1 - chance) / paths))


@pytest.mark.parametrize(
    ("cell", "options", "laying", "clutch"),
    [
        ("s*0.5*clutch", {}, 0.3, 4000),
        ("clutch/2*s", {}, 0.3, 4000),
        ("s*females*clutch", {}, 0.18, 4000),
        ("s*q*clutch", {}, 0.252, 4000),
        ("s*low*clutch", {}, 0.6, 1560),
        ("s*low*clutch", {"laying": ["low"]}, 0.234, 4000),
        ("s*0.5*q*clutch", {}, 0.3, 1680),
        ("s*s_egg*clutch", {}, 0.6, 1800),
        ("0.5*clutch*s_egg", {}, 0.5, 1800),
        ("s*p_breed*0.5*clutch", {}, 0.24, 4000),
        ("s^0.5*0.5*clutch", {}, 0.6**0.5 / 2, 4000),
        ("s^2*clutch", {}, 0.36, 4000),
        ("0.6*0.5*4000", {}, 0.3, 4000),
        ("s*0.5*clutch", {"females_only": True}, 0.6, 2000),
        ("clutch", {}, 1, 4000),
        (
            "s*0.5*clutch",
            {"bad_year_chance": 1, "bad_year": [{"rate": "s", "factor": 0.5}]},
            0.15,
            4000,
        ),
    ],
)
def test_the_chance_of_laying_and_the_size_of_a_clutch(cell, options, laying, clutch):
    result = after_a_step(cell, **options)
    laid = 1 - result.values["probability"]
    assert_near(laid, laying)
    assert result.table("plans").column("mean") == pytest.approx([laid * clutch], rel=0.003)
    assert ("clutches-assumed" in codes(result)) == (laying == 1)
    assert ("who-lays" in codes(result)) == (laying < 1)


@pytest.mark.parametrize(
    ("cell", "survival", "nothing_left"),
    [
        ("s*0.5*clutch", "s", 0.4),
        ("0.6*0.5*4000", "0.6", 0.4),
        ("s*0.5*clutch", "0.6", 0.4),
        ("s^0.5*clutch", "s", 1 - 0.6**0.5),
        ("s^2*clutch", "s", 0.4),
    ],
)
def test_the_mothers_are_the_very_animals_that_survived(cell, survival, nothing_left):
    assert_near(after_a_step(cell, survival, counted=(1, 1)).values["probability"], nothing_left)


def test_those_that_mature_and_lay_are_the_adults_and_one_mother_fills_two_stages():
    cells = [[0, 0, "s*g*0.5*c*early", 0], [0, 0, "s*g*0.5*c*(1-early)", 0]]
    cells += [[0, 0, "s*(1-g)", 0], [0, 0, "s*g", 0]]
    marks = [[0, 0, "all", 0]] * 2 + [[0] * 4] * 2
    data = model(cells, marks, s=0.8, g=0.5, c=1000, early=0.25)

    def one_step(counted):
        options = {"initial": [0, 0, 1, 0], "threshold": 1, "years": 1, "paths": 5000}
        return run("matrix.viability", data, counted=counted, **options)

    assert_near(one_step([1, 1, 0, 0]).values["probability"], 0.8)
    assert_near(one_step([1, 1, 0, 1]).values["probability"], 0.6)
    second = one_step([0, 1, 0, 0]).table("plans").records()[0]
    assert second["mean"] == pytest.approx(750 * (1 - second["probability"]), rel=0.005)


def test_two_broods_in_one_cell_keep_its_mean():
    result = after_a_step("s*0.5*clutch+300", threshold=1000)
    laid = 1 - result.values["probability"]
    assert_near(laid, 0.3)
    assert result.table("plans").column("mean") == pytest.approx([300 + 4000 * laid], rel=0.003)
    assert "In the other fertility cells, every animal that began a step had" in result.methods


def test_a_fecundity_of_a_half_is_no_sex_ratio():
    assert_near(after_a_step("0.5").values["probability"], math.exp(-0.5))
    assert_near(after_a_step("s*0.5").values["probability"], 0.4 + 0.6 * math.exp(-0.5))


def test_the_methods_say_who_laid():
    assert (
        "In b > a, an animal laid only if it survived (chance = s) and was a laying female (chance "
        "= 0.5), and then a whole clutch (Poisson, mean = clutch*s_egg). Which animals laid was"
    ) in after_a_step("s*0.5*clutch*s_egg").methods
    assert "The fertility b > a does not show" in said(after_a_step("9"), "clutches-assumed")
    with pytest.raises(InputError, match='names "clutch", which is not a probability'):
        after_a_step("s*clutch", laying=["clutch"])
    with pytest.raises(InputError, match='names "q"'):
        after_a_step("s*clutch", laying=["q"])


def test_a_share_of_a_cell_is_no_sex_ratio():
    """One animal dies with chance 0.4, and has Poisson young with mean 0.6."""
    data = model([["x"]], [[0.6]], x=1.2)
    result = run("matrix.viability", data, initial=[1], threshold=1, years=1, paths=20_000)
    assert result.values["probability"] == pytest.approx(0.4 * np.exp(-0.6), abs=0.008)
    assert "who-lays" not in codes(result)
