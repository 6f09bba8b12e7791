"""captures.summary: animals, recaptures, body lengths by occasion, and moves between ponds."""

from collections import Counter
from itertools import pairwise

import numpy as np

from core.analyses.abundance.presentation import display
from core.basics import words
from core.basics.arrays import Floats
from core.basics.days import day_of
from core.data.study.captures import CAPTURES, NIGHT_RECORDS, counts_of, log_of
from core.data.study.narrowing import NarrowSettings
from core.data.study.occasions import Occasions, by_occasion
from core.data.tables.layouts import LOG
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table

_MOST_DOTS = 3000
_LENGTHS = (
    display.OCCASION,
    display.DATE,
    Column("n", "Measured", 0),
    Column("min", "Least (mm)", 1),
    Column("max", "Greatest (mm)", 1),
    Column("mean", "Mean (mm)", 1),
    Column("median", "Median (mm)", 1),
    Column("sd", "SD (mm)", 1, "The sample standard deviation; it needs two lengths."),
)


def compute(data: Data, settings: NarrowSettings) -> Result:
    """Describe the captures. Lengths and moves need a log."""
    sheet = data["captures"]
    counts, notes = counts_of(data, settings)
    animals, recaptures = int(counts.new.sum()), int(counts.recaptured.sum())
    summary = (
        f"Over {words.count(counts.occasion.size, 'occasion')}, the catch was "
        f"{words.count(animals, 'animal')}, with {words.count(recaptures, 'recapture')}."
    )
    tables, figures, moves = [table("lengths", "Body lengths", _LENGTHS, [])], [], None
    if sheet.layout == LOG.name:
        grouped = by_occasion(sheet.name, settings.narrow(log_of(data)[0]), settings.occasions)
        tables = [_lengths(grouped)]
        if any(tables[0].column("n")):
            figures.append(_length_figure(grouped, tables[0]))
            summary += _fall_in_length(tables[0])
        else:
            notes.append(Note("info", "no-lengths", "The log has no body lengths."))
        if settings.pond:
            text = "Moves cannot be seen within one pond. Clear the pond to count them."
            notes.append(Note("info", "no-moves", text))
        elif (routes := _routes(grouped)) is None:
            text = "Moves between ponds need tags, and the pond of each capture."
            notes.append(Note("info", "no-moves", text))
        else:
            moves = sum(n for (start, end), n in routes.items() if start != end)
            summary += (
                f" Of {words.count(routes.total(), 'recapture')} with both ponds known, {moves:,} "
                f"{'was' if moves == 1 else 'were'} in another pond than the time before."
            )
            columns = (Column("from", "From"), Column("to", "To"), Column("moves", "Moves", 0))
            rows = ((*route, n) for route, n in routes.most_common() if route[0] != route[1])
            tables.append(table("moves", "Moves between ponds", columns, rows))
    else:
        text = (
            "Body lengths and moves between ponds need a capture log, with a row for each capture."
        )
        notes.append(Note("info", "no-lengths", text))
    methods = "Each animal was counted once on each occasion"
    methods += ", at its first capture." if sheet.layout == LOG.name else "."
    if moves is not None:
        methods += " A move is a recapture in another pond than at the animal's capture before."
    return Result(
        summary=summary + counts.scope.sentence,
        values={"animals": animals, "recaptures": recaptures, "moves": moves},
        tables=tuple(tables),
        figures=tuple(figures),
        notes=tuple(notes),
        methods=methods + counts.scope.methods,
    )


def _lengths(grouped: Occasions) -> Table:
    def describe(lengths: Floats) -> tuple[float | None, ...]:
        lengths = lengths[lengths > 0]
        if not lengths.size:
            return 0, None, None, None, None, None
        spread = float(lengths.std(ddof=1)) if lengths.size > 1 else None
        return (
            lengths.size,
            lengths.min(),
            lengths.max(),
            lengths.mean(),
            float(np.median(lengths)),
            spread,
        )

    ends = np.searchsorted(grouped.index, np.arange(1, grouped.day.size))
    parts = zip(grouped.day, np.split(grouped.captures.length, ends), strict=True)
    rows = ((n, day_of(day), *describe(part)) for n, (day, part) in enumerate(parts, 1))
    return table("lengths", "Body lengths", _LENGTHS, rows)


def _fall_in_length(lengths: Table) -> str:
    """The sharpest fall of the median, which is how the arrival of metamorphs shows."""
    rows = [row for row in lengths.records() if row["n"] >= 5]
    falls = [(a["median"] / b["median"], a, b) for a, b in pairwise(rows)]
    ratio, before, after = max(falls, key=lambda fall: fall[0], default=(0, {}, {}))
    if ratio < 1.2:
        return ""
    return (
        f" The median length fell from {before['median']:.0f} to {after['median']:.0f} mm on "
        f"{after['date']}, as it does when metamorphs arrive."
    )


def _length_figure(grouped: Occasions, lengths: Table) -> Figure:
    measured = np.flatnonzero(grouped.captures.length > 0)
    step = -(-measured.size // _MOST_DOTS)
    dots = measured[::step]
    return Figure(
        "lengths",
        "Body lengths over time",
        "Date",
        "Length (mm)",
        (
            series(
                "band",
                "Range",
                grouped.day,
                lower=lengths.column("min"),
                upper=lengths.column("max"),
            ),
            series(
                "points",
                "Animals" if step == 1 else f"One animal in {step}",
                grouped.day[grouped.index[dots]],
                grouped.captures.length[dots],
                colour=-1,
                muted=True,
            ),
            series("line", "Median", grouped.day, lengths.column("median")),
        ),
        "Metamorphs show as a new group of small animals, and a fall in the median.",
        x_dates=True,
    )


def _routes(grouped: Occasions) -> Counter[tuple[str, str]] | None:
    """How often an animal caught in one pond was next caught in each, itself included."""
    captures, ponds = grouped.captures, grouped.log.ponds
    if not ponds or (captures.animal < 0).all():
        return None
    earlier, later = captures.successive()
    pairs = zip(captures.pond[earlier].tolist(), captures.pond[later].tolist(), strict=True)
    return Counter((ponds[start], ponds[end]) for start, end in pairs if min(start, end) >= 0)


ANALYSIS = Analysis(
    "captures.summary",
    "Lengths & moves",
    "When did the metamorphs arrive, and do animals change ponds?",
    (CAPTURES, NIGHT_RECORDS),
    NarrowSettings,
    compute,
)
