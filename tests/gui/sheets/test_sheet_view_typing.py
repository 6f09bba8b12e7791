"""A cell that is still open is stored in its place, whatever comes next."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QApplication

from core.data.tables.layouts import LINK
from core.project.memory.edits import AddColumn
from tests.gui.three_data_sets import LOG, MATRIX, RATES, SHEETS, in_a_cell, stored
from tests.support import hands
from tests.support.helpers import read

pytestmark = pytest.mark.usefixtures("three_data_sets")


def tags(user):
    return user.project.contents.datasets[LOG].sheet.column("tag").tolist()


def test_keys_that_arrive_at_once_fill_a_cell_each(user):
    """As from a tag reader, or from fingers that ran ahead of a slow disk."""
    in_a_cell(user)
    for letter in "x\ry\rz\r":
        key = Qt.Key.Key_Return if letter == "\r" else Qt.Key(ord(letter.upper()))
        event = QKeyEvent(QKeyEvent.Type.KeyPress, key, hands.PLAIN, letter)
        QApplication.sendEvent(hands.handle_of(user.window), event)
    user.wait()
    assert tags(user) == ["x", "y", "z"]


def test_arrows_store_a_cell_and_move_one_step(user):
    in_a_cell(user)
    for text, arrow in (("x", "Down"), ("y", "Down"), ("z", "Right"), ("33", "Up"), ("22", "Up")):
        user.type(text)
        user.press(arrow, wait=False)
    assert list(user.page.editor.cells.sheet.rows()) == [
        ("2025-05-02", "x", "40"),
        ("2025-05-02", "y", "22"),
        ("2025-05-02", "z", "33"),
    ]


@pytest.mark.parametrize(
    ("keys", "wanted"), [("Ctrl+-", ["b", "c"]), ("Ctrl++", ["", "x", "b", "c"])]
)
def test_rows_that_move_take_the_open_cell_with_them(user, keys, wanted):
    in_a_cell(user)
    user.type("x")
    user.press(keys)
    user.type("\n")
    assert tags(user) == wanted


def test_tab_past_the_last_cell_spares_the_first(user):
    user.click_cell(user.go("Data").editor.view, 3, 2)
    user.type("\tx\n")
    assert stored(user.project.contents, (LOG, "date")) == "2025-05-02"


def test_an_open_cell_stays_with_its_data_set_and_is_exported(user, tmp_path):
    in_a_cell(user)
    user.type("x")
    user.answer_file(tmp_path / "log.csv")
    user.click("Export…")
    assert read(tmp_path / "log.csv").column("tag")[0] == "x"
    in_a_cell(user)
    user.type("y")
    user.click_cell(user.page.list, 1)
    assert (tags(user)[0], len(user.project.contents.datasets[SHEETS].sheet)) == ("y", 0)


def test_a_click_that_stores_a_cell_also_answers_the_question_about_dates(user):
    user.click_cell(user.go("Data").editor.view, 0, 0)
    user.type("3/6/2025\n")
    user.wait()
    user.type("4/6/2025")
    user.click("Day first")
    dates = user.project.contents.datasets[LOG].sheet.column("date")
    assert dates[:2].tolist() == ["2025-06-03", "2025-06-04"]


def test_a_paste_passes_over_the_hidden_column_of_links(user):
    user.window.workspace.edit("link", [AddColumn(RATES, LINK, place=1)])
    user.click_cell(user.given("matrix.analysis", MATRIX, run=False).rates.view, 0, 0)
    QGuiApplication.clipboard().setText("s_a\t0.25")
    user.press("Ctrl+V")
    contents = user.project.contents
    assert (stored(contents, (RATES, "value")), stored(contents, (RATES, LINK))) == ("0.25", "")
