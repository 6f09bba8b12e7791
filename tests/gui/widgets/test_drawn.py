import pytest

from gui.desktop import appearance

pytestmark = pytest.mark.usefixtures("usual_look")


def test_an_empty_tick_box_shows_in_a_dark_list(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    appearance.set_theme("dark")
    items = user.go("Report").editor.items
    box = items.visualItemRect(items.item(0))
    box.setWidth(20)
    user.click_on(items.viewport(), box.center())
    assert items.item(0).checkState().name == "Unchecked"
    items.clearSelection()
    items.clearFocus()
    image = items.viewport().grab(box).toImage()
    assert max(image.pixelColor(x, box.height() // 2).lightness() for x in range(20)) > 120
