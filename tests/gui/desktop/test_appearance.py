"""Light, dark and the size of text reach the whole window at once."""

import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QWidget

from gui.desktop import theme

pytestmark = pytest.mark.usefixtures("usual_look")
PAGES = [("Start",), ("Data",), ("Estimation", "Weekly size"), ("Model fitting", "Survival")]


def light_share(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)
    dots = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    return float((dots[:, : image.width()] > 128).mean())


def test_a_theme_reaches_pages_built_before_and_after_and_the_help(user):
    user.click("Tagged frogs (simulated)")
    for place in PAGES[:3]:
        user.go(*place)
    user.press("F1")
    for entry, light in (
        ("Dark", False),
        ("Light", True),
        ("Dark", False),
        ("As the system", True),
    ):
        user.menu(entry)
        assert abs(light_share(user.window.help) - light) < 0.1
        for place in PAGES:
            user.go(*place)
            assert abs(light_share(user.window) - light) < 0.1, (entry, place)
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


def test_theme_and_text_size_are_remembered(user):
    user.click("Green treefrogs, 2004")
    user.go("Estimation", "Weekly size")
    usual = QApplication.font().pointSizeF()
    user.menu("Dark")
    user.menu("Larger text")
    assert "1,429" in user.page.view.summary.text()
    user.restart()
    assert theme.is_dark()
    assert QApplication.font().pointSizeF() == pytest.approx(1.15 * usual)
    user.menu("Usual text")
    user.menu("Light")
    assert not theme.is_dark()
    assert QApplication.font().pointSizeF() == usual
