"""The risk when a rate varies between years, and what that means for a year's survival."""

import numpy as np
import pytest
from scipy.stats import binomtest

from tests.core.analyses.seasonal.studies import RATES, figure, note
from tests.support.helpers import run

BREEDERS_ALONE = {"parameters": {**RATES, "a3": 0.95, "k3": 0}, "clutch": 0, "years": 1}


def swings(result):
    keys = "least", "most", "usual_survival", "least_survival", "most_survival"
    return {
        (row["parameter"], row["change"], row["span"]): [row[key] for key in keys]
        for row in result.table("variation").records()
    }


def test_each_swing_is_given_as_survival_through_the_stage():
    result = run(
        "seasonal.extinction",
        parameters=RATES,
        vary=["a0", "a1", "a2", "a3", "k2"],
        amounts=[0.05],
        tadpole_weeks=7,
        non_breeder_weeks=80,
        paths=1,
        years=1,
    )
    expected = {
        ("a0", "± 5%", "hatching"): [0.475, 0.525, 0.5, 0.475, 0.525],
        ("a1", "± 5%", "7 weeks"): [0.589, 0.651, 0.62**7, 0.589**7, 0.651**7],
        ("a2", "± 5%", "a year"): [0.93575, 1, 0.985**52, 0.93575**52, 1],
        ("a3", "± 5%", "a year"): [0.8835, 0.9765, 0.93**52, 0.8835**52, 0.9765**52],
        ("k2", "± 5%", None): [1.9e-4, 2.1e-4, None, None, None],
    }
    assert swings(result) == {key: pytest.approx(row) for key, row in expected.items()}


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
        f"at {2 * lost[0]}%, when a3 (weekly breeder survival) varies by ± 2% between years. a3 "
        "acts every week: before crowding, survival of breeders over a year is usually 6.9%; with "
        "± 2% it runs from 2.4% to 19.4%. Varying a0 caused no extinction."
    )
    expected = [
        (count / 50, *binomtest(count, 50).proportion_ci(method="wilson"))
        for count in (0, 0, *lost)
    ]
    rows = result.table("risk").records()
    found = [(row["probability"], row["lower"], row["upper"]) for row in rows]
    np.testing.assert_allclose(found, expected, atol=1e-12)
    *_, line, points = figure(result, "risk").series
    np.testing.assert_allclose([points.x, line.x], [[1, 2], [1, 2]])
    np.testing.assert_allclose(np.c_[points.y, points.lower, points.upper], expected[:1:-1])
    assert [each.choice for each in result.figures if each.chosen] == [points.ids[1]]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            {"vary": ["a0"], "amounts": [0.3, 0.1]},
            "No path fell below 2 frogs within 1 year of a start with 100 breeders, with a0 (egg "
            "survival) varying by up to ± 30% between years: with these rates, each risk is below "
            "27.8%. Survival of eggs is usually 50%; with ± 30% it runs from 35% to 65%.",
        ),
        (
            {"vary": ["k1", "k2"], "threshold": 7},
            "Every path fell below 7 frogs within 1 year of a start with 100 breeders, with every "
            "rate and amount that was tried.",
        ),
    ],
)
def test_none_lost_and_all_lost_are_said_with_their_conditions(options, words):
    """Wilson's limit for none of 10 is 1.96² / (10 + 1.96²)."""
    assert run("seasonal.extinction", paths=10, **BREEDERS_ALONE, **options).summary == words


@pytest.mark.parametrize("years", [1, 6])
def test_drawn_paths_end_at_the_threshold(years):
    """Over 6 years every second week is drawn."""
    options = {**BREEDERS_ALONE, "years": years, "threshold": 10, "paths": 3, "seed": 2}
    result = run("seasonal.extinction", vary=["a3"], amounts=[0.04], **options)
    paths, steady, level = figure(result, "paths").series
    weeks = np.arange(0, 52 * years + 1, 1 if years == 1 else 2)
    weekly = np.repeat(0.95 * (0.96 + 0.08 * np.random.default_rng(2).random((3, years))), 52, 1)
    for drawn, survivals in zip(paths.y.reshape(3, -1), weekly, strict=True):
        frogs = 100 * np.cumprod([1, *survivals])[weeks]
        expected = [*frogs[frogs >= 10], 10][: weeks.size]
        np.testing.assert_allclose(drawn[np.isfinite(drawn)], expected)
    np.testing.assert_allclose(paths.x[: weeks.size], weeks / 52)
    unvaried = 100 * 0.95**weeks
    np.testing.assert_allclose(steady.y, np.where(unvaried < 5, np.nan, unvaried))
    assert level.y.tolist() == [10]


def test_paths_in_several_batches_are_all_counted():
    options = {"vary": ["a3"], "amounts": [0.02], "threshold": 5, "paths": 5100, **BREEDERS_ALONE}
    luck = np.random.default_rng(1).random(5100)
    assert run("seasonal.extinction", **options).table("risk").column("probability") == [
        np.mean(100 * (0.931 + 0.038 * luck) ** 52 < 5)
    ]


def test_small_populations_say_what_varying_and_bad_years_mean():
    """0.62^5 = 0.0916, 0.558^5 = 0.0541, 0.682^5 = 0.1475 and (0.985 × 0.98 × 0.99)^52 = 0.0945."""
    effects = [("a2", 0.98), ("a2", 0.99), ("a0", 3)]
    result = run(
        "seasonal.viability",
        parameters=RATES,
        vary=["a1", "k1"],
        bad_year_chance=0.25,
        bad_year=[{"rate": rate, "factor": factor} for rate, factor in effects],
        paths=2,
        years=1,
    )
    meanings = (
        "a1 acts every week: before crowding, survival of tadpoles over 5 weeks is usually 9.2%; "
        "with ± 10% it runs from 5.4% to 14.8%. a2 acts every week: before crowding, survival of "
        "non-breeders over a year is usually 45.6%; in a bad year it is 9.5%. Survival of eggs is "
        "usually 50%; in a bad year it is 100%."
    )
    assert result.summary.endswith(
        "This allows for births and deaths in whole animals, a1 and k1 varying by ± 10% between "
        f"years and a 25% chance of a bad year. {meanings}"
    )
    assert meanings in result.methods
    bad = 0.985 * 0.98 * 0.99
    assert swings(result)["a2", "in a bad year", "a year"] == pytest.approx(
        [bad, bad, 0.985**52, bad**52, bad**52]
    )
    assert "a0 as high as 1.5" in note(result, "rate-capped")
