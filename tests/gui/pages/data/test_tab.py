from PySide6.QtCore import QPoint

from tests.support import hands


def test_the_list_is_dragged_wider_and_a_deletion_says_what_becomes_of_results(user, editor):
    key = user.given("captures.summary").key
    tab = user.go("Data")
    before, handle = tab.list.width(), tab.panes.handle(1)
    hands.drag(handle, handle.rect().center(), handle.rect().center() + QPoint(80, 0))
    assert tab.list.width() == before + 80
    user.click("Delete")
    assert "Its result keeps its answer" in user.window.message.text
    assert "cannot be run again" in user.window.message.text
    assert key in user.project.contents.runs
