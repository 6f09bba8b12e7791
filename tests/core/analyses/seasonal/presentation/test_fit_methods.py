"""What a fit says that it rests on."""

from tests.core.analyses.seasonal.studies import RATES, all_but, by_week, continued, note
from tests.support.helpers import TAGGED, codes, run


def test_the_methods_give_the_starting_breeders_their_own_range():
    data = by_week([1, 2, 3, 4], [90, 85, 80, 70])
    methods = run("seasonal.fit", data, fixed=all_but("a3"), fit_start=True, starts=2).methods
    assert "(a3) within [0, 1], and the starting breeders from 0 to 9,000, from 2 start" in methods
    assert "100 breeders" not in methods
    assert "Durbin" not in methods


def test_the_methods_name_the_pond_and_the_pooling():
    result = run("seasonal.fit", {"captures": TAGGED}, pond="north", occasions="month", fixed=RATES)
    for text in (result.summary, result.methods, continued("seasonal.project", result).methods):
        assert "in North" in text
        assert "pooled by" in text
    assert "pools the nights of a month" in note(result, "coarse-occasions")
    pooled = run("seasonal.fit", {"captures": TAGGED}, occasions="week", fixed=RATES)
    assert "North were pooled" in pooled.methods
    assert "takes every marked frog to be alive" in pooled.methods
    assert "coarse-occasions" not in codes(pooled)
