"""Saving a figure at a chosen size and resolution."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QLabel, QSpinBox, QWidget

from core.vocabulary.figures import Figure
from gui.drawing import pictures
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import button, delay, named
from gui.widgets.buttons import main_button
from gui.widgets.choice import Choice
from gui.widgets.layouts import column, row
from gui.widgets.section import Section

_WIDTHS = {
    85: "One journal column (85 mm)",
    130: "A column and a half (130 mm)",
    175: "A full page (175 mm)",
}


def _spin(name: str, value: int, *, least: int, most: int, unit: str) -> QSpinBox:
    spin = named(QSpinBox(minimum=least, maximum=most, suffix=f" {unit}"), name)
    spin.setValue(value)
    return spin


class FigureDialog(QDialog):
    """Shows the figure as it will print."""

    def __init__(self, parent: QWidget, workspace: Workspace, figure: Figure) -> None:
        super().__init__(parent)
        self._workspace, self._figure = workspace, figure
        self.preset = Choice("Size", _WIDTHS.items())
        self.preset.choose(130)
        self.width_mm = _spin("Width", 130, least=50, most=300, unit="mm")
        self.height_mm = _spin("Height", 70, least=20, most=300, unit="mm")
        self.dpi = _spin("Resolution of a PNG", 300, least=72, most=1200, unit="dpi")
        self._preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self._preview.setFixedSize(680, 400)
        self._drawing = delay(self, 200, self._show)
        form = Section()
        for field in (self.preset, self.width_mm, self.height_mm, self.dpi):
            form.add(field.accessibleName(), field)
        form.setMinimumWidth(240)
        buttons = row(None, button("Cancel", self.reject), main_button("Save as…", self._save))
        self.setLayout(column(row(column(form, None), self._preview), buttons, margin=10))
        self.setWindowTitle(f"Save the figure: {figure.title}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.preset.activated.connect(self._preset_chosen)
        for spin in (self.width_mm, self.height_mm):
            spin.valueChanged.connect(lambda: self._drawing.start())
        self._preset_chosen()

    def _preset_chosen(self) -> None:
        self.width_mm.setValue(self.preset.value)
        self.height_mm.setValue(round(pictures.natural_height(self._figure, self.preset.value)))
        self._drawing.start()

    def _picture(self) -> pictures.Picture:
        return pictures.draw(self._figure, self.width_mm.value(), self.height_mm.value())

    def _show(self) -> None:
        picture, room = self._picture().or_excuse(), self._preview.size()
        scale = min(1.0, room.width() / picture.width, room.height() / picture.height)
        self._preview.setPixmap(QPixmap.fromImage(picture.image(int(96 * scale))))

    def _save(self) -> None:
        path = dialogs.file_to_save(self, "Save the figure", self._figure.title, pictures.FORMATS)
        if path:
            self._workspace.write_file(path, partial(self._picture().save, path, self.dpi.value()))
            self.accept()


def save_figure(parent: QWidget, workspace: Workspace, figure: Figure) -> None:
    """Ask how and where to save a figure."""
    FigureDialog(parent, workspace, figure).open()
