"""The search for the least effort, on curves whose crossing is known."""

import pytest

from core.analyses.planning.comparison import compare
from core.analyses.planning.estimators.effort import Design, Target
from core.analyses.planning.estimators.simulated import Simulated
from core.analyses.planning.presentation.advice import Aim
from core.basics.work import Progress, finish
from core.project.memory.kept import Request
from core.project.results.keeping import cured
from core.vocabulary.results import Column
from tests.support.helpers import codes, run


def explored(curve, target, simulated=None, rising=False):
    def check(effort):
        yield Progress(0)
        return simulated or Simulated(value=curve(effort), se=0)

    columns = {key: Column(key, key) for key in ("effort", "measure", "simulated")}
    aim = Aim(
        target=Target(value=target, rising=rising),
        goal="It",
        unit="nets",
        cure="Dig.",
        seed=1,
        methods="",
        **columns,
    )
    designs = {"luck": Design(expected=curve, simulated=check)}
    return finish(compare(aim, designs, [2, 8, 32, 128, 512]))


@pytest.mark.parametrize("least", [3, 8, 9, 31, 77, 512])
def test_the_least_effort_is_exact(least):
    for result in (explored(lambda n: 1 / n, 1 / least), explored(float, least, rising=True)):
        assert result.summary == f"It needs about {least} nets with luck."
        assert result.table("needed").column("warning") == [None]


def test_the_ends_of_the_range():
    easy, hard = (explored(lambda n: 1 / n, target) for target in (0.9, 1 / 513))
    assert easy.summary == "It needs at most 2 nets with luck."
    assert easy.table("needed").column("warning") == ["Fewer might do"]
    assert easy.table("curve").column("effort") == [2, 8]
    assert hard.summary == "It is out of reach with luck, even at 512 nets."
    assert hard.table("needed").column("warning") == ["Out of reach"]


def test_a_lucky_dip_is_not_the_answer():
    assert "about 100 nets" in explored(lambda n: 0 if n == 2 else 1 / n, 0.01).summary


def test_the_figure_leaves_out_errors_far_above_the_target():
    level, line, _ = explored(lambda n: 1 / n, 0.0126).figures[0].series
    assert (level.y.tolist(), line.x.tolist()) == ([0.0126], [8, 32, 128, 512])
    assert explored(lambda n: 1 / n, 1e-9).figures[0].series[1].x.size == 5


@pytest.mark.parametrize(
    ("rising", "value", "short"),
    [(False, 0.66, False), (False, 0.68, True), (True, 0.33, False), (True, 0.32, True)],
)
def test_simulated_surveys_that_fall_short_give_a_warning(rising, value, short):
    """The limit is 15% and two standard errors from a target of 0.5."""
    curve = (lambda n: n / 100) if rising else (lambda n: 10 / n)
    result = explored(curve, 0.5, Simulated(value=value, se=0.05), rising)
    assert ("short-of-target" in codes(result)) == short
    assert bool(result.table("needed").column("warning")[0]) == short


@pytest.mark.parametrize(
    ("planner", "options"),
    [
        ("plan.size", {"population": 100, "precision": 0.05, "nights": [2], "replicates": 100}),
        ("plan.survival", {"occasions": [3], "most_marked": 100, "replicates": 10}),
        ("plan.occupancy", {"years": [3], "visits": [3], "most_sites": 60, "replicates": 5}),
    ],
)
def test_a_target_out_of_reach_offers_a_longer_survey_that_reaches_it(planner, options):
    [warning] = run(planner, **options).notes
    [cure] = warning.cures
    assert (warning.code, warning.lesser) == ("out-of-reach", False)
    longer = run(planner, **cured(Request(planner, options=options), cure).options)
    assert None not in longer.table("needed").column("effort")
