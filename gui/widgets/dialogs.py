"""The few questions that need a dialog: which file, and what name."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QFileDialog, QInputDialog, QWidget

from core.report.legible import one_line
from gui.desktop import preferences
from gui.widgets.layouts import letters_wide

PROJECTS = "Pondwise projects (*.pond)"
TABLES = "Tables (*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods *.inp *.pao);;All files (*)"
TABLE_FORMATS = {"xlsx": "Excel workbook", "csv": "Comma-separated text"}
_NAME_LETTERS = 56


def file_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    """Ask for an existing file."""
    name, _ = QFileDialog.getOpenFileName(parent, title, str(preferences.usual_folder()), kinds)
    if not name:
        return None
    preferences.note_folder(Path(name).parent)
    return Path(name)


def file_to_save(parent: QWidget, title: str, name: str, formats: Mapping[str, str]) -> Path | None:
    """Ask where to save. The ending is added before the dialog asks about overwriting."""
    filters = {f"{label} (*.{ending})": ending for ending, label in formats.items()}
    dialog = QFileDialog(parent, title, str(preferences.usual_folder()))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(filters))
    dialog.setDefaultSuffix(next(iter(formats)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters.get(chosen, "")))
    dialog.selectFile(re.sub(r'[\\/:*?"<>|.]', " ", one_line(name)).strip())
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    ending = dialog.defaultSuffix()
    dialog.deleteLater()
    if path is None:
        return None
    preferences.note_folder(path.parent)
    if path.suffix.lower().removeprefix(".") in formats:
        return path
    # A name such as "Pond 2.1" has a dot but no ending. The dialog did not ask about the full name.
    path = path.with_name(f"{path.name}.{ending}")
    if path.exists():
        return file_to_save(parent, f"{path.name} exists already", name, formats)
    return path


def ask_text(parent: QWidget, title: str, prompt: str, offered: Sequence[str]) -> str:
    """Ask for a name, offering some: a lone one is there to edit. Nothing if the user cancels."""
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText(prompt)
    if len(offered) > 1:
        dialog.setComboBoxEditable(True)
        dialog.setComboBoxItems(list(offered))
    else:
        dialog.setTextValue("".join(offered))
    dialog.resize(letters_wide(parent, _NAME_LETTERS), 1)
    if names := dialog.findChild(QComboBox):
        # Completing would turn "Temp" into "Temperature", and "tag" back into "Tag".
        names.setCompleter(None)  # type: ignore[arg-type]
    text = dialog.textValue() if dialog.exec() else ""
    dialog.deleteLater()
    return " ".join(one_line(text).split())
