"""Which rows of an import a data set holds already."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from core.data.cells.numbers import PLAIN
from core.data.tables.findings import name_key
from core.data.tables.layouts import LAYOUTS
from core.data.tables.tidy import each_distinct
from core.vocabulary.sheet import Sheet

NEW, PRESENT, DIFFERS = "New", "Already there", "There, but differs"


@dataclass(frozen=True)
class Overlap:
    """A status for each incoming row."""

    status: list[str]

    def rows(self, *wanted: str) -> list[int]:
        """The incoming rows that have one of these statuses."""
        return [row for row, status in enumerate(self.status) if status in wanted]


def overlap(existing: Sheet, incoming: Sheet) -> Overlap:
    """Match rows one to one, so that three identical batch-marked frogs stay three.

    A row is there already if the columns that both sheets fill agree. It differs if only its
    identity does: the same animal on the same date, say, with another length.
    """
    layout = LAYOUTS[existing.layout]
    filled = [name for name in incoming.columns if any(incoming.columns[name])]
    shared = [name for name in filled if any(existing.column(name))]
    identity = [name for name in shared if name in layout.identity and name != "time"]
    status = [NEW] * len(incoming)
    if not identity:
        return Overlap(status)
    unclaimed = Counter(_keys(existing, shared))
    for row, key in enumerate(_keys(incoming, shared)):
        if unclaimed[key] > 0:
            unclaimed[key] -= 1
            status[row] = PRESENT
    if "cohort" not in identity:  # a batch mark is not one animal's identity
        places = [shared.index(name) for name in identity]
        others = {tuple(key[place] for place in places) for key in +unclaimed}
        for row, key in enumerate(_keys(incoming, identity)):
            if status[row] == NEW and key in others:
                status[row] = DIFFERS
    return Overlap(status)


def _keys(sheet: Sheet, names: Sequence[str]) -> Iterator[tuple[str, ...]]:
    def comparable(name: str) -> list[str]:
        field = LAYOUTS[sheet.layout].field(name)
        numeric = field is not None and field.is_numeric
        return each_distinct(
            sheet.columns[name].tolist(),
            lambda cell: repr(float(cell)) if numeric and PLAIN.fullmatch(cell) else name_key(cell),
        )

    return zip(*map(comparable, names), strict=True)
