"""The test of independence in one table, against SciPy."""

import numpy as np
import pytest
from scipy.stats import chi2, chi2_contingency, fisher_exact

from core.analyses.survival.estimators.contingency import independence
from tests.core.analyses.survival.plain import (
    counted,
    note,
    rows,
)
from tests.core.analyses.survival.plain_gof import checked


def test_tests_of_independence_match_scipy():
    full, sparse = np.array([[12.0, 7, 9], [5, 14, 8]]), np.array([[1.0, 4], [3, 0]])
    assert independence(full) == (pytest.approx(chi2_contingency(full, correction=False)[0]), 2)
    assert independence(sparse) == (
        pytest.approx(chi2.isf(fisher_exact(sparse.astype(int))[1], 1)),
        1,
    )
    assert independence(np.array([[0.0, 0], [3, 2]])) == (0, 0)


def test_sparse_tables_are_pooled_and_then_exact():
    pooled = chi2_contingency([[9, 3 + 1 + 0], [4, 5 + 2 + 1]], correction=False)
    assert independence(np.array([[9.0, 3, 1, 0], [4, 5, 2, 1]])) == pytest.approx(
        (pooled.statistic, 1)
    )
    # The thin column is the first, so the columns are turned about before it is merged.
    turned = chi2_contingency([[7 + 9, 8 + 1], [3 + 2, 9 + 0]], correction=False)
    assert independence(np.array([[1.0, 8, 7, 9], [0, 9, 3, 2]])) == pytest.approx(
        (turned.statistic, 1)
    )
    just_enough = np.array([[3.0, 1], [1, 3]])
    assert independence(just_enough) == pytest.approx((2, 1))
    exact = chi2.isf(fisher_exact([[3, 1], [2, 9]]).pvalue, 1)
    result = checked(counted({"011": 3, "010": 1, "111": 2, "110": 9}))
    assert result.values["chi_square"] == pytest.approx(exact)
    assert rows(result, "tests", test="3.SR")[0]["z"] == pytest.approx(-(exact**0.5))
    assert "1 of its 1 df" in note(result, "sparse-tables").text


def test_pooling_turns_the_thinner_end_to_the_back():
    """The last two columns merge. The first is then thinner than the last, and joins the second."""
    counts = np.array([[1.0, 30, 12, 1], [2, 20, 25, 0]])
    by_hand = chi2_contingency([[13, 31], [25, 22]], correction=False)
    assert independence(counts) == (pytest.approx(by_hand.statistic), 1)
    thick_first = np.array([[20.0, 1, 30, 0, 1], [9, 1, 25, 1, 0]])
    by_hand = chi2_contingency([[31, 21], [26, 10]], correction=False)
    assert independence(thick_first) == (pytest.approx(by_hand.statistic), 1)
