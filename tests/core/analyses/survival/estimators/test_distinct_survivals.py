"""Which survivals over a year a model has."""

import numpy as np
import pytest
from scipy.special import expit

from tests.core.analyses.survival.plain import (
    PlainFit,
    as_log,
    as_table,
    constant_fit,
    fit,
    note,
)
from tests.core.analyses.survival.studies import FOUR, FROGS, NIGHTS, YEARS, yearly


def test_histories_have_no_yearly_survival_until_their_unit_is_given():
    assert yearly(fit(as_table(FOUR))) == [None] * 4
    assert "not known" in note(fit(as_table(FOUR)), "no-yearly-survival").text
    result = fit(as_table(FOUR), interval_years=0.5)
    assert yearly(result)[0] == pytest.approx(expit(constant_fit(FOUR, [0.5] * 3).b[0]), rel=1e-5)


def test_groups_that_differ_have_a_yearly_survival_each():
    sex = np.where(np.arange(240) % 7 < 3, "f", "m")
    peer = PlainFit(
        FROGS,
        lambda b: (expit(np.where(sex == "f", *b[:2]))[:, None] ** YEARS, expit(b[2])),
        [0] * 3,
    )
    result = fit(as_log(FROGS, NIGHTS, Kind=sex), ("Kind", "1"))
    assert yearly(result) == [None] * 4
    assert result.table("yearly").column("conditions") == ["for Kind f", "for Kind m"]
    assert result.table("yearly").column("estimate") == pytest.approx(expit(peer.b[:2]), rel=1e-4)
    assert "not one number" in note(result, "no-yearly-survival").text
