"""Closed populations, against plain likelihoods and textbook formulas."""

from math import ceil, comb, exp, floor, isnan, lgamma, log, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from scipy.stats import chi2, hypergeom, norm

from core.basics.errors import InputError
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import (
    closed_study,
    histories,
    note,
    result,
    same,
    totals,
)
from tests.support.helpers import codes
from tests.support.simulated import history_sheet

Z = norm.ppf(0.975)
USUAL = closed_study(1, 900, [0.3, 0.15, 0.25, 0.1, 0.2])
NEARLY_ALL = closed_study(3, 60, [0.6, 0.5, 0.7, 0.65, 0.55])
THIN = closed_study(4, 70, [0.25, 0.2, 0.12, 0.1])


def by_method(captures, **options):
    return {row["method"]: row for row in studies.rows("closed", captures, **options)}


def marks_before(caught, recaptured):
    return np.cumsum([0, *np.subtract(caught, recaptured)[:-1]])


def spread(size, caught, marked):
    """The hypergeometric variance of each occasion's recaptures."""
    return caught * marked / size * (1 - marked / size) * (size - caught) / (size - 1)


def test_the_variance_used_below_is_the_hypergeometric():
    assert spread(90, 20, 35) == pytest.approx(hypergeom(90, 35, 20).var())


def score_limits(caught, recaptured, weight=1, dispersion=1):
    caught, marked = np.array(caught), marks_before(caught, recaptured)
    seen = sum(caught) - sum(recaptured)

    def score(size, sign):
        gap = np.sum(weight * (recaptured - caught * marked / size))
        return gap + sign * Z * sqrt(dispersion * np.sum(weight**2 * spread(size, caught, marked)))

    return ceil(brentq(score, seen, 1e9, args=1)), floor(brentq(score, seen, 1e9, args=-1))


CAUGHT = [400, 250, 610, 330, 520]


@pytest.mark.parametrize(("method", "extra"), [("schnabel", 0), ("schnabel_chapman", 1)])
def test_schnabel_has_the_score_interval(method, extra):
    recaptured = [0, 21, 70, 85, 149]
    row, marked = by_method(totals(CAUGHT, recaptured))[method], marks_before(CAUGHT, recaptured)
    size = CAUGHT @ marked / (325 + extra)
    se = size**2 * sqrt(spread(size, np.array(CAUGHT), marked).sum()) / (CAUGHT @ marked)
    same([row["estimate"], row["se"]], [size, se])
    assert (row["lower"], row["upper"]) == score_limits(CAUGHT, recaptured)
    assert row["warning"] is None


@pytest.mark.parametrize(
    ("recaptured", "scattered"),
    [
        ([0, 21, 76, 77, 149], False),
        ([0, 31, 76, 77, 149], False),
        ([0, 35, 76, 77, 149], True),
        ([0, 45, 40, 110, 120], True),
    ],
)
def test_schumacher_widens_only_for_extra_scatter(recaptured, scattered):
    row = by_method(totals(CAUGHT, recaptured))["schumacher_eschmeyer"]
    n, marked = np.array(CAUGHT), marks_before(CAUGHT, recaptured)
    size = n @ marked**2 / (recaptured @ marked)
    variance = spread(size, n, marked)
    pearson = np.sum((recaptured - n * marked / size)[1:] ** 2 / variance[1:]) / 3
    assert (chi2.sf(3 * pearson, 3) < 0.05) == scattered
    pearson = pearson if scattered else 1
    se = size**2 * sqrt(pearson * marked**2 @ variance) / (n @ marked**2)
    same([row["estimate"], row["se"]], [size, se])
    assert (row["lower"], row["upper"]) == score_limits(CAUGHT, recaptured, marked, pearson)


def test_three_occasions_can_show_scatter_and_two_cannot():
    two = by_method(totals([300, 200], [0, 40]))["schumacher_eschmeyer"]
    assert (two["lower"], two["upper"]) == score_limits([300, 200], [0, 40])
    three = by_method(totals([300, 200, 200], [0, 70, 40]))["schumacher_eschmeyer"]
    plain = score_limits([300, 200, 200], [0, 70, 40], np.array([0, 300, 430]))
    assert three["upper"] > 2 * plain[1]


@pytest.mark.parametrize("found", [1, 2, 3, 4])
def test_up_to_three_recaptures_take_the_poisson_upper_end(found):
    row = by_method(totals([60, 50], [0, found]))["schnabel"]
    lower, upper = score_limits([60, 50], [0, found])
    if found <= 3:
        upper = floor(3000 / (chi2.ppf(0.05, 2 * found) / 2))
    assert (row["lower"], row["upper"]) == (lower, upper)


def test_many_surveys_at_once_are_each_as_the_analysis_shows():
    from core.analyses.abundance.estimators.schnabel import (
        schnabel_chapman,
        schnabel_chapman_interval,
    )

    recaptured = np.array([[0, 9, 14], [0, 0, 1], [0, 30, 30], [0, 0, 0]])
    marked = np.array([marks_before([30] * 3, each) for each in recaptured])
    shown = [by_method(totals([30] * 3, each))["schnabel_chapman"] for each in recaptured]
    same(schnabel_chapman(30, marked, recaptured), [2430 / 24, 2700 / 2, 30, 2700])
    lower, upper = schnabel_chapman_interval(30, marked, recaptured)
    assert lower.tolist() == [row["lower"] for row in shown]
    assert upper.tolist() == [row["upper"] or np.inf for row in shown]


def best(log_likelihood, low=1e-9, high=1 - 1e-12):
    found = minimize_scalar(
        lambda x: -log_likelihood(x), bounds=(low, high), options={"xatol": 1e-11}
    )
    return -found.fun


def coin(hits, trials):
    return best(lambda p: hits * log(p) + (trials - hits) * log(1 - p))


def full_likelihood(method, caught):
    """Otis et al. (1978), with every chance of capture maximised numerically."""
    seen, times = caught.shape
    once, twice = ((caught.sum(axis=1) == k).sum() for k in (1, 2))

    def chao(size):
        def binomial_classes(log_odds):
            ways = [comb(times, k) * exp(k * log_odds) for k in range(3)]
            classes = zip([size - seen, once, twice], ways, strict=True)
            return sum(n * log(way / sum(ways)) for n, way in classes)

        return best(binomial_classes, -20, 20) + coin(size - seen + once + twice, size)

    rest = {
        "M0": lambda size: coin(caught.sum(), size * times),
        "Mt": lambda size: sum(coin(n, size) for n in caught.sum(axis=0)),
        "Mb": lambda size: coin(seen, (caught.argmax(axis=1) + 1).sum() + times * (size - seen)),
        "Mh": chao,
    }[method]
    return lambda size: lgamma(size + 1) - lgamma(size - seen + 1) + rest(size)


@pytest.mark.parametrize("method", ["M0", "Mt", "Mb", "Mh"])
@pytest.mark.parametrize("caught", [USUAL, NEARLY_ALL, THIN], ids=["usual", "nearly all", "thin"])
def test_models_have_profile_likelihood_intervals(method, caught):
    row, height = by_method(history_sheet(caught))[method], full_likelihood(method, caught)
    seen = len(caught)
    level = best(height, seen, 3 * row["estimate"]) - chi2.ppf(0.95, 1) / 2
    if row["lower"] == seen:
        assert height(seen + 0.5) > level
    else:
        assert height(row["lower"] - 0.5) < level < height(row["lower"] + 0.5)
    if row["upper"] is None:
        assert height(1e5) > level
        assert row["warning"] == "No upper bound"
    else:
        assert height(row["upper"] + 0.5) < level < height(row["upper"] - 0.5)


def huggins(caught_once, log_likelihood, seen):
    """S / p*, and the Horvitz-Thompson error, for a conditional likelihood of one chance."""
    p = minimize_scalar(
        lambda p: -log_likelihood(p), bounds=(1e-6, 0.99), options={"xatol": 1e-12}
    ).x
    step = 1e-4
    curvature = (
        2 * log_likelihood(p) - log_likelihood(p + step) - log_likelihood(p - step)
    ) / step**2
    slope = (seen / caught_once(p + step) - seen / caught_once(p - step)) / (2 * step)
    share = caught_once(p)
    return seen / share, sqrt(seen * (1 - share) / share**2 + slope**2 / curvature)


@pytest.mark.parametrize("method", ["M0", "Mb"])
def test_estimates_and_errors_are_those_of_huggins(method):
    seen = len(USUAL)
    hits, trials = (USUAL.sum(), 5 * seen)
    if method == "Mb":
        hits, trials = seen, (USUAL.argmax(axis=1) + 1).sum()

    def ever(p):
        return 1 - (1 - p) ** 5

    def conditional(p):
        return hits * log(p) + (trials - hits) * log(1 - p) - seen * log(ever(p))

    row = by_method(history_sheet(USUAL))[method]
    same([row["estimate"], row["se"]], huggins(ever, conditional, seen), rtol=1e-5)


def test_chaos_bound_and_its_error():
    """Chao (1989), with f1 = 30, f2 = 12 and four occasions."""
    row = by_method(histories(h1000=18, h0001=12, h0110=12, h1110=5))["Mh"]
    k, ratio = 3 / 4, 30 / 12
    variance = 12 * (k * ratio**2 / 2 + k**2 * ratio**3 + k**2 * ratio**4 / 4)
    same([row["estimate"], row["se"]], [47 + k * 30**2 / 24, sqrt(variance)])
    assert "too low if animals differ" in row["warning"]
    single = by_method(histories(h1000=1, h0110=2))["Mh"]
    same(single["se"] ** 2, 2 * (k / 8 + k**2 / 8 + k**2 / 64))


def test_all_were_seen_is_inside_the_interval_when_nearly_all_were():
    for row in by_method(history_sheet(NEARLY_ALL)).values():
        assert row["lower"] == len(NEARLY_ALL) < row["upper"] < 70


def test_nothing_falls_below_the_animals_seen():
    """Schnabel's formula gives 46.9 here, and 50 were seen."""
    found = result("closed", histories(h1110=40, h0001=10, h1111=0))
    estimates = {row["method"]: row for row in found.table("estimates").records()}
    for row in estimates.values():
        assert row["estimate"] is None or 50 <= row["lower"] <= row["estimate"] <= row["upper"]
    for method in ("schnabel", "schnabel_chapman", "schumacher_eschmeyer"):
        row = estimates[method]
        assert (row["estimate"], row["se"], row["lower"]) == (50, None, 50)
        assert row["warning"].startswith("On a bound")
    # Raised to 50, the recaptures are taken to be ΣnM / 50 = 72.
    n = np.array([40, 40, 10])
    upper = brentq(lambda x: 72 - 3600 / x - Z * sqrt(spread(x, n, 40).sum()), 50, 99)
    assert estimates["schnabel"]["upper"] == floor(upper)
    assert "just the 50 animals seen" in note(found, "at-bound")
    assert "about 50 (Schnabel-Chapman; 95% interval 50 to" in found.summary


def test_every_animal_caught_every_time_allows_for_one_more():
    found = by_method(histories(h111=20))
    for method in ("schnabel", "M0", "Mt", "Mb"):
        row = found[method]
        assert (row["estimate"], row["se"], row["lower"], row["upper"]) == (20, None, 20, 21)
    assert found["Mh"]["estimate"] is None
    twice = by_method(histories(h110=10, h011=10))["Mh"]
    assert (twice["estimate"], twice["lower"]) == (20, 20)


def test_animals_that_were_not_released_were_seen_all_the_same():
    found = result("closed", "ch,freq\n100,-30\n111,10\n011,2")
    assert min(found.table("estimates").column("lower")) == 42
    assert "losses" in codes(found)
    assert "losses" not in codes(result("closed", "ch,freq\n101,-30\n111,10\n011,2"))


def test_with_losses_schnabel_gives_the_size_at_the_start():
    """Of 1,000 animals, a half of each kind is caught each time. 300 are removed at the first."""
    animals = histories(h100=-300, h110=50, h101=50, h111=50, h010=125, h011=125, h001=125)
    found = result("closed", animals + "\n100,50")
    for row in found.table("estimates").records()[:3]:
        chapman = row["method"] == "schnabel_chapman"
        same(row["estimate"], 300 + (350 * 650 / 326 if chapman else 700))
    n, marked = np.array([350, 350]), np.array([200, 450])
    upper = brentq(lambda x: 325 - n @ marked / x - Z * sqrt(spread(x, n, marked).sum()), 700, 999)
    schnabel = found.table("estimates").records()[0]
    assert (schnabel["upper"], schnabel["warning"]) == (floor(300 + upper), None)
    same(schnabel["se"], 700**2 * sqrt(spread(700, n, marked).sum()) / (n @ marked))
    assert "300 animals were not released" in note(found, "losses")
    assert "size at the start" in found.methods
    warnings = found.table("estimates").column("warning")
    assert ["not released" in (each or "") for each in warnings[3:]] == [True, True, False, True]


def test_later_losses_count_by_the_weight_of_the_occasions_after_them():
    rows = by_method("ch,freq\n100,70\n110,20\n101,10\n010,-50\n010,25\n011,5\n001,65")
    same(rows["schnabel"]["estimate"], (10_000 + 10_400) / 35 + 50 * 10_400 / 20_400)
    work = 100 * 100**2 + 80 * 130**2
    same(rows["schumacher_eschmeyer"]["estimate"], work / 3950 + 50 * 80 * 130**2 / work)


@pytest.mark.parametrize(("again", "doubtful"), [(36, True), (38, False)])
def test_mb_is_doubted_where_the_recaptures_say_that_half_were_missed(again, doubtful):
    """On two occasions M0 is (n1 + n2)² / 4m: 455 with 36 recaptures, and 438 with 38."""
    rows = by_method(histories(h10=180 - again, h11=again, h01=40))
    same(rows["M0"]["estimate"], (220 + again) ** 2 / (4 * again))
    assert rows["Mb"]["upper"] < 300
    assert (rows["M0"]["estimate"] > 2 * 220) == doubtful == bool(rows["Mb"]["warning"])


def test_mb_is_doubted_where_its_own_limit_says_so():
    rows = by_method(histories(h10=10, h11=40, h01=26))
    assert rows["M0"]["estimate"] < 2 * 76 < rows["Mb"]["upper"]
    assert "half the animals" in rows["Mb"]["warning"]


def test_one_cohort_that_dies_away_is_not_closed():
    """Cohorts say nothing here, since all were marked at once. Half die between occasions."""
    dying = histories(h1000=160, h1100=40, h1010=10, h1110=10, h1111=3, h1011=3, h1101=3, h1001=3)
    assert "not-closed" in codes(result("closed", dying))
    assert "marks-lost" in codes(result("cohort", dying))
    assert result("guide", dying).table("methods").column("suits")[:3] == [
        "Doubtful",
        "No",
        "Doubtful",
    ]


@pytest.mark.parametrize(("each", "lost"), [(9, False), (10, True)])
def test_tags_show_deaths_at_the_tenth_of_a_percent(each, lost):
    """With one release and three occasions, the model with deaths fits the four histories."""
    counts = each * np.array([1, 2, 1, 10])
    observed = counts.reshape(2, 2)
    independent = np.outer(observed.sum(axis=1), observed.sum(axis=0)) / counts.sum()
    ratio = 2 * np.sum(observed * np.log(observed / independent))
    assert (ratio > chi2.isf(0.002, 1)) == lost
    animals = histories(**dict(zip(("h111", "h110", "h101", "h100"), counts, strict=True)))
    assert ("not-closed" in codes(result("closed", animals))) == lost


@pytest.mark.parametrize(("late", "arriving"), [(46, True), (47, False)])
def test_too_few_late_recaptures_show_arrivals(late, arriving):
    """With two occasions of recaptures, it is a binomial test: nM is 10,000 and then 15,000."""
    share, found = 0.6, 50 + late
    z = (late - found * share) / sqrt(found * share * (1 - share))
    assert (z < norm.ppf(0.01)) == arriving
    table = totals([100, 100, 100], [0, 50, late])
    assert ("arrivals" in codes(result("closed", table))) == arriving
    assert ("Closed population" not in result("guide", table).summary) == arriving


def test_sizes_that_agree_are_no_range():
    same_every_time = histories(h1111=20)
    assert "The methods agree, and 20" in result("closed", same_every_time).summary
    assert "estimated at 20 animals over 3" in result("cohort", same_every_time).summary
    assert "stayed at 20 animals over 2" in result("jolly_seber", same_every_time).summary


def test_animals_put_back_unmarked_are_not_counted_twice():
    table = "occasion,caught,recaptured,released_marked\n1,50,0,50\n2,60,30,30\n3,60,30,30"
    found = result("closed", table)
    assert found.table("estimates").column("estimate")[0] == 100
    assert "at least 80 animals were seen" in found.summary


def test_the_sentence_and_the_figure_are_the_tables():
    found = result("closed", history_sheet(USUAL))
    rows, figure = found.table("estimates").records(), found.figures[0]
    main, sizes = rows[1], [row["estimate"] for row in rows]
    assert found.summary == (
        f"If closed, the population is about {main['estimate']:.0f} (Schnabel-Chapman; 95% "
        f"interval {main['lower']:.0f} to {main['upper']:.0f}). The methods range from "
        f"{min(sizes):.0f} to {max(sizes):,.0f}, and {len(USUAL)} animals were seen."
    )
    whiskers, points, seen = figure.series
    same(whiskers.x, [end for row in rows for end in (row["lower"], row["upper"], None)])
    same(whiskers.y, np.repeat(range(7), 3))
    same([points.x, points.y], [sizes, range(7)])
    assert seen.x.tolist() == [len(USUAL)] == [found.values["animals"]]
    assert rows[4]["assumes"] == "The chance varies by occasion"
    assert not codes(found)
    assert "Cormack 1992" in found.methods and len(found.references) == 4


def test_without_recaptures_there_is_only_a_lower_end():
    found = result("closed", histories(h10=30, h01=30))
    rows = {row["method"]: row for row in found.table("estimates").records()}
    chapman = rows.pop("schnabel_chapman")
    lower = brentq(lambda x: 900 / x - Z * sqrt(spread(x, 30, 30)), 60, 900)
    assert (chapman["estimate"], chapman["lower"], chapman["upper"]) == (900, ceil(lower), None)
    assert chapman["warning"] == "No recaptures"
    assert [row["estimate"] for row in rows.values()] == [None] * 6
    assert found.summary.startswith("60 animals were seen. Without recaptures")
    assert codes(found) == {"no-recaptures", "not-identifiable"}
    assert "Mb (new animals do not become scarcer)" in note(found, "not-identifiable")


@pytest.mark.parametrize(("found", "few"), [(1, True), (6, True), (7, False)])
def test_under_seven_recaptures_are_few(found, few):
    answer = result("closed", histories(h10=60, h01=10, h11=found))
    assert ("few-recaptures" in codes(answer)) == few
    warnings = answer.table("estimates").column("warning")
    assert [each == "Few recaptures" for each in warnings] == [few] * 7


@pytest.mark.parametrize(("days", "long"), [(45, ""), (46, "46 days")])
def test_over_45_days_is_a_long_study(days, long):
    text = note(result("closed", totals([30, 30], [0, 9], [0, days])), "long-study")
    assert long in text and bool(text) == bool(long)


def test_pooling_and_blank_dates_do_not_hide_a_long_study():
    log = studies.log([[1, 1, 0], [1, 0, 1], [0, 1, 1]], [0, 27, 50])
    assert "50 days" in note(result("closed", log, occasions="month"), "long-study")
    table = "occasion,caught,new,date\n1,9,9,2024-05-01\n2,9,4,2024-05-31\n3,9,2,"
    assert "60 days" in note(result("closed", table), "long-study")


def test_lost_marks_show_that_a_population_is_open():
    log = studies.log(studies.open_study(1, 200, 0.4, [0.5] * 4), [0, 20, 40, 60, 80])
    assert codes(result("closed", log)) == {"not-closed"}


def test_an_occasion_without_a_survey_is_none_of_the_models():
    usual = "ch,freq\n110,9\n100,20\n010,12\n001,5\n101,4"
    dotted = "ch,freq\n1.10,9\n1.00,20\n0.10,12\n0.01,5\n1.01,4"
    assert by_method(dotted) == by_method(usual)
    assert not codes(result("closed", dotted))
    searched = result("closed", dotted.replace(".", "0"))
    assert "occasion 2." in note(searched, "empty-occasions")
    partly = result("closed", dotted.replace(".", "0", 1))
    assert "On occasion 2," in note(partly, "partly-surveyed")


def test_one_occasion_is_refused():
    with pytest.raises(InputError, match="two occasions"):
        result("closed", totals([9, 0], [0, 0]))


def test_a_million_animals_give_the_large_sample_interval():
    row = by_method(histories(h10=900_000, h01=400_000, h11=100_000))["Mt"]
    assert not isnan(row["se"])
    same((row["upper"] - row["lower"]) / 2, Z * sqrt(1e6 * 5e5 * 9e5 * 4e5 / 1e15), rtol=1e-3)
