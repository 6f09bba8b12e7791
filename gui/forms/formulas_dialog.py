"""Reading and typing the formulas of a set of models."""

from collections.abc import Collection, Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from core.basics import words
from core.basics.errors import InputError
from core.inference import formulas
from gui.widgets.basics import button, label, named, quiet
from gui.widgets.buttons import main_button
from gui.widgets.layouts import column, letters_wide, row
from gui.widgets.messages import Message

_HOW = (
    "1 is constant, a + b adds two effects, a * b lets each differ within the other, and I(x^2) "
    "is a square. Type in the last row to add a model; empty a row to remove it."
)


class FormulasDialog(QDialog):
    """With no `effects`, as while the data are faulty, any name is let through."""

    chosen = Signal(list)

    def __init__(
        self,
        parent: QWidget,
        *,
        headings: Mapping[str, str],
        models: Sequence[Mapping[str, str]],
        effects: Mapping[str, str],
        others: Collection[str],
    ) -> None:
        """`effects` gives each name its words. A formula may name the `others` too."""
        super().__init__(parent)
        self._headings, self._models = headings, list(models)
        self._known = list(dict.fromkeys([*effects, *others])) if effects else []
        self.table = named(QTableWidget(len(models) + 1, len(headings)), "Formulas")
        self.table.setHorizontalHeaderLabels(list(headings.values()))
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.AllEditTriggers)
        self.table.setTabKeyNavigation(False)
        for line, model in enumerate(models):
            for place, parameter in enumerate(headings):
                self.table.setItem(line, place, QTableWidgetItem(model.get(parameter) or "1"))
        self.table.itemChanged.connect(self._keep_a_blank_row)
        self.message, self._use = Message(), main_button("Use these", self._accept)
        self._use.setDefault(True)
        told = (name if name == said else f"{name} ({said})" for name, said in effects.items())
        names = label(f"The effects are {words.listed(told, most=40)}." if effects else "")
        buttons = row(None, button("Cancel", self.reject), self._use)
        self.setLayout(column(self.table, names, quiet(_HOW), self.message, buttons, margin=12))
        self.setWindowTitle("The models' formulas")
        self.resize(letters_wide(self, 40 + 15 * len(headings)), self.fontMetrics().height() * 26)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.table.setCurrentCell(len(models), 0)

    def _typed(self, line: int) -> dict[str, str]:
        items = (self.table.item(line, place) for place in range(len(self._headings)))
        texts = (item.text().strip() if item else "" for item in items)
        return dict(zip(self._headings, texts, strict=True))

    def _keep_a_blank_row(self) -> None:
        if any(self._typed(self.table.rowCount() - 1).values()):
            self.table.setRowCount(self.table.rowCount() + 1)

    def _accept(self) -> None:
        self.table.setCurrentCell(-1, -1)  # which ends any typing
        models = []
        for line in range(self.table.rowCount()):
            if not any((typed := self._typed(line)).values()):
                continue
            for place, (parameter, text) in enumerate(typed.items()):
                where = f"Row {line + 1}, {self._headings[parameter]}"
                try:
                    formulas.parse(text, self._known or formulas.names_in(text), where)
                except InputError as error:
                    self.message.say("error", str(error))
                    self.table.setCurrentCell(line, place)
                    return
            before = self._models[line] if line < len(self._models) else {}
            models.append({**before, **{name: text or "1" for name, text in typed.items()}})
        self.accept()
        self.chosen.emit(models)
