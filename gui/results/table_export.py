"""Saving the rows of a table or a sheet, or copying them to the clipboard."""

from collections.abc import Callable

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from core.data.files import export
from core.report.legible import legible
from gui.state.workspace import Workspace
from gui.widgets import dialogs


def _legible(rows: export.Rows) -> export.Rows:
    return ([legible(cell) for cell in cells] for cells in rows)


def copy_rows(rows: export.Rows) -> None:
    """Put rows on the clipboard, as a spreadsheet takes them."""
    QGuiApplication.clipboard().setText(export.as_text(_legible(rows)))


def export_rows(
    parent: QWidget, workspace: Workspace, name: str, rows: Callable[[], export.Rows]
) -> None:
    """Ask for a file, and write rows to it in the background."""
    workspace.finish_typing()
    if path := dialogs.file_to_save(parent, "Export the table", name, dialogs.TABLE_FORMATS):
        workspace.write_file(path, lambda: export.write_rows(_legible(rows()), path))
