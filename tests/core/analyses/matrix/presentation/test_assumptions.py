"""What is assumed of the fertility is said."""

import pytest

from tests.core.analyses.matrix.models import (
    by,
    model,
    said,
)
from tests.support.helpers import codes, run


def test_r0_warns_of_a_fertility_part_that_its_cell_has_left_behind():
    stale, whole = (
        run("matrix.analysis", model([[0, "f"], [0.5, 0.3]], [[0, part], [0, 0]], f=2))
        for part in (1.9, 2)
    )
    assert "b > a could not be matched" in said(stale, "fertility-shared")
    assert "fertility-shared" not in codes(whole)


@pytest.mark.parametrize("analysis", ["analysis", "scenarios", "viability"])
@pytest.mark.parametrize(("first", "doubtful"), [(0, False), (0.5, True), (1, True), (1.1, False)])
def test_animals_that_may_stay_in_the_first_stage_are_pointed_out(analysis, first, doubtful):
    text = said(run(f"matrix.{analysis}", model([[first, 2], [0.2, 0.5]])), "fertility-assumed")
    assert "first row" in text
    assert ("That counts a > a as births." in text) == doubtful


def test_a_mixed_cell_of_numbers_keeps_its_shares():
    data = model([[2.5]], [[2]])
    result = run("matrix.scenarios", data, scenarios=[{"name": "x", "multiply": {"a > a": 2.2}}])
    assert by(result, "scenarios", "name", "warning") == {"x": "Survival above 1 in a (1.1)"}
    assert "a > a" in said(result, "fertility-shared")
