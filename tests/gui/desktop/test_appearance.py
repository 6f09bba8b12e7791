"""Light, dark and the size of text reach the whole window at once."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QStyleHints
from PySide6.QtWidgets import QApplication, QWidget

from gui.desktop import appearance, theme
from gui.desktop.palettes import palette_for
from tests.gui.one_result import one_result

pytestmark = pytest.mark.usefixtures("usual_look")
TABS = ["Start", "Data", "Estimation"]


def light_share(widget):
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_Grayscale8)
    dots = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    return float((dots[:, : image.width()] > 128).mean())


def test_a_theme_reaches_pages_built_before_and_after_and_the_help(user):
    one_result(user)
    user.press("F1")
    for entry, light in (("Dark", False), ("As the system", True)):
        user.menu(entry)
        assert abs(light_share(user.window.help) - light) < 0.1
        for tab in TABS:
            user.go(tab)
            assert abs(light_share(user.window) - light) < 0.1, (entry, tab)
        wrong = [
            widget
            for widget in user.window.findChildren(QWidget)
            if (widget.palette().window().color().lightness() > 128) != light
        ]
        assert wrong == []


def test_the_systems_theme_has_our_colours_and_follows_the_system(qapp, monkeypatch):
    def system_turns(scheme):
        with monkeypatch.context() as patch:
            patch.setattr(QStyleHints, "colorScheme", lambda _: scheme)
            qapp.styleHints().colorSchemeChanged.emit(scheme)
        return qapp.palette().link().color()

    light, dark = (palette_for(dark=dark).link().color() for dark in (False, True))
    appearance.set_theme("system")
    assert system_turns(Qt.ColorScheme.Dark) == dark
    assert system_turns(Qt.ColorScheme.Light) == light
    appearance.set_theme("light")
    assert system_turns(Qt.ColorScheme.Dark) == light


def test_a_dialog_opens_in_the_theme_and_the_saved_figure_stays_white(user):
    figure = one_result(user).view.figures["estimates"]
    user.menu("Dark")
    user.click_on(figure.save_button)
    assert light_share(figure.plot) < 0.1
    assert user.front.palette().window().color().lightness() < 128
    assert 0.2 < light_share(user.front) < 0.5


def sizes(user):
    user.go("Estimation")
    panel = user.window.panel
    user.window.show_help()
    grid, plot = panel.view.tables["estimates"].grid, panel.view.figures["estimates"].plot
    fonts = (panel.view.summary, panel.form, user.window.tabs.tabBar(), user.window.help.text, plot)
    return [
        *(each.font().pointSizeF() for each in fonts),
        panel.options_area.width(),
        user.tab.list.width(),
        grid.rowHeight(0),
        grid.columnWidth(1),
        user.window.help.list.width(),
    ]


def test_larger_text_and_the_theme_are_as_they_were_after_a_restart(user):
    one_result(user)
    usual, usual_font = sizes(user), QApplication.font().pointSizeF()
    for _ in range(2):
        user.press("Ctrl+]")
    user.menu("Dark")
    larger = sizes(user)
    assert all(after > 1.1 * before for before, after in zip(usual, larger, strict=True)), larger
    assert "1,429" in user.page.view.summary.text()
    user.restart()
    assert theme.is_dark()
    assert QApplication.font().pointSizeF() == pytest.approx(1.3 * usual_font)
    assert sizes(user) == pytest.approx(larger, abs=0.01)
    user.press("Ctrl+0")
    user.menu("Light")
    assert not theme.is_dark()
    assert sizes(user) == pytest.approx(usual, abs=0.01)


def test_text_changes_size_while_an_analysis_runs(user):
    user.click("Invasive bullfrogs")
    panel = user.given("matrix.bootstrap", run=False, replicates=100_000)
    usual = QApplication.font().pointSizeF()
    user.click("Run", wait=False)
    user.press("Ctrl+]", wait=False)
    assert panel.form.font().pointSizeF() == pytest.approx(1.15 * usual)
    assert user.window.runner.is_busy(panel.key)


def test_the_largest_text_fits_a_laptops_screen(user):
    one_result(user)
    for _ in range(3):
        user.press("Ctrl+]")
    for tab in (*TABS, "Matrix & loops", "Report"):
        user.go(tab, wait=tab in TABS)
        assert (user.window.width(), user.window.height()) == (1366, 728), tab
