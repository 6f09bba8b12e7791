"""A scan while the cursor is outside the form."""

import pytest

from tests.gui.pages.data.entry.entering import NAMES, ROWS, added, begin_night, set_pace

NEW = "985121199000011"


def rows(user):
    return [list(row) for row in user.project.contents.datasets[1].sheet.rows()]


def test_a_scan_in_the_sheet_is_the_next_animal(user):
    entry = begin_night(user)
    set_pace(user, as_reader=True)
    for count, (row, column) in enumerate([(15, "tag"), (1, "date"), (1, "tag"), (1, "flag")]):
        user.click_cell(user.page.editor.view, row, NAMES.index(column))
        user.type(f"{(tag := str(int(NEW) + 1111111 * count))}\n")
        assert rows(user)[: len(ROWS)] == ROWS
        assert added(user, "date", "pond", "tag")[count:] == [("2025-05-16", "South", tag)]
        assert "landed in the sheet" in entry.capture.doubt.text
        assert user.focus is entry.tag


def test_a_scan_in_filter_or_find_is_the_next_animal_unless_the_form_is_closed(user):
    begin_night(user)
    editor, other = user.page.editor, "985121177345678"
    set_pace(user, as_reader=True)
    for line, tag in ((editor.filter, NEW), (editor.search, other)):
        user.type_into(line, f"{tag}\n")
        assert line.text() == ""
    set_pace(user, as_reader=False)
    user.type_into(editor.search, f"{NEW}\n")
    assert editor.view.currentIndex().data() == NEW
    user.click("Enter a night")
    set_pace(user, as_reader=True)
    user.type_into(editor.search, f"{other}\n")
    assert editor.view.currentIndex().data() == other
    assert added(user, "tag") == [(NEW,), (other,)]


def test_a_correction_that_lacks_its_enter_is_kept(user):
    begin_night(user)
    set_pace(user, as_reader=False)
    user.click_cell(user.page.editor.view, 1, NAMES.index("length_mm"))
    user.type("47")
    user.press("End")
    user.type(f"{NEW}\n")
    assert rows(user)[1][4] == "47"
    assert added(user, "tag") == [(NEW,)]


@pytest.mark.parametrize("as_reader", [True, False])
def test_a_tag_is_corrected_by_hand_or_by_a_scan_into_its_emptied_cell(user, as_reader):
    begin_night(user)
    set_pace(user, as_reader=as_reader)
    user.click_cell(user.page.editor.view, 1, NAMES.index("tag"))
    user.type(f"\b{NEW}\n" if as_reader else f"{NEW}\n")
    assert [row[3] for row in rows(user)] == [NEW if row[3] == "A0" else row[3] for row in ROWS]


def test_with_the_form_closed_a_scan_does_not_replace_a_date(user):
    begin_night(user)
    user.click("Enter a night")
    user.click_cell(user.page.editor.view, 0, 0)
    user.type(f"{NEW}\n")
    assert rows(user) == ROWS
    assert f"{NEW} landed in" in user.window.message.text


def test_a_scan_on_the_list_of_data_sets_is_not_lost(user):
    begin_night(user)
    user.click_cell(user.page.list, 0)
    user.type(f"{NEW}\n")
    assert added(user, "tag") == [(NEW,)]
