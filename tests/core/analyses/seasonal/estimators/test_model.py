"""The batched model against the plain equations."""

import numpy as np
import pytest

from core.analyses.seasonal.estimators.model import LifeCycle, ages_at
from tests.core.analyses.seasonal.plain import UNIFORM, plain_weeks
from tests.core.analyses.seasonal.studies import RATES
from tests.support.helpers import run


@pytest.mark.parametrize("ages", [(5, 52), (1, 1), (60, 7)])
def test_projection_equals_the_equations_class_by_class(ages):
    result = run(
        "seasonal.project",
        parameters=RATES,
        weeks=300,
        tadpole_weeks=ages[0],
        non_breeder_weeks=ages[1],
        initial_tadpoles=500,
        initial_non_breeders=40,
        clutch=900,
        female_share=0.4,
        season_weeks=10,
    )
    shares = [0.1] * 10 + [0] * 42
    plain = plain_weeks(
        lambda _: RATES, 300, shares=shares, start=(500, 40, 100), ages=ages, eggs=360
    )
    table = result.table("trajectory")
    stages = [table.column(stage) for stage in ("tadpoles", "non_breeders", "breeders")]
    np.testing.assert_allclose(np.transpose(stages), list(plain), rtol=1e-11)


@pytest.mark.parametrize("week", [0, 3, 7, 60, 123])
def test_the_age_classes_of_any_week_are_the_next_weeks_newcomers(week):
    """With no deaths after that week, each class leaves its stage whole, the oldest first."""
    cycle = LifeCycle(
        eggs=600 * np.array(UNIFORM), tadpole_weeks=3, non_breeder_weeks=7, start=(30, 14, 100)
    )
    ages = ages_at(cycle, RATES, week)
    frozen = {"a0": 0, "a1": 1, "k1": 0, "a2": 1, "k2": 0, "a3": 1, "k3": 0}
    plain = plain_weeks(
        lambda now: RATES if now < week else frozen,
        week + 7,
        start=(30, 14, 100),
        ages=(3, 7),
        every=1,
    )
    tadpoles, _, breeders = np.array(list(plain))[week:].T
    np.testing.assert_allclose(ages.tadpoles[::-1, 0], -np.diff(tadpoles[:4]), atol=1e-9)
    np.testing.assert_allclose(ages.non_breeders[::-1, 0], np.diff(breeders), atol=1e-9)
    assert ages.breeders[0, 0] == pytest.approx(breeders[0])
