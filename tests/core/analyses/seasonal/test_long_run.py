"""A projection's fate, its survey weeks and its figures, and the ranking of sensitivities."""

import numpy as np
import pytest

from core.analyses.seasonal.estimators.long_run import survey_weeks
from tests.core.analyses.seasonal.plain import plain_frogs, plain_weeks
from tests.core.analyses.seasonal.studies import RATES, figure
from tests.support.helpers import codes, run

UNCROWDED = {**RATES, "k1": 0, "k2": 0, "k3": 0}
PULSE = {"season_weeks": 1, "tadpole_weeks": 1, "non_breeder_weeks": 50}
"""Eggs of week 0 are breeders in week 52. With a3 = 0 they then lay once: a yearly map."""


def project(rates, **options):
    return run("seasonal.project", parameters=rates, **options)


def test_a_yearly_cycle_is_that_of_a_long_plain_run():
    result = project(RATES, weeks=110, season_start="03-10")
    frogs = plain_frogs(RATES, 52 * 80)[-52:]
    assert result.summary.startswith(
        "In the long run, if every year is alike, the population settles into a yearly cycle, "
        "between "
        f"{min(frogs):.3g} and {max(frogs):.3g} frogs. Survey breeders by about 14 April"
    )
    assert (result.values["cycle_years"], codes(result)) == (1, set())
    sparse = plain_frogs(UNCROWDED, 52 * 80)
    assert result.values["uncrowded_growth"] == pytest.approx(sparse[-1] / sparse[-53])
    tadpoles, young, breeders = np.array(list(plain_weeks(lambda _: RATES, 110))).T
    lines = [*figure(result, "frogs").series, *figure(result, "tadpoles").series]
    for line, stage in zip(lines, (young + breeders, young, breeders, tadpoles), strict=True):
        np.testing.assert_allclose([line.x, line.y], [np.arange(111) / 52, stage], atol=1e-9)
    np.testing.assert_allclose(result.table("trajectory").column("frogs"), young + breeders)


@pytest.mark.parametrize(("weeks", "season"), [(5, 2), (155, 2), (156, 3)])
def test_survey_weeks_come_from_the_last_whole_season(weeks, season):
    """Metamorphs of week w are a1^5 of the eggs of week w − 6, so they peak with the breeders."""
    result = project(UNCROWDED, weeks=weeks)
    breeders = [each for *_, each in plain_weeks(lambda _: UNCROWDED, 156)]
    peak = int(np.argmax(breeders[52 * (season - 1) :][:26])) + 6
    assert result.table("surveys").column("week") == [5, peak + 1]
    assert f"season {season}" in result.table("surveys").caption


def test_metamorphs_may_straddle_the_new_year_or_never_stop():
    metamorphs = np.zeros(52)
    metamorphs[[0, 3, 45, 51]] = 1, 2, 1, 5
    assert survey_weeks(metamorphs) == (44, 0)
    assert survey_weeks(np.eye(52)[0]) == (51, 1)
    assert survey_weeks(np.arange(52.0)) == (0, 0)
    assert survey_weeks(np.ones(52)) is survey_weeks(np.zeros(52)) is None


@pytest.mark.parametrize(
    ("changes", "clutch", "verdict"),
    [
        ({}, 3.96, "dies-out"),
        ({}, 4, "yearly-cycle"),
        ({}, 4.04, "keeps-growing"),
        ({"k3": 1}, 4.04, "keeps-growing"),
        ({"k3": 0.01, "a3": 0.99}, 3, "yearly-cycle"),
        ({"k1": 0.01}, 8, "yearly-cycle"),
        ({"k2": 0.001}, 8, "yearly-cycle"),
        ({"k1": 0.01, "a3": 1}, 8, "keeps-growing"),
        ({"k1": 0.01, "a3": 1, "k3": 0.01}, 8, "yearly-cycle"),
        ({"a1": 0, "a3": 1}, 8, "yearly-cycle"),
    ],
)
def test_the_fate_turns_where_a_breeder_just_replaces_itself(changes, clutch, verdict):
    """A breeder leaves clutch × 0.5 × 0.5 young a year, and in the first rows none of them dies."""
    rates = {**UNCROWDED, "a1": 1, "a2": 1, "a3": 0, **changes}
    assert project(rates, clutch=clutch, weeks=1, **PULSE).values["verdict"] == verdict


def test_broods_that_never_mix_make_a_cycle_of_two_years():
    """Breeders lay once, at two years old: B becomes 2B / (1 + 0.02 B), which settles at 50."""
    rates = {**UNCROWDED, "a1": 1, "k1": 0.01, "a2": 1, "a3": 0}
    result = project(rates, clutch=8, weeks=1, **{**PULSE, "non_breeder_weeks": 102})
    assert (result.values["verdict"], result.values["cycle_years"]) == ("fluctuates", 2)
    assert "a cycle of 2 years, between 0 and 50 frogs" in result.summary
    assert "near-extinction" in codes(result)


@pytest.mark.parametrize(
    ("breeders", "weeks", "words"),
    [(3.37, 60, "within 1 year of"), (3.38, 60, "within 2 years of"), (3.38, 52, "not within the")],
)
def test_the_year_of_dying_out(breeders, weeks, words):
    """2 / 0.99^52 = 3.373."""
    result = project({**UNCROWDED, "a3": 0.99}, clutch=0, initial_breeders=breeders, weeks=weeks)
    assert words in result.summary
    assert codes(result) == {"no-survey-weeks"}


def test_sensitivities_are_ranked_by_their_mean_size_in_the_last_year():
    size = {}
    for name in ("a0", "a1", "a2", "a3"):
        up, down = (plain_frogs({**RATES, name: RATES[name] + h}, 130) for h in (1e-6, -1e-6))
        size[name] = np.abs(np.subtract(up, down)[79:] / 2e-6).mean()
    assert (max(size, key=size.get), min(size, key=size.get)) == ("a2", "a0")
    assert run("seasonal.sensitivity", parameters=RATES, weeks=130).summary == (
        "In weeks 79 to 130 since the first season began, the frog total answers most to a2 "
        "(weekly non-breeder survival), and least to a0 (egg survival). A lasting change of 0.001 "
        f"in a2 moves it by about {size['a2'] / 1000:.2g} frogs, on average."
    )
