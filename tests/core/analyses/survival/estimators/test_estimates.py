"""Estimates on a bound, beside one, and where there was no survey."""

import math

import numpy as np
import pytest
from scipy.special import expit

from tests.core.analyses.survival.plain import (
    PlainFit,
    Z,
    counted,
    estimate,
    fit,
    numbers,
    rows,
)
from tests.core.analyses.survival.studies import BOUND, close
from tests.support.helpers import codes


def test_an_estimate_on_a_bound_is_flagged_and_still_counts():
    result = fit("ch,freq\n111,20\n110,30\n100,40")
    assert (estimate(result, "p", 2)["estimate"], estimate(result, "p", 2)["se"]) == (1, None)
    assert estimate(result, "phi", 1)["se"] == pytest.approx(math.sqrt(0.25 / 140), abs=1e-4)
    assert (result.table("models").column("k"), "at-bound" in codes(result)) == ([2], True)


def test_an_estimate_on_a_bound_has_the_profile_interval_in_table_figure_and_sentence():
    records = [line.split(",") for line in BOUND.splitlines()[1:]]
    histories, counts, sex = (np.array(column) for column in zip(*records, strict=True))

    def rates(b):
        return expit(np.where(sex == "m", b[0], b[1]))[:, None], expit(b[2])

    peer, result = (
        PlainFit(histories, rates, [1, 1, 0], counts.astype(int)),
        fit(BOUND, ("sex", "1")),
    )
    lower = expit(peer.profile_end(0, (0, 5)))
    assert numbers(result, "estimates", sex="m") == [1, None, pytest.approx(lower, abs=2e-4), 1]
    hollow = next(marks for marks in result.figures[0].series if marks.muted)
    assert (hollow.y.tolist(), hollow.lower) == ([1], pytest.approx([lower], abs=2e-4))
    female, _, low, high = numbers(result, "estimates", sex="f")
    assert female == close(expit(peer.b[1]))
    assert result.summary == (
        f"Survival over one interval is {female:.2f} (95% interval {low:.2f} to {high:.2f}) for "
        f"females and 1.00 (on a bound; {lower:.2f} to 1) for males."
    )


def test_survival_beside_a_capture_of_1_has_the_profile_interval():
    """No animal was missed on occasion 2 and seen later, so 6 of 30 would pass for survival."""
    counts = {"1110": 1, "1100": 5, "1000": 24, "0111": 2, "0110": 5, "0101": 3}
    counts |= {"0100": 30, "0011": 6, "0010": 12}

    def rates(b):
        return expit(b[[0, 1, 2]]) ** np.array([2, 1, 1]), np.append(expit(b[3:]), 1)

    peer = PlainFit(list(counts), rates, np.zeros(5), list(counts.values()))
    result = fit(counted(counts), ("time", "time"), intervals=[2, 1, 1])
    assert numbers(result, "estimates", parameter="p", occasion=2)[0] == 1
    (row,) = rows(result, "estimates", parameter="phi", occasion=1)
    ends = [expit(peer.profile_end(0, between)) for between in ((-3, -0.3), (-0.1, 9))]
    assert [row["estimate"], row["lower"], row["upper"]] == pytest.approx(
        [0.2**0.5, *ends], abs=1e-3
    )
    assert row["warning"] == "Poorly determined"


def test_survival_keeps_its_logit_interval_where_a_capture_of_1_is_sure():
    """Nobody was missed, so survival is the binomial 70 of 140."""
    result = fit(counted({"111": 20, "110": 30, "100": 40}))
    half = Z / 35**0.5
    wanted = [0.5, (0.25 / 140) ** 0.5, expit(-half), expit(half)]
    assert numbers(result, "estimates", parameter="phi") == close(wanted)


def test_an_occasion_without_a_survey_has_a_capture_of_0():
    table = "ch,freq,sex\n1.11,8,f\n1.01,5,f\n1.10,7,f\n1.00,20,f\n1111,6,m\n1010,6,m\n1100,9,m"
    result = fit(table)
    (row,) = rows(result, "estimates", parameter="p", occasion=2, sex="f")
    assert [row[key] for key in ("estimate", "se", "lower", "upper", "warning")] == [
        0,
        *[None] * 3,
        "No survey",
    ]
    assert rows(result, "estimates", parameter="p", occasion=2, sex="m")[0]["warning"] is None
    assert result.figures[1].series[0].y == close([estimate(result, "p", 3)["estimate"]])
    assert "at-bound" not in codes(result)


def test_c_hat_alone_does_not_make_an_estimate_poorly_determined():
    """One of 200 was missed: the error of p's logit is 1, and with ĉ it is 3."""
    result = fit(counted({"111": 199, "101": 1, "110": 200, "100": 400}), c_hat=9)
    assert rows(result, "estimates", parameter="p")[0]["warning"] is None
