import shiboken6

from gui.sheets.sheet_editor import SheetEditor
from tests.gui.small_log import click, column


def test_edits_in_a_sorted_and_filtered_view_reach_the_right_rows(user, editor):
    user.click_heading(editor.view, 3)
    assert editor.cells.order.tolist() == [1, 0, 2]
    user.type_into(editor.filter, "n")
    click(user, editor, 1, "tag")
    user.type("z\n")
    click(user, editor, 0, "date")
    user.click("Delete rows")
    assert column(user, "tag") == ["a", "z"]
    user.menu("Undo")
    user.go("Data")
    user.press("Ctrl+F")
    user.type("Z\n")
    assert editor.view.currentIndex().data() == "z"


def test_a_fault_is_kept_flagged_listed_and_named_by_the_analysis(user, editor):
    click(user, editor, 1, "date")
    user.type("2025-02-30\n")
    user.wait()
    assert editor.cells.finding_at(editor.cells.index(1, 0)).level == "error"
    user.click_cell(editor.findings, 0)
    assert editor.view.currentIndex().data() == "2025-02-30"
    assert 'log.csv, row 3, column "date"' in user.given("abundance.cohort").view.banner.text


def test_a_typed_date_that_reads_two_ways_is_asked_about(user, editor):
    click(user, editor, 2, "date")
    user.type("3/6/2025\n")
    user.wait()
    user.click("Day first")
    assert column(user, "date")[2] == "2025-06-03"


def test_checks_that_outlast_their_editor_are_dropped(user, editor, qtbot):
    other = SheetEditor(user.window.workspace, compact=True)
    other.show_dataset(editor.view.id)
    shiboken6.delete(other)
    with qtbot.captureExceptions() as raised:
        user.wait()
    assert not raised
