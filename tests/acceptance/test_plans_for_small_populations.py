"""From bad years and a plan of action to the risk for a small population."""

from core.vocabulary.questions import MANAGEMENT
from tests.support.user import shown


def add_row(user, panel, path):
    """Add a row to a list of options, and return its editors."""
    user.unfold(panel, rows := panel.form.editors[path])
    user.click_on(rows.add_button)
    return list(rows.rows.values())[-1]


def test_small_populations_with_bad_years_and_a_plan(user):
    user.click("Invasive bullfrogs")
    matrix = user.ask(MANAGEMENT.text)
    user.unfold(matrix, counted := matrix.form.editors["counted"])
    stages = {"egg": 0, "tadpole1": 0, "tadpole2": 0, "juvenile": 1, "adult": 1}
    for stage, counts in stages.items():
        if counted.editors[stage].box.isChecked() != counts:
            user.click_on(counted.editors[stage].box)
    cull = add_row(user, matrix, "actions")
    user.type("Cull")
    user.pick(cull["stage"].choice, "adult")
    user.type_into(cull["animals"].line, "-50")
    user.click("Run")
    options = matrix.saved_run.request.options
    assert options["counted"] == stages
    assert options["actions"] == [{"plan": "Cull", "stage": "adult", "animals": -50}]
    plans = shown(matrix, "plans")
    assert plans["Plan"][1] == "Cull"
    assert float(plans["Risk"][0]) < float(plans["Risk"][1]) == 1

    seasonal = user.given("seasonal.viability", run=False)
    user.pick(seasonal.source, "Example")
    user.fill(seasonal, "bad_year_chance", "1")
    rate = add_row(user, seasonal, "bad_year")["rate"].choice
    user.pick(rate, next(text for at in range(rate.count()) if "a0" in (text := rate.itemText(at))))
    user.fill(seasonal, "paths", "100")
    user.click("Run")
    assert shown(seasonal, "plans")["Risk"] == ["1.000"]
