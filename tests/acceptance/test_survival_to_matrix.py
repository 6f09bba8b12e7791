"""From four ponds' captures to a matrix whose rate follows their survival."""

from tests.support.helpers import read


def test_from_four_ponds_to_a_linked_matrix_and_back_up_to_date(user, tmp_path):
    user.click("Four ponds (simulated)")
    assert "λ = 0.86" in user.show("Growth").view.summary.text()
    survival = user.show("Survival")
    user.click("Clear")
    builder = survival.form.editors["models"]
    for tick in (("phi", "pond"), ("phi", "time"), ("p", "effort")):
        user.click_on(builder.ticks[tick])
    user.click_on(builder.crossed)
    user.click("Every combination")
    user.click("Fit")
    models = {row["name"]: row for row in survival.view.result.table("models").records()}
    assert len(models) == 10
    # From an independent likelihood.
    assert round(models["φ(pond * time) p(effort)"]["neg2_log_likelihood"], 2) == 1574.71

    user.click("Use in matrix…")
    estimates = survival.dialog.estimate
    offered = map(estimates.itemText, range(estimates.count()))
    user.pick(estimates, next(text for text in offered if "Birch" in text))
    user.pick(survival.dialog.rate, "adult,")
    user.click("Link")
    matrix = user.page
    linked = matrix.view.result.values["lambda"]
    assert linked > 1.1

    data = user.go("Data")
    user.click_cell(data.list, 0)
    user.click_tab(data.pages, 0)
    log = data.editor.cells.sheet
    birch = list(log.column("pond")).index("Birch")
    user.click_cell(data.editor.view, birch, data.editor.cells.names.index("tag"))
    user.type("another\n")
    assert "out of date" in user.show("Growth").view.banner.text
    user.click("Bring up to date")
    assert user.window.workspace.stale() == []
    assert 0 < abs(matrix.view.result.values["lambda"] - linked) < 0.05

    user.show("Survival")
    user.answer_file(tmp_path / "out.inp")
    user.click("Export .inp…")
    assert len(set(read(tmp_path / "out.inp").columns["pond"])) == 4
