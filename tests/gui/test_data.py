import shutil

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QGuiApplication

from tests.support.helpers import cells, read
from tests.support.user import shown

LOG = "date,pond,tag,length_mm\n2025-05-02,N,c,40\n2025-05-02,S,a,9\n2025-05-09,N,b,100\n"


def column(user, name, id=1):
    return user.project.contents.datasets[id].sheet.columns[name].tolist()


def preview(user, tmp_path, text, name="log.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    user.answer_file(tmp_path / name)
    user.menu("Import a file…")
    return user.window.data_tab().dialog


@pytest.fixture
def editor(user, tmp_path):
    preview(user, tmp_path, LOG)
    user.click("Import")
    return user.go("Data").editor


def click(user, editor, row, name):
    user.click_cell(editor.view, row, editor.cells.names.index(name))


def test_typing_two_nights_undoing_and_reopening(user):
    user.click("Type tonight's captures")
    user.type("2 May 2025\nrain\n45\n3\n2\nNorth\n")
    user.type("".join(f"A{n}\n4{n}\n" for n in range(1, 7)))
    entry = user.go("Data").entry
    user.type_into(entry.night, "2025-05-09\n\n\n\n\n\n")
    user.type("a2")
    assert "Recapture" in entry.history.text
    assert "last length 42 mm" in entry.history.text
    user.type("\n42,5\nB1\n\nB2\n30\nA3\n44\t0020\n")
    assert column(user, "pond") == ["North"] * 10
    assert user.project.contents.datasets[1].sheet.row(9)["date"] == "2025-05-10"
    assert user.project.contents.datasets[2].sheet.row(0)["weather"] == "rain"
    assert shown(user.go("Estimation", "Weekly size"), "estimates")["Estimate"] == ["", "11"]

    user.go("Data")
    user.press("Ctrl+Z")
    user.restart()
    assert column(user, "length_mm")[6:] == ["42.5", "", "30"]
    assert shown(user.go("Estimation", "Weekly size"), "estimates")["Estimate"] == ["", "17"]


def test_tags_complete_and_undo_works_from_the_entry_form(user):
    user.click("Tagged frogs (simulated)")
    user.click("Enter a night")
    user.type_into(user.page.entry.tag, "039")
    user.press("Down")
    user.type("\n50\n")
    assert column(user, "tag")[706:] == ["0390"]
    user.press("Ctrl+Z")
    assert len(column(user, "tag")) == 706


def test_batch_marks_and_an_empty_night(user):
    user.click("Type tonight's captures")
    entry = user.go("Data").entry
    user.pick(entry.marks, "Batch")
    for night, marks in (
        ("2025-05-02", ["red"] * 3),
        ("2025-05-09", []),
        ("2025-05-16", ["red", "blue"]),
    ):
        user.type_into(entry.night, night + "\n" * 6)
        for colour in marks:
            user.type(f"{colour}\nleft thigh\n\n")
        if not marks:
            user.click("Nothing caught")
    table = shown(user.go("Estimation", "Weekly size"), "estimates")
    assert (table["Caught"], table["Estimate"]) == (["3", "0", "2"], ["", "", "5"])


def test_tab_and_enter_move_as_in_a_spreadsheet(user, editor):
    click(user, editor, 3, "date")
    user.type("16 May 2025\tN\t007\t31,5\n2025-05-16\t\td\n")
    assert list(editor.cells.sheet.rows())[3:] == [
        ("2025-05-16", "N", "007", "31.5"),
        ("2025-05-16", "", "d", ""),
    ]


def test_a_cell_being_typed_is_kept_on_closing(user, editor):
    click(user, editor, 0, "tag")
    user.type("half")
    user.restart()
    assert column(user, "tag")[0] == "half"


def test_paste_fill_insert_delete_and_undo(user, editor):
    before = cells(editor.cells.sheet)
    QGuiApplication.clipboard().setText("x\t1,5\r\ny\t2\r\n")
    click(user, editor, 2, "tag")
    user.press("Ctrl+V")
    assert (column(user, "tag"), column(user, "length_mm")[2:]) == (
        ["c", "a", "x", "y"],
        ["1.5", "2"],
    )
    click(user, editor, 3, "date")
    user.press("Ctrl+D")
    assert column(user, "date")[3] == "2025-05-09"
    click(user, editor, 1, "tag")
    user.click("Insert rows")
    click(user, editor, 0, "tag")
    user.click("Delete rows")
    assert column(user, "tag") == ["", "a", "x", "y"]
    user.answer_text("Sex")
    user.click("Add column…")
    assert editor.cells.names[-1] == "Sex"
    for _ in range(5):
        user.menu("Undo")
    assert cells(editor.cells.sheet) == before
    user.menu("Redo")
    assert column(user, "tag")[-1] == "y"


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
    assert 'log.csv, row 3, column "date"' in user.go("Estimation", "Weekly size").view.banner.text


def test_a_typed_date_that_reads_two_ways_is_asked_about(user, editor):
    click(user, editor, 2, "date")
    user.type("3/6/2025\n")
    user.wait()
    user.click("Day first")
    assert column(user, "date")[2] == "2025-06-03"


def test_the_preview_asks_and_can_be_corrected(user, tmp_path):
    dialog = preview(user, tmp_path, "Relevés\nNuit;Grenouille\n03/05/2025;A1\n10/05/2025;A1\n")
    assert not dialog.import_button.isEnabled()
    assert dialog.header_row.value() == 2
    user.pick(dialog.mapping["date"], "Nuit")
    user.pick(dialog.mapping["tag"], "Grenouille")
    assert "day or the month" in dialog.message.text
    user.click("Month first (12/31/2025)")
    user.click("Import")
    assert column(user, "date") == ["2025-03-05", "2025-10-05"]


def test_importing_more_rows_shows_which_are_there(user, editor):
    QGuiApplication.clipboard().setText(
        "Date\tTag\tSVL\n2025-05-02\tC\t40\n2025-05-02\ta\t39\n2025-05-16\ta\t41\n"
    )
    user.menu("Import from the clipboard…")
    dialog = user.window.data_tab().dialog
    user.pick(dialog.target, "The rows of log.csv")
    assert dialog.cells.sheet.columns["In the data set"].tolist() == [
        "Already there",
        "There, but differs",
        "New",
    ]
    user.click("Add 1 row")
    assert column(user, "length_mm") == ["40", "9", "100", "41"]


def test_a_dropped_file_is_previewed_and_a_sheet_exports(user, tmp_path):
    (tmp_path / "log.txt").write_text(LOG)
    mime = QMimeData()
    mime.setUrls([QUrl.fromLocalFile(tmp_path / "log.txt")])
    user.window.dropEvent(
        QDropEvent(
            QPointF(),
            Qt.DropAction.CopyAction,
            mime,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    user.wait()
    user.click("Import")
    user.answer_file(tmp_path / "out.xlsx")
    user.click("Export…")
    assert cells(read(tmp_path / "out.xlsx")) == cells(read(LOG))


def test_a_pulled_stick_and_a_damaged_file_each_get_a_message(user, editor, tmp_path):
    (stick := tmp_path / "stick").mkdir()
    user.answer_file(stick / "frogs.pond")
    user.menu("Save as…")
    shutil.rmtree(stick)
    click(user, editor, 0, "tag")
    user.type("kept\n")
    assert "Nothing is lost" in user.window.message.text
    user.restart()
    assert column(user, "tag")[0] == "kept"

    stick.mkdir()
    (stick / "frogs.pond").write_text("ruined" * 100)
    user.menu("Open…")
    assert "damaged" in user.window.message.text
    user.click("Open the backup")
    assert column(user, "tag")[0] == "c"
