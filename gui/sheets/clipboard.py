"""Reading a block of cells from the clipboard's text."""

import csv
import io

from core.data.tables import tidy


def clipboard_block(text: str) -> list[list[str]]:
    """Cells as spreadsheets copy them. Text whose quotes do not pair up is taken as it stands."""
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        rows = [line.split("\t") for line in text.splitlines()]
    return [[tidy.unguarded(cell.strip()) for cell in row] or [""] for row in rows] or [[""]]
