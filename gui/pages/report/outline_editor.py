"""Editing a report's outline: its title page, which results go in, and the author's own text."""

from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QListWidgetItem, QPlainTextEdit, QWidget

from core.basics import words
from core.project.results import keeping
from core.report.blocks import PAPERS
from core.report.outline import SETTING, Item, Outline, outline_of
from gui.pages.report.outline_list import OutlineList
from gui.results.recipe_export import export_recipe
from gui.state.workspace import Workspace
from gui.widgets.basics import GAP, LEAD, button, label, named, quiet
from gui.widgets.choice import Choice
from gui.widgets.layouts import column, holder, row
from gui.widgets.messages import Message
from gui.widgets.section import Section


class OutlineEditor(QWidget):
    """Every change is saved at once. The owner answers `changed` by calling `refresh`.

    It also gives a place to `removal`, the message that offers removed text back.
    """

    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.outline = outline_of(workspace.contents, with_unanswered=True)
        self._removed: list[tuple[int, Item]] = []
        self.lines = {
            key: named(QLineEdit(), key.capitalize()) for key in ("title", "authors", "site")
        }
        self.paper = Choice("Paper", ((name, name) for name in PAPERS))
        self.items = OutlineList(workspace)
        self.heading = named(QLineEdit(placeholderText="Heading (optional)"), "Heading")
        self.text = named(
            QPlainTextEdit(placeholderText="Your own paragraphs", tabChangesFocus=True),
            "Paragraphs",
        )
        self.full = QCheckBox("With long tables and every figure")
        self.removal = Message()
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        form = Section()
        for field in (*self.lines.values(), self.paper):
            form.add(field.accessibleName(), field, wide=False)
        self._remove = button("Remove", self._remove_text)
        moving = row(
            button("Up", partial(self._move, -1), icon="arrow-up"),
            button("Down", partial(self._move, 1), icon="arrow-down"),
            button("Add text", self._add_text, icon="plus"),
            self._remove,
        )
        self._about_text = holder(column(self.heading, self.text))
        self._about_text.setMaximumHeight(170)
        self._recipe = button(
            "Export this result as a recipe…",
            lambda: export_recipe(self, self._workspace, self._item.result),
        )
        self._about_result = holder(column(self.full, row(self._recipe, None)))
        page = column(label("Title page", size=LEAD, bold=True), form, margin=GAP + 4)
        page.addSpacing(GAP)
        page.addWidget(label("Contents", size=LEAD, bold=True))
        page.addWidget(quiet("Tick what goes in. A double click goes to a result."))
        page.addWidget(self.items, 1)
        page.addLayout(moving)
        page.addWidget(self._about_text)
        page.addWidget(self._about_result)
        self.setLayout(page)

    def _connect(self) -> None:
        for key, line in self.lines.items():
            line.textEdited.connect(lambda text, key=key: self._change(**{key: text}))
        self.paper.activated.connect(lambda: self._change(paper=self.paper.value))
        self.items.currentRowChanged.connect(self._show_item)
        self.items.opened.connect(self._open_item)
        self.items.itemChanged.connect(self._ticked)
        self.heading.textEdited.connect(lambda text: self._change_current(heading=text))
        self.heading.returnPressed.connect(self.text.setFocus)
        self.text.textChanged.connect(lambda: self._change_current(text=self.text.toPlainText()))
        self.full.clicked.connect(lambda ticked: self._change_current(full=ticked))

    # Showing

    def refresh(self) -> None:
        """Show the project's outline."""
        self.outline = outline_of(self._workspace.contents, with_unanswered=True)
        self.lines["title"].setPlaceholderText(self._workspace.project.title)
        for key, line in self.lines.items():
            if line.text() != getattr(self.outline, key):
                line.setText(getattr(self.outline, key))
        self.paper.choose(self.outline.paper)
        self.items.show_items(self.outline.items)
        self._show_item()

    @property
    def _item(self) -> Item:
        at, items = self.items.currentRow(), self.outline.items
        return items[at] if 0 <= at < len(items) else Item(included=False)

    def _show_item(self) -> None:
        item = self._item
        is_text = self.items.currentRow() >= 0 and not item.result
        self._about_text.setVisible(is_text)
        self._remove.setEnabled(is_text)
        self._about_result.setVisible(bool(item.result))
        self._recipe.setEnabled(item.result in self._workspace.contents.runs)
        self.full.setChecked(item.full)
        if self.heading.text() != item.heading:
            self.heading.setText(item.heading)
        if self.text.toPlainText() != item.text:
            with QSignalBlocker(self.text):
                self.text.setPlainText(item.text)

    def _open_item(self) -> None:
        if self._item.result:
            self._workspace.result_wanted.emit(self._item.result)
        elif self._about_text.isVisible():
            self.text.setFocus()

    # Editing

    def _change(self, **parts: Any) -> None:
        self._store(self.outline.model_copy(update=parts))
        self.changed.emit()

    def _store(self, outline: Outline) -> None:
        """Whether a result is in the report is kept with the result, and never here.

        A program may have left one out here. Then the result is told so first.
        """
        contents = self._workspace.contents
        results = contents.results
        left_out = [item.result for item in outline.items if item.result and not item.included]
        if untold := [key for key in left_out if key in results and results[key].in_report]:
            self._workspace.take(keeping.reporting(contents, untold, included=False))
        items = tuple(
            item.model_copy(update={"included": True}) if item.result else item
            for item in outline.items
        )
        stored = outline.model_copy(update={"items": items})
        self._workspace.remember(SETTING, stored.model_dump(mode="json"))

    def _change_item(self, at: int, **parts: Any) -> None:
        items = tuple(
            item.model_copy(update=parts) if place == at else item
            for place, item in enumerate(self.outline.items)
        )
        self._change(items=items)

    def _change_current(self, **parts: Any) -> None:
        self._change_item(self.items.currentRow(), **parts)

    def _ticked(self, entry: QListWidgetItem) -> None:
        included = entry.checkState() == Qt.CheckState.Checked
        at, workspace = self.items.row(entry), self._workspace
        if not (key := self.outline.items[at].result):
            self._change_item(at, included=included)
            return
        if included and workspace.contents.results[key].in_report:
            self._store(self.outline)
        workspace.take(keeping.reporting(workspace.contents, [key], included=included))
        self.changed.emit()

    def _rearrange(self, items: list[Item], current: int) -> None:
        self._change(items=tuple(items))
        self.items.setCurrentRow(current)

    def _move(self, by: int) -> None:
        at, items = self.items.currentRow(), list(self.outline.items)
        if at >= 0 and 0 <= at + by < len(items):
            items.insert(at + by, items.pop(at))
            self._rearrange(items, at + by)

    def _add_text(self) -> None:
        at, items = self.items.currentRow() + 1, self.outline.items
        self._rearrange([*items[:at], Item(), *items[at:]], at)
        self.heading.setFocus()

    def _remove_text(self) -> None:
        at, items = self.items.currentRow(), self.outline.items
        self._rearrange([*items[:at], *items[at + 1 :]], at - 1)
        if items[at].text or items[at].heading:
            self._removed.append((at, items[at]))
            self._offer_removed()

    def _offer_removed(self) -> None:
        if self._removed:
            _, item = self._removed[-1]
            text = f"The text {words.quoted(item.heading or item.text)} was removed."
            self.removal.say("info", text, {"Put it back": self._put_back})
        else:
            self.removal.clear()

    def _put_back(self) -> None:
        at, item = self._removed.pop()
        items = self.outline.items
        self._rearrange([*items[:at], item, *items[at:]], min(at, len(items)))
        self._offer_removed()
