"""What can be shown of a model that is still being built, and may have faults."""

from dataclasses import dataclass

from core.analyses.matrix.inputs.cells import check_cells
from core.data.tables.findings import Checker
from core.data.tables.matrices import read_rates, read_square
from core.vocabulary.figures import Arrow, LifeGraph
from core.vocabulary.sheet import Sheet


@dataclass(frozen=True, kw_only=True)
class Sketch:
    """A graph of every cell that is not 0, and what is wrong with each cell, by (to, from)."""

    graph: LifeGraph
    faults: dict[tuple[int, int], str]


def sketch(matrix: Sheet, rates: Sheet | None, marks: list[list[str]]) -> Sketch:
    """Check a matrix's cells against its rates. `marks` is its fertility part."""
    values = {}
    if rates:
        listed = read_rates(Checker(rates))
        values = dict(zip(listed.names, listed.values, strict=True))
    check = Checker(matrix)
    square = read_square(check)
    check_cells(check, square, values)
    faults = {
        (square.rows.index(row), square.stages.index(finding.column)): finding.explain(row)
        for finding in check.findings
        for row in finding.rows.tolist()
        if finding.column in square.stages and row in square.rows
    }
    arrows = (
        Arrow(
            start=start,
            end=end,
            label="?" if (end, start) in faults else "",
            fertility=marks[end][start] != "0",
        )
        for end, start in {*square.cells, *faults}
    )
    return Sketch(graph=LifeGraph(tuple(square.stages), tuple(arrows)), faults=faults)
