"""The warnings about a fit."""

import numpy as np
import pytest

from tests.core.analyses.seasonal.studies import (
    SIZES,
    WEEKS,
    all_but,
    by_week,
    note,
    rows_by,
    sizes_at,
)
from tests.support.helpers import codes, run


def test_residuals_in_runs_are_warned_of_below_5_percent():
    weeks, chances = np.arange(2, 26, 2), []
    for wave in (0.11, 0.12, 1):
        sizes = sizes_at(weeks, 0.05, seed=3) * np.exp(wave * np.sin(weeks / 3))
        result = run("seasonal.fit", by_week(weeks, sizes), fixed=all_but("a3"), starts=2)
        chances.append(chance := result.values["runs_p"])
        assert ("residual-runs" in codes(result)) == (chance < 0.05)
    assert 0.07 > chances[0] > 0.05 > chances[1] > 0.035
    assert "p < 0.001" in note(result, "residual-runs")


@pytest.mark.parametrize(
    ("free", "sizes", "limit"), [("a3", [99.1, 98.2, 97.3], 1), ("k3", [99, 98, 96], 0)]
)
def test_a_fit_on_either_limit_is_flagged(free, sizes, limit):
    result = run("seasonal.fit", by_week([1, 2, 3], sizes), fixed=all_but(free), starts=3)
    assert (rows_by(result)[free]["estimate"], rows_by(result)[free]["warning"]) == (
        limit,
        "On its limit",
    )
    assert codes(result) == {"at-bound"}


def test_a_fit_that_only_one_search_found_is_doubted():
    lone, two = (
        run("seasonal.fit", by_week(WEEKS, SIZES), fixed=all_but("a3"), starts=n) for n in (1, 2)
    )
    assert ("lone-minimum" in codes(lone), "lone-minimum" in codes(two)) == (True, False)
