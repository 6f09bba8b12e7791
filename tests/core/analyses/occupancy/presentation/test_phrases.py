"""Wording that the analyses share."""

from core.analyses.occupancy.presentation.phrases import with_interval


def test_a_narrow_interval_keeps_a_decimal():
    assert with_interval(0.671, 0.662, 0.681) == "67.1% (95% interval 66.2 to 68.1%)"
    assert with_interval(0.671, 0.661, 0.682) == "67% (95% interval 66 to 68%)"
