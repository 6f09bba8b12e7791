from functools import partial

import pytest
from PySide6.QtCore import QLocale

from core.project import matrix_edits


def matrix_page(user, title):
    user.window.workspace.edit("begin", matrix_edits.creating("Model", ["a", "b"], "leslie", 1))
    return user.go("Matrix & loops", title)


def test_an_emptied_field_is_not_refilled_while_it_is_retyped(user):
    user.click("Green treefrogs, 2004")
    panel = user.go("Simulation", "Projection")
    user.fill(panel, "weeks", "")
    user.type("10")
    user.wait()
    assert panel.request().options["weeks"] == 10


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


def test_ticks_outlast_a_look_at_another_model(user):
    user.window.workspace.edit("other", matrix_edits.creating("Other", ["x"], "stages", 4))
    panel = matrix_page(user, "Small populations")
    editor, models = panel.form.editors["vary"], panel.pickers["Model"]
    user.unfold(panel, editor)
    user.click_on(editor.boxes["s_a"])
    user.pick(models, "Other")
    assert "vary" not in panel.request().options
    user.pick(models, "Model")
    assert panel.request().options["vary"] == ["s_a"]


def test_text_that_is_no_number_is_refused_and_kept(user):
    panel = matrix_page(user, "Bootstrap")
    user.fill(panel, "replicates", "5OO")
    user.press("Ctrl+R")
    assert '"5OO"' in panel.view.banner.text
    user.restart()
    assert user.page.form.editors["replicates"].line.text() == "5OO"


def test_a_suggestion_reached_with_an_arrow_counts(user):
    user.click("Tagged frogs (simulated)")
    panel = user.go("Estimation", "Weekly size")
    user.fill(panel, "pond", "No")
    user.press("Down")
    user.press("Tab")
    assert panel.saved_run.options["pond"] == "North"


@pytest.mark.parametrize(
    ("country", "typed", "read"),
    [("en_GB", "10,20", "10, 20"), ("en_GB", "0,5; 2,25", "0.5, 2.25"), ("de_DE", "10,5", "10.5")],
)
def test_a_list_shows_how_its_commas_were_read(user, request, country, typed, read):
    request.addfinalizer(partial(QLocale.setDefault, QLocale()))
    QLocale.setDefault(QLocale(country))
    panel = matrix_page(user, "Small populations")
    user.fill(panel, "initial", typed)
    user.press("Tab")
    assert panel.form.editors["initial"].line.text() == read
    assert panel.request().options["initial"] == [float(each) for each in read.split(",")]
