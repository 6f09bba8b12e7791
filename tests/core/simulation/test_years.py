"""Varying years, against the moments of the uniform distribution."""

import numpy as np
import pytest

from core.simulation.years import Years


def draw(**how):
    usual = {"vary": (), "amount": 0.2, "correlation": 0, "bad_chance": 0, "bad_factors": ()}
    rates, most = {"a": 0.5, "b": 0.9}, {"a": 1, "b": 1}
    return Years(**usual | how).draw(rates, most=most, paths=40_000, rng=np.random.default_rng(1))


def test_rates_are_uniform_and_stop_at_their_limit():
    rates = draw(vary=("a", "b"))
    assert (rates["a"].min(), rates["a"].max()) == pytest.approx((0.4, 0.6), abs=1e-3)
    assert rates["a"].std() == pytest.approx(0.2 / np.sqrt(12), rel=0.01)
    assert rates["b"].mean() == pytest.approx((0.72 + 1) / 2, abs=2e-3)


def test_normal_scores_with_correlation_rho_give_uniforms_with_6_over_pi_asin_half_rho():
    rates = draw(vary=("a", "b"), correlation=0.6)
    expected = 6 / np.pi * np.arcsin(0.3)
    assert np.corrcoef(rates["a"], rates["b"])[0, 1] == pytest.approx(expected, abs=0.01)


def test_a_bad_year_strikes_all_its_rates_at_once():
    rates = draw(bad_chance=0.25, bad_factors=(("a", 0.5), ("a", 0.2), ("b", 3)))
    bad = rates["a"] < 0.5
    assert bad.mean() == pytest.approx(0.25, abs=0.01)
    assert set(zip(rates["a"], rates["b"], strict=True)) == {(0.05, 1), (0.5, 0.9)}
