"""The result of survival.gof, against tables counted from the histories."""

import numpy as np
import pytest
from scipy.stats import chi2

from core.analyses.survival.estimators.simulate import histories
from tests.core.analyses.survival.plain import (
    as_table,
    rows,
)
from tests.core.analyses.survival.plain_gof import TRANSIENTS, by_hand, checked
from tests.support.helpers import codes, run
from tests.support.simulated import history_sheet


def test_each_test_and_their_sum():
    result, names = checked(as_table(TRANSIENTS)), ("3.SR", "3.SM", "2.CT", "2.CL")
    for test, parts in (*((name, [name]) for name in names), ("overall", names)):
        statistic, df, z = by_hand(TRANSIENTS, *parts)
        (row,) = rows(result, "tests", test=test)
        assert [row["chi_square"], row["df"], row["p"]] == pytest.approx(
            [statistic, df, chi2.sf(statistic, df)], rel=1e-9, abs=0
        )
        assert row["z"] == (pytest.approx(z) if test in ("3.SR", "2.CT") else None)
    rest, rest_df, _ = by_hand(TRANSIENTS, *names[1:])
    assert result.values == pytest.approx(
        {
            "c_hat": statistic / df,
            "chi_square": statistic,
            "df": df,
            "p": chi2.sf(statistic, df),
            "c_hat_with_tsm": rest / rest_df,
        },
        rel=1e-9,
        abs=0,
    )
    assert f"fits poorly: χ² = {statistic:.1f} on {df} df" in result.summary
    assert result.summary.endswith(f"of their own, ĉ = {rest / rest_df:.2f}.")
    assert "sparse-tables" not in codes(result)


def test_transients_fail_test_3_sr():
    rng = np.random.default_rng(4)
    first = rng.integers(0, 6, 1500)
    phi = np.where(np.arange(7) == first[:, None] + 1, 0.4, 0.85)
    result = run("survival.gof", {"histories": history_sheet(histories(first, 7, phi, 0.6, rng))})
    assert [row["test"] for row in result.table("tests").records() if row["warning"]] == [
        "3.SR",
        "overall",
    ]
    assert "seen again less often" in result.notes[0].text
