"""Whatever interrupts the typing, what was typed is kept, and in its place."""

from itertools import cycle

import pytest
from PySide6.QtWidgets import QWidget

from core.project.project import Project
from tests.gui.three_data_sets import MATRIX, RATES, SHEETS, in_a_cell, stored
from tests.support import hands

pytestmark = pytest.mark.usefixtures("three_data_sets")


def in_the_nights_record(user):
    entry = user.go("Data").entry
    user.click("Enter a night")
    user.click_on(entry.record.lines["weather"])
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
    user.click_cell(user.given("matrix.analysis", MATRIX).grid, 0, 0)
    return MATRIX, "a"


def in_the_formula(user):
    in_the_matrix(user)
    user.type_into(user.page.formula, "")
    return MATRIX, "a"


def in_a_rate(user):
    user.click_cell(user.given("matrix.analysis", MATRIX).rates.view, 0, 1)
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


def test_notes_are_saved_key_by_key(user):
    data = user.go("Data")
    user.click_cell(data.list, data.list.count() - 1)
    user.click_on(data.notes)
    user.type("Dry\nyear")
    assert user.project.notes == "Dry\nyear"
