"""From bad years and a plan of action to the risk for a small population."""

from tests.support.user import shown


def add_row(user, panel, path):
    """Add a row to a list of options, and return its editors."""
    user.unfold(panel, rows := panel.form.editors[path])
    user.click_on(rows.add_button)
    return list(rows.rows.values())[-1]


def test_small_populations_with_bad_years_and_a_plan(user):
    user.click("Invasive bullfrogs")
    matrix = user.go("Matrix & loops", "Small populations")
    user.fill(matrix, "counted", "0 0 0 1 1")
    cull = add_row(user, matrix, "actions")
    user.type("Cull")
    user.pick(cull["stage"].choice, "adult")
    user.type_into(cull["animals"].line, "-50")
    user.click("Run")
    assert matrix.saved_run.request.options == {
        "counted": [0, 0, 0, 1, 1],
        "actions": [{"plan": "Cull", "stage": "adult", "animals": -50}],
    }
    plans = shown(matrix, "plans")
    assert plans["Plan"][1] == "Cull"
    assert float(plans["Risk"][0]) < float(plans["Risk"][1]) == 1

    seasonal = user.go("Simulation", "Small populations")
    user.fill(seasonal, "bad_year_chance", "1")
    user.pick(add_row(user, seasonal, "bad_year")["rate"].choice, "a0")
    user.fill(seasonal, "paths", "100")
    user.click("Run")
    assert shown(seasonal, "plans")["Risk"] == ["1.000"]
