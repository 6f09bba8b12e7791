import math

import pytest

from core.analysis import finish
from core.planning import occupancy, size, survival
from core.settings import checked
from tests.helpers import codes, run


def two_nights(population=5000, catch=800):
    """The planner's precision, and the closed form for the Petersen estimate."""
    settings = checked(size.SizeSettings, {"population": population, "replicates": 50_000})
    return finish(size.precision(settings, 2, catch)), math.sqrt(
        (population - catch) ** 2 / (catch**2 * (population - 1))
    )


def test_the_size_planner_agrees_with_the_closed_form():
    simulated, formula = two_nights()
    assert simulated == pytest.approx(formula, rel=0.02)
    needed = (
        run("plan.size", population=5000, precision=formula, nights=[2])
        .table("needed")
        .column("effort")
    )
    assert needed == [pytest.approx(800, rel=0.03)]
    assert "out-of-reach" in codes(run("plan.size", population=5000, precision=0.01, most_catch=50))


def test_the_survival_planner_is_binomial_when_every_animal_is_caught():
    """100 animals on each of two occasions, and half of the first again, are 250 trials."""
    settings = checked(
        survival.SurvivalSettings, {"survival": 0.5, "capture": 1, "replicates": 300}
    )
    assert finish(survival.precision(settings, 3, 100)) == pytest.approx(
        math.sqrt(0.25 / 250), rel=0.12
    )


def test_a_steep_decline_is_nearly_always_detected_and_none_seldom():
    steep, none = (
        checked(occupancy.OccupancySettings, {"decline": d, "replicates": 30}) for d in (0.15, 0)
    )
    assert finish(occupancy.power(steep, 3, 7, 100)) > 0.9
    assert finish(occupancy.power(none, 3, 7, 100)) < 0.3
