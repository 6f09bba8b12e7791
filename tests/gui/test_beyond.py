from tests.support.user import shown


def add_row(user, panel, path):
    """Add a row to a list of options, and return its editors."""
    user.unfold(panel, rows := panel.form.editors[path])
    user.click_on(rows.add_button)
    return list(rows.rows.values())[-1]


def test_marks_that_die_are_drawn_beside_the_papers_estimate(user):
    user.click("Tagged frogs (simulated)")
    assert any(
        "Marks that die" in text for text in user.go("Estimation", "Weekly size").view.notes.texts
    )
    panel = user.go("Estimation", "Marks that die")
    user.run(panel)
    values = panel.view.result.values
    assert values["weekly_survival_lower"] < 0.93 < values["weekly_survival_upper"]
    last = panel.view.result.table("estimates").records()[-1]
    assert last["estimate"] < 0.7 * last["uncorrected"]


def test_one_season_is_profiled_and_its_uncertainty_carried(user):
    user.click("Green treefrogs, 2004")
    user.go("Model fitting", "Profiles")
    user.click("Go to the seasonal model")
    user.click("Fit")
    profiles = user.go("Model fitting", "Profiles")
    user.click("Run")
    assert "flat" in profiles.view.summary.text()
    risk = user.go("Simulation", "Risk, with uncertainty")
    user.fill(risk, "refits", "60")
    user.click("Run")
    assert risk.view.summary.text().startswith("These data allow anything from safe to doomed")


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


def test_the_planner_starts_from_the_projects_estimate(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    planner = user.go("Simulation", "Plan: size")
    assert planner.form.options()["population"] == 202
    user.run(planner)
    needed = planner.view.result.table("needed").column("effort")
    assert needed == sorted(needed, reverse=True)
    # Two nights: the Petersen estimate's relative error is (N − n) / (n √N), here 0.15.
    assert abs(needed[0] - 202 / (1 + 0.15 * 202**0.5)) < 4
