"""How many visits make an absence believable."""

import pytest

from core.analyses.occupancy.estimators.detection import visits_needed


@pytest.mark.parametrize(
    ("p", "visits"), [(1, 1), (0.95, 1), (0.949, 2), (0.5, 5), (0.001, 2995), (0, None)]
)
def test_visits_needed(p, visits):
    assert visits_needed(p) == visits
