"""What the style shows, read from the pixels."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QListWidget, QWidget

from gui.desktop import appearance
from gui.widgets.basics import button
from gui.widgets.buttons import main_button
from gui.widgets.layouts import column, panes
from tests.support import hands

pytestmark = pytest.mark.usefixtures("usual_look")


def shown(qtbot, *parts):
    dialog = QDialog()
    dialog.setLayout(column(*parts, margin=8))
    qtbot.addWidget(dialog)
    dialog.resize(600, 300)
    dialog.show()
    hands.activate(dialog)
    return dialog


def face(widget):
    return widget.grab().toImage().pixelColor(6, widget.height() // 2)


def test_main_and_default_buttons_are_marked_until_they_are_disabled(qtbot, qapp):
    usual, main, default = button("A", print), main_button("B", print), button("C", print)
    dialog = shown(qtbot, usual, main, default)
    default.setDefault(True)
    accent = dialog.palette().highlight().color()
    assert [face(each) == accent for each in (usual, main, default)] == [False, True, True]
    main.setEnabled(False)
    assert face(main) != accent


def test_the_keyboards_focus_shows_on_each_control(qtbot, qapp):
    controls = [button("A", print), main_button("B", print, icon="plus"), QCheckBox("C")]
    dialog = shown(qtbot, first := button("First", print), *controls)
    first.setFocus()
    for control in controls:
        before = control.grab().toImage()
        hands.press(dialog, "Tab")
        assert control.hasFocus()
        assert control.grab().toImage() != before


def test_an_empty_tick_box_shows_in_a_dark_list(qtbot, qapp):
    appearance.set_theme("dark")
    items = QListWidget()
    items.addItem("")
    items.item(0).setCheckState(Qt.CheckState.Unchecked)
    _dialog = shown(qtbot, button("First", print), items)
    line = items.visualItemRect(items.item(0))
    image = items.viewport().grab(line).toImage()
    assert max(image.pixelColor(x, line.height() // 2).lightness() for x in range(20)) > 120


def test_the_handle_between_panes_can_be_seen_and_dragged(qtbot, qapp):
    both = panes(side := QWidget(), QWidget(), letters=20)
    dialog = shown(qtbot, both)
    handle, before = both.handle(1), side.width()
    middle = handle.rect().center()
    assert handle.width() >= 7
    assert handle.grab().toImage().pixelColor(middle) == dialog.palette().dark().color()
    hands.drag(handle, middle, middle + QPoint(60, 0))
    assert side.width() == before + 60
