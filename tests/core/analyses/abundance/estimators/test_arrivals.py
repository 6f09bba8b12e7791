"""The test for animals arriving, against a binomial test."""

from math import sqrt

import pytest
from scipy.stats import norm

from tests.core.analyses.abundance.studies import (
    result,
    totals,
)
from tests.support.helpers import codes


@pytest.mark.parametrize(("late", "arriving"), [(46, True), (47, False)])
def test_too_few_late_recaptures_show_arrivals(late, arriving):
    """With two occasions of recaptures, it is a binomial test: nM is 10,000 and then 15,000."""
    share, recaptures = 0.6, 50 + late
    z = (late - recaptures * share) / sqrt(recaptures * share * (1 - share))
    assert (z < norm.ppf(0.01)) == arriving
    table = totals([100, 100, 100], [0, 50, late])
    assert ("arrivals" in codes(result("closed", table))) == arriving
    assert ("Closed population" not in result("guide", table).summary) == arriving
