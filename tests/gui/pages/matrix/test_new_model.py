from tests.gui.pages.matrix.building import new_model


def test_a_new_model_opens_on_its_growth_and_its_placeholders_are_no_answer(user):
    panel = new_model(user, "a, b, c", "Leslie")
    assert panel.grid.cells.cells == [["0", "f_b", "f_c"], ["s_a", "0", "0"], ["0", "s_b", "0"]]
    assert panel.view.result.summary.startswith("This is no answer yet")
    user.click_cell(panel.rates.view, 0, 1)
    user.type("0.5\n1\n1\n4\n")  # real values may be the template's own
    user.wait()
    assert panel.view.result.summary.startswith("For Model, λ = ")
    assert not any(panel.rates.cells.sheet.column("source"))
