"""Typed or pasted cells, as edits to a data set."""

from collections.abc import Sequence

from core.basics.errors import InputError
from core.data.cells import dates, numbers
from core.data.tables import tidy
from core.data.tables.fields import COVARIATE
from core.data.tables.layouts import LAYOUTS
from core.project.contents import DataSet
from core.project.edits import Edit, InsertRows, SetCells


def typed_cells(layout: str, column: str, cells: Sequence[str]) -> list[str]:
    """Cells in the form that a sheet keeps. A number typed with a point has decimals."""
    field = LAYOUTS[layout].kind_of(column)
    cells = [tidy.trimmed(cell) for cell in cells]
    if (
        field is None
        and LAYOUTS[layout].covariates
        and any(numbers.read_number(c, ",") for c in cells)
    ):
        field = COVARIATE
    pointed = field is not None and field.kind != "count" and not any("," in c for c in cells)
    return tidy.tidy_column(field, cells, decimal="." if pointed else None)


def writing(
    dataset: DataSet, rows: Sequence[int], first_column: int, block: Sequence[Sequence[str]]
) -> list[Edit]:
    """Write a block over the given rows. Its rows beyond those are added at the end."""
    sheet = dataset.sheet
    width = max(
        (max((i + 1 for i, c in enumerate(row) if c), default=1) for row in block), default=0
    )
    if (lacking := first_column + width - len(sheet.columns)) > 0:
        raise InputError(
            f"The block is {width} columns wide, which is {lacking} more than there is room for. "
            "Add columns, paste further left, or use File > Import from the clipboard."
        )
    names = list(sheet.columns)[first_column : first_column + max(map(len, block), default=0)]
    edits: list[Edit] = []
    added: list[dict[str, str]] = [{} for _ in block[len(rows) :]]
    for place, name in enumerate(names):
        cells = typed_cells(sheet.layout, name, ["".join(row[place : place + 1]) for row in block])
        column = sheet.columns[name]
        changed = [
            (row, cell) for row, cell in zip(rows, cells, strict=False) if column[row] != cell
        ]
        if changed:
            edits.append(SetCells(dataset.id, name, *zip(*changed, strict=True)))
        for row, cell in zip(added, cells[len(rows) :], strict=True):
            row[name] = cell
    if any(any(row.values()) for row in added):
        edits.append(InsertRows(dataset.id, range(len(sheet), len(sheet) + len(added)), added))
    return edits


def reading_dates(dataset: DataSet, rows: Sequence[int], order: dates.Order) -> list[Edit]:
    """Settle dates that were typed or pasted in a form that reads two ways."""
    cells = dataset.sheet.columns["date"][list(rows)].tolist()
    settled = tidy.each_distinct(cells, lambda cell: tidy.tidy_date(cell, [order]))
    return [SetCells(dataset.id, "date", rows, settled)]
