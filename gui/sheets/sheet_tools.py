"""The bar above a sheet: its filter and search, and small buttons for the usual commands."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QWidget

from gui.sheets.sheet_view import SheetView
from gui.widgets.basics import GAP, tip
from gui.widgets.buttons import SmallButton
from gui.widgets.layouts import holder, row

_ICONS = {
    "Fill down": "arrow-down-to-line",
    "Insert rows": "between-horizontal-start",
    "Delete rows": "list-x",
    "Add column…": "between-vertical-start",
}


def sheet_tools(view: SheetView, *lines: QLineEdit, export: Callable[[], object]) -> QWidget:
    """The commands are in the sheet's menu too."""
    bar = row()
    bar.setSpacing(GAP // 2)
    for line in lines:
        bar.addWidget(line, 1)
    bar.addStretch(2)
    for name, icon in _ICONS.items():
        command = view.commands[name]
        bar.addWidget(button := SmallButton(icon, name, command.trigger))
        if keys := command.shortcut().toString():
            button.setToolTip(tip(f"{name} ({keys})"))
    bar.addWidget(SmallButton("download", "Export…", export))
    return holder(bar)
