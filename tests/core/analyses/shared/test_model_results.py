"""Each model's own answer, for logistic regressions whose answers are plain proportions."""

import numpy as np
import pytest
from scipy.special import expit

from core.analyses.shared.model_results import model_results
from core.basics.work import finish
from core.inference.ranking import Ranking
from core.inference.wording import OCCUPANCY
from tests.core.inference.binomial import fitted


def results(successes, formulas, **numbers):
    trials = [100] * len(successes)
    ranking = Ranking(fits={f: fitted(successes, trials, f, **numbers) for f in formulas})
    made = finish(model_results(ranking, OCCUPANCY, stated=["p"]))
    return ranking, {result.name: result for result in made}


def test_each_level_has_its_own_share_and_the_average_is_weighted():
    ranking, made = results([40, 55], ["1", "group"])
    assert list(made) == ["Model average", "group", "1"]
    assert made["group"].summary == (
        "Detection is 0.40 (95% interval 0.31 to 0.50) for group a and 0.55 (0.45 to 0.64) for "
        "group b."
    )
    assert made["1"].tables[0].column("estimate") == pytest.approx([0.475])
    [figure] = made["group"].figures
    assert figure.x_names == ("a", "b")
    assert figure.series[0].y == pytest.approx([0.4, 0.55], abs=1e-5)
    weight = ranking.weights["group"]
    expected = weight * np.array([0.4, 0.55]) + (1 - weight) * 0.475
    assert made["Model average"].tables[0].column("estimate") == pytest.approx(expected, abs=1e-5)


def test_a_covariate_has_a_band_for_each_level():
    """The odds are 1/4, 1 and 4 where it is dry, and 1/9, 1 and 9 where it is wet."""
    numbers = {"depth": [0, 1, 2] * 2, "wet": [0, 0, 0, 1, 1, 1]}
    _, made = results([20, 50, 80, 10, 50, 90], ["depth * wet"], **numbers)
    curve, levels = made["depth * wet"].figures
    lines = {marks.label: marks for marks in curve.series if marks.kind == "line"}
    for label, odds in (("wet 0", 4), ("wet 1", 9)):
        expected = expit((lines[label].x - 1) * np.log(odds))
        assert lines[label].y == pytest.approx(expected, abs=1e-5)
    assert levels.series[0].y == pytest.approx([0.5, 0.5])
    assert made["depth * wet"].summary.startswith("At the mean depth of 1, detection is 0.50")
