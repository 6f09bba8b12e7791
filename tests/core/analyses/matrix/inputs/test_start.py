"""Where paths start."""

import pytest

from tests.core.analyses.matrix.models import (
    model,
    said,
)
from tests.support.helpers import codes, run


@pytest.mark.parametrize(
    ("initial", "wanted"),
    [
        ([], {"start-assumed"}),
        ([1, 1], set()),
        ([1, 0], {"starts-below-threshold"}),
        ([2.5, 0.4], {"start-rounded"}),
    ],
)
def test_what_is_said_of_the_start(initial, wanted):
    data = model([[1, 0], [0, 1]], [[0, 0], [0, 0]])
    result = run("matrix.viability", data, initial=initial, years=1, paths=1)
    assert codes(result) == wanted
    if "start-rounded" in wanted:
        assert "3 and 0" in said(result, "start-rounded")
        assert result.table("plans").column("mean") == [3]
