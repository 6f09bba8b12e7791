"""Offering a fit's estimates for linking, and finding them again."""

import numpy as np
import pytest

from core.analyses.survival import following
from core.basics.errors import InputError
from tests.core.analyses.survival.plain import as_table, fit, note
from tests.core.analyses.survival.studies import NEWT_HISTORIES, NEWTS


def test_estimates_are_offered_for_linking_once_each():
    result = fit(
        as_table(NEWT_HISTORIES, sex=np.where(NEWTS % 4, "f", "m")), ("tsm", "1"), ("time", "time")
    )
    offered = following.offered(result, "estimates", "φ(tsm) p(.)")
    assert [each.label for each in offered] == [
        f"pooled over sex, {when}"
        for when in ("newly marked, from occasion 1", "marked earlier, every occasion")
    ]
    assert offered[1].where == {
        "model": "φ(tsm) p(.)",
        "parameter": "phi",
        "sex": "m",
        "tsm": "later",
    }
    by_time = following.offered(result, "estimates", "φ(time) p(time)")
    assert [each.record["occasion"] for each in by_time] == [1, 2]
    assert "survival and capture by occasion" in note(result, "not-identifiable").text
    with pytest.raises(InputError, match="no one estimate for every occasion"):
        following.find(result, "estimates", {"model": "φ(time) p(time)", "sex": "m"}, None)
