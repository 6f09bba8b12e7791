import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from gui.desktop import preferences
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


def test_a_name_to_be_changed_is_there_to_edit(user):
    def answer():
        try:
            user.press("End", wait=False)
            user.type(" 2024\n")
        finally:
            if dialog := QApplication.activeModalWidget():
                dialog.reject()

    QTimer.singleShot(0, answer)
    assert dialogs.ask_text(user.window, "Rename", "Name:", ["Mill pond"]) == "Mill pond 2024"


def test_a_file_dialog_opens_beside_the_project_and_then_where_the_user_last_was(qapp, tmp_path):
    for name in ("study", "drafts"):
        (tmp_path / name).mkdir()
    (tmp_path / "study" / "a.csv").touch()
    opened_in = []

    def choosing(path):
        def answer():
            dialog = QApplication.activeModalWidget()
            opened_in.append(dialog.directory().dirName())
            dialog.focusWidget().setText(str(path))
            QFileDialog.accept(dialog)

        QTimer.singleShot(0, answer)
        return path

    preferences.note_opened(tmp_path / "study" / "a.pond")
    assert choosing(tmp_path / "drafts" / "r.pdf") == dialogs.file_to_save(
        None, "", "r", {"pdf": ""}
    )
    preferences.note_opened(tmp_path / "study" / "a.pond")
    assert choosing(tmp_path / "study" / "a.csv") == dialogs.file_to_open(None, "", dialogs.TABLES)
    assert opened_in == ["study", "drafts"]
    preferences.note_folder(tmp_path / "unplugged")
    assert preferences.usual_folder() == tmp_path / "study"
