"""Transients, short intervals and pooled nights, where a year's survival is easily misread."""

import numpy as np
import pytest
from scipy.special import expit

from tests.core.analyses.survival.plain import (
    PlainFit,
    as_log,
    as_table,
    fit,
    note,
    rows,
    simulated,
)
from tests.support.helpers import codes

FIRST = np.arange(600) % 4
NEW = np.arange(4) == FIRST[:, None]
FEW = ["1100", "1010", "1101", "1000", "0110", "0100", "0111", "0011", "0010"] * 3


def with_transients(lengths):
    """Residents survive 0.9 over a length of 1, and half of the newly marked pass through."""
    return simulated(1, FIRST, 0.9 ** np.array(lengths) * np.where(NEW, 0.5, 1), 0.6)


@pytest.mark.parametrize(
    ("longest", "phi", "code"),
    [
        (1.5, "tsm", "allowed-for"),
        (1.6, "tsm", "transients-remain"),
        (4, "tsm + time", "transients-remain"),
        (4, "tsm * time", "allowed-for"),
        (4, "1", "lack-of-fit"),
    ],
)
def test_tsm_alone_allows_for_transients_only_over_like_intervals(longest, phi, code):
    lengths = [1, longest, 1, longest]
    result = fit(as_table(with_transients(lengths)), (phi, "1"), intervals=lengths)
    (found,) = [each for each in result.notes if each.text.startswith("Test 3.SR")]
    assert found.code == code
    assert (found.level == "warning") == ("tsm alone" in found.text) == (code != "allowed-for")


def test_the_first_month_after_marking_is_not_quoted_over_a_year():
    histories = with_transients([1, 1, 1, 1])
    peer = PlainFit(histories, lambda b: (expit(np.where(NEW, b[0], b[1])), expit(b[2])), [0, 1, 0])
    first, later = expit(peer.b[:2])
    result = fit(as_table(histories), ("tsm", "1"), intervals=[1] * 4, interval_years=0.25)
    assert result.summary.startswith(f"Survival over a year is {later**4:.2f} (")
    assert f"later intervals. Survival over 91.3 days is {first:.2f} (" in result.summary
    stretched, whole = rows(result, "yearly")
    assert stretched["estimate"] == pytest.approx(first**4, rel=1e-4)
    assert (stretched["warning"], whole["warning"]) == ("Stretched from 91.3 days", None)


def test_each_interval_is_quoted_over_a_year_only_if_it_is_about_as_long():
    histories, lengths = simulated(2, FIRST, np.array([0.8, 0.5, 0.7, 0.6]), 0.6), [1, 9, 8, 12]
    peer = PlainFit(histories, lambda b: (expit(b[:4]), expit(b[4])), np.zeros(5))
    yearly = expit(peer.b[:4]) ** (1 / (0.1 * np.array(lengths)))
    result = fit(as_table(histories), ("time", "1"), intervals=lengths, interval_years=0.1)
    over_a_year, over_less = result.summary.split(". Survival over 36.5 days is ")
    assert over_a_year.startswith(f"Survival over a year is {yearly[1]:.2f} (")
    assert f"from occasion 2 to 3 and {yearly[3]:.2f} (" in over_a_year
    assert over_less.startswith(f"{yearly[0] ** 0.1:.2f} (")
    assert [row["warning"] for row in rows(result, "yearly")] == [
        "Stretched from 36.5 days",
        None,
        "Stretched from 292 days",
        None,
    ]


@pytest.mark.parametrize(("last", "warned"), [("2021-07-19", False), ("2021-07-21", True)])
def test_pooled_years_whose_visits_drift_later(last, warned):
    result = fit(as_log(FEW, ["2018-04-01", "2019-05-10", "2020-06-15", last]), occasions="year")
    assert ("uneven-occasions" in codes(result)) == warned
    if warned:
        text = note(result, "uneven-occasions").text
        assert (
            "2018-04-01 and 2021-07-21 to be 1,096 days apart, but their nights are 1,207" in text
        )


@pytest.mark.parametrize(
    ("dates", "cut"),
    [
        ("2019-12-20 2020-01-10 2020-12-20 2021-01-10", True),
        ("2019-03-01 2019-10-01 2020-03-01 2021-03-01", False),
        ("2019-10-01 2019-12-20 2020-01-10 2020-03-01", False),
    ],
)
def test_pooling_by_year_warns_of_a_season_that_spans_new_year(dates, cut):
    result = fit(as_log(FEW, dates.split()), occasions="year")
    said = "cuts a season in two: the nights of 2019-12-20 and 2020-01-10"
    assert any(said in each.text for each in result.notes) == cut
    assert any("cuts a season" in each.text for each in result.notes) == cut


def test_no_yearly_survival_where_there_is_no_survival():
    result = fit("ch\n11\n10\n", interval_years=1)
    assert "cannot estimate survival" in note(result, "no-yearly-survival").text
