"""Whatever interrupts the typing, what was typed is kept, and in its place."""

from itertools import cycle

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from core.data.tables.layouts import LINK
from core.project import matrix_edits
from core.project.contents import DataSet
from core.project.edits import AddColumn, AddDataSet
from core.project.project import Project
from core.vocabulary.sheet import Sheet
from tests.support import hands
from tests.support.helpers import read

LOG, SHEETS, MATRIX, RATES = 1, 2, 3, 4


@pytest.fixture
def user(user):
    rows = [["2025-05-02", tag, "40"] for tag in "abc"]
    log = Sheet.of("Log", "log", ["date", "tag", "length_mm"], rows)
    sheets = Sheet.of("Sheets", "sheets", ["route", "stop", "date", "start_time", "toad"])
    edits = [AddDataSet(DataSet.new(LOG, log)), AddDataSet(DataSet.new(SHEETS, sheets))]
    edits += matrix_edits.creating("Model", ["a", "b"], "leslie", MATRIX)
    user.window.workspace.edit("begin", edits)
    return user


def in_a_cell(user):
    user.click_cell(user.go("Data").editor.view, 0, 1)
    return LOG, "tag"


def in_the_nights_record(user):
    entry = user.go("Data").entry
    user.click("Enter a night")
    user.click_on(entry.record["weather"])
    return user.project.next_id(), "weather"


def route_form(user):
    data = user.go("Data")
    user.click_cell(data.list, 1)
    user.click_tab(data.pages, data.pages.indexOf(data.route_entry))
    user.type_into(data.route_entry.lines["route"], "R1")
    user.click_cell(data.route_entry.grid, 0, 2)
    user.type("1")
    return data.route_entry


def in_a_stop(user):
    user.click_cell(route_form(user).grid, 0, 1)
    return SHEETS, "temperature"


def in_a_routes_heading(user):
    user.click_on(route_form(user).lines["observer"])
    return SHEETS, "observer"


def in_the_matrix(user):
    user.click_cell(user.go("Matrix & loops", "Model").grid, 0, 0)
    return MATRIX, "a"


def in_the_formula(user):
    in_the_matrix(user)
    user.type_into(user.page.formula, "")
    return MATRIX, "a"


def in_a_rate(user):
    user.click_cell(user.go("Matrix & loops", "Model").rates.view, 0, 1)
    return RATES, "value"


EDITORS = [
    in_a_cell,
    in_the_nights_record,
    in_a_stop,
    in_a_routes_heading,
    in_the_matrix,
    in_the_formula,
    in_a_rate,
]


def stored(contents, place):
    id, name = place
    return contents.datasets[id].sheet.column(name)[0]


@pytest.mark.parametrize("begin", EDITORS)
def test_typing_goes_on_after_a_look_at_another_window_and_is_stored_for_an_update(user, begin):
    place = begin(user)
    user.type("0.2")
    other = QWidget()
    other.show()
    hands.activate(other)
    other.close()
    user.activate()
    user.type("5")
    user.press("F5")
    assert stored(user.project.contents, place) == "0.25"


@pytest.mark.parametrize(
    ("begin", "keys"),
    list(zip(EDITORS, cycle(["Ctrl+N", "Ctrl+Q", "Ctrl+1"]))),
)
def test_what_is_half_typed_reaches_the_file_on_leaving(user, begin, keys):
    place, path = begin(user), user.project.path
    user.type("0.25")
    user.press(keys)
    user.window.close()
    with Project.open(path) as project:
        assert stored(project.contents, place) == "0.25"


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
    user.click_cell(user.go("Matrix & loops", "Model").rates.view, 0, 0)
    QGuiApplication.clipboard().setText("s_a\t0.25")
    user.press("Ctrl+V")
    contents = user.project.contents
    assert (stored(contents, (RATES, "value")), stored(contents, (RATES, LINK))) == ("0.25", "")


def test_notes_are_saved_key_by_key(user):
    data = user.go("Data")
    user.click_cell(data.list, data.list.count() - 1)
    user.click_on(data.notes)
    user.type("Dry\nyear")
    assert user.project.notes == "Dry\nyear"
