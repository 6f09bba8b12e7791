"""Light, dark and the size of text reach the whole window at once."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QCursor, QImage
from PySide6.QtWidgets import QApplication, QWidget

from core.vocabulary.results import Column, Table
from gui.desktop import appearance
from gui.results.table_view import TOOLTIP, TableModel

PAGES = [("Start",), ("Data",), ("Estimation", "Weekly size"), ("Model fitting", "Survival")]


@pytest.fixture(autouse=True)
def usual_look(qapp):
    yield
    appearance.set_theme("system")
    appearance.step_text_size(None)


def light_share(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)
    dots = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    return float((dots[:, : image.width()] > 128).mean())


def test_a_theme_reaches_pages_built_before_and_after_and_the_help(user):
    user.click("Tagged frogs (simulated)")
    for place in PAGES[:3]:
        user.go(*place)
    user.press("F1")
    for theme, light in (
        ("Dark", False),
        ("Light", True),
        ("Dark", False),
        ("As the system", True),
    ):
        user.menu(theme)
        assert abs(light_share(user.window.help) - light) < 0.1
        for place in PAGES:
            user.go(*place)
            assert abs(light_share(user.window) - light) < 0.1, (theme, place)
        wrong = [
            widget
            for widget in user.window.findChildren(QWidget)
            if (widget.palette().window().color().lightness() > 128) != light
        ]
        assert wrong == []


def test_a_dialog_opens_in_the_theme_and_the_saved_figure_stays_white(user):
    user.click("Green treefrogs, 2004")
    user.menu("Dark")
    figure = user.go("Estimation", "Weekly size").view.figures["estimates"]
    user.click_on(next(each for each in user.buttons("Save…") if figure.isAncestorOf(each)))
    assert light_share(figure.plot) < 0.1
    assert user.front.palette().window().color().lightness() < 128
    assert 0.2 < light_share(user.front) < 0.5


def sizes(user):
    panel = user.go("Estimation", "Weekly size")
    user.window.show_help()
    grid, plot = panel.view.tables["estimates"].grid, panel.view.figures["estimates"].plot
    fonts = (panel.view.summary, panel.form, user.window.tabs.tabBar(), user.window.help.text, plot)
    return [
        *(each.font().pointSizeF() for each in fonts),
        panel.options_area.width(),
        plot.height(),
        grid.rowHeight(0),
        grid.columnWidth(1),
        user.window.help.list.width(),
    ]


def test_text_that_is_made_larger_looks_as_it_does_after_a_restart(user):
    user.click("Green treefrogs, 2004")
    usual = sizes(user)
    for _ in range(2):
        user.press("Ctrl+]")
    larger = sizes(user)
    assert all(after > 1.1 * before for before, after in zip(usual, larger, strict=True))
    user.restart()
    assert sizes(user) == pytest.approx(larger, abs=0.01)
    user.press("Ctrl+0")
    assert sizes(user) == pytest.approx(usual, abs=0.01)


def test_text_changes_size_while_an_analysis_runs(user):
    user.click("Invasive bullfrogs")
    panel, usual = user.go("Matrix & loops", "Bootstrap"), QApplication.font().pointSizeF()
    user.fill(panel, "replicates", "100000")
    user.click("Run", wait=False)
    user.press("Ctrl+]", wait=False)
    assert panel.form.font().pointSizeF() == pytest.approx(1.15 * usual)
    assert user.window.runner.is_busy(panel.key)


def test_the_largest_text_fits_a_laptops_screen(user):
    for _ in range(3):
        user.press("Ctrl+]")
    for place in (*PAGES, ("Matrix & loops", "Model"), ("Report",)):
        user.go(*place)
        assert (user.window.width(), user.window.height()) == (1366, 728), place


def test_an_empty_tick_box_shows_in_a_dark_list(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    appearance.set_theme("dark")
    items = user.go("Report").items
    box = items.visualItemRect(items.item(0))
    box.setWidth(20)
    user.click_on(items.viewport(), box.center())
    assert items.item(0).checkState().name == "Unchecked"
    items.clearSelection()
    items.clearFocus()
    image = items.viewport().grab(box).toImage()
    assert max(image.pixelColor(x, box.height() // 2).lightness() for x in range(20)) > 120


def test_good_news_fades_only_when_the_mouse_is_at_rest(user):
    user.window.tell("good", "Saved.")
    QCursor.setPos(QCursor.pos() + QPoint(30, 30))
    for left in ("Saved.", ""):
        user.window._fading.timeout.emit()
        assert user.window.message.text == left


def test_a_tinted_row_shows_its_warning_under_the_mouse():
    model = TableModel()
    columns = (Column("size", "Size"), Column("warning", "Warning"))
    model.show_table(Table("sizes", "Sizes", columns, ((3, "Few recaptures"), (4, None))))
    assert [model.index(row, 0).data(TOOLTIP) for row in (0, 1)] == ["<p>Few recaptures</p>", ""]
