"""A result's notes: the warnings that change its meaning, and the rest folded into one line."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from core.basics import words
from core.report.recipe_keys import keys_in, without_keys
from core.vocabulary.part_prose import sentences_of
from core.vocabulary.results import Note
from gui.results.fold import Fold
from gui.results.note_strip import Cures, NoteStrip
from gui.widgets.layouts import column

__all__ = ["Cures", "NotesView"]
_MOST_WARNINGS = 3
"""Of more than this, the last ones are behind a line that counts them."""


class NoteColumn(QWidget):
    """The first notes show. The others are behind `fold`, and are made when it opens."""

    def __init__(self, cures_for: Callable[[Note], Cures], *, pressing: bool) -> None:
        super().__init__()
        self._cures_for, self._pressing = cures_for, pressing
        self.notes: Sequence[Note] = ()
        self.strips: list[NoteStrip] = []
        self._in_view = 0
        self.fold = Fold(bold=False)
        self.fold.toggled.connect(self._show)
        self._column = column(self.fold)
        self._column.setSpacing(3)
        self.setLayout(self._column)

    def show_warnings(self, notes: Sequence[Note]) -> None:
        """Replace the notes with some that should be read."""
        self.notes = notes
        self._in_view = len(notes) if len(notes) <= _MOST_WARNINGS else _MOST_WARNINGS - 1
        others = notes[self._in_view :]
        self.fold.say(words.count(len(others), "more warning"), _gist(others))
        self._show()

    def show_folded(self, notes: Sequence[Note]) -> None:
        """Replace the notes with some that need not be."""
        self.notes, self._in_view = notes, 0
        warnings = sum(note.level != "info" for note in notes)
        kinds = {"lesser warning": warnings, "note": len(notes) - warnings}
        counts = (words.count(number, kind) for kind, number in kinds.items() if number)
        simulated_first = sorted(notes, key=lambda note: note.code != "simulated-data")
        self.fold.say(" and ".join(counts), _gist(simulated_first))
        self._show()

    def _show(self) -> None:
        shown = self.notes if self.fold.isChecked() else self.notes[: self._in_view]
        self._column.removeWidget(self.fold)
        while len(self.strips) < len(shown):
            self.strips.append(NoteStrip(pressing=self._pressing))
            self._column.addWidget(self.strips[-1])
        self._column.insertWidget(self._in_view, self.fold)
        for strip, note in zip(self.strips, shown, strict=False):
            strip.say(note.level, without_keys(note.text), self._cures_for(note))
            strip.show()
        for strip in self.strips[len(shown) :]:
            strip.hide()
        self.fold.setVisible(len(self.notes) > self._in_view)
        self.fit(self.width())

    def fit(self, width: int) -> None:
        """Arrange each note for this width."""
        for strip in self.strips:
            strip.fit(width)


def _gist(notes: Sequence[Note]) -> str:
    return " ".join(first for note in notes for first in sentences_of(without_keys(note.text))[:1])


class NotesView(NoteColumn):
    """It holds the result's warnings. The page that shows the result sets `cures_for`.

    The warnings `of_model`, and the `lesser` notes of both, stand elsewhere on the page.
    """

    def __init__(self) -> None:
        self.cures_for: Callable[[Note], Cures] = lambda _note: {}
        super().__init__(self._cures, pressing=True)
        self.of_model = NoteColumn(self._cures, pressing=True)
        self.lesser = NoteColumn(self._cures, pressing=False)

    def _cures(self, note: Note) -> Cures:
        return self.cures_for(note)

    def show_notes(self, notes: Sequence[Note], of_model: Sequence[Note] = ()) -> None:
        """Replace the notes. What the result says, its model does not say again."""
        common = {without_keys(note.text): note for note in sorted(notes, key=_urgency)}
        own = [note for note in of_model if without_keys(note.text) not in common]
        self.show_warnings([note for note in common.values() if note.changes_meaning])
        self.of_model.show_warnings([note for note in own if note.changes_meaning])
        lesser = (note for note in (*common.values(), *own) if not note.changes_meaning)
        self.lesser.show_folded(sorted(lesser, key=_urgency))

    @property
    def texts(self) -> list[str]:
        """Every note in full, folded or not."""
        columns = (self, self.of_model, self.lesser)
        return [without_keys(note.text) for notes in columns for note in notes.notes]


def _urgency(note: Note) -> tuple[int, bool]:
    """Of warnings, one that advises a split comes first: it puts the whole answer in doubt."""
    splits = "split_by" in keys_in(note.text) or any("split_by" in c.options for c in note.cures)
    return ("error", "warning", "info").index(note.level), not splits
