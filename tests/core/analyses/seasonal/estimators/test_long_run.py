"""A population's fate, against long plain runs and closed forms."""

import numpy as np
import pytest

from core.analyses.seasonal.inputs.options import preset_rates
from tests.core.analyses.seasonal.plain import plain_frogs, plain_weeks
from tests.core.analyses.seasonal.studies import FREE, RATES, UNCROWDED, figure, project
from tests.support.helpers import codes, run

PULSE = {"season_weeks": 1, "tadpole_weeks": 1, "non_breeder_weeks": 50}
"""Eggs of week 0 are breeders in week 52. With a3 = 0 they then lay once: a yearly map."""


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
    ("options", "verdict"),
    [
        ({"preset": "uniform_all"}, "dies-out"),
        ({"preset": "uniform_trimmed"}, "yearly-cycle"),
        ({"parameters": FREE}, "keeps-growing"),
    ],
)
def test_verdicts_agree_with_a_long_plain_run(options, verdict):
    rates = {"a0": 0.5, **(options.get("parameters") or preset_rates(options["preset"]))}
    frogs = plain_frogs(rates, 52 * 150)
    seen = "dies-out" if frogs[-1] < 1 else "keeps-growing" if frogs[-1] > 1e9 else "yearly-cycle"
    assert run("seasonal.project", **options).values["verdict"] == verdict == seen
    assert verdict != "yearly-cycle" or frogs[-1] == pytest.approx(frogs[-53], rel=0.01)
