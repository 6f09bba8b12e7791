"""The sensitivities of a model's vital rates."""

import numpy as np
import pytest

from tests.core.analyses.matrix.models import (
    UNMARKED_BULLFROG,
)
from tests.support.helpers import run


def test_rate_sensitivities_equal_differences_of_lambda():
    rows = run("matrix.analysis", UNMARKED_BULLFROG).table("rates").records()
    changes = [
        {"name": f"{r['name']} {h}", "multiply": {r["name"]: 1 + h}}
        for r in rows
        for h in (1e-6, -1e-6)
    ]
    growth = np.reshape(
        run("matrix.scenarios", UNMARKED_BULLFROG, scenarios=changes)
        .table("scenarios")
        .column("lambda"),
        (-1, 2),
    )
    slopes = (growth[:, 0] - growth[:, 1]) / 2e-6 / [row["value"] for row in rows]
    assert [row["sensitivity"] for row in rows] == pytest.approx(slopes, rel=1e-6)
