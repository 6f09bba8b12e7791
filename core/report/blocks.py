"""A report as a list of blocks, from which every format is written."""

from dataclasses import dataclass, field

from core.report.legible import legible, one_line
from core.report.wide_tables import parts_of, with_footnotes
from core.vocabulary.figures import Figure
from core.vocabulary.results import Table

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
"""Width and height, in mm."""
MARGIN_MM, FIGURE_MM = 20, 150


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
        """Each part repeats the columns that name a row."""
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
    _plates: int = 0
    _listings: int = 0

    @property
    def figures(self) -> list[Figure]:
        return [block.figure for block in self.blocks if isinstance(block, Plate)]

    def say(self, style: str, text: str) -> None:
        """Add a paragraph for each line of the text."""
        lines = (one_line(line).strip() for line in text.splitlines())
        self.blocks += [Text(style, line) for line in lines if line]

    def add_figure(self, figure: Figure, caption: str) -> None:
        """Add a figure, with the next number."""
        self._plates += 1
        self.blocks.append(Plate(self._plates, one_line(caption), figure))

    def add_table(self, shown: Table, caption: str) -> None:
        """Add a table, with the next number."""
        self._listings += 1
        shown = legible(shown.without_blank_columns())
        listing = Listing(self._listings, one_line(caption).strip(), shown)
        self.blocks.append(listing.with_footnotes())
