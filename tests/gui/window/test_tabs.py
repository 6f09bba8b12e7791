from PySide6.QtWidgets import QAbstractItemView, QAbstractSpinBox, QComboBox, QHeaderView, QLineEdit

from gui.window.tabs import PLACES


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
