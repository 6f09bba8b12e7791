"""Making a report in the background.

Figures can be drawn only in the window's thread, one at a turn. What draws and prints them is
slow to import, so the worker imports it first. That makes no QObject.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.project.memory.contents import Contents
from core.report.blocks import FIGURE_MM, Document
from core.report.document import making
from core.report.outline import outline_of, say_what_is_missing
from core.vocabulary.figures import Figure
from gui.desktop.fonts import load_fonts
from gui.state.jobs import Job, Snapshot
from gui.state.workspace import Workspace
from gui.widgets.basics import delay

if TYPE_CHECKING:
    from gui.drawing.pictures import Picture

_Making = Callable[[], Work[Document]]
_Drawn = dict[Figure, "Picture"]
_DRAWN: "WeakKeyDictionary[Figure, Picture]" = WeakKeyDictionary()


def _after_importing(make: _Making) -> Work[Document]:
    import_module("gui.printing.formats")
    yield Progress(0)
    return (yield from make())


def document_for(contents: Contents, name: str) -> Work[Document]:
    """The project's report, which names any result that it lacks."""
    report = yield from making(contents, outline_of(contents), name)
    say_what_is_missing(report, contents)
    return report


class Maker(QWidget):
    """One piece of report work at a time; a newer one replaces it. The widget never shows."""

    progressed = Signal(float, str)
    advanced = Signal(object)
    """With what has been made so far."""
    done = Signal(object)
    failed = Signal(str)

    def __init__(self, workspace: Workspace, key: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.hide()
        self._runner, self._key = workspace.runner, key
        self._next: Callable[[], None] = lambda: None
        self._turn = delay(self, 3, lambda: self._next())

    @property
    def is_busy(self) -> bool:
        return self._turn.isActive() or self._runner.is_busy(self._key)

    def preview(self, make: _Making, scale: float) -> None:
        """Make pictures of a report's pages."""

        def write(report: Document, drawn: _Drawn) -> Work[list[bytes]]:
            from gui.printing import formats

            return formats.preview(report, drawn, scale)

        self._start(make, write, with_figures=True)

    def save(self, make: _Making, path: Path) -> None:
        """Write a report in the format that the file's ending names."""

        def write(report: Document, drawn: _Drawn) -> Work[None]:
            from gui.printing import formats

            return formats.write(report, drawn, path)

        self._start(make, write, with_figures=path.suffix.lower() != ".xlsx")

    def _start(
        self, make: _Making, write: Callable[[Document, _Drawn], Work[Any]], *, with_figures: bool
    ) -> None:
        """Make the document, draw its figures, and then write it."""
        self.cancel()
        load_fonts()

        def begin(report: Document) -> None:
            draw(report, report.figures if with_figures else [], {})

        def draw(report: Document, figures: list[Figure], drawn: _Drawn) -> None:
            from gui.drawing import pictures

            for figure in figures:
                if figure not in _DRAWN:
                    drawn[figure] = _DRAWN[figure] = pictures.draw(figure, FIGURE_MM)
                    self.progressed.emit(0.5 * len(drawn) / len(figures), "Drawing the figures")
                    self._next = partial(draw, report, figures, drawn)
                    self._turn.start()
                    return
                drawn[figure] = _DRAWN[figure]
            job = Job(
                work=partial(write, report, drawn),
                done=self.done.emit,
                failed=self._failed,
                progressed=self._writing_progressed,
            )
            self._runner.submit(self._key, job)

        work = partial(_after_importing, make)
        self._runner.submit(self._key, Job(work=work, done=begin, failed=self._failed))

    def _writing_progressed(self, snapshot: Snapshot) -> None:
        self.progressed.emit(0.5 + snapshot.share / 2, snapshot.text)
        if snapshot.partial:
            self.advanced.emit(snapshot.partial)

    def _failed(self, error: InputError) -> None:
        self.failed.emit(str(error))

    def cancel(self) -> None:
        """Stop. Any file that was there stays as it was."""
        self._turn.stop()
        self._runner.cancel(self._key)
