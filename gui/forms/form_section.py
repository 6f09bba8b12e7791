"""A group of a form's fields, which fits a narrow column and says what is set when it is folded."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from gui.forms.field_row import FieldRow
from gui.forms.wrapping import lines_of
from gui.widgets.basics import GAP, literal, quiet
from gui.widgets.layouts import column, holder
from gui.widgets.section import Section


class FormSection(QWidget):
    """Each field's row is in `rows`."""

    def __init__(self, title: str = "") -> None:
        super().__init__()
        self.title = title
        self.rows: dict[QWidget, FieldRow] = {}
        self._fold, self.summary = Section(title), quiet()
        self._column = column()
        self._column.setSpacing(6)
        self._fold.add("", holder(self._column))
        self.heading = self._fold.heading
        self.heading.setAccessibleName(title)
        for part in (self.heading, self.summary):
            part.setMinimumWidth(1)
        self.summary.setContentsMargins(self.fontMetrics().height() + GAP // 2, 0, 0, 0)
        whole = column(self._fold, self.summary)
        whole.setSpacing(0)
        self.setLayout(whole)
        self.heading.toggled.connect(self._show_summary)
        self.summary.hide()

    @property
    def is_folded(self) -> bool:
        return not self.heading.isChecked()

    def unfold(self, shown: bool = True) -> None:
        """Show or hide the rows."""
        self._fold.unfold(shown)

    def add(self, row: FieldRow) -> None:
        """Put a row last."""
        self.rows[row.field] = row
        self._column.addWidget(row)

    def set_row_visible(self, field: QWidget, visible: bool) -> None:
        """Show or hide a field, with its label."""
        self.rows[field].setVisible(visible)

    def summarise(self, text: str) -> None:
        """Say what is set in it, for while it is folded."""
        self.summary.setText(text)
        self.heading.setAccessibleDescription(text)
        self._show_summary()

    def _show_summary(self) -> None:
        self.summary.setVisible(self.is_folded and bool(self.summary.text()))

    def resizeEvent(self, _event: QResizeEvent) -> None:
        room = self.width() - 2 * self.fontMetrics().height()
        self.heading.setText(literal("\n".join(lines_of(self.heading, self.title, room))))
