import pytest

from tests.gui.test_data import LOG, column, preview

BIRDS = "110 1 0;\n101 0 1;\n"


@pytest.mark.parametrize("pause", [False, True])
def test_one_click_imports_the_groups_that_were_just_typed(user, tmp_path, pause):
    dialog = preview(user, tmp_path, BIRDS, "birds.inp")
    user.type_into(dialog.lines["groups"], "sex: M, F", wait=pause)
    user.click("Import")
    assert column(user, "sex") == ["M", "F"]


def test_groups_that_do_not_fit_are_refused_and_then_corrected(user, tmp_path):
    dialog = preview(user, tmp_path, BIRDS, "birds.inp")
    user.type_into(dialog.lines["groups"], "sex: M, F, J", wait=False)
    user.click("Import")
    assert (dialog.message.level, user.project.contents.datasets) == ("error", {})
    user.type_into(dialog.lines["groups"], "sex: M, F", wait=False)
    user.click("Import")
    assert column(user, "sex") == ["M", "F"]


def test_enter_shows_what_was_typed_and_a_second_enter_imports(user, tmp_path):
    dialog = preview(user, tmp_path, BIRDS, "birds.inp")
    user.type_into(dialog.lines["groups"], "sex: M, F\n")
    assert "sex" in dialog.cells.names
    assert not user.project.contents.datasets
    user.press("Return")
    assert column(user, "sex") == ["M", "F"]


def test_one_click_imports_from_the_heading_row_that_was_just_typed(user, tmp_path):
    dialog = preview(user, tmp_path, "date,tag\n2025-05-01,x\ndate,cohort\n2025-05-02,red\n")
    user.type_into(dialog.header_row, "3", wait=False)
    user.click("Import")
    assert column(user, "cohort") == ["red"]


def test_a_columns_list_keeps_the_keyboard_while_the_preview_follows(user, tmp_path):
    dialog = preview(user, tmp_path, LOG)
    user.pick(dialog.mapping["pond"], "None")
    user.press("End")
    assert dialog.mapping["pond"].value == "length_mm"
