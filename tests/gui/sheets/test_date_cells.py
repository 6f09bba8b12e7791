from PySide6.QtWidgets import QToolButton

from tests.gui.small_log import click, column


def test_a_date_is_picked_from_a_calendar_by_keys_or_by_its_button(user, editor):
    click(user, editor, 0, "date")
    for key in ("Alt+Down", "Right", "Return"):
        user.press(key)
    click(user, editor, 3, "date")
    user.press("F2")
    user.click_on(user.focus.findChild(QToolButton))
    user.press("Return")
    assert column(user, "date") == ["2025-05-03", "2025-05-02", "2025-05-09", "2025-05-09"]
    click(user, editor, 0, "tag")
    user.press("Alt+Down")
    assert user.front is user.window
    needed = editor.fontMetrics().horizontalAdvance(" 985121106382645 ")
    assert editor.view.columnWidth(editor.cells.names.index("tag")) > needed
