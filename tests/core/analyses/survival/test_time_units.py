"""Survival by the day, the week and the year; and options that disagree with a log's dates."""

import numpy as np
import pytest
from scipy.special import expit, logit

from core.basics.errors import InputError
from tests.core.analyses.survival.plain import (
    PlainFit,
    Z,
    as_log,
    as_table,
    constant_fit,
    counted,
    days_between,
    fit,
    note,
    numbers,
    rows,
    simulated,
)
from tests.support.helpers import codes, run

NIGHTS = [f"{year}-05-{day}" for year in (2019, 2020, 2022) for day in (10, 11, 12)]
YEARS = days_between(NIGHTS) / 365.25
FROGS = simulated(1, np.arange(240) % 6, 0.6**YEARS, 0.35)
LOG = as_log(FROGS, NIGHTS)
FOUR = simulated(2, np.arange(150) % 3, np.full(3, 0.7), 0.5)


def yearly(result):
    return [result.values[f"yearly_survival{end}"] for end in ("", "_se", "_lower", "_upper")]


def test_yearly_survival_from_nightly_occasions():
    peer, result = constant_fit(FROGS, YEARS), fit(LOG)

    def daily_logit(b):
        return logit(expit(b[0]) ** (1 / 365.25))

    daily = peer.wald(daily_logit)
    wanted = [*peer.wald(lambda b: b[0])[:2], daily[2] ** 365.25, daily[3] ** 365.25]
    assert yearly(result) == pytest.approx(wanted, rel=1e-4)
    assert numbers(result, "yearly") == pytest.approx(wanted, rel=1e-4)
    assert numbers(result, "estimates", parameter="phi") == pytest.approx(daily, abs=1e-7)
    assert result.values["interval_years"] == pytest.approx(1 / 365.25, rel=1e-12)
    centre, error = daily_logit(peer.b), peer.se(daily_logit)
    assert numbers(result, "coefficients", parameter="phi") == pytest.approx(
        [centre, error, centre - Z * error, centre + Z * error], rel=1e-4
    )
    assert numbers(result, "coefficients", parameter="p")[0] == pytest.approx(peer.b[1], abs=1e-4)
    assert result.summary == (
        f"Survival over a year is {wanted[0]:.2f} (95% interval {wanted[2]:.2f} to "
        f"{wanted[3]:.2f}). That is {daily[0]:.4f} over a day. These are the captures from "
        "2019-05-10 to 2022-05-12."
    )
    assert result.table("estimates").texts()[0][4:6] == [f"{x:.5f}" for x in daily[:2]]
    assert "to the power 365.25" in result.methods
    assert result.figures[0].y_label == "Survival over a day"
    margin = 0.03 * (1 - daily[2])
    assert result.figures[0].y_range == pytest.approx((daily[2] - margin, 1 + margin), abs=1e-6)
    assert not codes(result) & {"at-bound", "extrapolated", "no-yearly-survival"}


def test_a_high_daily_survival_is_no_bound():
    counts = {"111": 24, "110": 25, "101": 24, "100": 28}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 1])
    by_year = fit(counted(counts), interval_years=1)
    by_day = fit(counted(counts), intervals=[365.25, 365.25], interval_years=1 / 365.25)
    assert 0.96 < expit(peer.b[0]) < 0.99
    for result in (by_year, by_day):
        assert yearly(result)[:2] == pytest.approx(peer.wald(lambda b: b[0])[:2], rel=1e-3)
        assert "at-bound" not in codes(result)
        assert "1.00" not in result.summary


def test_a_daily_survival_whose_logit_is_loose_is_still_no_bound():
    counts = {"111": 12, "110": 13, "101": 12, "100": 13}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 1])
    result = fit(counted(counts), intervals=[365.25, 365.25], interval_years=1 / 365.25)
    assert 5 < peer.se(lambda b: b[0]) < 10
    value, _, lower, upper = yearly(result)
    assert value == pytest.approx(expit(peer.b[0]), abs=1e-3)
    assert (lower, upper) == pytest.approx((expit(peer.profile_end(0, (0, 4))), 1), abs=1e-3)
    assert "at-bound" not in codes(result)
    assert "poorly-determined" in codes(result)


def test_a_true_bound_has_a_yearly_interval_and_no_error():
    counts = {"111": 14, "110": 9, "101": 11, "100": 5}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 2])
    result = fit(counted(counts), intervals=[12, 24], interval_years=1 / 12, c_hat=1.5)
    lower = expit(peer.profile_end(0, (0, 6), c_hat=1.5))
    assert yearly(result) == [1, None, pytest.approx(lower, abs=2e-4), 1]
    assert result.summary.startswith(
        f"Survival over a year is 1.00 (on a bound; 95% interval {lower:.2f} to 1)."
    )


def test_a_tiny_survival_over_a_long_unit_is_no_bound():
    weekly = constant_fit(FOUR, [1, 1, 1]).wald(lambda b: b[0])[0]
    result = fit(as_table(FOUR), intervals=[1 / 52] * 3, interval_years=1)
    assert result.values["yearly_survival"] == pytest.approx(weekly**52, rel=1e-2)
    assert "at-bound" not in codes(result)


@pytest.mark.parametrize(
    ("dates", "occasions", "unit", "days", "lengths"),
    [
        ("2021-05-03 2021-05-10 2021-05-24 2021-05-31", "night", "a week", 7, [1, 2, 1]),
        ("2021-05-01 2021-05-11 2021-05-21 2021-05-26", "night", "10 days", 10, [1, 1, 0.5]),
        ("2021-05-03 2021-05-11 2021-05-25 2021-06-02", "week", "a week", 7, [1, 2, 1]),
        ("2021-01-15 2021-02-12 2021-05-15 2021-06-20", "month", "a month", 30.4375, [1, 3, 1]),
        ("2018-05-03 2019-06-10 2021-05-24 2022-04-30", "year", "a year", 365.25, [1, 2, 1]),
        ("2015-05-01 2017-05-01 2019-05-02 2019-06-01", "night", "2 years", 731, [1, 1, 30 / 731]),
    ],
)
def test_each_kind_of_occasion_has_its_length(dates, occasions, unit, days, lengths):
    result = fit(as_log(FOUR, dates.split()), occasions=occasions)
    survival = expit(constant_fit(FOUR, lengths).b[0])
    assert numbers(result, "estimates", parameter="phi")[0] == pytest.approx(survival, rel=1e-5)
    assert result.values["interval_years"] == pytest.approx(days / 365.25)
    assert yearly(result)[0] == pytest.approx(survival ** (365.25 / days), rel=1e-3)
    assert f"φ over {unit}," in result.methods
    assert "uneven-occasions" not in codes(result)


@pytest.mark.parametrize(("last", "warned"), [("2021-11-24", True), ("2021-11-27", False)])
def test_a_year_from_a_shorter_study_is_an_extrapolation(last, warned):
    result = fit(as_log(FOUR, ["2021-01-01", "2021-04-01", "2021-06-30", last]))
    assert ("extrapolated" in codes(result)) == warned
    assert ("If it held beyond these 327 days" in result.summary) == warned
    assert result.summary.startswith(f"Survival over {'90 days' if warned else 'a year'} is")


def test_histories_have_no_yearly_survival_until_their_unit_is_given():
    assert yearly(fit(as_table(FOUR))) == [None] * 4
    assert "not known" in note(fit(as_table(FOUR)), "no-yearly-survival").text
    result = fit(as_table(FOUR), interval_years=0.5)
    assert yearly(result)[0] == pytest.approx(expit(constant_fit(FOUR, [0.5] * 3).b[0]), rel=1e-5)


def test_groups_that_differ_have_a_yearly_survival_each():
    sex = np.where(np.arange(240) % 7 < 3, "f", "m")
    peer = PlainFit(
        FROGS,
        lambda b: (expit(np.where(sex == "f", *b[:2]))[:, None] ** YEARS, expit(b[2])),
        [0] * 3,
    )
    result = fit(as_log(FROGS, NIGHTS, Kind=sex), ("Kind", "1"))
    assert yearly(result) == [None] * 4
    assert result.table("yearly").column("conditions") == ["for Kind f", "for Kind m"]
    assert result.table("yearly").column("estimate") == pytest.approx(expit(peer.b[:2]), rel=1e-4)
    assert "not one number" in note(result, "no-yearly-survival").text


@pytest.mark.parametrize(("days", "warned"), [(365.25, True), (1.03, True), (1.015, False)])
def test_a_logs_dates_outrank_the_length_of_an_interval(days, warned):
    result = fit(LOG, interval_years=days / 365.25)
    assert result.values["interval_years"] == pytest.approx(1 / 365.25, rel=1e-12)
    assert yearly(result)[0] == pytest.approx(expit(constant_fit(FROGS, YEARS).b[0]), rel=1e-4)
    assert ("option-unused" in codes(result)) == warned


@pytest.mark.parametrize(
    ("per_year", "options", "warned"),
    [
        (12, {}, False),
        (1, {}, False),
        (5, {}, False),
        (12, {"interval_years": 1 / 12}, False),
        (12, {"interval_years": 1}, True),
    ],
)
def test_intervals_in_another_unit_take_its_length_from_the_dates(per_year, options, warned):
    result = fit(LOG, intervals=(YEARS * per_year).tolist(), **options)
    assert result.values["interval_years"] == pytest.approx(1 / per_year)
    assert yearly(result)[0] == pytest.approx(expit(constant_fit(FROGS, YEARS).b[0]), rel=1e-4)
    assert ("option-unused" in codes(result)) == warned
    assert "intervals-differ" not in codes(result)


def test_intervals_that_contradict_the_dates_are_fitted_with_a_warning():
    result = fit(LOG, intervals=[1] * 8, interval_years=1)
    survival = expit(constant_fit(FROGS, [1] * 8).b[0])
    assert numbers(result, "estimates", parameter="phi")[0] == pytest.approx(survival, rel=1e-5)
    assert result.values["interval_years"] is result.values["yearly_survival"] is None
    text = note(result, "intervals-differ").text
    assert "12.5% of the study to the time from 2019-05-10 to 2019-05-11" in text
    assert "was not used" in text


@pytest.mark.parametrize(("days", "warned"), [(109, False), (111, True)])
def test_intervals_may_differ_from_the_dates_by_a_tenth(days, warned):
    log = as_log(FOUR, ["2021-01-01", "2021-04-11", "2021-10-28", "2022-08-24"])
    result = fit(log, intervals=[days, 200, 400 - days], interval_years=1 / 365.25)
    assert result.values["interval_years"] == pytest.approx(1 / 365.25)
    assert ("intervals-differ" in codes(result)) == warned
    if warned:
        assert "18.5% of the study" in note(result, "intervals-differ").text
        assert "the dates give 16.7%" in note(result, "intervals-differ").text


def test_intervals_may_refine_the_time_between_pooled_years():
    log = as_log(FOUR, ["2018-05-01", "2019-08-01", "2020-05-01", "2021-06-01"])
    result = fit(log, occasions="year", intervals=[1.25, 0.75, 1.08])
    assert result.values["interval_years"] == 1
    assert not codes(result) & {"intervals-differ", "option-unused"}


@pytest.mark.parametrize(("second", "warned"), [("2019-08-01", False), ("2019-08-04", True)])
def test_pooled_years_that_are_not_a_year_apart(second, warned):
    log = as_log(FOUR, ["2018-01-31", second, "2020-06-01", "2021-03-01"])
    result = fit(log, occasions="year")
    assert ("uneven-occasions" in codes(result)) == warned
    if warned:
        text = note(result, "uneven-occasions").text
        assert "2018-01-31 and 2019-08-04 to be 365 days apart, but their nights are 550" in text


SPRINGS = [f"{year}-05-01" for year in range(2018, 2023)]
EFFORT = [9, 1, 5, 2, 7]
TOADS = as_log(simulated(3, np.arange(200) % 4, np.full(4, 0.7), [0.2, 0.6, 0.3, 0.8]), SPRINGS)


def with_effort(effort, **options):
    table = "occasion,effort\n" + "\n".join(f"{at},{e}" for at, e in enumerate(effort, 1))
    data = {"histories": TOADS, "covariates": table}
    return fit(data, ("1", "effort"), occasions="year", **options)


def test_covariates_keep_their_years_when_the_dates_are_narrowed():
    whole = with_effort(EFFORT, first_date="2019-01-01")
    own = with_effort(EFFORT[1:], first_date="2019-01-01")
    assert whole.table("estimates") == own.table("estimates")
    logits = logit([row["estimate"] for row in rows(whole, "estimates", parameter="p")])
    slope = numbers(whole, "coefficients", term="effort")[0]
    assert np.diff(logits) == pytest.approx(slope * np.diff(EFFORT[2:]))
    assert "occasion 2 is 2019-05-01" in note(whole, "occasions-renumbered").text
    assert note(own, "occasions-renumbered").level == "warning"
    early = with_effort(EFFORT, last_date="2021-12-31")
    assert early.table("estimates") == with_effort(EFFORT[:4], last_date="2021-12-31").table(
        "estimates"
    )
    assert "occasions-renumbered" not in codes(early)
    with pytest.raises(InputError, match="no value for occasion 4"):
        with_effort([9, 1, 5, "", 7], first_date="2019-01-01")
    with pytest.raises(InputError, match=r"no occasion 6: .* has 5"):
        with_effort([*EFFORT, 1], first_date="2019-01-01")


@pytest.mark.parametrize("analysis", ["survival.cjs", "survival.gof"])
def test_histories_are_not_said_to_be_narrowed(analysis):
    result = run(analysis, {"histories": as_table(FOUR)}, pond="North")
    assert "North" not in result.methods + result.summary
    assert note(result, "option-unused").level == "warning"


def test_survival_just_short_of_1_is_estimated():
    counts = {"111": 25, "110": 25, "101": 25, "100": 26}
    peer = constant_fit([h for h, n in counts.items() for _ in range(n)], [1, 1])
    value, _, lower, upper = yearly(fit(counted(counts), interval_years=1))
    wanted = [expit(peer.b[0]), expit(peer.profile_end(0, (0, 4))), 1]
    assert [value, lower, upper] == pytest.approx(wanted, abs=1e-3)
