"""A report as a list of blocks. Every format is written from this, and this from the Results."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from string import ascii_lowercase
from typing import Any

from pydantic import BaseModel

from core import VERSION
from core.analyses.catalogue import analysis_named
from core.basics import words
from core.basics.errors import InputError
from core.project.contents import Contents, Run
from core.project.runs import why_stale
from core.report.legible import legible, one_line
from core.report.outline import Item, Outline, title_of
from core.vocabulary.figures import Figure
from core.vocabulary.results import Column, Table, table
from core.vocabulary.settings import nested_model

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
MARGIN_MM, FIGURE_MM = 20, 150
LONG_TABLE, LONG_MAIN_TABLE = 60, 260
"""A table with more rows than this is printed only on request. The workbook always has it."""
_LINE_LETTERS, _LONG_WARNING = 118, 30


@dataclass(frozen=True)
class Text:
    """`style` is one of title, byline, heading, subheading, body, lead, finding, warning, note,
    reference.
    """

    style: str
    text: str


@dataclass(frozen=True)
class Plate:
    """A numbered figure."""

    number: int
    caption: str
    figure: Figure


@dataclass(frozen=True)
class Listing:
    """A numbered table. One that is too wide for the page comes in `parts`."""

    number: int
    caption: str
    table: Table

    @property
    def parts(self) -> list[Table]:
        """Each part repeats the first column. Words can wrap, and numbers cannot."""
        whole, parts, kept, used = self.table, [], [0], 0
        for place in range(len(whole.columns)):
            cells = [whole.columns[place].show(row[place]) for row in whole.shown_rows]
            need = 2 + max(
                min(max(map(len, cells)), 20), *map(len, whole.columns[place].label.split() or [""])
            )
            if place and used + need > _LINE_LETTERS:
                parts.append(whole.with_columns(kept))
                kept, used = [0], 10
            kept, used = [*kept, place] if place else kept, used + need
        return [*parts, whole.with_columns(kept)]

    def with_footnotes(self) -> "Listing":
        """If room is short, warnings become letters beside each row's name, and stay with it."""
        whole, keys = self.table, [column.key for column in self.table.columns]
        if "warning" not in keys[1:]:
            return self
        at = keys.index("warning")
        texts = dict.fromkeys(whole.columns[at].show(row[at]) for row in whole.rows if row[at])
        cramped = len(self.parts) > 1 or max(map(len, texts), default=0) > _LONG_WARNING
        if not cramped or len(texts) > len(ascii_lowercase):
            return self
        letters = dict(zip(texts, ascii_lowercase, strict=False))
        lettered = replace(
            whole,
            columns=(*whole.columns[:at], Column("warning", "Note"), *whole.columns[at + 1 :]),
            rows=tuple(
                (*row[:at], letters.get(whole.columns[at].show(row[at])), *row[at + 1 :])
                for row in whole.rows
            ),
        )
        legend = " ".join(f"({letter}) {text.rstrip('.')}." for text, letter in letters.items())
        others = [place for place in range(1, len(keys)) if place != at]
        return Listing(
            self.number, f"{self.caption} {legend}", lettered.with_columns([0, at, *others])
        )


Block = Text | Plate | Listing


@dataclass
class Document:
    """`tables` holds every table of every result, with its section's title, for the workbook."""

    title: str
    paper: str
    blocks: list[Block] = field(default_factory=list)
    tables: list[tuple[str, Table]] = field(default_factory=list)
    stale: list[str] = field(default_factory=list)

    @property
    def figures(self) -> list[Figure]:
        return [block.figure for block in self.blocks if isinstance(block, Plate)]

    def say(self, style: str, text: str) -> None:
        """Add a paragraph for each line of the text."""
        lines = (one_line(line).strip() for line in text.splitlines())
        self.blocks += [Text(style, line) for line in lines if line]

    def add_table(self, shown: Table, caption: str) -> None:
        """Add a table, with the next number."""
        number = 1 + sum(isinstance(block, Listing) for block in self.blocks)
        listing = Listing(number, one_line(caption).strip(), legible(shown.without_blank_columns()))
        self.blocks.append(listing.with_footnotes())


def document_of(contents: Contents, outline: Outline, name: str) -> Document:
    """The report. `name` is its title unless the outline gives one."""
    items = [item for item in outline.items if item.included]
    runs = {item.result: contents.runs[item.result] for item in items if item.result}
    if not runs:
        raise InputError(
            "There are no results to report. Run an analysis first, or tick one in the outline."
        )
    report = Document(one_line(outline.title).strip() or one_line(name), outline.paper)
    stale = {key: why_stale(contents, key) for key in runs}
    simulated = {
        key
        for key, run in runs.items()
        if any(n.code == "simulated-data" for n in run.result.notes)
    }
    report.stale = [title_of(contents, key) for key, reason in stale.items() if reason]
    report.say("title", report.title)
    today = date.today()
    report.say("byline", "\n".join([outline.authors, outline.site, f"{today.day} {today:%B %Y}"]))
    report.say("heading", "Findings")
    for key, run in runs.items():
        marks = ["out of date"] * bool(stale[key]) + ["simulated data"] * (key in simulated)
        marks += ["see its warnings"] * any(note.level == "warning" for note in run.result.notes)
        report.say(
            "finding",
            one_line(f"{title_of(contents, key)}: {run.result.summary}")
            + f" ({'; '.join(marks).capitalize()}.)" * bool(marks),
        )
    for item in items:
        if item.result:
            _section(
                report,
                title_of(contents, item.result),
                item,
                runs[item.result],
                stale[item.result],
                _data_names(contents, runs[item.result]),
            )
        else:
            report.say("heading", item.heading)
            report.say("body", item.text)
    if references := sorted(
        {reference for run in runs.values() for reference in run.result.references}
    ):
        report.say("heading", "References")
        report.say("reference", "\n".join(references))
    _appendix(report, contents, runs)
    return report


def _data_names(contents: Contents, run: Run) -> list[str]:
    source = contents.runs.get(run.request.continues, run)
    return [
        contents.datasets[id].sheet.name
        for id in source.request.data.values()
        if id in contents.datasets
    ]


def _section(
    report: Document, title: str, item: Item, run: Run, stale: str, data: Sequence[str]
) -> None:
    result = run.result
    report.say("heading", title)
    if stale:
        report.say(
            "warning",
            f"OUT OF DATE: {stale}. What follows was computed on {run.made[:10]}, and may no "
            "longer hold.",
        )
    report.say("lead", result.summary)
    for note in sorted(result.notes, key=lambda note: note.level == "info"):
        report.say(
            *(("note", note.text) if note.level == "info" else ("warning", f"Warning: {note.text}"))
        )
    report.say("subheading", "Methods")
    report.say("body", f"Data: {words.listed(data)}. " * bool(data) + result.methods)
    mark = " Out of date." * bool(stale) + " Simulated data." * any(
        n.code == "simulated-data" for n in result.notes
    )
    for figure in _figures(result.figures, item.full):
        caption = (
            f"{figure.title}{f': {figure.choice}' * bool(figure.choice)}. {figure.caption}".strip()
        )
        report.blocks.append(Plate(len(report.figures) + 1, one_line(caption + mark), figure))
    tables = [each for each in result.tables if each.rows]
    report.tables += [(title + mark.replace(".", ",").rstrip(",").lower(), each) for each in tables]
    long = [
        each
        for place, each in enumerate(tables)
        if len(each.rows) > (LONG_TABLE if place else LONG_MAIN_TABLE) and not item.full
    ]
    for each in (each for each in tables if each not in long):
        report.add_table(each, f"{each.title}. {each.caption}".strip() + mark)
    if long:
        listed = words.listed(f'"{each.title}" ({len(each.rows):,} rows)' for each in long)
        report.say(
            "note", f"Too long to print here, but in the Excel form of this report: {listed}."
        )


def _figures(figures: Sequence[Figure], full: bool) -> list[Figure]:
    """Of each set of alternatives, the one that shows first; or all of them."""
    first: dict[str, Figure] = {}
    for figure in figures:
        if figure.key not in first or figure.chosen:
            first[figure.key] = figure
    return list(figures if full else first.values())


def _options(model: type[BaseModel], values: Mapping[str, Any]) -> Iterator[str]:
    for name, about in model.model_fields.items():
        if (value := values.get(name)) in (None, [], {}):
            continue
        inner, label = nested_model(about.annotation), about.title or name
        if inner is None:
            choices = (
                about.json_schema_extra.get("choices")
                if isinstance(about.json_schema_extra, dict)
                else None
            )
            named = choices if isinstance(choices, dict) else {}
            each = (
                ("yes" if v else "no")
                if isinstance(v, bool)
                else f"{v:.10g}"
                if isinstance(v, float)
                else named.get(str(v), v)
                for v in (value if isinstance(value, list) else [value])
            )
            yield f"{label} = {', '.join(map(str, each))}"
        elif parts := [
            text
            for row in (value if isinstance(value, list) else [value])
            if (text := ", ".join(_options(inner, row)))
        ]:
            yield f"{label} = {' '.join(f'({part})' for part in parts)}"


def _appendix(report: Document, contents: Contents, runs: Mapping[str, Run]) -> None:
    report.say("heading", "Repeating the analyses")
    report.say(
        "body",
        f"This report was written by Pondwise {VERSION}. Each result can be exported from the "
        "project as a recipe, which repeats it to the same numbers. A fingerprint is the start "
        "of the SHA-256 digest of the data that a result used: it changes if any cell does.",
    )
    columns = [
        Column("result", "Result"),
        Column("made", "Computed"),
        Column("version", "Version"),
        Column("seed", "Seed", 0, grouped=False),
        Column("fingerprint", "Fingerprint"),
    ]
    rows = [
        (
            title_of(contents, key),
            run.made.replace("T", " ")[:16],
            run.version,
            run.options.get("seed"),
            run.fingerprint[:16] if run.fingerprints else None,
        )
        for key, run in runs.items()
    ]
    record = table("record", "Versions, seeds and data", columns, rows)
    report.add_table(record, f"{record.title}.")
    report.tables.append(("Repeating the analyses", record))
    report.say("subheading", "Settings")
    for key, run in runs.items():
        settings = "; ".join(_options(analysis_named(run.request.analysis).settings, run.options))
        report.say("reference", f"{title_of(contents, key)}. {settings or 'It has no settings'}.")
