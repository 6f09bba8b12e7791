"""Weights, profiles, carried uncertainty and small populations."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.stats import t

from core.basics.errors import InputError
from tests.core.analyses.seasonal.plain import plain_frogs
from tests.core.analyses.seasonal.test_seasonal import RATES
from tests.support.helpers import SEASONS, TREEFROG, codes, run

KNOWN = {name: RATES[name] for name in ("k1", "a2", "k2", "k3")}
WEEKS = np.arange(2, 60, 2)


def estimates(sizes, spread=None):
    spread = np.broadcast_to(0.1 if spread is None else spread, WEEKS.shape)
    bounds = (np.expm1(np.log1p(sizes) + z * spread) for z in (-1.96, 1.96))
    return "week,estimate,lower,upper\n" + "\n".join(
        ",".join(map(repr, map(float, row)))
        for row in zip(WEEKS, sizes, *(np.maximum(b, 0) for b in bounds), strict=True)
    )


def noisy(rng, spread=0.1):
    return np.expm1(np.log1p(plain_frogs(RATES, 60))[WEEKS] + rng.normal(0, spread, WEEKS.size))


def parameters(result):
    return {row["name"]: row for row in result.table("parameters").records()}


def test_a_weighted_fit_equals_a_plain_weighted_search():
    spread = np.where(WEEKS % 3, 0.05, 0.6)
    sizes = noisy(np.random.default_rng(1), spread)

    def loss(a3):
        return np.square(
            (np.log1p(plain_frogs({**RATES, "a3": a3}, 60))[WEEKS] - np.log1p(sizes)) / spread
        ).sum()

    result = run(
        "seasonal.fit",
        {"estimates": estimates(sizes, spread)},
        weighted=True,
        fixed={**KNOWN, "a1": RATES["a1"]},
    )
    assert parameters(result)["a3"]["estimate"] == pytest.approx(
        minimize_scalar(loss, bounds=(0.8, 1), options={"xatol": 1e-9}).x, abs=1e-6
    )
    with pytest.raises(InputError, match='"lower" and "upper"'):
        run("seasonal.fit", {"estimates": SEASONS}, weighted=True)


def test_the_starting_population_is_recovered():
    sizes = np.array(plain_frogs(RATES, 60, start=(0, 0, 37)))[WEEKS]
    found = parameters(
        run("seasonal.fit", {"estimates": estimates(sizes)}, fit_start=True, fixed=KNOWN)
    )
    assert found["initial_breeders"]["estimate"] == pytest.approx(37, rel=1e-5)


def test_the_fit_can_use_the_corrected_sizes():
    result = run("seasonal.fit", {"captures": TREEFROG}, sizes="open_cohort", starts=5)
    assert result.table("residuals").column("estimate")[-1] == pytest.approx(335, abs=1)


def test_with_little_noise_a_profile_interval_is_the_t_interval():
    data = {"estimates": estimates(noisy(np.random.default_rng(2), 0.003))}
    fit, profile = (
        parameters(run(name, data, fixed=KNOWN))["a1"]
        for name in ("seasonal.fit", "seasonal.profile")
    )
    assert (profile["upper"] - profile["lower"]) / 2 == pytest.approx(
        t.ppf(0.975, WEEKS.size - 2) * fit["se"], rel=0.01
    )


def profile_cover(runs):
    rng, covered = np.random.default_rng(3), []
    for _ in range(runs):
        found = parameters(
            run("seasonal.profile", {"estimates": estimates(noisy(rng))}, fixed=KNOWN, starts=4)
        )
        covered.append(
            [found[name]["lower"] <= RATES[name] <= found[name]["upper"] for name in ("a1", "a3")]
        )
    return np.mean(covered)


def test_profile_intervals_cover_the_truth():
    assert 0.90 <= profile_cover(60) <= 0.98


def test_one_season_has_flat_profiles_and_any_risk():
    profile = run("seasonal.profile", {"captures": TREEFROG})
    assert "flat" in profile.summary
    assert "not-identifiable" in codes(profile)
    assert run(
        "seasonal.uncertainty", {"captures": TREEFROG}, refits=60, paths=50
    ).summary.startswith("These data allow anything from safe to doomed")


def test_refits_spread_as_the_standard_errors_say():
    options = {"initial_breeders": 60, "fixed": {"k1": 2e-4, "k3": 1e-4}}
    fit = parameters(run("seasonal.fit", {"estimates": SEASONS}, **options))
    for name, row in parameters(
        run("seasonal.uncertainty", {"estimates": SEASONS}, refits=400, paths=5, years=2, **options)
    ).items():
        assert (row["upper"] - row["lower"]) / 3.92 == pytest.approx(fit[name]["se"], rel=0.15)


def test_the_mean_of_whole_animals_follows_a_large_population():
    rates = {**RATES, "k1": 2e-7, "k2": 2e-7, "k3": 1e-7}
    plain = plain_frogs(rates, 52 * 4, start=(0, 0, 100_000))[52::52]
    for whole, tolerance in ((True, 0.003), (False, 1e-9)):
        result = run(
            "seasonal.viability",
            parameters=rates,
            initial_breeders=100_000,
            years=4,
            paths=50,
            whole_animals=whole,
        )
        assert result.table("extinction").column("mean") == pytest.approx(plain, rel=tolerance)


def test_a_few_breeders_die_out_binomially():
    rates = {**RATES, "a3": 0.98, "k3": 0}
    result = run(
        "seasonal.viability",
        parameters=rates,
        clutch=0,
        initial_breeders=3,
        threshold=1,
        years=1,
        paths=6000,
    )
    row = result.table("plans").records()[0]
    assert row["lower"] < (1 - 0.98**52) ** 3 < row["upper"]


def test_seasonal_plans_add_and_remove():
    actions = [
        {"plan": "stock", "stage": "breeders", "animals": 10},
        {"plan": "cull", "stage": "Breeder", "animals": -30},
    ]
    result = run(
        "seasonal.viability",
        parameters={**RATES, "a3": 1, "k3": 0},
        clutch=0,
        years=3,
        paths=5,
        actions=actions,
    )
    assert result.table("plans").column("mean") == [100, 130, 10]
