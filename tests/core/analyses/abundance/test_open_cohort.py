"""The correction for lost marks, against a plain likelihood and a plain bootstrap."""

from datetime import timedelta

import numpy as np
import pytest
from scipy.optimize import minimize_scalar
from scipy.stats import beta, chi2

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
from tests.support.helpers import codes, run
from tests.support.simulated import history_sheet

DAYS = [0, 3, 30, 44, 100, 107]
WEEKS = np.array(DAYS) / 7
CAUGHT = open_study(6, 600, 0.4, 0.93 ** np.diff(WEEKS))


def triangle(caught):
    """[occasion, cohort], with the new animals on the diagonal."""
    first, times = caught.argmax(axis=1), range(caught.shape[1])
    return np.array([[caught[first == g, t].sum() for g in times] for t in times])


def table(counts, days=None):
    """A cohort table from a triangle. A day of None is a blank date."""
    lines = ["occasion,date,caught,new," + ",".join(f"cohort_{g + 1}" for g in range(len(counts)))]
    for t, row in enumerate(counts):
        day = "" if days is None or days[t] is None else START + timedelta(days[t])
        cohorts = ",".join(str(n) if g < t else "" for g, n in enumerate(row))
        lines.append(f"{t + 1},{day},{sum(row)},{row[t]},{cohorts}")
    return "\n".join(lines)


def living(counts, weeks, survival):
    """[occasion, cohort]: the marks expected to be alive."""
    age = np.subtract.outer(weeks, weeks)
    return np.tril(np.diag(counts) * survival ** np.maximum(age, 0), -1)


def log_likelihood(counts, weeks, survival):
    alive, recaptures = living(counts, weeks, survival)[1:], np.tril(counts, -1)[1:]
    return recaptures[recaptures > 0] @ np.log((alive / alive.sum(axis=1)[:, None])[recaptures > 0])


def most_likely(counts, weeks):
    return minimize_scalar(
        lambda s: -log_likelihood(counts, weeks, s), bounds=(0.01, 1), options={"xatol": 1e-11}
    ).x


@pytest.fixture(scope="module")
def dated():
    return result("open_cohort", studies.log(CAUGHT, DAYS), replicates=20_000)


def test_survival_and_sizes_follow_the_dates(dated):
    counts = triangle(CAUGHT)
    survival = most_likely(counts, WEEKS)
    alive, recaptures = living(counts, WEEKS, survival).sum(axis=1), np.tril(counts, -1).sum(axis=1)
    same(dated.values["weekly_survival"], survival, rtol=1e-7)
    same(column(dated, "marked_alive"), alive, rtol=1e-6)
    same(
        column(dated, "estimate")[1:],
        alive[1:] * CAUGHT.sum(axis=0)[1:] / recaptures[1:],
        rtol=1e-6,
    )
    for end in ("", "_lower", "_upper"):
        weekly = dated.values[f"weekly_survival{end}"]
        same(dated.values[f"yearly_survival{end}"], weekly ** (365.25 / 7))
    assert codes(dated) == {"no-estimate", "part-of-a-year"}
    assert "107 days" in note(dated, "part-of-a-year")


def test_the_limits_are_those_of_a_plain_bootstrap(dated):
    """Marks die one by one, and each resample's likelihood is searched on a grid."""
    rng, counts, runs = np.random.default_rng(9), triangle(CAUGHT), 20_000
    survival, new = most_likely(counts, WEEKS), np.diag(counts)
    recaptures, grid = np.tril(counts, -1).sum(axis=1), np.linspace(0.85, 1, 301)
    expected = np.array([living(counts, WEEKS, s) for s in grid])
    left, heights = np.tile(new, (runs, 1)), 0
    for t in range(1, 6):
        left[:, :t] = rng.binomial(left[:, :t], survival ** (WEEKS[t] - WEEKS[t - 1]))
        drawn = rng.multinomial(recaptures[t], left[:, :t] / left[:, :t].sum(axis=1)[:, None])
        heights += drawn @ np.log(expected[:, t, :t] / expected[:, t].sum(axis=1)[:, None]).T
    best = heights.argmax(axis=1)
    limits = [dated.values[f"weekly_survival_{end}"] for end in ("lower", "upper")]
    assert limits == pytest.approx(np.quantile(grid[best], [0.025, 0.975]), abs=0.0012)
    alive = living(counts, WEEKS, survival)
    for t in range(1, 6):
        luck = np.sqrt(alive[t] @ (1 - alive[t] / new)) * rng.standard_normal(runs)
        known = np.sum(CAUGHT[:, :t].any(axis=1) & CAUGHT[:, t:].any(axis=1))
        marks = np.maximum(expected[best, t].sum(axis=1) + luck, known)
        sizes = marks / rng.beta(recaptures[t] + 0.5, new[t] + 0.5, runs)
        limits = [column(dated, end)[t] for end in ("lower", "upper")]
        same(limits, np.quantile(sizes, [0.025, 0.975]), rtol=0.008)


def test_with_no_loss_the_limits_are_jeffreys_for_the_share_marked():
    counts = [[5000, 0, 0], [3, 5000, 0], [3000, 1000, 7]]
    answer = result("open_cohort", table(counts), replicates=20_000)
    limits = [column(answer, end)[1] for end in ("lower", "upper")]
    same(limits, 5000 / beta.ppf([0.975, 0.025], 3.5, 5000.5), rtol=0.04)
    small = result("open_cohort", table([[5000, 0, 0], [2, 3, 0], [3000, 0, 7]]), replicates=20_000)
    assert small.values["weekly_survival"] == 1
    assert "limit of 1" in note(small, "at-bound")
    assert column(small, "upper")[1] < 1.05 * 5000 / beta.ppf(0.025, 2.5, 3.5)


def test_the_sentence_and_the_figure_are_the_tables(dated):
    last, values = dated.table("estimates").records()[-1], dated.values
    assert dated.summary.startswith(
        f"About {last['estimate']:.0f} animals on 2024-08-21 (95% interval {last['lower']:.0f} to "
        f"{last['upper']:.0f}), against {last['uncorrected']:,.0f} if no mark died. Marked animals "
        f"survive at {values['weekly_survival']:.3f} a week (95% interval "
        f"{values['weekly_survival_lower']:.3f} to {values['weekly_survival_upper']:.3f})."
    )
    plain, corrected = dated.figures[0].series
    same(plain.y, column(result("cohort", studies.log(CAUGHT, DAYS)), "estimate"))
    shown = [column(dated, key) for key in ("estimate", "lower", "upper")]
    same([corrected.y, corrected.lower, corrected.upper], shown)
    same([plain.x, corrected.x], [day_number(START) + np.array(DAYS)] * 2)


@pytest.mark.parametrize(
    ("days", "unit", "phrase"),
    [
        ([0, 1, 2, 3, 4, 6], 1, "a day"),
        ([0, 1, 2, 3, 4, 7], 7, "a week"),
        ([0, 50, 100, 150, 200, 300], 7, "a week"),
        ([0, 50, 100, 150, 200, 301], 365.25, "a year"),
        ([0, 365, 730, 1461, 1826, 2191], 365.25, "a year"),
    ],
)
def test_survival_is_quoted_for_a_time_that_the_study_spans(days, unit, phrase):
    counts = triangle(CAUGHT)
    answer = result("open_cohort", table(counts, days), replicates=50)
    survival = most_likely(counts, np.array(days) / 7) ** (unit / 7)
    assert f"survive at {survival:.3f} {phrase} " in answer.summary
    assert ("part-of-a-year" in codes(answer)) == (unit < 365)


def test_without_dates_no_step_is_called_a_week():
    answer = result("open_cohort", history_sheet(CAUGHT), replicates=50)
    survival = most_likely(triangle(CAUGHT), np.arange(6))
    assert f"{survival:.3f} from one occasion to the next" in answer.summary
    assert "week" not in answer.summary + answer.methods
    assert answer.values["yearly_survival"] is None
    assert "Without dates" in note(answer, "no-dates")


def test_a_blank_date_is_placed_by_the_others_and_not_a_week_on():
    counts = triangle(CAUGHT)
    answer = result(
        "open_cohort", table(counts, [None, 300, None, 1100, 1200, None]), replicates=50
    )
    weeks = np.array([0, 300, 700, 1100, 1200, 1500]) / 7
    same(answer.values["weekly_survival"], most_likely(counts, weeks), rtol=1e-7)
    assert "occasions 1, 3 and 6" in note(answer, "no-dates")
    two = result("open_cohort", table(counts, [0, 20, None, None, None, None]), replicates=50)
    same(two.values["weekly_survival"], most_likely(counts, np.arange(6) * 20 / 7), rtol=1e-7)


STEEP = [[30, 0, 0, 0], [20, 30, 0, 0], [0, 25, 30, 0], [2, 1, 28, 4]]


def test_no_estimate_falls_below_the_marks_caught_then_or_later():
    answer = result("open_cohort", table(STEEP))
    assert living(np.array(STEEP), np.arange(4), answer.values["weekly_survival"]).sum(1).max() < 20
    same(column(answer, "marked_alive"), [0, 20, 27, 31])
    same(column(answer, "estimate"), [None, 50, 27 * 55 / 25, 35])
    assert all(column(answer, "lower")[1:] >= [50, 57, 35])
    assert column(answer, "lower")[2] < 59 and column(answer, "upper")[2] > 70
    assert "occasions 2, 3 and 4," in note(answer, "known-alive")
    warnings = answer.table("estimates").column("warning")
    assert warnings == ["No recaptures", *["Raised to the marks known alive"] * 3]


def test_tags_prove_more_marks_alive_than_batch_marks_do():
    tagged = histories(h1100=18, h1010=1, h1001=1, h0110=25, h0011=25)
    same(column(result("open_cohort", tagged), "marked_alive"), [0, 20, 27, 26])


def test_a_misread_mark_proves_no_more_than_its_cohort():
    counts = [[3, 0, 0, 0], [2, 30, 0, 0], [0, 25, 30, 0], [5, 0, 28, 4]]
    same(column(result("open_cohort", table(counts)), "marked_alive"), [0, 3, 28, 33])


def test_marks_that_never_outlast_newer_ones_are_on_the_lower_limit():
    answer = result("open_cohort", table([[30, 0, 0], [7, 30, 0], [0, 6, 30]]))
    assert answer.values["weekly_survival"] == 0.01
    assert "lower limit" in note(answer, "at-bound")
    assert "on occasion 3:" in note(answer, "few-recaptures")
    warnings = answer.table("estimates").column("warning")
    assert [warning == "Few recaptures" for warning in warnings] == [False, False, True]


def test_two_occasions_cannot_tell_how_marks_are_lost():
    with pytest.raises(InputError, match="too few recaptures"):
        result("open_cohort", histories(h11=9, h10=9))


@pytest.mark.parametrize(("old", "lost"), [(41, True), (42, False)])
def test_marks_are_lost_when_the_one_sided_test_says_so(old, lost):
    counts, weeks = np.array([[200, 0, 0], [9, 200, 0], [old, 100 - old, 5]]), np.arange(3)
    ratio = 2 * (
        log_likelihood(counts, weeks, most_likely(counts, weeks)) - log_likelihood(counts, weeks, 1)
    )
    assert (ratio > chi2.ppf(0.9, 1)) == lost
    assert ("marks-lost" in codes(result("cohort", table(counts)))) == lost


def test_the_seed_repeats_the_limits():
    first, again, other = (result("open_cohort", table(STEEP), seed=s) for s in (4, 4, 5))
    assert first.tables == again.tables != other.tables
    assert first.values["seed"] == 4


@pytest.mark.parametrize(
    ("name", "wanted"), [("open_cohort", "cohort_1"), ("jolly_seber", "last_1")]
)
def test_a_table_of_totals_is_told_what_it_lacks(name, wanted):
    with pytest.raises(InputError, match=wanted):
        run(f"abundance.{name}", {"captures": "occasion,caught,new\n1,9,9\n2,9,4\n3,9,2"})


def test_cohorts_that_hold_recaptures_which_the_totals_lack_are_refused():
    table = "occasion,caught,new,cohort_1,cohort_2\n1,30,30,,\n2,30,30,5,\n3,30,30,3,4"
    with pytest.raises(InputError, match="has no recaptures in its totals"):
        run("abundance.open_cohort", {"captures": table})
