from PySide6.QtCore import QDate
from PySide6.QtWidgets import QTableView

from gui.desktop import theme
from tests.gui.pages.data.entry.entering import begin_night, open_log


def test_the_keys_pick_a_night_and_typing_goes_on(user):
    entry = open_log(user)
    user.type("1 May 2025")
    for key in ("Down", "Down", "Right"):
        user.press(key)
    assert user.front.about.text() == "2025-05-09: South"
    user.press("Return")
    assert (entry.night.text(), user.focus) == ("2025-05-09", entry.pond)


def test_searched_nights_are_marked_by_pond_and_a_click_picks_one(user):
    entry = begin_night(user)
    user.click("Searched in vain")
    user.click_on(entry.night.calendar_button)
    days = user.front.days
    tints = {day: days.dateTextFormat(QDate(2025, 5, day)).background() for day in (2, 9, 16)}
    assert tints[2].color().name() == theme.EDGES["info"]
    assert tints[9].color().name() == tints[16].color().name() == theme.EDGES["good"]
    assert days.dateTextFormat(QDate(2025, 5, 3)).isEmpty()
    view = days.findChild(QTableView)
    cells = ((row, column) for row in range(1, 7) for column in range(7))
    user.click_cell(view, *next(cell for cell in cells if view.model().index(*cell).data() == 20))
    assert entry.night.text() == "2025-05-20"


def test_escape_leaves_the_night_as_it_was(user):
    entry = begin_night(user)
    user.click_on(entry.night.calendar_button)
    user.press("Right")
    user.press("Esc")
    assert (entry.night.text(), user.focus) == ("2025-05-16", entry.night)
