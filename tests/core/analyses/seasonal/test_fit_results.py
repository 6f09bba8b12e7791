"""Every number of a fit, against SciPy on the plain equations, and the words that go with it."""

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.optimize import brentq, least_squares
from scipy.stats import beta, t

from core.analyses.seasonal.comparison import compare
from core.analyses.seasonal.estimators.precision import durbin_watson_p, loss_limit, precision_of
from core.analyses.seasonal.estimators.search import Search
from core.analyses.seasonal.fit import FitSettings, problem_of
from core.basics.days import day_number
from core.basics.errors import InputError
from tests.core.analyses.seasonal.plain import plain_frogs, plain_weeks
from tests.core.analyses.seasonal.studies import (
    RATES,
    all_but,
    by_date,
    by_week,
    continued,
    day_of_week,
    figure,
    note,
    rows_by,
    sizes_at,
)
from tests.support.helpers import TAGGED, codes, read, run

WEEKS = np.array([2, 5, 9, 10, 17, 24, 30, 44, 61, 66])
SIZES = sizes_at(WEEKS, 0.2)


def test_a_weighted_fit_with_a_point_left_out_matches_scipy():
    spread = np.linspace(0.1, 0.4, WEEKS.size)
    lower, upper = (np.expm1(np.log1p(SIZES) + z * spread) for z in (-1.5, 2.42))
    rows = zip(map(day_of_week, WEEKS), SIZES, lower, upper, strict=True)
    text = "date,estimate,lower,upper\n" + "\n".join(",".join(map(str, row)) for row in rows)
    kept = WEEKS != 10
    weights = spread[kept] ** -2 / np.mean(spread[kept] ** -2)

    def curve(values):
        a3, breeders = values
        return np.array(plain_frogs({**RATES, "a0": 0.4, "a3": a3}, 68, start=(0, 0, breeders)))

    def errors(values):
        return np.log1p(SIZES) - np.log1p(curve(values)[WEEKS])

    peer = least_squares(
        lambda values: np.sqrt(weights) * errors(values)[kept],
        [0.93, 100],
        jac="3-point",
        x_scale=[0.01, 10],
        xtol=1e-13,
        ftol=1e-13,
    )
    loss = 2 * peer.cost
    se = np.sqrt(np.diag(np.linalg.inv(peer.jac.T @ peer.jac)) * loss / 7)
    options = {"egg_survival": 0.4, "fit_start": True, "weighted": True, "starts": 4}
    result = run(
        "seasonal.fit",
        {"estimates": text},
        fixed=all_but("a0", "a3"),
        exclude=["2011-06-10"],
        **options,
    )
    found = rows_by(result)
    for name, estimate, error in zip(("a3", "initial_breeders"), peer.x, se, strict=True):
        assert (found[name]["estimate"], found[name]["se"]) == pytest.approx(
            (estimate, error), rel=1e-4
        )
    yearly = (peer.x[0] + t.ppf([0.5, 0.025, 0.975], 7) * se[0]) ** 52
    assert [row[2:] for row in result.table("survival").rows] == [
        ("5 weeks", pytest.approx(0.62**5), None, None),
        ("a year", pytest.approx(0.985**52), None, None),
        ("a year", *(pytest.approx(share, rel=1e-3) for share in yearly)),
    ]
    assert "conditions" not in result.values
    assert result.summary.endswith(result.carried["conditions"])
    assert [name for name, row in found.items() if not row["fixed"]] == ["a3", "initial_breeders"]
    assert [
        result.values[key] for key in ("loss", "loss_per_point", "n", "free_parameters", "a0")
    ] == (pytest.approx([loss, loss / 9, 9, 2, 0.4]))
    assert result.values["runs_p"] == pytest.approx(plain_runs_p(peer.fun, peer.jac), rel=1e-3)
    assert result.summary == (
        "The data determine a3 and the starting breeders. The model follows the estimates to "
        f"within a typical factor of {np.exp(np.sqrt(loss / 9)):.2f} (weighted loss {loss:.3f}, or "
        f"{loss / 9:.3f} for each point). The fit is to 9 estimates from 2011-04-15 to 2012-07-08 "
        'in "t.csv", and starts the first season with a fitted number of breeders, with a1, k1, '
        "a2, k2 and k3 fixed."
    )

    assert "The estimates of 2011-06-10 were left out" in result.methods
    assert "Each term was weighted" in result.methods

    table = result.table("residuals")
    assert (table.column("week"), table.column("used")) == (WEEKS.tolist(), kept.tolist())
    np.testing.assert_allclose(table.column("fitted"), curve(peer.x)[WEEKS], rtol=1e-5)
    np.testing.assert_allclose(table.column("residual"), errors(peer.x), atol=1e-5)
    days = np.array([day_number(day_of_week(week)) for week in range(69)])
    line, points, left_out = figure(result, "fit").series
    np.testing.assert_allclose([line.x, line.y], [days, curve(peer.x)], rtol=1e-5)
    np.testing.assert_array_equal([points.x, points.y], [days[WEEKS[kept]], SIZES[kept]])
    assert (left_out.ids, left_out.muted, points.muted) == (("2011-06-10",), True, False)
    assert (figure(result, "fit").x_label, figure(result, "fit").x_dates) == ("Date", True)
    zero, points, _ = figure(result, "residuals").series
    np.testing.assert_allclose([*zero.y, *points.y], [0, *errors(peer.x)[kept]], atol=1e-5)
    np.testing.assert_allclose(figure(result, "births").series[0].y, [240 / 26] * 26 + [0] * 26)

    onward = continued("seasonal.project", result, options, weeks=2)
    np.testing.assert_allclose(onward.table("trajectory").column("frogs"), curve(peer.x), rtol=1e-5)


def test_the_methods_give_the_starting_breeders_their_own_range():
    data = by_week([1, 2, 3, 4], [90, 85, 80, 70])
    methods = run("seasonal.fit", data, fixed=all_but("a3"), fit_start=True, starts=2).methods
    assert "a3 within [0, 1], and the starting breeders from 0 to 9,000, from 2 starting" in methods
    assert "100 breeders" not in methods
    assert "Durbin" not in methods


def test_the_methods_name_the_pond_and_the_pooling():
    result = run("seasonal.fit", {"captures": TAGGED}, pond="north", occasions="month", fixed=RATES)
    for text in (result.summary, result.methods, continued("seasonal.project", result).methods):
        assert "in North" in text
        assert "pooled by" in text
    assert "pools the nights of a month" in note(result, "coarse-occasions")
    pooled = run("seasonal.fit", {"captures": TAGGED}, occasions="week", fixed=RATES)
    assert "North were pooled" in pooled.methods
    assert "takes every marked frog to be alive" in pooled.methods
    assert "coarse-occasions" not in codes(pooled)


@pytest.mark.parametrize(
    "unused",
    [{"sizes": "open_cohort"}, {"pond": "North"}, {"occasions": "week"}, {"restart_after_days": 9}],
)
def test_options_for_captures_are_not_claimed_for_a_table_of_estimates(unused):
    result = run("seasonal.fit", by_week(WEEKS, SIZES), fixed=RATES, **unused)
    assert codes(result) == {"option-unused"}
    assert "marks" not in result.methods


def plain_runs_p(errors, slopes):
    """The beta with the moments of d, from the eigenvalues of its quadratic form."""
    steps = np.diff(null_space(slopes.T), axis=0)
    roots = np.linalg.eigvalsh(steps.T @ steps) / 4
    mean, variance = roots.mean(), 2 * roots.var() / (roots.size + 2)
    size = mean * (1 - mean) / variance - 1
    d = np.square(np.diff(errors)).sum() / np.square(errors).sum()
    return beta.cdf(d / 4, mean * size, (1 - mean) * size)


def test_the_test_for_runs_agrees_with_simulated_residuals():
    rng = np.random.default_rng(1)
    slopes = np.column_stack([np.ones(14), np.arange(14) ** 2, np.zeros(14)])
    space = null_space(slopes.T)
    residuals = rng.standard_normal((100_000, 12)) @ space.T
    d = np.square(np.diff(residuals)).sum(axis=1) / np.square(residuals).sum(axis=1)
    one_in_twenty = residuals[np.argsort(d)[5000]]
    assert durbin_watson_p(one_in_twenty, slopes) == pytest.approx(0.05, abs=0.004)
    assert durbin_watson_p(one_in_twenty + 3, slopes) == pytest.approx(
        plain_runs_p(one_in_twenty, slopes)
    )
    assert durbin_watson_p(np.ones(14), slopes) is None


@pytest.mark.parametrize(("points", "tested"), [(3, False), (4, True)])
def test_runs_are_tested_from_three_degrees_of_freedom(points, tested):
    data = by_week(WEEKS[:points], SIZES[:points])
    result = run("seasonal.fit", data, fixed=all_but("a3"), starts=2)
    assert (result.values["runs_p"] is not None) == ("Durbin" in result.methods) == tested
    assert len(result.references) == (2 if tested else 1)


def test_residuals_in_runs_are_warned_of_below_5_percent():
    weeks, chances = np.arange(2, 26, 2), []
    for wave in (0.11, 0.12, 1):
        sizes = sizes_at(weeks, 0.05, seed=3) * np.exp(wave * np.sin(weeks / 3))
        result = run("seasonal.fit", by_week(weeks, sizes), fixed=all_but("a3"), starts=2)
        chances.append(chance := result.values["runs_p"])
        assert ("residual-runs" in codes(result)) == (chance < 0.05)
    assert 0.07 > chances[0] > 0.05 > chances[1] > 0.035
    assert "p < 0.001" in note(result, "residual-runs")


def judged(free, values, losses=None, errors=0.0, held=(), **options):
    """The precision of a fit at given values, with other minima beside it."""
    data = {"estimates": read(by_week(WEEKS, sizes_at(WEEKS, errors))["estimates"])}
    objective = problem_of(
        data, FitSettings(fixed=all_but(*free) | dict(held), **options)
    ).objective
    points = objective.points(np.array(values, dtype=float))
    return precision_of(objective, Search(points, np.array(losses), np.zeros(len(points), bool)))


def plain_se(name, loss):
    def logs(step):
        rates = {"initial_breeders": 100, **RATES}
        rates[name] *= 1 + step
        frogs = plain_frogs(rates, 66, start=(0, 0, rates["initial_breeders"]))
        return np.log1p(frogs)[WEEKS] / (2e-6 * RATES.get(name, 100))

    return np.sqrt(loss / 9) / np.linalg.norm(logs(1e-6) - logs(-1e-6))


def widest_errors():
    """The standard error that moves weekly survival by 0.1, or with which a year's interval spans
    a half; for the start, half its value.
    """
    tadpoles, young, breeders = np.array(list(plain_weeks(lambda _: RATES, 66))).T
    frogs = np.mean(young + breeders)
    crowd, reach = tadpoles[tadpoles > 0].mean(), t.ppf(0.975, 9)

    def spanning_half(name):
        def excess(se):
            return min(RATES[name] + reach * se, 1) ** 52 - (RATES[name] - reach * se) ** 52 - 0.5

        return brentq(excess, 0, 0.1)

    return {
        "a1": 0.1,
        "k1": 0.1 * (1 + 2e-4 * crowd) / crowd,
        "a2": spanning_half("a2"),
        "a3": spanning_half("a3"),
        "k2": 0.1 * (1 + 2e-4 * frogs) / frogs,
        "k3": 0.1 * (1 + 1e-4 * frogs) / frogs,
        "initial_breeders": 50,
    }


@pytest.mark.parametrize(("name", "widest"), widest_errors().items())
def test_a_parameter_is_undetermined_just_past_its_widest_standard_error(name, widest):
    for share, undetermined in ((0.995, False), (1.005, True)):
        loss = (share * widest / plain_se(name, 1)) ** 2
        found = judged([name], [[RATES.get(name, 100)]], [loss], fit_start=name not in RATES)
        assert found.se[0] == pytest.approx(share * widest, rel=1e-5)
        assert found.undetermined.tolist() == [undetermined]


@pytest.mark.parametrize(("yearly", "undetermined"), [(0.49, True), (0.51, False)])
def test_crowding_is_judged_by_what_it_does_to_a_year(yearly, undetermined):
    """With a2 = 1, everyone survives at k2 = 0, and a rival k2 leaves `yearly` of them."""
    rates = {**RATES, "a2": 1, "k2": 0}
    rival = (yearly ** (-1 / 52) - 1) / np.mean(plain_frogs(rates, 66))
    found = judged(["k2"], [[rival], [0]], [1.1e-6, 1e-6], held={"a2": 1})
    assert (found.lower[0], found.upper[0]) == pytest.approx((0, rival))
    assert found.undetermined.tolist() == [undetermined]


def test_one_season_can_pin_a_weekly_rate_and_leave_the_year_open():
    weeks = list(range(4, 27, 2))
    data = by_week(weeks, sizes_at(weeks, 0.3))
    result = run("seasonal.fit", data, fixed=all_but("a2"), starts=3)
    year = rows_by(result, "survival")["a2"]
    assert rows_by(result)["a2"]["se"] < 0.02
    assert (year["lower"] < 0.3, year["upper"]) == (True, 1)
    assert result.summary.startswith("No fitted rate is determined: the data cannot determine a2.")


def test_a_rate_without_a_standard_error_may_be_anything():
    weeks = [1, 2, 3, 4]
    result = run("seasonal.fit", by_week(weeks, sizes_at(weeks, 0.1)), fixed=all_but("a1"))
    assert result.table("survival").rows[0][4:] == (0, 1)


def test_a_distant_minimum_that_fits_as_well_leaves_a_parameter_undetermined():
    limit = 0.01 * (1 + t.ppf(0.975, 9) ** 2 / 9)
    assert loss_limit(0.01, 9) == pytest.approx(limit)
    frogs = np.mean(plain_frogs(RATES, 66))
    near, far = ((1 / (1 / (1 + 1e-4 * frogs) - gap) - 1) / frogs for gap in (0.39, 0.41))
    for name, rival, loss, undetermined in (
        ("a1", 0.21, 0.999 * limit, True),
        ("a1", 0.23, 0.999 * limit, False),
        ("a1", 0.21, 1.001 * limit, False),
        ("k3", far, 0.011, True),
        ("k3", near, 0.011, False),
        ("initial_breeders", 305, 0.011, True),
        ("initial_breeders", 295, 0.011, False),
    ):
        values = [[rival], [RATES.get(name, 100)]]
        found = judged([name], values, [loss, 0.01], fit_start=name not in RATES)
        assert found.undetermined.tolist() == [undetermined]


@pytest.mark.parametrize(
    ("free", "sizes", "limit"), [("a3", [99.1, 98.2, 97.3], 1), ("k3", [99, 98, 96], 0)]
)
def test_a_fit_on_either_limit_is_flagged(free, sizes, limit):
    result = run("seasonal.fit", by_week([1, 2, 3], sizes), fixed=all_but(free), starts=3)
    assert (rows_by(result)[free]["estimate"], rows_by(result)[free]["warning"]) == (
        limit,
        "On its limit",
    )
    assert codes(result) == {"at-bound"}


def test_a_fit_that_only_one_search_found_is_doubted():
    lone, two = (
        run("seasonal.fit", by_week(WEEKS, SIZES), fixed=all_but("a3"), starts=n) for n in (1, 2)
    )
    assert ("lone-minimum" in codes(lone), "lone-minimum" in codes(two)) == (True, False)


def test_fits_are_compared_by_loss_per_point_and_only_on_like_terms():
    data, whole = by_date(WEEKS, SIZES), {"fixed": all_but("a3"), "starts": 2}
    first, second = (run("seasonal.fit", data, exclude=[week], **whole) for week in (2, 61))
    result = compare({"Fit 1: a": first, "Fit 2: b": second})
    best = 1 if first.values["loss"] < second.values["loss"] else 2
    assert result.summary == f"Fit {best} has the least loss per point, of 2 fits."
    assert codes(result) == {"different-points"}
    assert rows_by(result)["a3"] == {
        "name": "a3",
        **{
            f"{key}_{place}": rows_by(fit)["a3"][key]
            for place, fit in ((1, first), (2, second))
            for key in ("estimate", "se")
        },
    }
    assert result.table("fits").column("loss") == [first.values["loss"], second.values["loss"]]
    assert [each.label for each in result.figures[0].series] == [
        "Fit 1",
        "Fit 2",
        "Estimates",
        "Left out",
    ]
    np.testing.assert_array_equal(result.figures[0].series[0].y, first.figures[0].series[0].y)

    text = "week,estimate,lower,upper\n1,90,80,99\n2,85,60,120\n3,70,60,80"
    plain = run("seasonal.fit", {"estimates": text}, fixed=RATES)
    weighed = run("seasonal.fit", {"estimates": text}, weighted=True, **whole)
    assert codes(compare({"a": plain, "b": weighed})) == {
        "different-weights",
        "different-parameters",
    }
    assert not compare({"a": plain, "b": plain}).notes


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ({"fixed": all_but("a1", "a2", "a3")}, "3 estimates cannot determine 3 free"),
        ({"fixed": RATES, "exclude": [1, 2, 5000], "weighted": True}, "Every estimate is left out"),
        (
            {
                "fixed": {**dict.fromkeys(RATES, 1), "k1": 0, "k2": 0, "k3": 0},
                "non_breeder_weeks": 1,
            },
            "grows beyond any number",
        ),
    ],
)
def test_a_hopeless_fit_is_refused(options, wanted):
    with pytest.raises(InputError, match=wanted):
        run("seasonal.fit", by_week([1, 2, 5000], [90, 80, 70]), **options)
