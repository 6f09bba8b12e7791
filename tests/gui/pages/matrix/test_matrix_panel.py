import pytest
from PySide6.QtWidgets import QCheckBox

from core.project.memory.contents import DataSet
from core.project.memory.edits import AddDataSet
from tests.gui.pages.matrix.building import given_model
from tests.support.helpers import codes, read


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


def test_an_unticked_kind_of_year_takes_its_weight_with_it(user):
    weights = {"wet": 1, "dry": 7, "usual": 3}
    for name in weights:
        sheet = read("stage,a\na,0.9", ["matrix"], name=name)
        user.window.workspace.edit("add", [AddDataSet(DataSet.new(user.project.next_id(), sheet))])
    years = user.given("matrix.stochastic", run=False, weights=weights, paths=1, years=1)
    user.click_on(next(tick for tick in years.findChildren(QCheckBox) if tick.text() == "dry"))
    user.click("Run")
    assert years.view.result.table("matrices").column("share") == [0.25, 0.75]
