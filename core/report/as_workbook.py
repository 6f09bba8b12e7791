"""A report as an Excel workbook: its text, and then a sheet for each table."""

import re
from pathlib import Path

from openpyxl import Workbook

from core.basics.work import Progress, Work
from core.data.files.export import add_sheet, table_rows
from core.report.document import Document, Text
from core.report.legible import legible, one_line


def sheet_names(report: Document) -> list[str]:
    """Each table's sheet: its number, and as much of its title as Excel allows."""
    titles = (re.sub(r"[\\/?*\[\]:']", " ", one_line(table.title)) for _, table in report.tables)
    return [f"{number} {title}"[:31].strip() for number, title in enumerate(titles, 1)]


def write_workbook(report: Document, path: Path) -> Work[None]:
    """Numbers are unrounded, and long tables are whole."""
    book, names = Workbook(write_only=True), sheet_names(report)
    add_sheet(
        book, "Report", ([block.text] for block in report.blocks if isinstance(block, Text)), [140]
    )
    index = (
        [name, *map(one_line, (section, table.title, table.caption))]
        for name, (section, table) in zip(names, report.tables, strict=True)
    )
    add_sheet(book, "Tables", [["Sheet", "Result", "Table", "About"], *index], [32, 40, 50, 80])
    try:
        for done, (name, (_, table)) in enumerate(zip(names, report.tables, strict=True)):
            texts = (
                [column.label, *(column.show(row[at]) for row in table.rows[:200])]
                for at, column in enumerate(table.columns)
            )
            add_sheet(
                book,
                name,
                table_rows(legible(table)),
                [min(max(10, *map(len, each)) + 2, 60) for each in texts],
            )
            yield Progress(done / len(names))
    finally:
        book.save(path)  # also when cancelled: only saving clears away its temporary files
