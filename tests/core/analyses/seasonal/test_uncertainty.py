"""The ranges over the refits, against closed forms and standard errors."""

from functools import cache

import numpy as np
import pytest
from scipy.stats import t

from tests.core.analyses.seasonal.studies import all_but, by_week, figure, note, rows_by
from tests.support.helpers import SEASONS, codes, run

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
        "within 1 year of the last estimate (week 30) has a 95% range of 0% to 100%, when weekly "
        "breeder survival (a3) varies by ± 0% between years."
    )
    [ranges] = result.figures[0].series
    assert (ranges.y[0], ranges.lower[0], ranges.upper[0]) == (steady["probability"], 0, 1)
    assert codes(result) == {"not-identifiable"}
    first, second = result.figures[2:]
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
    assert "cannot give a risk of extinction. Even its 95% range of " in result.summary
    assert result.summary.endswith("may be far too narrow.")
    assert "not-identifiable" in codes(result)
    partly = run("seasonal.uncertainty", data, fixed=all_but("a1", "a3"), **options)
    assert partly.summary.endswith("The data cannot determine tadpole survival (a1).")


def test_refits_spread_as_the_standard_errors_say():
    options = {"initial_breeders": 60, "fixed": {"k1": 2e-4, "k3": 1e-4}}
    fit = rows_by(run("seasonal.fit", {"estimates": SEASONS}, **options))
    for name, row in rows_by(
        run("seasonal.uncertainty", {"estimates": SEASONS}, refits=400, paths=5, years=2, **options)
    ).items():
        assert (row["upper"] - row["lower"]) / 3.92 == pytest.approx(fit[name]["se"], rel=0.15)
