"""Jolly-Seber, against the textbook formulas worked one occasion at a time from the histories."""

from itertools import combinations, pairwise
from math import exp, log, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import expit, xlogy
from scipy.stats import norm

from core.basics.days import day_number
from core.basics.errors import InputError
from tests.core.analyses.abundance import studies
from tests.core.analyses.abundance.studies import (
    START,
    column,
    histories,
    note,
    open_study,
    result,
    same,
)
from tests.support.helpers import codes
from tests.support.simulated import history_sheet

Z = norm.ppf(0.975)
ENDS = ("se", "lower", "upper")
DAYS = [0, 3, 30, 44, 100, 107, 150]
CAUGHT = open_study(5, 400, 0.4, 0.93 ** (np.diff(DAYS) / 7))
LOST = np.arange(len(CAUGHT)) % 9 == 0
THIN = open_study(1, 70, 0.25, [0.9] * 6)
BURSTS = [0, 1, 2, 365, 366, 367, 730, 731, 732]
YEARS = open_study(2, 600, 0.4, 0.4 ** (np.diff(BURSTS) / 365.25))


def by_hand(caught, lost=None):
    """Seber's (1982) statistics of each occasion but the last."""
    found = []
    for t in range(caught.shape[1] - 1):
        now, before, after = caught[:, t], caught[:, :t].any(axis=1), caught[:, t + 1 :].any(axis=1)
        n, m, r, z = map(np.count_nonzero, (now, now & before, now & after, before & after & ~now))
        released = n if lost is None else n - np.count_nonzero(now & lost & ~after)
        marked = m + (released + 1) * z / (r + 1)
        size = max((n + 1) * marked / (m + 1), n)
        found.append(SimpleNamespace(n=n, m=m, r=r, z=z, R=released, M=marked, N=size))
    return found


def thin(o, plus=0):
    return 1 / (o.r + plus) - 1 / (o.R + plus)


def manly_size(o):
    p = o.n / o.N
    t = log(o.N) + log((1 - p / 2 + sqrt(1 - p)) / 2)
    sd = sqrt((o.M - o.m + o.R + 1) / (o.M + 1) * thin(o, 1) + 1 / (o.m + 1) - 1 / (o.n + 1))
    low, high = max(exp(t - 1.6 * sd), o.n / 4), exp(t + 2.4 * sd)
    lower, upper = ((4 * end + o.n) ** 2 / (16 * end) for end in (low, high))
    return max(lower, o.n + o.z), upper


def manly_survival(o, to):
    b = (to.M - to.m + 1) * (to.M - to.m + to.R + 1) / (to.M + 1) ** 2 * thin(to, 1)
    b += (o.M - o.m + 1) / (o.M - o.m + o.R + 1) * thin(o, 1)
    c = 1 / (to.M + 1)
    a, phi = c / (b + c), min(to.M / (o.M - o.m + o.R), 1)
    t = log((1 - sqrt(1 - a * phi)) / (1 + sqrt(1 - a * phi)))
    ends = (min(exp(t + sds * sqrt(b + c)), 1) for sds in (-1.9, 2.1))
    return [min((1 - ((1 - end) / (1 + end)) ** 2) / a, 1) for end in ends]


@pytest.fixture(scope="module")
def with_losses():
    found = result("jolly_seber", history_sheet(CAUGHT, freq=np.where(LOST, -1, 1)))
    return found.table("estimates").records(), by_hand(CAUGHT, LOST)


def cells(row, stem):
    return [row[stem or "estimate"], *(row[f"{stem}_{k}".lstrip("_")] for k in ENDS)]


def test_size(with_losses):
    rows, occasions = with_losses
    for row, o in zip(rows[1:-1], occasions[1:], strict=True):
        relative = (o.M - o.m + o.R) / o.M * thin(o) + (o.N - o.M) / (o.N * o.m)
        same(cells(row, ""), [o.N, sqrt(o.N * (o.N - o.n) * relative), *manly_size(o)])
    assert cells(rows[0], "") == cells(rows[-1], "") == [None] * 4


def test_survival(with_losses):
    rows, occasions = with_losses
    for row, o, to in zip(rows[:-2], occasions[:-1], occasions[1:], strict=True):
        phi = to.M / (o.M - o.m + o.R)
        relative = (to.M - to.m) * (to.M - to.m + to.R) / to.M**2 * thin(to)
        relative += (o.M - o.m) / (o.M - o.m + o.R) * thin(o)
        same(cells(row, "survival"), [phi, phi * sqrt(relative), *manly_survival(o, to)])
    assert cells(rows[-2], "survival") == cells(rows[-1], "survival") == [None] * 4


def test_recruits(with_losses):
    """The variance is equation 4.14 of Pollock et al. (1990)."""
    rows, occasions = with_losses
    for row, o, to in zip(rows[1:-2], occasions[1:-1], occasions[2:], strict=True):
        after = o.M - o.m + o.R
        phi = to.M / after
        b = to.N - phi * (o.N - o.n + o.R)
        se = sqrt(
            b**2 * (to.M - to.m) * (to.M - to.m + to.R) / to.M**2 * thin(to)
            + (o.M - o.m) / after * (phi * o.R * (o.N - o.M) / o.M) ** 2 * thin(o)
            + (o.N - o.n) * (to.N - b) * (o.N - o.M) * (1 - phi) / (o.N * after)
            + (to.N - to.n) * (to.N - to.M) / to.m
            + phi**2 * (o.N - o.n) * (o.N - o.M) / o.m
        )
        lower, upper = (to.N * (exp(sign * Z * se / to.N) - 1) for sign in (-1, 1))
        same(cells(row, "recruits"), [b, se, max(b + lower, 0), max(b, 0) + upper])


def test_thin_data_give_no_impossible_limit():
    rows, occasions = studies.rows("jolly_seber", history_sheet(THIN)), by_hand(THIN)
    assert max(row["survival"] or 0 for row in rows) > 1
    assert min(row["recruits"] or 0 for row in rows) < 0
    for row, o, to in zip(rows[:-2], occasions[:-1], occasions[1:], strict=True):
        assert 0 < row["survival_lower"] < row["survival_upper"] <= 1
        same([row["survival_lower"], row["survival_upper"]], manly_survival(o, to))
    for row, later in pairwise(rows[1:-1]):
        assert 0 <= row["recruits_lower"] < row["recruits_upper"] <= later["upper"]
        reach = later["estimate"] * (exp(Z * row["recruits_se"] / later["estimate"]) - 1)
        same(row["recruits_upper"], min(max(row["recruits"], 0) + reach, later["upper"]))


def test_no_limit_falls_below_the_animals_known_alive():
    """Three animals are caught on occasion 2, and twenty more before and after it."""
    row = studies.rows("jolly_seber", histories(h101=20, h111=2, h011=1))[1]
    same([row["estimate"], row["lower"]], [4 * 22 / 3, 23])


def test_a_complete_catch_allows_for_one_more():
    found = result("jolly_seber", histories(h1111=40, h0011=5))
    row = found.table("estimates").records()[1]
    assert [row[key] for key in ("estimate", "lower", "upper")] == [40, 40, 41]
    assert [row[f"recruits{k}"] for k in ("", "_lower", "_upper")] == [5, None, None]
    assert "out-of-range" not in codes(found)


@pytest.mark.parametrize(
    ("animals", "bounded"),
    [
        ({"h101": 3, "h011": 3}, False),
        ({"h101": 3, "h110": 3}, False),
        ({"h111": 6}, False),
        ({"h111": 7}, True),
        ({"h111": 1, "h101": 1}, True),
    ],
)
def test_an_upper_bound_needs_some_sign_of_the_animals_missed(animals, bounded):
    found = result("jolly_seber", histories(h100=9, h010=9, **animals))
    row = found.table("estimates").records()[1]
    assert (row["upper"] is not None) == bounded
    assert ("not-identifiable" in codes(found)) != bounded
    assert (row["warning"] == "No upper bound") != bounded
    if bounded:
        assert found.summary.startswith(
            f"The population was about {row['estimate']:.0f} animals on occasion 2 (95% interval "
            f"{row['lower']:.0f} to {row['upper']:.0f})."
        )
    else:
        assert found.summary.startswith("There are too few recaptures")


def test_survival_has_no_upper_limit_short_of_1_when_no_release_comes_back():
    first = studies.rows("jolly_seber", histories(h100=500, h110=3, h001=4))[0]
    assert (first["survival"], first["survival_upper"]) == (3 / 503, 1)
    found = result("jolly_seber", histories(h100=50, h011=3))
    assert found.summary.endswith("Survival cannot be estimated from these data.")
    assert found.values["survival"] is None
    assert column(found, "survival_upper")[0] == 1


def profile(caught, intervals, survival):
    """The m-array's multinomial log-likelihood, at the best chances of capture."""
    times = caught.shape[1]
    again = np.zeros((times, times))
    for history in caught:
        for release, recapture in pairwise(np.flatnonzero(history)):
            again[release, recapture] += 1
    never, elapsed = caught.sum(axis=0) - again.sum(axis=1), np.cumsum([0, *intervals])

    def minus_log(logits):
        p, cells = expit(np.append(0, logits)), np.zeros((times, times))
        for i, j in combinations(range(times), 2):
            cells[i, j] = survival ** (elapsed[j] - elapsed[i]) * np.prod(1 - p[i + 1 : j]) * p[j]
        return -xlogy(again, cells).sum() - never @ np.log(1 - cells.sum(axis=1))

    return -minimize(minus_log, np.zeros(times - 1)).fun


def assert_profile_interval(found, caught, intervals):
    value, lower, upper = (found.values[f"survival{end}"] for end in ("", "_lower", "_upper"))
    top, *others = (
        profile(caught, intervals, s) for s in (value, value - 1e-4, value + 1e-4, lower, upper)
    )
    assert top > max(others)
    assert [top - each for each in others[2:]] == pytest.approx([Z**2 / 2] * 2, abs=1e-3)


@pytest.mark.parametrize(
    ("caught", "days", "unit", "phrase", "truth"),
    [(CAUGHT, DAYS, 7, "a week", 0.93), (YEARS, BURSTS, 365.25, "a year", 0.4)],
)
def test_one_survival_is_for_a_named_time(caught, days, unit, phrase, truth):
    found = result("jolly_seber", studies.log(caught, days))
    value, lower, upper = (found.values[f"survival{end}"] for end in ("", "_lower", "_upper"))
    assert_profile_interval(found, caught, np.diff(days) / unit)
    assert lower < truth < upper
    yearly = [found.values[f"yearly_survival{end}"] for end in ("", "_lower", "_upper")]
    same(yearly, np.array([value, lower, upper]) ** (365.25 / unit))
    assert found.values["survival_days"] == unit
    sizes = [o.N for o in by_hand(caught)[1:]]
    assert found.summary.startswith(
        f"The population ranged from {min(sizes):.0f} to {max(sizes):.0f} animals over "
        f"{len(days) - 2} occasions. Taken as constant, apparent survival was {value:.3f} {phrase} "
        f"(95% interval {lower:.3f} to {upper:.3f})."
    )
    same(column(found, "days"), [*np.diff(days)[:-1], None, None])


def test_without_dates_survival_is_for_an_occasion_and_runs_across_an_empty_one():
    found = result("jolly_seber", history_sheet(np.insert(CAUGHT, 2, False, axis=1)))
    assert_profile_interval(found, CAUGHT, [1, 2, 1, 1, 1, 1])
    assert "from one occasion to the next" in found.summary
    assert found.values["yearly_survival"] is found.values["survival_days"] is None
    assert np.isnan(column(found, "days")).all()
    whole = result("jolly_seber", history_sheet(CAUGHT))
    same(column(found, "survival"), np.insert(column(whole, "survival"), 2, np.nan))
    assert "Nothing was caught on occasion 3" in note(found, "no-estimate")
    assert "no-dates" in codes(found)
    assert found.figures[1].caption.endswith("The times between occasions differ.")
    assert whole.figures[1].caption == "With 95% intervals."


def test_constant_survival_stops_at_1():
    found = result("jolly_seber", histories(h100=2, h110=20, h101=20, h111=10, h010=20))
    assert column(found, "survival")[0] > 1
    assert 0.3 < found.values["survival_lower"] < found.values["survival"] == 1
    assert found.values["survival_upper"] == 1
    assert "at-bound" in codes(found)
    assert "on occasion 1." in note(found, "out-of-range")
    assert found.table("estimates").column("warning") == ["Out of range", None, None]


def test_negative_recruitment_is_flagged():
    found = result("jolly_seber", history_sheet(THIN))
    odd = (column(found, "survival") > 1) | (column(found, "recruits") < 0)
    warnings = found.table("estimates").column("warning")
    assert [each == "Out of range" for each in warnings] == odd.tolist()


@pytest.mark.parametrize(("recaptured", "few"), [(6, True), (7, False)])
def test_under_seven_recaptures_are_few(recaptured, few):
    found = result("jolly_seber", histories(h100=50, h111=recaptured, h101=2, h010=4))
    expected = ["Few recaptures next time", "Few recaptures", None] if few else [None] * 3
    assert found.table("estimates").column("warning") == expected
    assert ("on occasion 2:" in note(found, "few-recaptures")) == few
    assert codes(found) - {"few-recaptures"} == {"no-dates", "no-estimate"}


def test_the_figures_are_the_tables():
    found = result("jolly_seber", studies.log(CAUGHT, DAYS))
    for figure, stem in zip(found.figures, ("", "survival_", "recruits_"), strict=True):
        points = figure.series[0]
        same(points.x, day_number(START) + np.array(DAYS))
        shown = (column(found, key) for key in (figure.key, f"{stem}lower", f"{stem}upper"))
        same([points.y, points.lower, points.upper], list(shown))
        assert figure.x_dates and not figure.x_whole
    assert "from 3 to 56 days" in found.figures[1].caption


@pytest.mark.parametrize("captures", [histories(h11=9, h10=4), histories(h100=3, h010=3, h001=3)])
def test_it_needs_three_occasions_and_a_recapture(captures):
    with pytest.raises(InputError, match="three occasions"):
        result("jolly_seber", captures)


def test_a_long_daily_study_has_both_limits():
    caught = open_study(1, 20, 0.8, [0.98] * 500)
    values = result("jolly_seber", history_sheet(caught)).values
    assert 0.97 < values["survival_lower"] < 0.98 < values["survival_upper"] < 0.99


def test_a_size_that_is_just_the_catch_warns_and_leaves_room_for_more_recruits():
    animals = histories(h1000=30, h1100=20, h1110=6, h1010=4, h0100=20, h0110=6, h0010=30, h0011=20)
    found = result("jolly_seber", animals)
    before, at = found.table("estimates").records()[1:3]
    assert (at["estimate"], at["warning"]) == (66, "On a bound")
    assert "On occasion 3 no marked animal" in note(found, "at-bound")
    same(before["recruits_upper"] - before["recruits"], at["upper"] - 66)
