from tests.support.user import shown


def start_a_long_run(user):
    risk = user.given("seasonal.extinction", run=False, preset="uniform_all")
    user.fill(risk, "paths", "5000000")
    user.click("Run", wait=False)
    user.qtbot.waitUntil(lambda: "risk" in risk.view.tables, timeout=60_000)
    assert risk.view.figures["paths"].isVisible()
    return risk


def test_cancel_keeps_no_half_result(user):
    risk = start_a_long_run(user)
    user.click("Cancel")
    assert risk.view.result is None
    assert risk.key not in user.project.contents.runs
    user.fill(risk, "paths", "50")
    user.click("Run")
    assert len(shown(risk, "risk")["Risk"]) == 20


def test_closing_during_a_run_stops_the_thread(user):
    start_a_long_run(user)
    assert user.window.runner.isRunning()
    user.window.close()
    assert user.window.runner.isFinished()
