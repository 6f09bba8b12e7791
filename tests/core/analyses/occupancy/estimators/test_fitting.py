"""Of two fits that are equally likely, which is given. All data are simulated."""

import pytest
from scipy.special import logit

from tests.core.analyses.occupancy.plain import Fitted, Surveys, near
from tests.core.analyses.occupancy.runs import dynamic


@pytest.mark.parametrize("seed", [1, 2, 3, 6])
def test_surveys_in_alternate_years_do_not_make_sites_flicker(seed):
    """γ + ε above 1 fits these exactly as well as its mirror image below 1."""
    surveys = Surveys(seed, [0, 2, 4], sites=50, rates=(0.8, 0.4, 0.2), p=0.6)
    result, fit = dynamic(surveys), Fitted(lambda b: surveys.cost([*b, 0]), [1, -1, -2, 0])
    rates = result.table("estimates").column("estimate")
    assert surveys.cost([*logit(rates), 0]) == near(fit.least, 1e-3)
    assert rates[1] + rates[2] < 1.001


def test_yearly_surveys_can_show_that_sites_flicker():
    surveys = Surveys(1, [0, 1, 2], rates=(0.5, 0.7, 0.8), p=1 - 1e-9, missed=0)
    before, after = surveys.heard[:-1], surveys.heard[1:]
    rates = dynamic(surveys).table("estimates").column("estimate")
    assert rates[1:3] == near([after[~before].mean(), 1 - after[before].mean()], 1e-4)
