"""The Report tab: the outline on the left, and the pages on the right."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from core.basics import words
from core.basics.work import Work
from core.examples.projects import EXAMPLES
from core.project.memory.contents import Contents
from core.report.blocks import Document, Plate
from core.report.outline import missing_in_words, unanswered
from gui.pages.common.empty_state import EmptyState
from gui.pages.report.maker import Maker, document_for
from gui.pages.report.outline_editor import OutlineEditor
from gui.pages.report.preview import Preview
from gui.pages.report.saving import Saving, under_way
from gui.state.workspace import Workspace
from gui.widgets import dialogs
from gui.widgets.basics import GAP, button, delay
from gui.widgets.buttons import main_button
from gui.widgets.layouts import column, holder, panes, row, scrolling
from gui.widgets.messages import Message

_OUTLINE_LETTERS, _MOST_PREVIEWED_FIGURES = 50, 40


def _opening_of(contents: Contents, name: str) -> Work[Document]:
    """As much of the report as is previewed. Each figure takes a turn of the window's thread."""
    report = yield from document_for(contents, name)
    plates = [at for at, block in enumerate(report.blocks) if isinstance(block, Plate)]
    if len(plates) > _MOST_PREVIEWED_FIGURES:
        del report.blocks[plates[_MOST_PREVIEWED_FIGURES] :]
        report.say("note", "The preview ends here. The saved report goes on to the end.")
    return report


class ReportTab(QWidget):
    """The preview follows the outline and the results, after a pause, and only while in view."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._previewed: object = None
        self._follows_title = False
        self.editor, self.preview = OutlineEditor(workspace), Preview()
        self.banner, self.missing, self.working = Message(), Message(), Message()
        """On the results that are out of date, that have no answer, and that are being computed."""
        self.saving = Saving(workspace)
        self._previewer = Maker(workspace, "preview", self)
        self._pause = delay(self, 500, self._preview)
        self._soon = delay(self, 30, self._refresh)
        self._once_painted = delay(self, 150, self._preview)
        self._lay_out()
        self._connect()

    def _lay_out(self) -> None:
        others = {"docx": "Word…", "html": "HTML…", "xlsx": "Excel…"}
        saving = row(
            main_button("Save as PDF…", partial(self.save, "pdf"), icon="file-down"),
            *(button(text, partial(self.save, ending)) for ending, text in others.items()),
            self.saving,
            None,
        )
        saving.setStretchFactor(self.saving, 100)
        messages = self.working, self.missing, self.banner, self.editor.removal
        above = holder(column(saving, *messages, margin=GAP))
        right = column(above, scrolling(column(self.preview)))
        right.setSpacing(0)
        right.setStretch(1, 1)
        self.panes = panes(self.editor, holder(right), letters=_OUTLINE_LETTERS)
        empty = EmptyState(
            self._workspace,
            title="Your work, as a document",
            text="A report is made of results, and the project has none yet. Ask a question of "
            "your data, and its answer will appear here.",
            actions={"New analysis": partial(self._workspace.questions_wanted.emit, None)},
            examples=[next(iter(EXAMPLES))],
        )
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.panes)
        self._pages.addWidget(empty)

    def _connect(self) -> None:
        self.editor.changed.connect(self._refresh)
        self._previewer.done.connect(self.preview.show_pages)
        self._previewer.advanced.connect(self.preview.show_first)
        self._previewer.failed.connect(self.preview.say)
        self._workspace.results_changed.connect(self._refresh)
        self._workspace.run_changed.connect(self._refresh_soon)
        self._workspace.edited.connect(self._refresh_soon)
        self._workspace.standings.changed.connect(self._refresh_soon)

    def showEvent(self, event: QShowEvent) -> None:
        """Catch up with the results made out of sight."""
        super().showEvent(event)
        if not self._follows_title:  # which changes with the project's name
            self._follows_title = True
            self.window().windowTitleChanged.connect(self._refresh_soon)
        self._refresh()
        self._once_painted.start()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous():
            self._pause.stop()
            self._once_painted.stop()
            self._give_way()

    def _give_way(self) -> None:
        """Leave the worker to other work."""
        if self._previewer.is_busy:
            self._previewer.cancel()
            self._previewed = None

    def _refresh_soon(self) -> None:
        if self.isVisible() and not self._soon.isActive():
            self._soon.start()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self.editor.refresh()
        items = self.editor.outline.items
        has_results = any(item.result for item in items)
        self._pages.setCurrentIndex(0 if has_results or self._workspace.is_preparing else 1)
        self._say_how_results_stand({item.result for item in items if item.included})
        if self._workspace.is_updating:
            self._give_way()
        self._pause.start()

    def _say_how_results_stand(self, included: set[str]) -> None:
        workspace, busy = self._workspace, under_way(self._workspace)
        stale = [key for key in workspace.stale() if key in included and key not in busy]
        missing = [key for key in unanswered(workspace.contents) if key not in busy]

        computing = words.count(len(busy), "result is", "results are")
        text = f"{computing} still being computed. Saving will wait for that."
        self.working.say("info", text if busy else "")
        self._say_what_is_missing(missing)
        text = (
            f"{words.count(len(stale), 'result is', 'results are')} out of date, and will be "
            "marked so in the report."
        )
        cure = {"Bring up to date": partial(workspace.bring_up_to_date, stale)}
        self.banner.say("warning", text if stale else "", cure)

    def _say_what_is_missing(self, keys: list[str]) -> None:
        workspace, cures = self._workspace, dict[str, Callable[[], object]]()
        if untried := [key for key in keys if key not in workspace.failures]:
            running = "Run it" if len(keys) == 1 else "Run them"
            cures[running] = partial(workspace.bring_up_to_date, untried)
        if refused := [key for key in keys if key in workspace.failures]:
            cures["See why"] = partial(workspace.result_wanted.emit, refused[0])
        self.missing.say("warning", missing_in_words(workspace.contents, keys, most=3), cures)

    def _preview(self) -> None:
        self._pause.stop()
        workspace, contents = self._workspace, self._workspace.contents
        if not self.isVisible() or self._pages.currentIndex() != 0:
            return
        if workspace.is_preparing:
            self._soon.start()
            return
        name = workspace.project.title
        things = contents.kept, contents.runs, contents.datasets
        state = self.editor.outline, name, *(list(each.values()) for each in things)
        if state != self._previewed and not (workspace.is_updating or under_way(workspace)):
            self._previewed = state
            self._previewer.preview(partial(_opening_of, contents, name), self.devicePixelRatioF())

    def save(self, ending: str) -> None:
        """Ask where, and write the report in the background."""
        from gui.printing.formats import FORMATS  # the tab need not wait for the plotting library

        self._workspace.finish_typing()
        name = self.editor.outline.title or self._workspace.project.title
        path = dialogs.file_to_save(self, "Save the report", name, {ending: FORMATS[ending]})
        if path:
            self.saving.add(path)
