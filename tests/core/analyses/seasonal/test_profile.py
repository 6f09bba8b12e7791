"""Profile intervals, against a plain search and the truth."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from scipy.stats import t

from core.basics.errors import InputError
from tests.core.analyses.seasonal.plain import plain_frogs
from tests.core.analyses.seasonal.studies import (
    FORTNIGHTS,
    KNOWN,
    RATES,
    all_but,
    by_week,
    figure,
    noisy,
    rows_by,
    sizes_at,
    with_intervals,
)
from tests.support.helpers import TREEFROG, codes, run

WEEKS = np.array([2, 4, 7, 9, 12, 17, 18, 24])
SIZES = sizes_at(WEEKS, 0.07)


def test_profile_intervals_end_where_a_plain_profile_meets_the_f_limit():
    def least_loss(name, value):
        other = "a3" if name == "a1" else "a1"

        def loss(free):
            frogs = plain_frogs({**RATES, name: value, other: free}, 24)
            return np.square(np.log1p(frogs)[WEEKS] - np.log1p(SIZES)).sum()

        return minimize_scalar(loss, bounds=(0.4, 1), options={"xatol": 1e-7}).fun

    result = run("seasonal.profile", by_week(WEEKS, SIZES), fixed=all_but("a1", "a3"), starts=3)
    assert result.summary.startswith(
        "The data bound tadpole survival (a1) and breeder survival (a3) on both sides."
    )
    for name, row in rows_by(result).items():
        least = least_loss(name, row["estimate"])
        limit = least * (1 + t.ppf(0.975, 6) ** 2 / 6)
        ends = [
            brentq(
                lambda x, n=name, top=limit: least_loss(n, x) - top, row["estimate"], far, xtol=1e-6
            )
            for far in (0.5, 1)
        ]
        assert [row["lower"], row["upper"]] == pytest.approx(ends, abs=0.002 * np.ptp(ends))
        line, best, level = figure(result, name).series
        assert [*best.x, *best.y, *level.y] == pytest.approx([row["estimate"], least, limit])
        ceiling = least + 5 * (limit - least)
        assert line.y[[0, -1]] == pytest.approx([ceiling] * 2)
        for at in (1, line.x.size // 2, -2):
            assert line.y[at] == pytest.approx(least_loss(name, line.x[at]), rel=1e-4)


@pytest.mark.parametrize(
    ("free", "sizes", "warnings", "summary"),
    [
        (
            ["k3"],
            [93, 88, 80, 76],
            ["No lower limit"],
            "The data bound breeder crowding (k3) on one side only.",
        ),
        (
            ["a1"],
            [93, 88, 80, 76],
            ["Flat: any value fits"],
            "The data say nothing about tadpole survival (a1):",
        ),
        (
            ["a1", "a3"],
            [103, 98, 101, 102],
            ["Flat: any value fits", "No upper limit"],
            "The data bound breeder survival (a3) on one side only. They say "
            "nothing about tadpole survival (a1):",
        ),
    ],
)
def test_a_profile_that_does_not_rise_reaches_its_limit(free, sizes, warnings, summary):
    result = run("seasonal.profile", by_week([1, 2, 3, 4], sizes), fixed=all_but(*free), starts=2)
    assert result.table("parameters").column("warning") == warnings
    assert result.summary.startswith(summary)
    assert ("not-identifiable" in codes(result)) == ("a1" in free)
    for row in result.table("parameters").records():
        assert (row["lower"] == 0) == (row["warning"] != "No upper limit")
        assert (row["upper"] == 1) == (row["warning"] != "No lower limit")


def test_estimates_without_error_pin_a_rate_that_acts_and_leave_the_other_flat():
    """Before the first metamorphs, tadpole survival has no effect."""
    weeks = [1, 2, 3, 4]
    data = by_week(weeks, sizes_at(weeks))
    (alone,) = rows_by(run("seasonal.profile", data, fixed=all_but("a3"), starts=2)).values()
    both = rows_by(run("seasonal.profile", data, fixed=all_but("a1", "a3"), starts=2))
    for row in (alone, both["a3"]):
        assert [row["lower"], row["upper"]] == pytest.approx([RATES["a3"]] * 2, abs=1e-6)
    assert both["a1"]["warning"] == "Flat: any value fits"


def test_a_flat_profile_of_crowding_is_drawn_over_its_powers_of_ten():
    data = by_week([1, 2, 3, 4], [93, 88, 80, 76])
    flat = run("seasonal.profile", data, fixed=all_but("a1", "k1"), starts=2).figures
    assert [(plot.x_label, plot.log_x) for plot in flat] == [
        ("Tadpole survival (weekly)", False),
        ("Tadpole crowding", True),
    ]


@pytest.mark.parametrize("name", ["seasonal.profile", "seasonal.uncertainty"])
def test_fixed_parameters_have_no_intervals(name):
    with pytest.raises(InputError, match="Every parameter is fixed"):
        run(name, by_week(WEEKS, SIZES), fixed=RATES)


def test_with_little_noise_a_profile_interval_is_the_t_interval():
    data = {"estimates": with_intervals(noisy(np.random.default_rng(2), 0.003))}
    fit, profile = (
        rows_by(run(name, data, fixed=KNOWN))["a1"] for name in ("seasonal.fit", "seasonal.profile")
    )
    assert (profile["upper"] - profile["lower"]) / 2 == pytest.approx(
        t.ppf(0.975, FORTNIGHTS.size - 2) * fit["se"], rel=0.01
    )


def profile_cover(runs):
    rng, covered = np.random.default_rng(3), []
    weeks = np.arange(1, 17)
    truth = np.log1p(sizes_at(weeks))
    for _ in range(runs):
        data = by_week(weeks, np.expm1(truth + rng.normal(0, 0.1, weeks.size)))
        rows = rows_by(run("seasonal.profile", data, fixed=KNOWN, starts=4))
        covered.append(
            [rows[name]["lower"] <= RATES[name] <= rows[name]["upper"] for name in ("a1", "a3")]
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
