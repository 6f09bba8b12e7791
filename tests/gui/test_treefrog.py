from PySide6.QtGui import QGuiApplication

from core.analyses.seasonal.inputs.options import preset_rates
from tests.support.helpers import run
from tests.support.user import shown


def test_from_the_example_to_a_risk_table(user):
    user.click("Green treefrogs, 2004")
    data = user.go("Data")
    data.pages.setCurrentIndex(1)
    user.wait()
    assert shown(data.tables.panel, "triangle")["New"][-1] == "155"

    weekly = user.go("Estimation", "Weekly size")
    table = shown(weekly, "estimates")
    assert [table["Estimate"][week - 1] for week in (2, 11, 18)] == ["143", "1,429", "493"]
    assert table["Warning"][10] == "Few recaptures"
    user.click_point(weekly.view.figures["estimates"], "Occasion 11, 2004-08-26")
    assert weekly.view.figures["likelihood"].figure.series[1].x[0] == 1429
    user.pick(weekly.form.editors["interval"].choice, "Exact")
    assert shown(weekly, "estimates")["Upper 95%"][1] == "1,135"
    weekly.view.tables["estimates"].copy()
    assert "\t143\t53\t1135\t106.666" in QGuiApplication.clipboard().text()

    fit = user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    assert "loss 5.708" in fit.view.summary.text()
    assert all("Not determined" in each for each in shown(fit, "parameters")["Warning"])
    rates = {row["name"]: row["estimate"] for row in fit.view.result.table("parameters").records()}

    risk = user.go("Simulation", "Extinction risk")
    user.click("Run")
    expected = run("seasonal.extinction", parameters=rates, from_week=28).table("risk")
    assert shown(risk, "risk")["Risk"] == [f"{each:.3f}" for each in expected.column("probability")]
    assert risk.view.summary.text().startswith("The data determine none of the fitted rates")
    assert "the last estimate (2004-10-14)" in risk.view.summary.text()
    assert any("In the fit that this starts from" in text for text in risk.view.notes.texts)

    user.pick(risk.source, "Paper: calling births, no outliers")
    user.pick(risk.pickers["Births"], "Calling weeks")
    assert "out of date" in risk.view.banner.text
    user.fill(risk, "paths", "10,000")
    user.click("Run")
    # From 40,000 paths of an independent implementation.
    assert abs(float(shown(risk, "risk")["Risk"][-1]) - 0.352) < 0.02
    assert "of a start with 100 breeders" in risk.view.summary.text()


def test_typing_over_a_fits_rate_still_looks_ahead_from_its_last_week(user):
    user.click("Four seasons (simulated)")
    user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    projection = user.go("Simulation", "Projection")
    assert projection.view.figures["frogs"].figure.x_label.endswith("last estimate (week 185)")
    user.fill(projection, "parameters.a3", "0.85")
    assert projection.source.currentText() == "Typed values"
    assert "of week 185 (21 October in season 4)" in projection.view.summary.text()
    assert "come from a fit" not in projection.view.result.methods


def test_a_click_leaves_a_point_out_and_fits_compare(user):
    user.click("Green treefrogs, 2004")
    fit = user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    user.click("Keep this fit to compare")
    user.click_point(fit.view.figures["fit"], "2004-08-26")
    assert shown(fit, "residuals")["Used"].count("no") == 1
    assert shown(user.go("Model fitting", "Fits side by side"), "fits")["Points"] == ["16", "15"]
    user.go("Model fitting", "Seasonal model")
    user.click_point(fit.view.figures["fit"], "2004-08-26")
    assert fit.view.result.values["n"] == 16


def test_simulations_share_their_model_and_explain_bad_values(user):
    projection = user.go("Simulation", "Projection")
    user.pick(projection.source, "Paper: uniform births, all data")
    assert "dies out" in projection.view.summary.text()
    user.fill(projection, "parameters.a2", "1.2")
    assert "a2" in projection.view.banner.text
    assert projection.view.result is None
    user.fill(projection, "parameters.a2", "0,999")
    sensitivity = user.go("Simulation", "Sensitivity")
    assert sensitivity.source.currentText() == "Typed values"
    assert sensitivity.request().options["parameters"] == {
        **preset_rates("uniform_all"),
        "a2": 0.999,
    }


def start_a_long_run(user):
    risk = user.go("Simulation", "Extinction risk")
    user.fill(risk, "paths", "5000000")
    user.click("Run", wait=False)
    user.qtbot.waitUntil(lambda: "risk" in risk.view.tables, timeout=60_000)
    assert risk.view.figures["paths"].isVisible()
    return risk


def test_cancel_keeps_no_half_result(user):
    risk = start_a_long_run(user)
    user.click("Cancel")
    assert risk.view.result is None
    assert "seasonal.extinction" not in user.project.contents.runs
    user.fill(risk, "paths", "50")
    user.click("Run")
    assert len(shown(risk, "risk")["Risk"]) == 20


def test_closing_during_a_run_stops_the_thread(user):
    start_a_long_run(user)
    assert user.window.runner.isRunning()
    user.window.close()
    assert user.window.runner.isFinished()


def test_reopening_computes_nothing_and_an_edit_outdates_the_chain(user):
    user.click("Green treefrogs, 2004")
    user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    before = shown(user.go("Simulation", "Projection"), "trajectory")
    user.restart()
    assert user.window.tabs.title == "Simulation"
    assert shown(user.go("Simulation", "Projection"), "trajectory") == before
    assert not user.window.runner.isRunning()

    data = user.go("Data")
    data.editor.go_to(17, "new")
    user.type("9\n")
    assert "out of date" in user.go("Model fitting", "Seasonal model").view.banner.text
    projection = user.go("Simulation", "Projection")
    assert "out of date" in projection.view.banner.text
    user.click("Bring up to date")
    assert (projection.view.banner.text, user.window.workspace.stale()) == ("", [])
    assert shown(projection, "trajectory") != before
