"""The Report tab: the outline on the left, and the pages on the right."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QLineEdit,
    QListWidgetItem,
    QPlainTextEdit,
    QProgressBar,
    QStackedLayout,
    QWidget,
)

from core.basics import words
from core.examples.projects import EXAMPLES
from core.report.document import PAPERS, Document, document_of
from core.report.outline import SETTING, Item, outline_of, title_of
from gui.forms.options_form import Section
from gui.pages.common.empty_state import EmptyState
from gui.pages.report.maker import Maker
from gui.pages.report.preview import Preview
from gui.printing import formats
from gui.results.recipe_export import export_recipe
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import (
    Choice,
    button,
    column,
    delay,
    holder,
    named,
    row,
    scrolling,
    text_list,
)
from gui.widgets.drawn import ClearBoxes
from gui.widgets.messages import Message


class ReportTab(QWidget):
    """Every change to the outline is saved at once, and the preview follows after a pause."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._outline = workspace, outline_of(workspace.contents)
        self._previewed: object = None
        self._saving: list[Path] = []
        """The file that is being written, and those that wait their turn."""
        self._removed: list[tuple[int, Item]] = []
        self.lines = {
            key: named(QLineEdit(), key.capitalize()) for key in ("title", "authors", "site")
        }
        self.paper = Choice("Paper", ((name, name) for name in PAPERS))
        self.items = text_list("Outline")
        self.items.setItemDelegate(ClearBoxes(self.items))
        self.heading = named(QLineEdit(placeholderText="Heading (optional)"), "Heading")
        self.text = named(
            QPlainTextEdit(placeholderText="Your own paragraphs", tabChangesFocus=True),
            "Paragraphs",
        )
        self.full = QCheckBox("With its long tables, and every form of its figures")
        self.banner, self.removal, self.preview = Message(), Message(), Preview()
        self.progress = named(QProgressBar(maximum=1000), "Progress")
        self._previewer, self._saver = (
            Maker(workspace, "preview", self),
            Maker(workspace, "report", self),
        )
        self._cancel = button("Cancel", self._stop)
        self._pause = delay(self, 500, self._preview)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        form = Section()
        for field in (*self.lines.values(), self.paper):
            form.add(field.accessibleName(), field, wide=False)
        self._remove = button("Remove", self._remove_text)
        moving = row(
            button("Up", partial(self._move, -1)),
            button("Down", partial(self._move, 1)),
            button("Add text", self._add_text),
            self._remove,
        )
        self._own = holder(column(self.heading, self.text))
        self._own.setMaximumHeight(170)
        recipe = button(
            "Export this result as a recipe…",
            lambda: export_recipe(self, self._workspace, self._item.result),
        )
        self._about_result = holder(column(self.full, recipe))
        names = {"pdf": "Save as PDF…", "docx": "Word…", "html": "HTML…", "xlsx": "Excel…"}
        saving = row(*(button(text, partial(self.save, ending)) for ending, text in names.items()))
        self._working = holder(row(self.progress, self._cancel))
        left = holder(
            column(
                form,
                self.items,
                moving,
                self._own,
                self._about_result,
                self._working,
                saving,
                margin=8,
            )
        )
        left.setFixedWidth(self.fontMetrics().horizontalAdvance("n") * 52)
        text = (
            "A report is made of results, and the project has none yet. Run any analysis, and it "
            "will appear here."
        )
        start = {"Go to the data": partial(self._workspace.page_wanted.emit, "Data", "")}
        self._pages = QStackedLayout(self)
        self._pages.addWidget(
            holder(
                row(
                    left, holder(column(self.banner, self.removal, scrolling(column(self.preview))))
                )
            )
        )
        self._pages.addWidget(
            EmptyState(self._workspace, "Your work, as a document", text, start, list(EXAMPLES)[:1])
        )
        self._working.hide()

    def _connect(self) -> None:
        for key, line in self.lines.items():
            line.textEdited.connect(lambda text, key=key: self._change(**{key: text}))
        self.paper.activated.connect(lambda: self._change(paper=self.paper.value))
        self.items.currentRowChanged.connect(self._show_item)
        self.items.itemChanged.connect(self._ticked)
        self.heading.textEdited.connect(
            lambda text: self._change_item(self.items.currentRow(), heading=text)
        )
        self.heading.returnPressed.connect(self.text.setFocus)
        self.text.textChanged.connect(
            lambda: self._change_item(self.items.currentRow(), text=self.text.toPlainText())
        )
        self.full.clicked.connect(
            lambda ticked: self._change_item(self.items.currentRow(), full=ticked)
        )
        self._previewer.done.connect(self.preview.show_pages)
        self._previewer.failed.connect(self._preview_failed)
        self._saver.done.connect(lambda _: self._saved("good", f"Saved {self._saving[0]}."))
        self._saver.failed.connect(partial(self._saved, "error"))
        self._saver.progressed.connect(
            lambda share, _text: self.progress.setValue(round(1000 * share))
        )
        self._workspace.run_changed.connect(self._refresh)
        self._workspace.edited.connect(self._refresh)

    # The outline

    def showEvent(self, event: QShowEvent) -> None:
        """Catch up with the results made out of sight."""
        super().showEvent(event)
        self._refresh()
        self._preview()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        workspace = self._workspace
        self._outline, stale = outline_of(workspace.contents), workspace.stale()
        self._pages.setCurrentIndex(0 if any(item.result for item in self._outline.items) else 1)
        self.lines["title"].setPlaceholderText(workspace.project.title)
        for key, line in self.lines.items():
            if line.text() != getattr(self._outline, key):
                line.setText(getattr(self._outline, key))
        self.paper.choose(self._outline.paper)
        with QSignalBlocker(self.items):
            while self.items.count() > len(self._outline.items):
                self.items.takeItem(self.items.count() - 1)
            for place, item in enumerate(self._outline.items):
                entry = self.items.item(place) or QListWidgetItem(self.items)
                name = (
                    title_of(workspace.contents, item.result)
                    if item.result
                    else f"Text: {(item.heading or item.text)[:50]}"
                )
                entry.setText(name + " (out of date)" * (item.result in stale))
                entry.setCheckState(
                    Qt.CheckState.Checked if item.included else Qt.CheckState.Unchecked
                )
        self._show_item()
        stale = [
            item.result for item in self._outline.items if item.included and item.result in stale
        ]
        text = (
            f"{words.count(len(stale), 'result is', 'results are')} out of date, and will be "
            "marked so in the report."
        )
        self.banner.say(
            "warning",
            text if stale else "",
            {"Bring up to date": partial(workspace.bring_up_to_date, stale)},
        )
        self._pause.start()

    @property
    def _item(self) -> Item:
        at = self.items.currentRow()
        return (
            self._outline.items[at] if 0 <= at < len(self._outline.items) else Item(included=False)
        )

    def _show_item(self) -> None:
        item, chosen = self._item, self.items.currentRow() >= 0
        self._own.setVisible(chosen and not item.result)
        self._remove.setEnabled(chosen and not item.result)
        self._about_result.setVisible(bool(item.result))
        self.full.setChecked(item.full)
        if self.heading.text() != item.heading:
            self.heading.setText(item.heading)
        if self.text.toPlainText() != item.text:
            with QSignalBlocker(self.text):
                self.text.setPlainText(item.text)

    def _change(self, **parts: Any) -> None:
        self._workspace.remember(
            SETTING, self._outline.model_copy(update=parts).model_dump(mode="json")
        )
        self._refresh()

    def _change_item(self, at: int, **parts: Any) -> None:
        self._change(
            items=tuple(
                item.model_copy(update=parts) if place == at else item
                for place, item in enumerate(self._outline.items)
            )
        )

    def _ticked(self, entry: QListWidgetItem) -> None:
        self._change_item(
            self.items.row(entry), included=entry.checkState() == Qt.CheckState.Checked
        )

    def _rearrange(self, items: list[Item], current: int) -> None:
        self._change(items=tuple(items))
        self.items.setCurrentRow(current)

    def _move(self, by: int) -> None:
        at, items = self.items.currentRow(), list(self._outline.items)
        if at >= 0 and 0 <= at + by < len(items):
            items.insert(at + by, items.pop(at))
            self._rearrange(items, at + by)

    def _add_text(self) -> None:
        at, items = self.items.currentRow() + 1, self._outline.items
        self._rearrange([*items[:at], Item(), *items[at:]], at)
        self.heading.setFocus()

    def _remove_text(self) -> None:
        at, items = self.items.currentRow(), self._outline.items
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
        (at, item), items = self._removed.pop(), self._outline.items
        self._rearrange([*items[:at], item, *items[at:]], min(at, len(items)))
        self._offer_removed()

    # The document

    def _document(self) -> Callable[[], Document]:
        return partial(
            document_of, self._workspace.contents, self._outline, self._workspace.project.title
        )

    def _preview(self) -> None:
        self._pause.stop()
        contents = self._workspace.contents
        state = self._outline, list(contents.runs.values()), list(contents.datasets.values())
        if (
            state != self._previewed
            and self._pages.currentIndex() == 0
            and not self._workspace.is_updating
        ):
            self._previewed = state
            self._previewer.start(
                self._document(), partial(formats.preview, scale=self.devicePixelRatioF())
            )

    def _preview_failed(self, text: str) -> None:
        self.preview.show_pages([])
        self.banner.say("info", text)

    def save(self, ending: str) -> None:
        """Ask where, and write the report in the background."""
        self._workspace.finish_typing()
        name = self._outline.title or self._workspace.project.title
        if path := dialogs.file_to_save(
            self, "Save the report", name, {ending: formats.FORMATS[ending]}
        ):
            self._saving.append(path)
            if len(self._saving) == 1:
                self._save_next()

    def _save_next(self) -> None:
        self._working.setVisible(bool(self._saving))
        if self._saving:
            path = self._saving[0]
            self.progress.setValue(0)
            self._saver.start(
                self._document(),
                partial(formats.write, path=path),
                with_figures=path.suffix.lower() != ".xlsx",
            )

    def _saved(self, level: str, text: str) -> None:
        del self._saving[:1]
        self._workspace.told.emit(level, text)
        self._save_next()

    def _stop(self) -> None:
        self._saver.cancel()
        self._saving.clear()
        self._saved("info", "The report was not saved. Any earlier file is as it was.")
