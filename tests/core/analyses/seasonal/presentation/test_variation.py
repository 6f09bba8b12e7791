"""What a varying rate or a bad year means for a year's survival."""

import pytest

from tests.core.analyses.seasonal.studies import RATES, note
from tests.support.helpers import run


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
        "Tadpole survival (a1) acts every week: before crowding, survival of tadpoles over 5 weeks "
        "is usually 9.2%; with ± 10% it runs from 5.4% to 14.8%. Non-breeder survival (a2) acts "
        "every week: before crowding, survival of non-breeders over a year is usually 45.6%; in a "
        "bad year it is 9.5%. Survival of eggs is usually 50%; in a bad year it is 100%."
    )
    assert (
        "This allows for births and deaths by chance, weekly tadpole survival (a1) and tadpole "
        "crowding (k1) varying by ± 10% between years and a 25% chance of a bad year."
    ) in result.summary
    assert meanings in result.methods
    bad = 0.985 * 0.98 * 0.99
    assert swings(result)["a2", "in a bad year", "a year"] == pytest.approx(
        [bad, bad, 0.985**52, bad**52, bad**52]
    )
    assert "egg survival (a0) as high as 1.5" in note(result, "rate-capped")
