"""The planner of call surveys, against the trend test itself on simulated surveys."""

import pytest

from core.analyses.planning import occupancy
from core.analyses.planning.inputs.occupancy import OccupancySettings
from core.basics.work import finish
from core.vocabulary.settings import checked
from tests.support.helpers import codes, run


def settings_of(**options):
    return checked(OccupancySettings, options)


def test_a_steep_decline_is_nearly_always_detected_and_none_seldom():
    steep, none = (settings_of(decline=decline, replicates=30) for decline in (0.15, 0))
    assert finish(occupancy.power(steep, 3, 7, 100)) > 0.9
    assert finish(occupancy.power(none, 3, 7, 100)) < 0.3


@pytest.mark.parametrize("alpha", [0.1, 0.02])
def test_surveys_of_the_advised_size_have_the_promised_power(alpha):
    options = {"visits": [3], "years": [6], "decline": 0.12, "power": 0.5, "alpha": alpha}
    result = run("plan.occupancy", replicates=150, **options)
    row = result.table("needed").records()[0]
    assert row["simulated"] == pytest.approx(0.5, abs=0.1)
    assert row["simulated_se"] == pytest.approx(0.5 / 150**0.5, rel=0.03)
    assert f"at α = {alpha}, needs about {row['effort']} sites with 3 visits" in result.summary
    other = run("plan.occupancy", replicates=5, seed=7, **options)
    assert other.table("needed").column("effort") == [row["effort"]]


@pytest.mark.parametrize(("decline", "cure"), [(0, "steeper decline"), (0.9, "gentler one")])
def test_no_decline_or_a_collapse_is_out_of_reach(decline, cure):
    options = {"occupancy": 0.99, "detection": 1, "turnover": 0, "years": [3, 30]}
    result = run("plan.occupancy", decline=decline, **options)
    assert codes(result) == {"out-of-reach"}
    assert cure in result.notes[0].text
