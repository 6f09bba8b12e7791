"""Typed or pasted cells, as edits to a data set."""

from collections.abc import Mapping, Sequence

from core.basics.errors import InputError
from core.data.cells import dates, numbers
from core.data.tables import tidy
from core.data.tables.fields import COVARIATE
from core.data.tables.layouts import LAYOUTS, RATES
from core.data.tables.matrices import PLACEHOLDER
from core.project.memory.contents import DataSet
from core.project.memory.edits import Edit, InsertRows, SetCells


def typed_cells(layout: str, column: str, cells: Sequence[str]) -> list[str]:
    """Cells in the form that a sheet keeps. A number typed with a point has decimals."""
    field = LAYOUTS[layout].kind_of(column)
    cells = [tidy.trimmed(cell) for cell in cells]
    may_be_covariate = field is None and LAYOUTS[layout].covariates
    if may_be_covariate and any(numbers.read_number(cell, ",") for cell in cells):
        field = COVARIATE
    pointed = field is not None and field.kind != "count" and not any("," in cell for cell in cells)
    return tidy.tidy_column(field, cells, decimal="." if pointed else None)


def typed_cell(layout: str, column: str, text: str) -> str:
    """One cell in the form that a sheet keeps."""
    (cell,) = typed_cells(layout, column, [text])
    return cell


def typed_row(layout: str, texts: Mapping[str, str]) -> dict[str, str]:
    """A row's cells, by column, in the form that a sheet keeps."""
    return {column: typed_cell(layout, column, text) for column, text in texts.items()}


def _filled_width(row: Sequence[str]) -> int:
    """Blank cells at the end of a row need no room."""
    return max((place for place, cell in enumerate(row, 1) if cell), default=1)


def writing(
    dataset: DataSet, rows: Sequence[int], first_column: int, block: Sequence[Sequence[str]]
) -> list[Edit]:
    """Write a block over the given rows. Its rows beyond those are added at the end."""
    sheet = dataset.sheet
    width = max(map(_filled_width, block), default=0)
    if (lacking := first_column + width - len(sheet.columns)) > 0:
        raise InputError(
            f"The block is {width} columns wide, which is {lacking} more than there is room for. "
            "Add columns, paste further left, or use File > Import from the clipboard."
        )
    names = list(sheet.columns)[first_column : first_column + max(map(len, block), default=0)]
    edits: list[Edit] = []
    added: list[dict[str, str]] = [{} for _ in block[len(rows) :]]
    for place, name in enumerate(names):
        texts = [row[place] if place < len(row) else "" for row in block]
        cells = typed_cells(sheet.layout, name, texts)
        column = sheet.columns[name]
        changed = [
            (row, cell) for row, cell in zip(rows, cells, strict=False) if column[row] != cell
        ]
        if changed:
            changed_rows, changed_cells = zip(*changed, strict=True)
            edits.append(SetCells(dataset.id, name, changed_rows, changed_cells))
        for row, cell in zip(added, cells[len(rows) :], strict=True):
            row[name] = cell
    if sheet.layout == RATES.name and "value" in names and "source" not in names:
        edits += _own_values(dataset, rows[: len(block)])
    if any(any(row.values()) for row in added):
        edits.append(InsertRows(dataset.id, range(len(sheet), len(sheet) + len(added)), added))
    return edits


def _own_values(rates: DataSet, rows: Sequence[int]) -> list[Edit]:
    """A typed rate is no longer the template's, even if it is the same number."""
    typed = [row for row in rows if rates.sheet.column("source")[row] == PLACEHOLDER]
    return [SetCells(rates.id, "source", typed, [""] * len(typed))] if typed else []


def reading_dates(dataset: DataSet, rows: Sequence[int], order: dates.Order) -> list[Edit]:
    """Settle dates that were typed or pasted in a form that reads two ways."""
    cells = dataset.sheet.columns["date"][list(rows)].tolist()
    settled = tidy.each_distinct(cells, lambda cell: tidy.tidy_date(cell, [order]))
    return [SetCells(dataset.id, "date", rows, settled)]
