"""A report as a list of blocks. Every format is written from this, and this from the Results."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from core import VERSION
from core.analyses.catalogue import analysis_named
from core.basics import words
from core.basics.errors import InputError
from core.project.memory.contents import Contents, Run
from core.project.results.runs import why_stale
from core.report.legible import legible, one_line
from core.report.options import options_in_words
from core.report.outline import Outline, title_of
from core.report.wide_tables import parts_of, with_footnotes
from core.vocabulary.figures import Figure
from core.vocabulary.results import Column, Table, table_of_records

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
"""Width and height, in mm."""
MARGIN_MM, FIGURE_MM = 20, 150
LONG_TABLE, LONG_MAIN_TABLE = 60, 260
"""A table with more rows than this is printed only on request. The workbook always has it."""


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
        """Each part repeats the first column."""
        return parts_of(self.table)

    def with_footnotes(self) -> "Listing":
        """If room is short, warnings become letters beside each row's name, and stay with it."""
        table, caption = with_footnotes(self.table, self.caption)
        return Listing(self.number, caption, table)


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

    def add_figure(self, figure: Figure, caption: str) -> None:
        """Add a figure, with the next number."""
        self.blocks.append(Plate(len(self.figures) + 1, one_line(caption), figure))

    def add_table(self, shown: Table, caption: str) -> None:
        """Add a table, with the next number."""
        earlier = [block for block in self.blocks if isinstance(block, Listing)]
        shown = legible(shown.without_blank_columns())
        listing = Listing(len(earlier) + 1, one_line(caption).strip(), shown)
        self.blocks.append(listing.with_footnotes())


@dataclass(frozen=True, kw_only=True)
class _Section:
    """A result, as the report tells of it."""

    title: str
    run: Run
    why_stale: str
    data_names: list[str]

    @property
    def cautions(self) -> list[str]:
        """What is said wherever the result appears."""
        cautions = []
        if self.why_stale:
            cautions.append("out of date")
        if any(note.code == "simulated-data" for note in self.run.result.notes):
            cautions.append("simulated data")
        return cautions

    def caption(self, title: str, text: str) -> str:
        """For one of its figures or tables."""
        cautions = [f"{caution.capitalize()}." for caution in self.cautions]
        return " ".join([f"{title}. {text}".strip(), *cautions])


def _section_of(contents: Contents, key: str) -> _Section:
    run = contents.runs[key]
    source = contents.runs.get(run.request.continues, run)
    ids = [id for id in source.request.data.values() if id in contents.datasets]
    return _Section(
        title=title_of(contents, key),
        run=run,
        why_stale=why_stale(contents, key),
        data_names=[contents.datasets[id].sheet.name for id in ids],
    )


def document_of(contents: Contents, outline: Outline, name: str) -> Document:
    """The report. `name` is its title unless the outline gives one."""
    items = [item for item in outline.items if item.included]
    by_key = {item.result: _section_of(contents, item.result) for item in items if item.result}
    sections = list(by_key.values())
    if not sections:
        raise InputError(
            "There are no results to report. Run an analysis first, or tick one in the outline."
        )
    report = Document(one_line(outline.title).strip() or one_line(name), outline.paper)
    report.stale = [section.title for section in sections if section.why_stale]
    report.say("title", report.title)
    today = date.today()
    report.say("byline", "\n".join([outline.authors, outline.site, f"{today.day} {today:%B %Y}"]))
    _add_findings(report, sections)
    for item in items:
        if item.result:
            _add_account(report, by_key[item.result])
            _add_figures(report, by_key[item.result], full=item.full)
            _add_tables(report, by_key[item.result], full=item.full)
        else:
            report.say("heading", item.heading)
            report.say("body", item.text)
    _add_references(report, sections)
    _add_appendix(report, sections)
    return report


def _add_findings(report: Document, sections: Sequence[_Section]) -> None:
    report.say("heading", "Findings")
    for section in sections:
        result, cautions = section.run.result, section.cautions
        if any(note.level == "warning" for note in result.notes):
            cautions = [*cautions, "see its warnings"]
        finding = one_line(f"{section.title}: {result.summary}")
        if cautions:
            finding += f" ({'; '.join(cautions).capitalize()}.)"
        report.say("finding", finding)


def _add_account(report: Document, section: _Section) -> None:
    """A result in words: its summary, warnings, notes and methods."""
    result = section.run.result
    report.say("heading", section.title)
    if section.why_stale:
        day = section.run.made[: len("2004-06-17")]
        report.say(
            "warning",
            f"OUT OF DATE: {section.why_stale}. What follows was computed on {day}, and may no "
            "longer hold.",
        )
    report.say("lead", result.summary)
    for note in result.notes:
        if note.level != "info":
            report.say("warning", f"Warning: {note.text}")
    for note in result.notes:
        if note.level == "info":
            report.say("note", note.text)
    report.say("subheading", "Methods")
    data = f"Data: {words.listed(section.data_names)}. " if section.data_names else ""
    report.say("body", data + result.methods)


def _first_alternatives(figures: Sequence[Figure]) -> list[Figure]:
    """Of each set of alternatives, the one that shows first."""
    first: dict[str, Figure] = {}
    for figure in figures:
        if figure.key not in first or figure.chosen:
            first[figure.key] = figure
    return list(first.values())


def _add_figures(report: Document, section: _Section, *, full: bool) -> None:
    figures = section.run.result.figures
    for figure in figures if full else _first_alternatives(figures):
        title = f"{figure.title}: {figure.choice}" if figure.choice else figure.title
        report.add_figure(figure, section.caption(title, figure.caption))


def _add_tables(report: Document, section: _Section, *, full: bool) -> None:
    tables = [table for table in section.run.result.tables if table.rows]
    source = section.title
    if section.cautions:
        source += f" {', '.join(section.cautions)}"
    report.tables += [(source, table) for table in tables]
    too_long = []
    for place, table in enumerate(tables):
        most_rows = LONG_MAIN_TABLE if place == 0 else LONG_TABLE
        if full or len(table.rows) <= most_rows:
            report.add_table(table, section.caption(table.title, table.caption))
        else:
            too_long.append(f'"{table.title}" ({len(table.rows):,} rows)')
    if too_long:
        listed = words.listed(too_long)
        report.say(
            "note", f"Too long to print here, but in the Excel form of this report: {listed}."
        )


def _add_references(report: Document, sections: Sequence[_Section]) -> None:
    references = {cited for section in sections for cited in section.run.result.references}
    if references:
        report.say("heading", "References")
        report.say("reference", "\n".join(sorted(references)))


def _record_of(sections: Sequence[_Section]) -> Table:
    columns = [
        Column("result", "Result"),
        Column("made", "Computed"),
        Column("version", "Version"),
        Column("seed", "Seed", 0, grouped=False),
        Column("fingerprint", "Fingerprint"),
    ]
    records = [
        {
            "result": section.title,
            "made": section.run.made.replace("T", " ")[: len("2004-06-17 21:30")],
            "version": section.run.version,
            "seed": section.run.options.get("seed"),
            "fingerprint": section.run.fingerprint[:16] if section.run.fingerprints else None,
        }
        for section in sections
    ]
    return table_of_records("record", "Versions, seeds and data", columns, records)


def _add_appendix(report: Document, sections: Sequence[_Section]) -> None:
    report.say("heading", "Repeating the analyses")
    report.say(
        "body",
        f"This report was written by Pondwise {VERSION}. Each result can be exported from the "
        "project as a recipe, which repeats it to the same numbers. A fingerprint is the start "
        "of the SHA-256 digest of the data that a result used: it changes if any cell does.",
    )
    record = _record_of(sections)
    report.add_table(record, f"{record.title}.")
    report.tables.append(("Repeating the analyses", record))
    report.say("subheading", "Settings")
    for section in sections:
        model = analysis_named(section.run.request.analysis).settings
        settings = "; ".join(options_in_words(model, section.run.options))
        report.say("reference", f"{section.title}. {settings or 'It has no settings'}.")
