"""From an .xlsx, .xls or .ods workbook to rows of text."""

import io
import re
import zipfile
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineWorkbook, SheetTypeEnum

from core.basics.errors import InputError
from core.data.cells.numbers import Exact
from core.data.files import limits
from core.data.files.delimited import Grid

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"[^>/]*>')


def is_workbook(content: bytes) -> bool:
    """Go by the content: a file's ending often lies."""
    return content.startswith((_ZIP, _OLE))


def sheets_of(name: str, content: bytes) -> dict[str, Grid]:
    """Every worksheet that has something in it, with rows and columns where the user sees them."""
    try:
        if content.startswith(_ZIP):
            _check_packed_size(name, content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = {}
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                if sheet.end is not None:
                    last_row, last_column = sheet.end
                    limits.check_shape(name, rows=last_row, columns=last_column + 1)
                    rows = sheet.to_python(skip_empty_area=False)
                    grids[about.name] = [[_text(cell) for cell in row] for row in rows]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # the reader's Rust panics are not Exceptions
        raise InputError(
            f"{name} cannot be read as a workbook: it is damaged, or locked with a password. "
            "Open it in a spreadsheet, and save a fresh copy without a password."
        ) from None
    return grids


def _check_packed_size(name: str, content: bytes) -> None:
    """The reader sets aside memory for a sheet's whole rectangle, so measure that first."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.check_bytes(f"{name}, unpacked,", unpacked, limits.MOST_UNPACKED_BYTES)
        for member in archive.namelist():
            if member.startswith("xl/worksheets/") and member.endswith(".xml"):
                letters, last_row = set(), b"0"
                for cell in _FILLED_CELL.finditer(archive.read(member)):
                    letters.add(cell[1])
                    last_row = cell[2]
                last_column = max(map(_column_number, letters), default=0)
                limits.check_shape(name, rows=int(last_row) - 1, columns=last_column)


def _column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return str(int(cell)) if float(cell).is_integer() else Exact(f"{cell:.15g}")
    if isinstance(cell, timedelta):
        cell = (datetime.min + cell % timedelta(days=1)).time()
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "seconds")
    if isinstance(cell, time):
        return cell.isoformat("seconds")
    return cell.isoformat() if isinstance(cell, date) else ""
