"""Small populations, and the plans that add and remove animals."""

import numpy as np
import pytest

from core.basics.errors import InputError
from tests.core.analyses.seasonal.studies import IMMORTAL, RATES, SHORT
from tests.support.helpers import run


def test_a_few_breeders_die_out_binomially():
    rates = {**RATES, "a3": 0.98, "k3": 0}
    result = run(
        "seasonal.viability",
        parameters=rates,
        clutch=0,
        initial_breeders=3,
        threshold=1,
        years=1,
        paths=6000,
    )
    row = result.table("plans").records()[0]
    assert row["lower"] < (1 - 0.98**52) ** 3 < row["upper"]


def test_seasonal_plans_add_and_remove():
    actions = [
        {"plan": "stock", "stage": "breeders", "animals": 10},
        {"plan": "cull", "stage": "Breeder", "animals": -30},
    ]
    result = run(
        "seasonal.viability",
        parameters={**RATES, "a3": 1, "k3": 0},
        clutch=0,
        years=3,
        paths=5,
        actions=actions,
    )
    assert result.table("plans").column("mean") == [100, 130, 10]


@pytest.mark.parametrize("first", [0, 30])
def test_plans_act_once_a_year_in_their_week_of_the_season(first):
    changes = {"tadpoles": 8, "non-breeders": 6, "breeders": -20}
    result = run(
        "seasonal.viability",
        parameters={**IMMORTAL, "a1": 0.5, "a2": 0.9, "a3": 0.99},
        clutch=0,
        whole_animals=False,
        actions=[{"plan": name, "stage": name, "animals": n} for name, n in changes.items()],
        action_week=9,
        from_week=first,
        years=1,
        paths=1,
        **SHORT,
    )
    weeks = (first - 9) % 52
    effects = [0, 8 * 0.5 * 0.9**3 * 0.99 ** (weeks - 4), 6 * 0.9**3 * 0.99 ** (weeks - 3)]
    expected = 100 * 0.99 ** (first + 52) + np.array([*effects, -20 * 0.99**weeks])
    assert result.table("plans").column("mean") == pytest.approx(expected)
    assert "Plans acted in week 9 of each season" in result.methods


def test_stocked_females_lay_and_no_more_are_removed_than_there_are():
    actions = [
        {"plan": "stock", "stage": "breeders", "animals": 1},
        {"plan": "clear", "stage": "breeders", "animals": -50},
        {"plan": "one", "stage": "breeders", "animals": -1},
    ]
    result = run(
        "seasonal.viability",
        parameters=IMMORTAL,
        initial_breeders=4,
        female_share=1,
        clutch=1e6,
        actions=actions,
        action_week=0,
        years=1,
        paths=5,
    )
    assert result.table("plans").column("mean") == pytest.approx([4e6, 5e6, 0, 3e6], rel=1e-3)


def test_an_unknown_stage_is_refused():
    with pytest.raises(InputError, match='no stage "eggs"'):
        run(
            "seasonal.viability",
            parameters=RATES,
            actions=[{"plan": "p", "stage": "eggs", "animals": 1}],
        )
