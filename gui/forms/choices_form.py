"""The rows of a form that choose or split the data: a list for each useful column."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QWidget

from core.basics import words
from core.project.results.choices import Choices, is_species
from gui.forms.column_choice import ColumnChoice
from gui.forms.field_row import FieldRow
from gui.forms.form_section import FormSection
from gui.forms.offered_columns import Offered
from gui.widgets.basics import button, delay, quiet
from gui.widgets.layouts import column, discard
from gui.widgets.messages import Message

_SHARE = 68
_HELD_MS = 20


def _shape(columns: Sequence[Offered]) -> list[tuple[str, str, bool]]:
    return [(offered.name, offered.label, offered.leads) for offered in columns]


class ChoicesForm(QWidget):
    """It hides while there is nothing to choose. Lists are in `lists`, by their columns."""

    changed = Signal(object)
    """With the Choices that the user has now made."""

    def __init__(self) -> None:
        super().__init__()
        self.lists: dict[str, ColumnChoice] = {}
        self._choices = Choices()
        self._laid_out: list[tuple[str, str, bool]] = []
        self._latest: Sequence[Offered] = ()
        self._when_calm = delay(
            self, _HELD_MS, lambda: self.show_choices(self._latest, self._choices)
        )
        self._leading, self.others = FormSection(), FormSection()
        self.remark, self.message = quiet(), Message()
        self._cure: Callable[[], object] = lambda: None
        self.cure_button = button("", lambda: self._cure())
        self._column = column(
            self._leading, self.remark, self.others, self.message, self.cure_button
        )
        self.setLayout(self._column)
        self.hide()

    def show_choices(self, columns: Sequence[Offered], choices: Choices) -> None:
        """List these columns. Species that nothing has been said of show as each by itself."""
        self._choices, self._latest = choices, columns
        if _shape(columns) != self._laid_out:
            if self._is_being_aimed_at():
                self._when_calm.start()
                return
            self._lay_out(columns)
        for offered in columns:
            by_rule = is_species(offered.name) and not choices.species_together
            self.lists[offered.name].show_choice(
                offered,
                choices.where.get(offered.name, ()),
                each=by_rule or offered.name in choices.split_by,
            )
        folded = [offered for offered in columns if not offered.leads]
        said = [
            words.quoted(offered.label) for offered in folded if offered.name in choices.columns
        ]
        self.others.summarise(f"Set: {words.listed(said, most=3)}" if said else "")
        self.remark.setText(" ".join(offered.remark for offered in columns if offered.remark))
        self.remark.setVisible(bool(self.remark.text()))
        self._show_what_is_gone(columns)
        self.setVisible(bool(columns))

    def _is_being_aimed_at(self) -> bool:
        """Whether new rows would move a control during a click, or from under its open list."""
        form = self.parentWidget()
        if form is None or not form.isVisible():
            return False
        if popup := QApplication.activePopupWidget():
            owner = popup.parentWidget()
            return owner is not None and form.isAncestorOf(owner)
        return form.underMouse() and QGuiApplication.mouseButtons() != Qt.MouseButton.NoButton

    def _lay_out(self, columns: Sequence[Offered]) -> None:
        focused = [name for name, choice in self.lists.items() if choice.hasFocus()]
        self._laid_out, self.lists = _shape(columns), {}
        was_open = bool(self.others.title) and not self.others.is_folded
        for section in (self._leading, self.others):
            discard(section)
        any_lead = any(offered.leads for offered in columns)
        title = "Choose by other columns" if any_lead else "Choose or split by a column"
        self._leading, self.others = FormSection(), FormSection(title)
        self._column.insertWidget(0, self._leading)
        self._column.insertWidget(2, self.others)
        for offered in columns:
            self.lists[offered.name] = choice = ColumnChoice(offered)
            choice.chosen.connect(partial(self._chosen, offered.name))
            section = self._leading if offered.leads else self.others
            section.add(FieldRow(offered.label, choice, letters=choice.letters(), share=_SHARE))
        self.others.unfold(was_open)
        self._leading.setVisible(any_lead)
        self.others.setVisible(not all(offered.leads for offered in columns))
        for name in self.lists.keys() & focused:
            self.lists[name].setFocus()

    def _chosen(self, name: str, values: list[str], each: bool) -> None:
        self.changed.emit(self._choices.with_column(name, values, each=each))

    def _show_what_is_gone(self, columns: Sequence[Offered]) -> None:
        """Of the first choice that the data no longer allow, with its cure."""
        for offered in columns:
            values = self._choices.where.get(offered.name, [])
            left = [value for value in values if offered.spelt(value)]
            if offered.read and offered.facet is None:
                text = f"The data no longer have the column {words.quoted(offered.name)}."
            elif gone := [words.quoted(value) for value in values if value not in left]:
                text = (
                    f"{offered.label}: the data no longer have {words.listed(gone, 'or', most=4)}. "
                    "Choose again above."
                )
            else:
                continue
            cured = self._choices.without(offered.name)
            if left:
                each = offered.name in self._choices.split_by
                cured = self._choices.with_column(offered.name, left, each=each)
            self._cure = partial(self.changed.emit, cured)
            self.message.say("warning", text)
            self.cure_button.setText("Keep the others" if left else "Forget this choice")
            self.cure_button.show()
            return
        self.message.clear()
        self.cure_button.hide()
