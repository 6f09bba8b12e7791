import math

import pytest

from tests.support.helpers import run

ONE_STAGE = {
    "matrix": "stage,a\na,s+f",
    "rates": "name,value,kind\ns,0.5,probability\nf,0.6,positive",
    "fertility": "stage,a\na,f",
}


def test_whole_animals_in_a_matrix_are_a_branching_process():
    """The chance of loss by year n is the generating function of one animal, applied n times
    to 0.
    """
    lost = 0
    for _ in range(8):
        lost = (0.5 + 0.5 * lost) * math.exp(0.6 * (lost - 1))
    row = (
        run("matrix.viability", ONE_STAGE, initial=[2], threshold=1, years=8, paths=20_000)
        .table("plans")
        .records()[0]
    )
    assert row["lower"] < lost**2 < row["upper"]
    assert row["mean"] == pytest.approx(2 * 1.1**8, rel=0.03)


def test_bad_years_and_correlation_in_closed_form():
    bad = {
        "bad_year_chance": 0.2,
        "bad_year": [{"rate": "s"}, {"rate": "f"}],
        "whole_animals": False,
        "paths": 20_000,
    }
    row = run("matrix.viability", ONE_STAGE, years=3, **bad).table("plans").records()[0]
    assert row["lower"] < 1 - 0.8**3 < row["upper"]
    # Both rates at ± 50%. Together, their sum is uniform on 0.55 to 1.65; apart, it rises as a
    # ramp.
    options = {
        "vary": ["s", "f"],
        "amount": 0.5,
        "whole_animals": False,
        "threshold": 77,
        "years": 1,
        "paths": 20_000,
    }
    together, apart = (
        run("matrix.viability", ONE_STAGE, correlation=r, **options).values["probability"]
        for r in (1, 0)
    )
    assert (together, apart) == pytest.approx((0.2, 0.22**2 / 2 / 0.3), abs=0.01)
