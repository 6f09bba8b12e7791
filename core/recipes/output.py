"""A Result as JSON for programs, and as plain text for people."""

import json
import textwrap
from dataclasses import asdict

from core.vocabulary.results import Result, Table, plain

_WIDTH = 100


def as_json(analysis: str, result: Result) -> str:
    """One JSON object, with numbers unrounded and null for what does not exist."""
    content = {
        "analysis": analysis,
        "summary": result.summary,
        "values": {name: plain(value) for name, value in result.values.items()},
        "tables": {table.key: table.records() for table in result.tables},
        "notes": [asdict(note) for note in result.notes],
        "methods": result.methods,
    }
    return json.dumps(content, allow_nan=False)


def as_text(result: Result) -> str:
    """The summary, the tables, the notes and the methods."""
    parts = [textwrap.fill(result.summary, _WIDTH)]
    parts += [_table_text(table.without_blank_columns()) for table in result.tables if table.rows]
    parts += [_wrapped(f"{note.level.capitalize()}: {note.text}") for note in result.notes]
    if result.methods:
        parts.append(_wrapped(f"Methods: {result.methods}"))
    return "\n\n".join(parts)


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, subsequent_indent="  ")


def _table_text(table: Table) -> str:
    columns = []
    for column, numeric, *texts in zip(table.columns, table.numeric, *table.texts(), strict=True):
        cells = [column.label, *texts]
        width = max(map(len, cells))
        columns.append([cell.rjust(width) if numeric else cell.ljust(width) for cell in cells])
    lines = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
    return "\n".join(filter(None, [table.title, *lines, table.caption]))
