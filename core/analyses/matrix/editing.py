"""What can be shown of a model that is still being built, and may have faults."""

from dataclasses import dataclass

from core.analyses.matrix.inputs.model import check_cells
from core.data.tables.findings import Checker
from core.data.tables.matrices import read_rates, read_square
from core.vocabulary.figures import Arrow, LifeGraph
from core.vocabulary.sheet import Sheet


@dataclass(frozen=True)
class Sketch:
    """A graph of every cell that is not 0, and what is wrong with each cell, by (to, from)."""

    graph: LifeGraph
    faults: dict[tuple[int, int], str]


def sketch(matrix: Sheet, rates: Sheet | None, marks: list[list[str]]) -> Sketch:
    """Check a matrix's cells against its rates. `marks` is its fertility part."""
    listed = read_rates(Checker(rates)) if rates else None
    check = Checker(matrix)
    square = read_square(check)
    check_cells(
        check, square, dict(zip(listed.names, listed.values, strict=True)) if listed else {}
    )
    faults = {
        (square.rows.index(row), square.stages.index(each.column)): each.explain(row)
        for each in check.findings
        for row in each.rows.tolist()
        if each.column in square.stages and row in square.rows
    }
    arrows = (
        Arrow(start, end, "?" if (end, start) in faults else "", 0, marks[end][start] != "0")
        for end, start in {*square.cells, *faults}
    )
    return Sketch(LifeGraph(tuple(square.stages), tuple(arrows)), faults)
