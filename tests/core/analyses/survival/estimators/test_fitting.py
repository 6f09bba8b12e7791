"""A bound is judged alike in any unit of time."""

import pytest
from scipy.special import expit

from tests.core.analyses.survival.plain import (
    as_table,
    constant_fit,
    counted,
    fit,
)
from tests.core.analyses.survival.studies import FOUR, yearly
from tests.support.helpers import codes


def test_a_high_daily_survival_is_no_bound():
    counts = {"111": 24, "110": 25, "101": 24, "100": 28}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 1])
    by_year = fit(counted(counts), interval_years=1)
    by_day = fit(counted(counts), intervals=[365.25, 365.25], interval_years=1 / 365.25)
    assert 0.96 < expit(peer.b[0]) < 0.99
    for result in (by_year, by_day):
        assert yearly(result)[:2] == pytest.approx(peer.wald(lambda b: b[0])[:2], rel=1e-3)
        assert "at-bound" not in codes(result)
        assert "1.00" not in result.summary


def test_a_daily_survival_whose_logit_is_loose_is_still_no_bound():
    counts = {"111": 12, "110": 13, "101": 12, "100": 13}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 1])
    result = fit(counted(counts), intervals=[365.25, 365.25], interval_years=1 / 365.25)
    assert 5 < peer.se(lambda b: b[0]) < 10
    value, _, lower, upper = yearly(result)
    assert value == pytest.approx(expit(peer.b[0]), abs=1e-3)
    assert (lower, upper) == pytest.approx((expit(peer.profile_end(0, (0, 4))), 1), abs=1e-3)
    assert "at-bound" not in codes(result)
    assert "poorly-determined" in codes(result)


def test_a_true_bound_has_a_yearly_interval_and_no_error():
    counts = {"111": 14, "110": 9, "101": 11, "100": 5}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 2])
    result = fit(counted(counts), intervals=[12, 24], interval_years=1 / 12, c_hat=1.5)
    lower = expit(peer.profile_end(0, (0, 6), c_hat=1.5))
    assert yearly(result) == [1, None, pytest.approx(lower, abs=2e-4), 1]
    assert result.summary.startswith(
        f"Survival over a year is 1.00 (on a bound; 95% interval {lower:.2f} to 1)."
    )


def test_a_tiny_survival_over_a_long_unit_is_no_bound():
    weekly = constant_fit(FOUR, [1, 1, 1]).wald(lambda b: b[0])[0]
    result = fit(as_table(FOUR), intervals=[1 / 52] * 3, interval_years=1)
    assert result.values["yearly_survival"] == pytest.approx(weekly**52, rel=1e-2)
    assert "at-bound" not in codes(result)


def test_survival_just_short_of_1_is_estimated():
    counts = {"111": 25, "110": 25, "101": 25, "100": 26}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 1])
    value, _, lower, upper = yearly(fit(counted(counts), interval_years=1))
    wanted = [expit(peer.b[0]), expit(peer.profile_end(0, (0, 4))), 1]
    assert [value, lower, upper] == pytest.approx(wanted, abs=1e-3)
