"""One edit of the data reaches every result that rests on it, and the report."""

from tests.support.reports import pdf_text
from tests.support.user import shown


def test_one_corrected_capture_reaches_the_report(user, tmp_path):
    user.click("Tagged frogs (simulated)")
    before = user.go("Estimation", "Weekly size").view.result
    user.go("Model fitting", "Seasonal model")
    user.click("Fit")
    user.click("Go on to extinction risk")
    user.click("Run")
    editor = user.go("Data").editor
    tags = list(editor.cells.sheet.columns["tag"])
    recapture = next(at for at, tag in enumerate(tags) if tag in tags[:at])
    user.click_cell(editor.view, recapture, editor.cells.names.index("tag"))
    user.type("9999\n")

    report = user.go("Report")
    assert "3 results are out of date" in report.banner.text
    user.answer_file(tmp_path / "report.pdf")
    user.click("Save as PDF…")
    assert pdf_text(tmp_path / "report.pdf").count("OUT OF DATE") == 3
    user.click("Bring up to date")
    user.click("Save as PDF…")
    text = pdf_text(tmp_path / "report.pdf")
    after = user.project.contents.runs["abundance.cohort"].result
    assert after.table("estimates") != before.table("estimates")
    assert "out of date" not in text.lower()
    assert "395 animals" in user.go("Estimation", "Lengths & moves").view.summary.text()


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
