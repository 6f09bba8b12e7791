import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from gui.widgets import dialogs


@pytest.mark.parametrize("typed", ["Temp", "temperature"])
def test_a_name_is_taken_as_typed_and_not_completed(user, typed):
    def answer():
        try:
            user.press("Ctrl+A", wait=False)
            user.type(typed + "\n")
        finally:
            if dialog := QApplication.activeModalWidget():
                dialog.reject()

    QTimer.singleShot(0, answer)
    assert dialogs.ask_text(user.window, "Add", "Name:", ["Temperature", "Sex"]) == typed
