import sys
from dataclasses import replace

import pytest
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
)

from core.examples import known_values
from gui.commands import self_test
from gui.desktop import preferences, theme
from gui.window.tabs import PLACES, TABS
from tests.support.walk import Walk


def test_f1_opens_the_page_in_view_and_help_can_be_searched(user):
    user.go("Estimation", "Jolly-Seber")
    user.press("F1")
    help = user.window.help
    assert help.text.toPlainText().startswith("Jolly-Seber")
    user.press("Ctrl+F")
    user.type("TRANSIENTS 3.sr")
    titles = [help.list.item(row).text().strip() for row in range(help.list.count())]
    user.click_cell(help.list, titles.index("Goodness of fit"))
    assert help.text.toPlainText().startswith("Goodness of fit")
    user.type_into(help.search, "zebra")
    assert "No topic" in help.text.toPlainText()


def test_the_start_page_leads_back_to_a_recent_project(user):
    user.click("Invasive bullfrogs")
    path = user.project.path
    user.menu("New project")
    user.click(path.stem)
    assert (user.project.path, user.window.tabs.title) == (path, "Matrix & loops")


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


def test_every_field_has_a_name_for_screen_readers(user):
    user.click("Four ponds (simulated)")
    for place in PLACES:
        user.go(*filter(None, place))
    parts = (QComboBox, QAbstractSpinBox, QAbstractItemView)
    unnamed = [
        (type(each), type(each.parent()))
        for kind in (QLineEdit, *parts)
        for each in user.window.findChildren(kind)
        if each.window() is user.window
        and not (
            each.accessibleName()
            or isinstance(each, QHeaderView)
            or isinstance(each.parent(), parts)
        )
    ]
    assert unnamed == []


def test_tab_goes_down_the_options_in_order(user):
    user.click("Four ponds (simulated)")
    panel, tops = user.go("Model fitting", "Survival"), []
    user.press("Tab")
    assert user.focus is panel.pickers["Captures"]
    while (field := user.focus) is not panel.run_button and len(tops) < 50:
        tops.append(field.mapTo(panel, field.rect().center()).y())
        user.type("\t")
    assert 15 < len(tops) < 50
    assert tops == sorted(tops)


def test_a_short_random_walk(user):
    walk = Walk(user, seed=1)
    for _ in range(150):
        walk.step()
    assert walk.fresh_results > 5
    assert walk.removed_models > 0


def test_the_self_test_passes_from_the_help_menu_and_leaves_its_pictures(user, home):
    user.menu("Run the self-test")
    user.qtbot.waitUntil(lambda: user.window.message.level in ("good", "error"), timeout=300_000)
    said = (home / "self-test" / "self-test.txt").read_text(encoding="utf-8")
    assert user.window.message.level == "good", said
    assert len(list(home.glob("self-test/*.png"))) == len(TABS)
    assert len(list(home.glob("self-test/report.*"))) == 4
    assert preferences.recent_projects() == [user.project.path]


def test_the_self_test_fails_on_a_wrong_value(qapp, tmp_path, monkeypatch):
    monkeypatch.setattr(self_test, "CHECKS", [replace(known_values.CHECKS[0], expected=0.9)])
    monkeypatch.setattr(self_test, "share_python", lambda _: None)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    assert self_test.run_self_test(tmp_path) == 1
    lines = (tmp_path / "self-test.txt").read_text(encoding="utf-8").splitlines()
    assert [line[:15] for line in lines if line.startswith("FAILED")] == ["FAILED Bullfrog"]
