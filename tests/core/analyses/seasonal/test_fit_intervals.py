"""Profile intervals against a plain search, and the refits' ranges against closed forms."""

from functools import cache

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from scipy.stats import beta, t

from core.analyses.seasonal.estimators.refits import percentiles, resampled_errors, risk_range
from core.basics.errors import InputError
from tests.core.analyses.seasonal.plain import plain_frogs
from tests.core.analyses.seasonal.studies import (
    RATES,
    all_but,
    by_week,
    figure,
    note,
    rows_by,
    sizes_at,
)
from tests.support.helpers import codes, run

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
    assert result.summary.startswith("The data bound a1 and a3 on both sides. The fit is to 8")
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
        (["k3"], [93, 88, 80, 76], ["No lower limit"], "The data bound k3 on one side only."),
        (["a1"], [93, 88, 80, 76], ["Flat: any value fits"], "The data say nothing about a1:"),
        (
            ["a1", "a3"],
            [103, 98, 101, 102],
            ["Flat: any value fits", "No upper limit"],
            "The data bound a3 on one side only. They say nothing about a1:",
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


def test_a_flat_profile_of_crowding_is_drawn_over_its_powers_of_ten():
    data = by_week([1, 2, 3, 4], [93, 88, 80, 76])
    flat = run("seasonal.profile", data, fixed=all_but("a1", "k1"), starts=2).figures
    assert [(each.x_label, each.log_x) for each in flat] == [
        ("Tadpole survival (weekly)", False),
        ("Tadpole crowding", True),
    ]


@pytest.mark.parametrize("name", ["seasonal.profile", "seasonal.uncertainty"])
def test_fixed_parameters_have_no_intervals(name):
    with pytest.raises(InputError, match="Every parameter is fixed"):
        run(name, by_week(WEEKS, SIZES), fixed=RATES)


def test_the_mean_of_resampled_errors_has_the_t_interval():
    residuals = np.linspace(0.1, 0.8, 30)
    errors = resampled_errors(residuals, 5, 100_000, np.random.default_rng(2))
    reach = t.ppf(0.975, 5) * residuals.std() / np.sqrt(5)
    assert percentiles(errors.mean(axis=1)) == pytest.approx([-reach, 0, reach], abs=0.02 * reach)


def test_of_79_refits_the_second_from_each_end_bound_95_percent():
    assert percentiles(np.arange(79.0, 0, -1) ** 2) == pytest.approx([2**2, 40**2, 78**2])


def test_the_range_of_risk_holds_the_error_of_simulation_and_the_spread_of_refits():
    assert risk_range(np.full(50, 12), 40) == pytest.approx(beta.interval(0.95, 12.5, 28.5))
    assert risk_range(np.zeros(50), 40) == pytest.approx((0, beta.ppf(0.975, 0.5, 40.5)))
    assert risk_range(np.full(50, 40), 40) == pytest.approx((beta.ppf(0.025, 40.5, 0.5), 1))
    assert risk_range(np.linspace(2e5, 7e5, 501), 10**6) == pytest.approx((0.212, 0.688), abs=1e-4)


# Breeders that neither breed nor crowd: log(frogs) = log(10⁹) + week × log(a3), a line through a
# known point. With weights, its slope and standard error have a closed form.
LINE_WEEKS = np.array([1, 3, 4, 8, 9, 13, 14, 17, 20, 21, 25, 30])
SPREAD = np.where(LINE_WEEKS > 15, 0.3, 0.1)
FALLS = LINE_WEEKS * np.log(0.95) + np.random.default_rng(9).normal(0, SPREAD)
SLOPE = np.sum(LINE_WEEKS * FALLS / SPREAD**2) / np.sum((LINE_WEEKS / SPREAD) ** 2)
VARIANCE = np.var((FALLS - SLOPE * LINE_WEEKS) / SPREAD) * 12 / 11
SLOPES = SLOPE + np.array([-1, 1]) * t.ppf(0.975, 11) * np.sqrt(
    VARIANCE / np.sum((LINE_WEEKS / SPREAD) ** 2)
)


@cache
def carried(refits=1000, amounts=(0.0, 0.03), threshold=1.5e7):
    cells = np.c_[LINE_WEEKS, 1e9 * np.exp(FALLS[:, None] + np.outer(SPREAD, [0, -1.96, 1.96]))]
    text = "week,estimate,lower,upper\n" + "\n".join(
        ",".join(f"{x:.0f}" for x in row) for row in cells
    )
    return run(
        "seasonal.uncertainty",
        {"estimates": text},
        fixed={**all_but("a3"), "k3": 0},
        initial_breeders=1e9,
        clutch=0,
        non_breeder_weeks=1,
        weighted=True,
        starts=3,
        refits=refits,
        amounts=amounts,
        threshold=threshold,
        years=1,
        paths=100,
    )


def test_the_refits_of_a_straight_line_give_its_t_interval():
    result, slack = carried(), 0.05 * np.ptp(SLOPES)
    row = rows_by(result)["a3"]
    assert np.log(row["estimate"]) == pytest.approx(SLOPE, rel=1e-5)
    ends = np.log([row["lower"], row["upper"]])
    assert ends == pytest.approx(SLOPES, abs=slack)
    weeks, table = np.arange(83), result.table("trajectory")
    for column, slope in (("frogs", SLOPE), ("lower", ends[0]), ("upper", ends[1])):
        np.testing.assert_allclose(table.column(column), 1e9 * np.exp(slope * weeks), rtol=1e-4)
    assert np.log(table.column("median")[82] / 1e9) / 82 == pytest.approx(SLOPE, abs=slack / 2)
    band, line, level, _ = figure(result, "projection").series
    np.testing.assert_allclose([band.x, line.x], [(weeks - 30) / 52] * 2)
    np.testing.assert_allclose(
        [band.lower, line.y, band.upper], [table.column(key) for key in ("lower", "frogs", "upper")]
    )
    assert level.y.tolist() == [1.5e7]


def test_each_refit_is_the_line_through_its_own_resampled_errors():
    rng, residuals = np.random.default_rng(1), (FALLS - SLOPE * LINE_WEEKS) / SPREAD
    errors = rng.choice(residuals - residuals.mean(), (39, 12))
    errors *= np.sqrt(12 / rng.chisquare(11, (39, 1)))
    slopes = SLOPE + errors @ (LINE_WEEKS / SPREAD) / np.sum((LINE_WEEKS / SPREAD) ** 2)
    last = carried(39, (0.03,)).table("trajectory").records()[82]
    assert [last["lower"], last["median"], last["upper"]] == pytest.approx(
        1e9 * np.exp(82 * np.sort(slopes)[[0, 19, 38]]), rel=1e-4
    )


def test_the_risk_of_a_straight_line_ranges_with_its_slope():
    """From week 30, one draw holds for 22 weeks and the next for 30."""
    result, luck = carried(), np.random.default_rng(1).random((100, 2))

    def risk(slope):
        return np.mean(82 * slope + np.log(0.97 + 0.06 * luck) @ [22, 30] < np.log(0.015))

    steady, varied = result.table("risk").records()
    assert varied["best_fit"] == risk(SLOPE)
    slopes = SLOPE + np.ptp(SLOPES) / 2 * t.ppf(np.arange(0.5, 400) / 400, 11) / t.ppf(0.975, 11)
    risks = np.array([risk(slope) for slope in slopes])
    assert varied["probability"] == pytest.approx(risks.mean(), abs=0.01)
    draws = np.random.default_rng(2).beta(100 * risks + 0.5, 100.5 - 100 * risks, (100, 400))
    assert [varied["lower"], varied["upper"]] == pytest.approx(
        np.quantile(draws, [0.025, 0.975]), abs=0.025
    )
    assert steady["probability"] == pytest.approx(np.mean(82 * slopes < np.log(0.015)), abs=0.04)
    assert (steady["lower"], steady["upper"]) == (0, 1)
    assert result.summary.startswith(
        "These data allow anything from safe to doomed. The risk of falling below 15,000,000 frogs "
        "within 1 year of the last estimate (week 30), when a3 (weekly breeder survival) varies by "
        f"± 0% between years, has a 95% range of 0% to 100% "
        f"(mean {100 * steady['probability']:g}%); "
        f"the best fit alone gives {steady['best_fit']:.0%}. a3 acts every week"
    )
    assert codes(result) == {"not-identifiable"}
    first, second = result.figures[1:]
    assert (first.chosen, second.chosen) == (True, False)
    assert first.series[0].y[[0, -1]] == pytest.approx(
        [1 - steady["probability"], steady["probability"]]
    )
    assert second.series[1].x.tolist() == [varied["best_fit"]]
    assert result.table("variation").column("least")[1] == pytest.approx(0.97 * np.exp(SLOPE))


def test_too_few_refits_for_a_range_are_warned_of():
    assert note(carried(38, (0.03,)), "few-refits").startswith("38 refits are too few")
    assert not codes(carried(39, (0.03,)))


@pytest.mark.parametrize("threshold", [1e3, 9e8])
def test_a_risk_that_is_sure_at_either_end_is_not_called_open(threshold):
    assert carried(39, (0.03,), threshold).summary.startswith("The risk of falling below")


def test_refits_of_a_fit_that_determines_nothing_say_so_first_and_give_no_single_risk():
    options = {"refits": 10, "paths": 5, "years": 1, "starts": 2, "threshold": 1e6}
    data = by_week([1, 2, 3, 4], [93, 88, 80, 76])
    result = run("seasonal.uncertainty", data, fixed=all_but("a1"), **options)
    assert result.summary.startswith("The data determine none of the fitted rates")
    assert "best fit" not in result.summary
    assert "not-identifiable" in codes(result)
    partly = run("seasonal.uncertainty", data, fixed=all_but("a1", "a3"), **options)
    assert partly.summary.startswith("The data cannot determine a1. The risk")
