"""The efforts that a planner tries."""

from core.analyses.planning.estimators.effort import rising_efforts


def test_efforts_rise_by_the_factor():
    assert rising_efforts(5, 135, 3) == [5, 15, 45, 135]
    assert rising_efforts(20, 7, 2) == [7]
