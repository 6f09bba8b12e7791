"""A planner's guesses, from another analysis's result."""

from dataclasses import replace

import pytest

from core.analyses.planning.inputs.starting import starts_in
from core.vocabulary.results import Column, Note, Part, Result, table


def rows(key, names, *cells):
    return table(key, "", [Column(name, name) for name in names.split()], cells)


def guesses(result, analysis, planner):
    starts = starts_in(result, analysis=analysis, planner=planner)
    return {tuple(start.part.items()): start.options for start in starts}


def test_size_is_the_middle_of_a_series_or_the_closed_estimate_that_is_quoted():
    sizes = Result("", tables=(rows("estimates", "estimate", [None], [90], [400.0], [120.4]),))
    assert guesses(sizes, "abundance.cohort", "plan.size") == {(): {"population": 120}}
    assert guesses(Result(""), "abundance.jolly_seber", "plan.size") == {}
    seasons = Result("", tables=(rows("sizes", "estimate", [400], [90], [None]),))
    assert guesses(seasons, "abundance.change", "plan.size") == {(): {"population": 90}}
    methods = rows("estimates", "method estimate", ["other", 70], ["schnabel_chapman", 3])
    closed = Result("", tables=(methods,))
    assert guesses(closed, "abundance.closed", "plan.size") == {(): {"population": 5}}
    unknown = replace(closed, notes=(Note("warning", "no-recaptures", ""),))
    assert guesses(unknown, "abundance.closed", "plan.size") == {}


@pytest.mark.parametrize(("carried", "survival"), [({"intervals": [1, 1, 298]}, 0.819), ({}, 0.99)])
def test_a_daily_survival_is_taken_over_the_mean_interval(carried, survival):
    cells = ("a", "phi", 0.998), ("a", "p", 0.0123), ("b", "phi", 0.5), ("b", "p", 0.9)
    estimates = rows("estimates", "model parameter estimate", *cells)
    result = Result("", {"best": "a"}, (estimates,), carried=carried)
    expected = {"survival": survival, "capture": 0.02}
    assert guesses(result, "survival.cjs", "plan.survival") == {(): expected}


def test_the_latest_occupancy_with_detection_and_turnover():
    tables = (
        rows("trajectory", "smoothed", [0.7], [0.2], [0.61234], [None]),
        rows("detection", "when p", ["A usual night", 0.3], ["At its best", 0.9]),
        rows("estimates", "model parameter estimate", ["a", "epsilon", 1.0], ["a", "psi", 0.1]),
    )
    dynamic = Result("", {"best": "a"}, tables)
    expected = {"occupancy": 0.612, "detection": 0.3, "turnover": 0.9}
    assert guesses(dynamic, "occupancy.dynamic", "plan.occupancy") == {(): expected}
    single = Result("", {"occupancy": 0.45, "mean_detection": None})
    assert guesses(single, "occupancy.single", "plan.occupancy") == {(): {"occupancy": 0.45}}


def test_each_part_and_each_series_of_trends_is_a_start_of_its_own():
    def size(estimate):
        return Result("", tables=(rows("estimates", "estimate", [estimate]),))

    parts = (
        Part(labels={"species": "newt"}, result=size(40)),
        Part(labels={"species": "eft"}, reason="Too few."),
        Part(labels={"species": "toad"}, result=size(900)),
    )
    assert guesses(replace(size(470), parts=parts), "abundance.cohort", "plan.size") == {
        (("species", "newt"),): {"population": 40},
        (("species", "toad"),): {"population": 900},
    }
    cells = ["peeper", "all", 0.8], ["toad", "all", 0.1], ["toad", "all", 0.3]
    trends = Result("", tables=(rows("trajectory", "species region smoothed", *cells),))
    assert guesses(trends, "occupancy.trend", "plan.occupancy") == {
        (("species", "peeper"),): {"occupancy": 0.8},
        (("species", "toad"),): {"occupancy": 0.3},
    }
