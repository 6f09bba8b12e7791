from tests.gui.pages.matrix.building import cells_of, new_model


def test_enter_runs_down_the_columns_and_tab_never_goes_round(user):
    panel = new_model(user, "a, b", "Blank")
    user.click_cell(panel.grid, 0, 0)
    user.type("0.1\n0.2\n3\n0.4\t9\n")
    assert cells_of(user) == [["0.1", "3"], ["0.2", "0.4"]]
