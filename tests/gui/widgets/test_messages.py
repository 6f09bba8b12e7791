from PySide6.QtTest import QTest

from tests.support import hands


def test_a_message_does_not_move_a_button_from_under_a_click(user):
    handle, place = hands.aim(user.buttons("Invasive bullfrogs")[0])
    QTest.mousePress(handle, hands.LEFT, hands.PLAIN, place)
    user.window.tell("warning", "Something\nto\nknow.")
    hands.settle()
    QTest.mouseRelease(handle, hands.LEFT, hands.PLAIN, place)
    assert user.project.contents.datasets
