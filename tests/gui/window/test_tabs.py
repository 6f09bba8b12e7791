from PySide6.QtWidgets import QAbstractItemView, QAbstractSpinBox, QComboBox, QHeaderView, QLineEdit

from gui.window.tabs import PLACES


def test_every_field_has_a_name_for_screen_readers(user):
    user.click("Four ponds (simulated)")
    for place in PLACES:
        user.go(*filter(None, place))
    parts = (QComboBox, QAbstractSpinBox, QAbstractItemView)
    unnamed = [
        (type(field), type(field.parent()))
        for kind in (QLineEdit, *parts)
        for field in user.window.findChildren(kind)
        if field.window() is user.window
        and not (
            field.accessibleName()
            or isinstance(field, QHeaderView)
            or isinstance(field.parent(), parts)
        )
    ]
    assert unnamed == []
