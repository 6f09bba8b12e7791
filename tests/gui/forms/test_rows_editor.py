from tests.gui.forms.small_matrix import matrix_page


def test_a_half_filled_row_is_refused_by_name_and_kept(user):
    panel = matrix_page(user, "Scenarios")
    user.click("Add a row")
    assert panel.view.banner.text == ""
    user.type("drought")
    user.wait()
    assert "amount" in panel.view.banner.text
    user.restart()
    (row,) = user.page.form.editors["changes"].rows.values()
    assert row["scenario"].line.text() == "drought"


def test_a_row_that_is_whole_as_it_is_added_is_kept(user):
    panel = matrix_page(user, "Small populations")
    editor = panel.form.editors["bad_year"]
    user.unfold(panel, editor)
    user.click_on(editor.add_button)
    user.go("Start")
    user.go("Matrix & loops")
    assert len(panel.request().options["bad_year"]) == 1
