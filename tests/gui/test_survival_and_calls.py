from tests.support.helpers import read
from tests.support.user import shown


def test_from_four_ponds_to_a_linked_matrix_and_back_up_to_date(user, tmp_path):
    user.click("Four ponds (simulated)")
    assert "λ = 0.86" in user.go("Matrix & loops", "Model").view.summary.text()
    survival = user.go("Model fitting", "Survival")
    builder = survival.form.editors["models"]
    for tick in (("phi", "pond"), ("phi", "time"), ("p", "effort")):
        user.click_on(builder.ticks[tick])
    user.click_on(builder.crossed)
    user.click("Every combination")
    user.click("Fit")
    models = shown(survival, "models")
    assert len(models["Model"]) == 10
    # From an independent likelihood.
    assert models["−2 log L"][models["Model"].index("φ(pond * time) p(effort)")] == "1,574.71"

    user.click("Use in matrix…")
    user.pick(survival.dialog.estimate, "Birch, from 2020")
    user.pick(survival.dialog.rate, "adult,")
    user.click("Link")
    matrix = user.go("Matrix & loops", "Model")
    linked = matrix.view.result.values["lambda"]
    assert linked > 1.1

    user.activate()
    data = user.go("Data")
    data.show_dataset(1)
    log = data.editor.cells.sheet
    data.editor.go_to(next(r for r in range(len(log)) if log.row(r)["pond"] == "Birch"), "tag")
    user.type("another\n")
    assert "out of date" in user.go("Matrix & loops", "Model").view.banner.text
    user.click("Bring up to date")
    assert user.window.workspace.stale() == []
    assert 0 < abs(matrix.view.result.values["lambda"] - linked) < 0.05

    user.go("Model fitting", "Survival")
    user.answer_file(tmp_path / "out.inp")
    user.click("Export .inp…")
    assert len(set(read(tmp_path / "out.inp").columns["group"])) == 4


def test_a_mark_files_groups_can_be_named_in_the_preview(user, tmp_path):
    (tmp_path / "birds.inp").write_text("110 1 0;\n101 0 1;\n")
    user.answer_file(tmp_path / "birds.inp")
    user.menu("Import a file…")
    dialog = user.window.data_tab().dialog
    assert "2 groups and 0 covariates" in dialog.notes.texts[0]
    dialog.activateWindow()
    user.qtbot.waitUntil(dialog.isActiveWindow)
    dialog.lines["groups"].setFocus()
    user.type("sex: Male, Female\t")
    user.wait()
    user.click("Import")
    assert user.project.contents.datasets[1].sheet.columns["sex"].tolist() == ["Male", "Female"]


def test_from_route_sheets_to_the_grid_and_one_trend(user):
    user.click("Call surveys (simulated)")
    data = user.go("Data")
    data.pages.setCurrentWidget(data.route_entry)
    data.route_entry.lines["route"].setFocus()
    user.type("H1\t2025-04-20\t21:00\t22:30\t1\t0\tV\t11\t2031")
    assert list(data.editor.cells.sheet.rows())[-1] == (
        "H1",
        "1",
        "2025-04-20",
        "21:00",
        "22:30",
        "11",
        "1",
        "0",
        "V",
        "2",
        "0",
        "3",
        "1",
    )
    data.pages.setCurrentWidget(data.protocol)
    user.wait()
    assert shown(data.protocol.panel, "excluded")["Why"][-1] == "Temperatures at 1 stop"

    trends = user.go("Model fitting", "Occupancy trends")
    trends.form.sections["More options"].unfold()
    user.fill(trends, "replicates", "200")
    user.click("Run")
    table = shown(trends, "trends")
    verdicts = dict(
        zip(zip(table["Species"], table["Region"], strict=True), table["Trend"], strict=True)
    )
    # The simulation's truth.
    assert verdicts["green_frog", "Coast"] == verdicts["wood_frog", "Hills"] == "Falling"
    assert (verdicts["green_frog", "Hills"], verdicts["spadefoot", "Hills"]) == (
        "Rising",
        "Too few data",
    )
    user.click_point(trends.view.figures["grid"], "green_frog, Coast")
    assert (
        trends.view.figures["trajectory"].figure.choice
        == trends.view.figures["map"].figure.choice
        == "green_frog, Coast"
    )
