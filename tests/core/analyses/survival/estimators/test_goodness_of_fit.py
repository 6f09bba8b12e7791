"""The tables of tests 3.SR, 3.SM, 2.CT and 2.CL, and which animals they count."""

import numpy as np
import pytest
from scipy.stats import chi2_contingency

from core.analyses.survival.estimators.goodness_of_fit import COMPONENTS, Fates, Occasion
from tests.core.analyses.survival.plain import counted, rows
from tests.core.analyses.survival.plain_gof import checked, new_and_old
from tests.support.helpers import run

OCCASION = Occasion(
    new=Fates(next_seen=np.array([20.0, 9, 6]), never_seen=50),
    old=Fates(next_seen=np.array([14.0, 12, 8]), never_seen=21),
    missed=Fates(next_seen=np.array([7.0, 11, 13]), never_seen=99),
)


@pytest.mark.parametrize(
    ("test", "table"),
    [
        ("3.SR", [[35, 50], [34, 21]]),
        ("3.SM", [[20, 9, 6], [14, 12, 8]]),
        ("2.CT", [[34, 35], [7, 24]]),
        ("2.CL", [[21, 14], [11, 13]]),
    ],
)
def test_each_component_is_pearsons_test_of_its_table(test, table):
    statistic, wanted = COMPONENTS[test](OCCASION), chi2_contingency(table, correction=False)
    assert (statistic.chi_square, statistic.df) == pytest.approx((wanted.statistic, wanted.dof))


def test_animals_that_nobody_looked_for_are_no_trap_response():
    searched = {"1110": 30, "1101": 30, "1010": 30, "1001": 30}
    result = checked(counted(searched | {"10.1": 90}))
    assert rows(result, "tests", test="2.CT")[0]["chi_square"] == pytest.approx(0)
    assert rows(result, "tests", test="2.CT")[0]["df"] == 1


def test_animals_lost_on_capture_are_left_out_of_3_sr():
    kept = counted(new_and_old(40, 50))
    assert checked(kept + "\n010,-60").values == checked(kept).values


def test_dots_before_marking_do_not_part_the_tests():
    counts = {"011": 30, "010": 70, "111": 50, "110": 50}
    dotted = {history.replace("01", ".1"): n for history, n in counts.items()}
    plain, other = (run("survival.gof", {"histories": counted(each)}) for each in (counts, dotted))
    assert other.values == plain.values
