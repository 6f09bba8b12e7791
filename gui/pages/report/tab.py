"""The Report tab: the outline on the left, and the pages on the right."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QStackedLayout, QWidget

from core.basics import words
from core.examples.projects import EXAMPLES
from core.report.blocks import Document
from core.report.document import document_of
from gui.pages.common.empty_state import EmptyState
from gui.pages.report.maker import PREVIEW, Maker
from gui.pages.report.outline_editor import OutlineEditor
from gui.pages.report.preview import Preview
from gui.printing import formats
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import button, delay, named
from gui.widgets.layouts import column, holder, letters_wide, row, scrolling
from gui.widgets.messages import Message


class ReportTab(QWidget):
    """The preview follows the outline and the results, after a pause."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._previewed: object = None
        self._saving: list[Path] = []
        """The file that is being written, and those that wait their turn."""
        self.editor = OutlineEditor(workspace)
        self.banner, self.preview = Message(), Preview()
        self.progress = named(QProgressBar(maximum=1000), "Progress")
        self._previewer = Maker(workspace, PREVIEW, self)
        self._saver = Maker(workspace, "report", self)
        self._pause = delay(self, 500, self._preview)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        names = {"pdf": "Save as PDF…", "docx": "Word…", "html": "HTML…", "xlsx": "Excel…"}
        saving = row(*(button(text, partial(self.save, ending)) for ending, text in names.items()))
        self._working = holder(row(self.progress, button("Cancel", self._stop)))
        left = holder(column(self.editor, self._working, saving, margin=8))
        left.setFixedWidth(letters_wide(self, 52))
        right = holder(column(self.banner, self.editor.removal, scrolling(column(self.preview))))
        empty = EmptyState(
            self._workspace,
            title="Your work, as a document",
            text="A report is made of results, and the project has none yet. Run any analysis, and "
            "it will appear here.",
            actions={"Go to the data": partial(self._workspace.tab_wanted.emit, "Data")},
            examples=[next(iter(EXAMPLES))],
        )
        self._pages = QStackedLayout(self)
        self._pages.addWidget(holder(row(left, right)))
        self._pages.addWidget(empty)
        self._working.hide()

    def _connect(self) -> None:
        self.editor.changed.connect(self._refresh)
        self._previewer.done.connect(self.preview.show_pages)
        self._previewer.failed.connect(self._preview_failed)
        self._saver.done.connect(lambda _: self._saved("good", f"Saved {self._saving[0]}."))
        self._saver.failed.connect(partial(self._saved, "error"))
        self._saver.progressed.connect(
            lambda share, _text: self.progress.setValue(round(1000 * share))
        )
        self._workspace.run_changed.connect(self._refresh)
        self._workspace.edited.connect(self._refresh)
        self._workspace.results_changed.connect(self._refresh)
        self._workspace.standings.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        """Catch up with the results made out of sight."""
        super().showEvent(event)
        self._refresh()
        self._preview()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        stale = self._workspace.stale()
        self.editor.refresh(stale)
        items = self.editor.outline.items
        self._pages.setCurrentIndex(0 if any(item.result for item in items) else 1)
        self._warn_of([item.result for item in items if item.included and item.result in stale])
        self._pause.start()

    def _warn_of(self, stale: list[str]) -> None:
        text = (
            f"{words.count(len(stale), 'result is', 'results are')} out of date, and will be "
            "marked so in the report."
        )
        cure = {"Bring up to date": partial(self._workspace.bring_up_to_date, stale)}
        self.banner.say("warning", text if stale else "", cure)

    def _document(self) -> Callable[[], Document]:
        return partial(
            document_of,
            self._workspace.contents,
            self.editor.outline,
            self._workspace.project.title,
        )

    def _preview(self) -> None:
        self._pause.stop()
        contents = self._workspace.contents
        state = self.editor.outline, list(contents.runs.values()), list(contents.datasets.values())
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
        name = self.editor.outline.title or self._workspace.project.title
        path = dialogs.file_to_save(
            self, "Save the report", name, {ending: formats.FORMATS[ending]}
        )
        if path:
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
