"""A step belongs to the year in which it ends."""

import numpy as np
import pytest

from tests.core.analyses.matrix.models import (
    MONTH,
    model,
    plainly,
    said,
)
from tests.support.helpers import codes


@pytest.mark.parametrize(
    ("step", "steps", "last"),
    [
        (1, [1, 2, 3, 4, 5], ""),
        (MONTH, [12, 24, 36, 48, 60], ""),
        (0.08334, [12, 24, 36, 48, 60], ""),
        (0.333, [3, 6, 9, 12, 15], ""),
        (0.335, [2, 5, 8, 11, 14], "14 steps, or 4.69 years"),
        (0.667, [1, 3, 4, 6, 7], "7 steps, or 4.667 years"),
        (0.4, [2, 5, 7, 10, 12], "12 steps, or 4.8 years"),
        (7 / 365.25, [52, 104, 156, 208, 260], "260 steps, or 4.983 years"),
        (2, [0, 1, 1, 2, 2], "2 steps, or 4 years"),
        (1.5, [0, 1, 2, 2, 3], "3 steps, or 4.5 years"),
    ],
)
def test_the_steps_that_have_ended_by_each_year(step, steps, last):
    result = plainly(model([[0.99]]), step_years=step, years=5)
    assert result.table("extinction").column("mean") == pytest.approx(100 * 0.99 ** np.array(steps))
    assert last in said(result, "steps-uneven")
    assert ("steps-uneven" in codes(result)) == bool(last)
