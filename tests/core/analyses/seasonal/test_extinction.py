"""The risk when a rate varies between years, against plain paths and closed forms."""

import random

import numpy as np
import pytest
from scipy.stats import binomtest

from tests.core.analyses.seasonal.plain import plain_risk
from tests.core.analyses.seasonal.studies import BREEDERS_ALONE, FREE, RATES, figure
from tests.support.helpers import run


def test_risk_agrees_with_plain_paths():
    plain = plain_risk(RATES, "a3", 0.3, paths=400, years=5, rng=random.Random(1))
    table = run(
        "seasonal.extinction", parameters=RATES, vary=["a3"], amounts=[0.3], paths=20_000, years=5
    ).table("risk")
    assert 0.05 < plain < 0.95
    assert binomtest(round(plain * 400), 400, table.column("probability")[0]).pvalue > 0.01


def test_risk_in_closed_form_without_births():
    """100 breeders fall below 2 within a year when 100·a3^52 < 2, and a3 is uniform to 1."""
    options = {"parameters": {**FREE, "a3": 0.95}, "clutch": 0, "years": 1, "paths": 50_000}
    row = (
        run("seasonal.extinction", vary=["a3"], amounts=[0.1], **options).table("risk").records()[0]
    )
    assert row["lower"] < (0.02 ** (1 / 52) - 0.855) / (1 - 0.855) < row["upper"]


def test_the_sentence_says_that_the_rate_is_weekly_and_gives_a_years_survival():
    """0.95^52 = 0.0694, 0.931^52 = 0.0243 and 0.969^52 = 0.1945."""
    result = run(
        "seasonal.extinction",
        vary=["a0", "a3"],
        amounts=[0.02, 0.01],
        threshold=5,
        paths=50,
        seed=3,
        **BREEDERS_ALONE,
    )
    luck = np.random.default_rng(3).random(50)
    lost = [int(np.sum(100 * (0.95 * (1 - f + 2 * f * luck)) ** 52 < 5)) for f in (0.02, 0.01)]
    assert result.summary == (
        "The risk of falling below 5 frogs within 1 year of a start with 100 breeders is greatest, "
        f"at {2 * lost[0]}%, when weekly breeder survival (a3) varies by ± 2% between years. "
        "Varying egg survival (a0) caused no extinction. The rates were given, and not fitted."
    )
    assert figure(result, "risk").caption.endswith(
        "survival of breeders over a year is usually 6.9%; with ± 2% it runs from 2.4% to 19.4%."
    )
    expected = [
        (count / 50, *binomtest(count, 50).proportion_ci(method="wilson"))
        for count in (0, 0, *lost)
    ]
    rows = result.table("risk").records()
    risks = [(row["probability"], row["lower"], row["upper"]) for row in rows]
    np.testing.assert_allclose(risks, expected, atol=1e-12)
    *_, line, points = figure(result, "risk").series
    np.testing.assert_allclose([points.x, line.x], [[1, 2], [1, 2]])
    np.testing.assert_allclose(np.c_[points.y, points.lower, points.upper], expected[:1:-1])
    assert [plot.choice for plot in result.figures if plot.chosen] == [points.ids[1]]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            {"vary": ["a0"], "amounts": [0.3, 0.1]},
            "No simulated future fell below 2 frogs within 1 year of a start with 100 breeders, "
            "with egg survival (a0) varying by up to ± 30% between years: with these rates, each "
            "risk is below 27.8%.",
        ),
        (
            {"vary": ["k1", "k2"], "threshold": 7},
            "Every simulated future fell below 7 frogs within 1 year of a start with 100 breeders, "
            "with every rate and amount that was tried.",
        ),
    ],
)
def test_none_lost_and_all_lost_are_said_with_their_conditions(options, words):
    """Wilson's limit for none of 10 is 1.96² / (10 + 1.96²)."""
    summary = run("seasonal.extinction", paths=10, **BREEDERS_ALONE, **options).summary
    assert summary == f"{words} The rates were given, and not fitted."
