"""The trend, against plain matrix algebra and refits by scipy. All data are simulated."""

import zlib

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit
from scipy.stats import false_discovery_control, linregress, t

from core.basics.errors import InputError
from tests.benchmarks.coverage import occupancy as simulated
from tests.core.analyses.occupancy.plain import Surveys, figure, near, note, numbers, slopes
from tests.support.helpers import codes, run
from tests.support.simulated import sheet_of


def trend(data, **options):
    return run("occupancy.trend", data, **{"detection": [], "replicates": 50} | options)


def only(result):
    [row] = result.table("trends").records()
    return row


def line_through(years, values, covariance):
    """The slope, its error scaled by the residuals, and its weights."""
    x, inverse = np.column_stack([np.ones(years.size), years]), np.linalg.inv(covariance)
    spread = np.linalg.inv(x.T @ inverse @ x)
    solve = spread @ x.T @ inverse
    left = values - x @ solve @ values
    scatter = left @ inverse @ left / (years.size - 2)
    return solve[1] @ values, np.sqrt(scatter * spread[1, 1]), solve[1]


def plain_change(surveys, fit, units):
    """Each year's estimate, then the slope, its interval and its p, worked out site by site."""
    years, heard = surveys.years, surveys.heard[surveys.years].T

    def audible(b):
        silent = np.ones(surveys.heard.shape)
        np.multiply.at(silent, (surveys.year, surveys.site), 1 - surveys.p(b))
        return 1 - silent[years].T

    stars, lasting = audible(fit.point), 1 - expit(fit.point[1:3]).sum()
    psi, weights = heard.sum() / stars.sum(), np.zeros((surveys.sites, years.size, years.size))
    for site, star in enumerate(stars):
        at = np.ix_(star > 0, star > 0)
        v = np.outer(star, star) * psi * (1 - psi) * lasting ** abs(years[:, None] - years)
        np.fill_diagonal(v, star * psi * (1 - star * psi))
        weights[site][at] = np.diag(star)[at] @ np.linalg.inv(v[at])

    def shares(b):
        information = sum(w @ np.diag(star) for w, star in zip(weights, audible(b), strict=True))
        return np.linalg.solve(information, sum(map(np.matmul, weights, heard)))

    share = shares(fit.point)
    covariance = np.linalg.inv(sum(map(np.multiply, weights, stars)))
    moves = slopes(lambda b: shares(b) * share.sum() / shares(b).sum(), fit.point)
    extra = moves @ fit.covariance @ moves.T
    slope, se, line = line_through(years, share, covariance + extra)
    parts = np.array(
        [line @ covariance @ w for w in map(np.matmul, weights, heard - stars * share)]
    )
    totals = np.bincount(units, parts)
    sampling = np.sqrt(totals.size * totals.var(ddof=1) + line @ extra @ line)
    of_years, of_units = t(years.size - 2), t(totals.size - 1)
    half = max(of_years.ppf(0.975) * se, of_units.ppf(0.95) * sampling)
    p = max(2 * of_years.sf(abs(slope) / se), of_units.sf(abs(slope) / sampling))
    return share, [slope, slope - half, slope + half, p]


CHANGE = "change", "change_lower", "change_upper", "change_p"


@pytest.mark.parametrize(("seed", "resample"), [(1, "sites"), (2, "sites"), (5, "routes")])
def test_the_yearly_change_and_its_sentence(seed, resample):
    surveys = Surveys(seed, [0, 1, 3, 4], sites=60)
    units = np.arange(60) // (20 if resample == "routes" else 1)
    result = trend(surveys.data(route=surveys.site // 20), detection=["x"], resample=resample)
    assert only(result)["best"] == "p(x)"
    share, (slope, lower, upper, p) = plain_change(surveys, surveys.fit(), units)
    assert numbers(only(result), *CHANGE) == near([slope, lower, upper, p])
    assert result.table("yearly").column("estimate") == near(share)
    assert result.table("yearly").column("year") == [2011, 2012, 2014, 2015]
    assert result.summary == (
        f"Occupancy {'is falling' if p < 0.1 else 'shows no clear trend'}: {100 * slope:+.2f} "
        f"percentage points a year from 2011 to 2015 (95% interval {100 * lower:+.2f} to "
        f"{100 * upper:+.2f}; p = {p:.2g}, tested at α = 0.1)."
    )
    assert "3 multi-season occupancy models" in result.methods
    assert "False-discovery" not in result.methods
    assert len(result.references) == 2
    assert ("no-papers-slope" in codes(result)) == (resample == "routes")


def test_the_papers_slope_takes_the_surveyed_years_at_their_real_spacing():
    surveys = Surveys(1, [0, 1, 3], sites=120, rates=(0.7, 0.25, 0.35), p=0.65)
    result, fit = trend(surveys.data(), detection=["x"], seed=4, alpha=0.001), surveys.fit()
    assert only(result)["best"] == "p(x)"
    paths = []
    for weights in np.random.default_rng([4, zlib.crc32(b"")]).multinomial(
        120, [1 / 120] * 120, 50
    ):
        options = {"hess_inv0": (fit.covariance + fit.covariance.T) / 2, "gtol": 1e-3}
        b = minimize(surveys.cost, fit.point, args=(weights,), options=options).x
        paths.append(surveys.smoothed(b) @ weights / 120)
    smoothed, years = surveys.smoothed(fit.point).mean(axis=1), surveys.years
    slope, se, _ = line_through(years, smoothed[years], np.cov(np.array(paths)[:, years].T))
    expected = [slope, se, 2 * t.sf(abs(slope) / se, 1)]
    assert numbers(only(result), "slope", "se", "p") == pytest.approx(expected, rel=0.003)
    band = figure(result, "trajectory").series[0]
    half = t.ppf(0.975, 119) * np.sqrt(120 / 119) * np.std(paths, axis=0, ddof=1)
    assert [*band.lower, *band.upper] == near([*(smoothed - half), *(smoothed + half)], 1e-4)
    assert "from 50 resamples of sites" in figure(result, "trajectory").caption


def test_a_year_without_surveys_does_not_hide_a_decline():
    rng, survey = np.random.default_rng(2), simulated.Survey(sites=300, psi=0.7, decline=0.03)
    survey = simulated.replace(survey, gamma=0.14, epsilon=0.06)
    columns = survey.columns(rng, survey.states(rng)[0])
    kept = {name: column[columns["year"] != 2004] for name, column in columns.items()}
    row = only(trend({"surveys": sheet_of("surveys", **kept)}, replicates=200))
    assert row["trend"] == "Falling"
    assert numbers(row, "slope", "change") == near([-0.03, -0.03], 0.01)


def counted(*series, sites=40, years=None):
    """Surveys that miss nothing, from (species, region, each year's count of occupied sites)."""
    rng, rows = np.random.default_rng(1), ["species,region,site,year,index"]
    for species, region, counts in series:
        for year, count in zip(years or range(2001, 2030), counts, strict=False):
            there = rng.permutation(sites) < count
            rows += [f"{species},{region},{n},{year},{there[n]:d}" for n in range(sites)] * 2
    return {"surveys": "\n".join(rows)}


def test_years_on_a_line_by_luck_are_not_a_trend():
    row = only(trend(counted(("toad", "", [21, 20, 19]))))
    assert row["change"] == near(-0.025)
    assert row["trend"] == "No clear trend"
    assert 0.25 < row["change_p"] <= row["p"] < 0.5


def test_the_verdict_turns_at_alpha_and_the_papers_p_calls_no_trend_of_its_own():
    data = Surveys(10, [0, 1, 2, 3, 4], p=0.3).data()
    raw, p = numbers(only(trend(data, alpha=1e-9)), "p", "change_p")
    assert raw < p
    above, below = trend(data, alpha=p * 1.001), trend(data, alpha=p)
    assert [only(above)["trend"], only(below)["trend"]] == ["Falling", "No clear trend"]
    assert only(above)["p"] == only(below)["p"] == p
    assert f"would call this a trend (p = {raw:.2g}, unadjusted)" in note(below, "tests-differ")
    assert "tests-differ" not in codes(above) | codes(trend(data, alpha=raw))
    assert [above.values["discoveries"], below.values["discoveries"]] == [1, 0]


def test_a_trend_that_the_papers_test_misses_is_said_to_be():
    data = Surveys(2, [0, 1, 2, 3, 4], p=0.3).data()
    raw, p = numbers(only(trend(data, alpha=1e-9)), "p", "change_p")
    assert p < raw
    assert "would not call this a trend" in note(trend(data, alpha=raw), "tests-differ")
    assert only(trend(data, alpha=0.999))["p"] == raw


def test_steady_populations_that_are_often_missed_raise_few_false_alarms():
    """A test that holds α = 0.1 gives over 13 of these 80 one time in 37."""
    survey = simulated.Survey(sites=40, p=0.2)
    alarms = 0
    for seed in range(80):
        rng = np.random.default_rng(seed)
        sheet = sheet_of("surveys", **survey.columns(rng, survey.states(rng)[0]))
        alarms += only(trend({"surveys": sheet}))["trend"] in ("Falling", "Rising")
    assert alarms <= 13


def test_the_planners_test_is_the_analysiss():
    from core.analyses.occupancy.estimators.change import change_of

    surveys = Surveys(1, [0, 1, 2, 3], missed=0)
    heard = surveys.y.reshape(4, -1, 3).transpose(1, 0, 2)
    change = change_of(heard)
    assert [change.slope, change.lower, change.upper, change.p] == near(
        numbers(only(trend(surveys.data())), *CHANGE), 1e-8
    )
    assert change_of(heard[:, :3]) is not None
    assert change_of(heard[:, :2]) is None
    assert change_of(heard & (np.arange(4) != 1)[:, None]) is None


@pytest.mark.parametrize(("occupancy", "lasting", "used"), [(1.2, 1, 0.99), (0, -1, -0.99)])
def test_the_weights_stay_off_the_bounds(occupancy, lasting, used):
    from core.analyses.occupancy.estimators.change import heard_covariance

    found = heard_covariance(np.ones((1, 2)), np.array([1, 4]), occupancy, lasting)
    assert found[0] == near(0.99 * 0.01 * np.array([[1, used**3], [used**3, 1]]), 1e-12)


def test_unequal_spacing_in_ordinary_regression():
    from core.analyses.occupancy.estimators.slope import generalised_slope

    years, y = np.array([2001, 2002, 2006, 2007]), np.array([0.6, 0.58, 0.5, 0.41])
    found, peer = generalised_slope(y, 0.01 * np.eye(4), years), linregress(years, y)
    assert [found.slope, found.se, found.p] == near([peer.slope, peer.stderr, peer.pvalue], 1e-9)
    assert generalised_slope(y, np.ones((4, 4)), years) is None


@pytest.fixture(scope="module")
def many():
    return trend(
        counted(
            ("toad", "Coast", [36, 29, 24, 16, 11]),
            ("toad", "Hills", [6, 13, 17, 25, 30]),
            ("toad", "Vale", [20, 22, 19, 21, 20]),
            ("peeper", "Coast", [28, 22, 26, 20, 18]),
            ("peeper", "Hills", [20, 18, 22, 19, 21]),
            ("peeper", "Vale", [20, 0, 22, 19, 21]),
            ("newt", "Coast", [18, 21, 20, 22, 19]),
        )
    )


def test_many_series_get_a_false_discovery_rate(many):
    rows = many.table("trends").records()
    tested = [row for row in rows if row["change_p"]]
    expected = false_discovery_control([row["change_p"] for row in tested])
    assert [row["q"] for row in tested] == near(expected, 1e-12)
    assert numbers(many.values, "series", "expected_by_chance", "discoveries") == near([9, 0.6, 2])
    assert many.summary == (
        "Of 6 series that could be tested, 2 are falling and 1 rising (p < 0.1). Chance alone "
        "would give up to about 0.6 such trends. Allowing for the number of tests (a "
        "false-discovery rate of 10%), 2 trends remain. Falling: toad, Coast. Falling, but "
        "perhaps by chance: peeper, Coast."
    )
    doubted = [row["species"] for row in tested if "may be chance" in row["warning"]]
    assert doubted == ["peeper"]
    assert "over the 6 series" in many.methods
    assert len(many.references) == 3
    assert rows[5]["warning"].startswith("It was not heard in 2002")
    assert rows[8]["warning"] == "It was not surveyed there."


def test_the_grid(many):
    grid, rows = figure(many, "grid"), many.table("trends").records()
    [tiles] = grid.series
    assert (grid.x_names, grid.y_names) == (("Coast", "Hills", "Vale"), ("toad", "peeper", "newt"))
    assert (tiles.x.tolist(), tiles.y.tolist()) == ([0, 1, 2] * 3, [0, 0, 0, 1, 1, 1, 2, 2, 2])
    assert tiles.texts[:4] == ("▼ Falling", "▲ Rising", "No clear trend", "▼ Falling?")
    assert tiles.z.tolist() == [1, 0, -1, -1, -1, -2, -1, -2, -2]
    p, q = numbers(rows[3], "change_p", "q")
    assert tiles.tips[3] == f"peeper, Coast: Falling (p = {p:.2g}, q = {q:.2g})"
    assert "question mark" in grid.caption


def test_a_species_regions_are_drawn_together(many):
    changes = many.table("trends").column("change")
    coast, hills, vale = figure(many, "regions", "toad").series
    assert coast.y == near(np.array([36, 29, 24, 16, 11]) / 40)
    assert hills.x.tolist() == [2001, 2002, 2003, 2004, 2005]
    assert [(each.label, each.colour) for each in (coast, hills, vale)] == [
        (f"Coast ({100 * changes[0]:+.1f}*)", 0),
        (f"Hills ({100 * changes[1]:+.1f}*)", 1),
        (f"Vale ({100 * changes[2]:+.1f})", 2),
    ]
    assert [each.choice for each in many.figures if each.key == "regions"] == ["toad", "peeper"]


def test_regions_together_doubt_what_the_grid_doubts_and_name_what_is_not_drawn(many):
    peeper, toad = figure(many, "regions", "peeper"), figure(many, "regions", "toad")
    assert peeper.series[0].label.endswith("?)")
    assert peeper.caption.endswith("one that may be chance. Not drawn, for too few data: Vale.")
    assert toad.caption.endswith("a star marks a trend.")


def test_each_series_has_its_own_years():
    early = counted(("toad", "A", [30, 22, 25]), years=[2001, 2002, 2005])["surveys"]
    late = counted(("toad", "B", [30, 22, 25]), years=[2003, 2004, 2009])["surveys"]
    trends = trend({"surveys": early + late[late.index("\n") :]}).table("trends")
    assert [trends.column("first_year"), trends.column("last_year")] == [[2001, 2003], [2005, 2009]]


def test_a_trend_whose_interval_holds_0_is_called_weak():
    weak = trend(counted(("toad", "", [28, 22, 26, 20, 18])))
    assert 0.05 < only(weak)["change_p"] < 0.1
    assert weak.summary.endswith("The evidence is weak: the 95% interval includes 0.")
    assert "weak" not in trend(counted(("toad", "", [36, 29, 24, 16, 11]))).summary
    assert "weak" not in trend(counted(("toad", "", [20, 22, 19, 21, 20]))).summary


def test_no_interval_has_a_share_change_by_more_than_1():
    row = only(trend(counted(("toad", "", [36, 6, 30]))))
    assert numbers(row, "change_lower", "change_upper") == [-1, 1]


def test_a_year_emptied_by_a_missing_covariate_is_named():
    surveys = Surveys(1, [0, 1, 2, 3])
    result = trend(
        surveys.data(t=np.where(surveys.year, surveys.x.astype(str), "")), detection=["t"]
    )
    assert note(result, "rows-dropped").endswith("So 2011 must count as not surveyed.")
    assert "from 2012 to 2014" in result.summary


def test_many_regions_share_several_plots_and_the_sentence_names_six():
    result = trend(counted(*(("toad", f"R{n}", [36, 29, 21, 14, 6]) for n in range(7))))
    plots = [(each.choice, len(each.series)) for each in result.figures if each.key == "regions"]
    assert plots == [("toad, regions 1 to 6", 6), ("toad, regions 7 to 7", 1)]
    assert result.summary.endswith("toad, R4; toad, R5; and 1 more.")
    assert note(result, "at-bound").startswith(
        "[toad, R0], [toad, R1], [toad, R2], [toad, R3] and 3"
    )


@pytest.mark.parametrize(("count", "shown"), [(12, 12), (13, 2)])
def test_a_flood_of_notes_is_cut_short(count, shown):
    silent = ((f"frog {n}", "", [1] * n + [0]) for n in range(count))
    result = trend(counted(*silent, sites=2))
    assert len(result.notes) == shown
    assert result.summary == f"None of the {count} series has enough data for a trend."
    assert result.notes[-1].text.startswith("12 more notes") == (count == 13)


@pytest.mark.parametrize(("last", "warned"), [(8, True), (28, False)])
def test_a_change_that_is_no_line_is_pointed_out(last, warned):
    result = trend(counted(("toad", "", [36, 6, 8, 7, last])), replicates=200)
    assert only(result)["trend"] == "No clear trend"
    assert ("uneven-change" in codes(result)) == warned
    assert ("went from 90% to 20%" in only(result)["warning"]) == warned


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (counted(("toad", "", [9, 8]), years=[2001, 2004]), "three surveyed years"),
        (counted(("toad", "", [40] * 4)), "does not vary"),
        (counted(("toad", "", [2, 1, 1]), sites=2), "only 2 sites"),
    ],
)
def test_series_that_cannot_be_tested(data, why):
    result = trend(data)
    assert result.summary.startswith("The trend for toad could not be tested.")
    assert why in note(result, "too-few-detections")
    assert numbers(only(result), "trend", "slope", "change", "q") == ["Too few data", *[None] * 3]


def test_the_papers_covariates_are_used_as_far_as_they_are_there():
    surveys = Surveys(1, [0, 1, 2])
    result = run("occupancy.trend", surveys.data(temperature=surveys.x), replicates=50)
    assert "no min_after_sunset or day_of_year" in note(result, "covariates-missing")
    assert len(result.table("models").rows) == 3
    with pytest.raises(InputError, match='needs its "route"'):
        trend(surveys.data(), resample="routes")


def test_one_falling_among_two_and_its_map():
    surveys = counted(("toad", "A", [36, 29, 24, 16, 11]), ("toad", "B", [20, 22, 19, 21, 20]))
    head, *rows = surveys["surveys"].splitlines()
    result = trend(
        {"surveys": "\n".join([f"{head},latitude,longitude", *(f"{r},1,2" for r in rows)])}
    )
    assert "1 is falling and 0 rising" in result.summary
    assert result.summary.endswith("1 trend remains. Falling: toad, A.")
    assert result.table("effort").rows[4:6] == (("A", 2005, None, 40), ("B", 2001, None, 40))
    assert figure(result, "map", "toad, A").series[0].z.sum() == near(11, 1e-3)


@pytest.mark.parametrize(("routes", "given"), [(4, False), (5, True)])
def test_the_papers_slope_needs_more_routes_than_years(routes, given):
    surveys = Surveys(1, [0, 1, 2, 3], sites=60)
    row = only(trend(surveys.data(route=surveys.site % routes), resample="routes"))
    assert (row["slope"] is not None, row["change"] is not None) == (given, True)
