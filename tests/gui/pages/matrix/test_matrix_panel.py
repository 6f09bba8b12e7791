import pytest

from tests.gui.pages.matrix.building import given_model
from tests.support.helpers import codes


def test_results_whose_steps_differ_say_so_until_one_click_makes_them_agree(user):
    given_model(user, ["a", "b"], "leslie")
    scenarios = user.given("matrix.scenarios", 1)
    user.fill(scenarios, "step_years", "0.5")
    runs = user.project.contents.runs
    assert ["steps-differ" in codes(run.result) for run in runs.values()] == [True, True]
    user.click("Use 6 months in all")
    user.click("Edit the model")
    assert user.page.view.result.values["yearly_lambda"] == pytest.approx(0.5)  # λ² = 1 × 0.5
    runs = user.project.contents.runs
    assert ["steps-differ" in codes(run.result) for run in runs.values()] == [False, False]
