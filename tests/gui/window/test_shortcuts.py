"""Every key that the manual or a menu promises, wherever the focus is."""

import re

import pytest
from PySide6.QtGui import QKeySequence

from resources import MANUAL


def caught(user):
    return user.project.contents.datasets[1].sheet.columns["caught"][0]


@pytest.fixture
def edited(user):
    """The treefrogs, with the first night's catch of 18 typed over."""
    user.click("Green treefrogs, 2004")
    editor = user.go("Data").editor
    user.click_cell(editor.view, 0, editor.cells.names.index("caught"))
    user.type("19\n")
    assert caught(user) == "19"
    return editor


def test_the_manual_names_only_keys_that_a_menu_or_the_list_of_results_has(user):
    promised = re.findall(r"Ctrl\+(?:Shift\+)?.|F\d", (MANUAL / "window.md").read_text("utf-8"))
    actions = [*user.window.menus.actions.values(), *user.go("Estimation").list.actions()]
    bound = [keys for each in actions for keys in each.shortcuts()]
    assert len(promised) > 12
    assert [keys for keys in promised if bound.count(QKeySequence(keys)) != 1] == []


def test_every_key_of_the_menus_reaches_its_entry_from_every_kind_of_widget(user, edited):
    heard = []
    actions = [a for a in user.window.menus.actions.values() if not a.shortcut().isEmpty()]
    for action in actions:
        action.triggered.disconnect()
        action.triggered.connect(lambda _=False, action=action: heard.append(action))

    def press_all():
        for action in actions:
            action.setEnabled(True)
            for keys in action.shortcuts():
                heard.clear()
                user.press(keys.toString(), wait=False)
                assert heard == [action], (keys.toString(), user.focus)

    press_all()
    user.click_on(edited.filter)
    press_all()
    data = user.page
    user.click_cell(data.list, data.list.count() - 1)
    user.click_on(data.notes)
    press_all()
    fit = user.show("Seasonal fit")
    for _ in range(8):
        press_all()
        user.press("Tab")
    assert fit.isAncestorOf(user.focus)


def test_ctrl_r_runs_only_the_result_in_view(user):
    user.click("Invasive bullfrogs")
    other = user.given("matrix.bootstrap", run=False).key
    bootstrap = user.show("Certainty of growth")
    user.fill(bootstrap, "replicates", "321")
    for key in (other, bootstrap.key):
        user.click_cell(user.tab.list, user.tab.list.row_of(key))
    user.press("Ctrl+R")
    assert bootstrap.saved_run.options["replicates"] == 321
    assert other not in user.project.contents.runs


def test_f5_follows_the_options_on_the_screen_and_works_from_the_help(user):
    user.click("Invasive bullfrogs")
    bootstrap = user.show("Certainty of growth")
    user.fill(bootstrap, "replicates", "321")
    user.press("F1")
    assert user.front is user.window.help
    user.press("F5")
    assert bootstrap.saved_run.options["replicates"] == 321
    assert not bootstrap.view.banner.text


@pytest.mark.parametrize("redo", ["Ctrl+Y", "Ctrl+Shift+Z"])
def test_undo_and_redo_act_on_a_fields_typing_or_else_on_the_data(user, edited, redo):
    for place in (edited.view.viewport(), edited.search):
        user.click_on(place)
        user.press("Ctrl+Z")
        assert caught(user) == "18"
        user.press(redo)
        assert caught(user) == "19"
    user.type_into(edited.search, "frog")
    for _ in range(3):
        user.press("Ctrl+Z")
    assert (edited.search.text(), caught(user)) == ("", "19")
    user.press(redo)
    assert edited.search.text() == "frog"


@pytest.mark.parametrize("keys", ["Ctrl+3", "Ctrl+S", "Ctrl+N", "Ctrl+Q", "F5"])
def test_a_cell_that_is_being_typed_is_stored_before_a_command(user, edited, tmp_path, keys):
    user.answer_file(tmp_path / "frogs.pond")
    user.menu("Save as…")
    user.click_cell(edited.view, 0, edited.cells.names.index("caught"))
    user.type("20")
    project = user.project
    user.press(keys)
    assert project.contents.datasets[1].sheet.columns["caught"][0] == "20"


def test_stray_keys_after_turning_a_page_change_no_option(user, edited):
    user.pick(user.show("Size").pickers["Captures"], "Treefrog")
    before = dict(user.project.contents.kept)
    for turn in (lambda: user.go("Model fitting"), lambda: user.press("Ctrl+3")):
        turn()
        user.press("Down")
        assert user.project.contents.kept == before
        assert not user.page.isAncestorOf(user.focus)
