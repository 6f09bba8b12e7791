from tests.gui.pages.matrix.building import cells_of, given_model


def test_enter_runs_down_the_columns_tab_never_goes_round_and_a_long_formula_wraps(user):
    panel = given_model(user, ["a", "b"], "blank")
    user.click_cell(panel.grid, 0, 0)
    user.type("0.1\n0.2\n3\n0.4\t9\n")
    assert cells_of(user) == [["0.1", "3"], ["0.2", "0.4"]]

    grid, formula = panel.grid, "*".join(["0.9999999999"] * 12)
    grid.cells.written.emit(1, 0, [[formula]])
    user.click_cell(grid, 1, 0)
    assert panel.formula.text() == formula
    assert grid.horizontalHeader().length() <= grid.viewport().width()
    lines = grid.rowHeight(1) // grid.fontMetrics().height()
    assert lines * grid.columnWidth(0) >= grid.fontMetrics().horizontalAdvance(formula)
