from tests.gui.pages.matrix.building import new_model
from tests.support.user import shown


def test_templates_warn_of_placeholders_and_years_can_vary(user):
    panel = new_model(user, "a, b, c", "Leslie")
    assert panel.grid.cells.cells == [["0", "f_b", "f_c"], ["s_a", "0", "0"], ["0", "s_b", "0"]]
    assert any("placeholder" in text for text in panel.view.notes.texts)
    new_model(user, "a, b, c", "Stages")
    years = user.go("Matrix & loops", "Varying years")
    user.click("Run")
    assert shown(years, "matrices")["Matrix"] == ["Model", "Model 2"]
