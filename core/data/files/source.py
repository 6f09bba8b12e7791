"""Opening a file or pasted text, and finding the table in it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, field_validator

from core.basics import words
from core.basics.errors import AmbiguityError, InputError, os_reason
from core.data.cells.dates import Order
from core.data.files import decoding, delimited, headings, limits, workbook
from core.data.files.delimited import Grid
from core.data.files.headings import Match
from core.data.files.mark import read_inp
from core.data.files.wide import detection_stem
from core.data.tables.fields import Layout
from core.data.tables.layouts import HISTORIES, LAYOUTS, SURVEYS
from core.data.tables.tidy import trimmed
from core.vocabulary.settings import Settings

_HEADER_WITHIN = 50


class Reading(Settings):
    """What the user has said about how to read a file. The rest is worked out from the file."""

    sheet: str | int | None = None
    encoding: str | None = None
    separator: Literal["\t", ";", ",", "|", " "] | None = None
    header_row: int | None = Field(default=None, ge=1)
    date_order: Order | None = None
    decimal: Literal[".", ","] | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    simulated: bool = False
    groups: dict[str, list[str]] | None = None
    covariates: list[str] | None = None
    visits_per_year: int | None = Field(default=None, ge=1)
    first_year: int | None = Field(default=None, ge=1, le=9999)

    @field_validator("groups", mode="before")
    @classmethod
    def _one_factor(cls, given: Any) -> Any:
        """A plain list names the levels of a factor called "group"; a number just counts them."""
        if isinstance(given, int) and 0 < given < 1000:
            given = [f"Group {n + 1}" for n in range(given)]
        return {"group": given} if isinstance(given, list) else given


@dataclass(frozen=True)
class Reshaped:
    """For each row below the headings: its row in the file, and the headings of its cells there."""

    rows: list[int]
    note: str = ""
    headings: dict[str, list[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Found:
    """A table located in a file, before its cells are read."""

    name: str
    grid: Grid
    header: int
    """The index in `grid` of the headings."""
    headings: list[str]
    """The headings, made distinct, with a name for each that was blank."""
    match: Match
    units_row: int | None = None
    """The number of a row of units below the headings, which has been joined to them."""
    sheet: str = ""
    separator: str = ""
    assumed_encoding: str = ""
    is_wide: bool = False
    """Whether it has a column for each visit, and must be lengthened before it is read."""
    reshaped: Reshaped | None = None
    """Where the rows came from, if `grid` is not the file's own table."""


class Source:
    """The contents of a file or of the clipboard."""

    def __init__(self, name: str, content: bytes) -> None:
        limits.check_bytes(name, len(content))
        self.name = name
        self._content = content
        self._is_workbook = workbook.is_workbook(content)
        self.sheets = workbook.sheets_of(name, content) if self._is_workbook else {}

    @classmethod
    def open(cls, path: Path) -> "Source":
        """Read a file, unless it is too large."""
        try:
            limits.check_bytes(path.name, path.stat().st_size)
            with path.open("rb") as file:
                return cls(path.name, file.read(limits.MOST_BYTES + 1))
        except OSError as error:
            raise InputError(
                f"{path} cannot be read, because {os_reason(error)}. Check its name and place."
            ) from None

    def find(self, reading: Reading, layouts: Sequence[str]) -> Found:
        """Locate the sheet, the row of headings and the columns."""
        kinds = [LAYOUTS[name] for name in layouts]
        if self._is_workbook:
            return self._find_sheet(reading, kinds)
        if reading.sheet is not None:
            raise InputError(f'{self.name} is a text file, and has no sheets. Remove "sheet".')
        text, assumed = decoding.decode(self.name, self._content, reading.encoding)
        if self.is_mark_file:
            return self._find_histories(text, reading, kinds)
        if reading.groups or reading.covariates:
            raise InputError(
                f'{self.name}: "groups" and "covariates" are only for .inp files. Remove them.'
            )
        grid, separator = delimited.split(
            self.name,
            text,
            reading.separator,
            lambda row: headings.best_match(row[:100], kinds, reading.columns).score[1],
        )
        return _locate(
            self.name, grid, reading, kinds, separator=separator, assumed_encoding=assumed
        )

    @property
    def is_mark_file(self) -> bool:
        return self.name.lower().endswith(".inp")

    def _find_histories(self, text: str, reading: Reading, kinds: Sequence[Layout]) -> Found:
        if HISTORIES not in kinds:
            raise InputError(
                f"{self.name} holds capture histories, and this needs {kinds[0].label.lower()} "
                "data."
            )
        read = read_inp(self.name, text, reading.groups, reading.covariates)
        match = Match(HISTORIES, {"ch": 0, "freq": 1}, {})
        origin = Reshaped(read.lines, read.note)
        return Found(
            self.name,
            read.grid,
            0,
            distinct_headings(read.grid[0]),
            match,
            separator=",",
            reshaped=origin,
        )

    def _find_sheet(self, reading: Reading, kinds: Sequence[Layout]) -> Found:
        names = list(self.sheets)
        if not names:
            raise _empty(self.name)
        if reading.sheet is not None:
            asked = str(reading.sheet).strip().casefold()
            chosen = [name for name in names if name.strip().casefold() == asked]
            if not chosen and isinstance(reading.sheet, int) and 1 <= reading.sheet <= len(names):
                chosen = [names[reading.sheet - 1]]
            if not chosen:
                raise InputError(
                    f'{self.name} has no sheet "{reading.sheet}" with data in it. '
                    f"Choose {words.listed(map(words.quoted, names), 'or')}."
                )
            names = chosen
        tables, failures = [], []
        for name in names:
            shown = f'{self.name}, sheet "{name}"' if len(self.sheets) > 1 else self.name
            try:
                tables.append(_locate(shown, self.sheets[name], reading, kinds, sheet=name))
            except InputError as error:
                failures.append(error)
        if not tables:
            raise failures[0]
        whole = [words.quoted(each.sheet) for each in tables if each.match.score[0] or each.is_wide]
        if len(whole) > 1:
            raise AmbiguityError(
                self.name,
                "sheet",
                f"The sheets {words.listed(whole)} each hold a table. Which sheet is meant?",
                f"add, for example, sheet = {whole[0]} to its data entry",
            )
        return max(tables, key=lambda each: (each.is_wide, each.match.score))


def _locate(
    name: str, grid: Grid, reading: Reading, kinds: Sequence[Layout], **origin: Any
) -> Found:
    start = reading.header_row - 1 if reading.header_row else 0
    candidates: dict[int, list[str]] = {}
    for index in range(start, len(grid)):
        if any(row := [trimmed(cell) for cell in grid[index]]):
            candidates[index] = row
        if reading.header_row or len(candidates) == _HEADER_WITHIN:
            break
    if not candidates:
        if reading.header_row:
            raise InputError(
                f"{name}, row {reading.header_row} is empty. Choose the headings' row."
            )
        raise _empty(name)
    filled = {index: sum(map(bool, row)) for index, row in candidates.items()}
    usual = Counter(filled.values()).most_common(1)[0][0]

    plain = [kind for kind in kinds if not kind.others] or kinds

    def merit(index: int) -> tuple[bool, bool, int]:
        complete, known = headings.best_match(candidates[index], plain, reading.columns).score
        return complete, filled[index] >= min(usual, 2), known if complete or known > 1 else 0

    header = max(candidates, key=merit)
    complete = merit(header)[0]
    square = next((kind for kind in kinds if kind.others), None)
    top = _square_header(candidates, insist=len(kinds) == 1) if square else None
    if square and top is not None and (len(kinds) == 1 or not complete):
        return _square(name, grid, top, square, **origin)
    wide = [at for at, row in list(candidates.items())[:5] if detection_stem(row) is not None]
    if SURVEYS in kinds and wide and not complete:
        names = distinct_headings(candidates[wide[0]])
        return Found(name, grid, wide[0], names, Match(SURVEYS, {}, {}), is_wide=True, **origin)
    below = candidates.get(header + 1, [])
    has_units = headings.are_units(below)
    units = [cell.strip("()[]") for cell in below] if has_units else []
    pairs = zip_longest(candidates[header], units[: len(candidates[header])], fillvalue="")
    names = distinct_headings([f"{name} ({unit})" if unit else name for name, unit in pairs])
    match = headings.best_match(names, plain, reading.columns)
    return Found(name, grid, header, names, match, header + 2 if has_units else None, **origin)


def _square_header(rows: dict[int, list[str]], insist: bool) -> int | None:
    """The row of a matrix's headings: the one that names the rows below it."""
    for index, row in rows.items():
        below = {next(filter(None, each)).casefold() for at, each in rows.items() if at > index}
        names = [cell.casefold() for cell in row[1:] if cell][: len(below)]
        if (
            names
            and below.issuperset(names)
            and (insist or len(names) > 1 or row[0].casefold() in below)
        ):
            return index
    wide = (index for index, row in rows.items() if sum(map(bool, row)) > 1)
    return next(wide, next(iter(rows))) if insist else None


def _square(name: str, grid: Grid, header: int, layout: Layout, **origin: Any) -> Found:
    """The first column holds the stages, whatever heads it. R leaves that heading out."""
    top = [trimmed(cell) for cell in grid[header]]
    below = next((row for row in grid[header + 1 :] if any(row)), top)
    corner = next((place for place, cell in enumerate(below) if cell.strip()), 0)
    if len(below) == len(top) + 1 and top[0].casefold() == trimmed(below[0]).casefold():
        grid = [*grid[:header], top := ["", *top], *grid[header + 1 :]]
    match = Match(layout, {"stage": min(corner, len(top) - 1)}, {})
    return Found(name, grid, header, distinct_headings(top), match, None, **origin)


def distinct_headings(row: Sequence[str]) -> list[str]:
    """A repeated heading gains a number in brackets, so it stays a rival of the first."""
    names: list[str] = []
    for place, cell in enumerate(row):
        name = stem = " ".join(cell.split()) or f"column {place + 1}"
        copies = 1
        while name in names:
            copies += 1
            name = f"{stem} ({copies})"
        names.append(name)
    return names


def _empty(name: str) -> InputError:
    return InputError(f"{name} is empty. Choose a file with a row of headings, and data below it.")
