from functools import partial

import pytest
from PySide6.QtCore import QLocale

from core.project.entry import matrix_edits
from tests.gui.forms.small_matrix import matrix_page


def test_an_emptied_field_is_not_refilled_while_it_is_retyped(user):
    user.click("Green treefrogs, 2004")
    panel = user.go("Simulation", "Projection")
    user.fill(panel, "weeks", "")
    user.type("10")
    user.wait()
    assert panel.request().options["weeks"] == 10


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
