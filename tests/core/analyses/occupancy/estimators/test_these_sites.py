"""The number of the surveyed sites that are occupied."""

from tests.core.analyses.occupancy.plain import near, numbers
from tests.core.analyses.occupancy.runs import single


def test_these_sites_are_no_emptier_than_was_heard():
    result = single(["1,1,1"] * 22 + ["1,0,1"] * 5 + ["0,0,0"] * 23)
    assert result.values["these_sites_lower"] == 0.54
    assert result.values["occupancy_lower"] < 0.45
    assert result.summary.endswith("at 27, and the number occupied is 27, almost certainly.")


def test_on_the_bound_these_sites_are_not_certain():
    result = single(["1,0,0"] * 12 + ["1,1,0"] + ["0,0,0"] * 17)
    assert numbers(result.values, "occupancy", "these_sites_upper") == near([1, 1], 1e-4)
    assert 13 / 30 < result.values["these_sites_lower"] < 0.7
