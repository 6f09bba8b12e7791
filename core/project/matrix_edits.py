"""Building and reshaping a matrix model, which is a matrix with its companion data sets."""

from collections.abc import Callable, Sequence

from core.basics import words
from core.basics.errors import InputError
from core.data.cells import arithmetic
from core.data.cells.arithmetic import NAME
from core.data.tables import correlations
from core.data.tables.findings import name_key
from core.data.tables.layouts import CORRELATIONS, FERTILITY, MATRIX, METHODS, RATES
from core.data.tables.matrices import MOST_STAGES, PLACEHOLDER, WHOLE_CELL
from core.data.tables.tidy import MISSING, trimmed
from core.project.blocks import typed_cells
from core.project.contents import Contents, DataSet, companion_for
from core.project.edits import AddDataSet, Edit, RemoveDataSet, SetCells, appending
from core.vocabulary.sheet import Sheet

Grid = list[list[str]]
TEMPLATES = {"leslie": "Leslie (age classes)", "stages": "Stages (stay or grow)", "blank": "Blank"}


def grid_of(sheet: Sheet) -> tuple[list[str], Grid]:
    """A square sheet's stages, and its cells [to][from]. A stage that lacks its row gets blanks."""
    stages = [name for name in sheet.columns if name != "stage"]
    rows = {name_key(label): row for row, label in reversed(list(enumerate(sheet.column("stage"))))}
    places = [rows.get(name_key(stage)) for stage in stages]
    return stages, [["" if at is None else sheet.columns[s][at] for s in stages] for at in places]


def _square(name: str, layout: str, stages: Sequence[str], cells: Grid) -> Sheet:
    rows = [[stage, *row] for stage, row in zip(stages, cells, strict=True)]
    return Sheet.of(name, layout, ["stage", *stages], rows)


def _rewriting(dataset: DataSet, stages: Sequence[str], cells: Grid) -> list[Edit]:
    sheet = dataset.sheet
    if len(sheet) > len(sheet.columns) - 1 or not set(map(name_key, sheet.column("stage"))) <= set(
        map(name_key, sheet.columns)
    ):
        raise InputError(
            f"{sheet.name} has rows that match no stage. Correct them in the Data tab first."
        )
    fresh = sheet.with_columns(_square("", sheet.layout, stages, cells).columns)
    return [RemoveDataSet(dataset.id), AddDataSet(DataSet.new(dataset.id, fresh, dataset.parent))]


def checked_stages(names: Sequence[str]) -> list[str]:
    """Names that a matrix can take for its stages."""
    stages = [" ".join(trimmed(name).split()) for name in names]
    keys = [name_key(name) for name in stages]
    if not 0 < len(stages) <= MOST_STAGES or "" in keys:
        raise InputError(f"A model needs from 1 to {MOST_STAGES} stages, each with a name.")
    if clash := [
        name
        for name, key in zip(stages, keys, strict=True)
        if key == "stage" or keys.count(key) > 1
    ]:
        raise InputError(f"The name {words.quoted(clash[0])} is taken. Give each stage its own.")
    return stages


def creating(name: str, stages: Sequence[str], template: str, id: int) -> list[Edit]:
    """A new model. A template's rates hold placeholders, marked as such under "source"."""
    stages = checked_stages(stages)
    last = len(stages) - 1
    cells, marks = ([["0"] * len(stages) for _ in stages] for _ in range(2))
    rates: dict[str, tuple[str, str]] = {}
    nameable = all(NAME.fullmatch(f"s_{stage}") for stage in stages)
    for at, stage in enumerate(stages) if template != "blank" else ():
        s, g, f = (f"{kind}_{stage}" if nameable else f"{kind}{at + 1}" for kind in "sgf")
        if at < last:
            cells[at + 1][at] = s if template == "leslie" else f"{s}*{g}"
        if template == "stages":
            cells[at][at] = f"{s}*(1-{g})" if at < last else s
        if template == "stages" or at < last:
            rates[s] = "0.5", "probability"
        if template == "stages" and at < last:
            rates[g] = "0.5", "probability"
        if at == last or (template == "leslie" and at):
            shared = cells[0][at] != "0"
            cells[0][at] = f"{cells[0][at]}+{f}" if shared else f
            marks[0][at], rates[f] = f if shared else WHOLE_CELL, ("1", "positive")
    model = DataSet.new(id, _square(name, MATRIX.name, stages, cells))
    rows = [[rate, value, "", kind, PLACEHOLDER] for rate, (value, kind) in rates.items()]
    made = [
        model,
        companion_for(model, RATES.name, id + 1, Sheet.of("", RATES.name, RATES.blank, rows)),
    ]
    if template != "blank":
        made.append(
            companion_for(model, FERTILITY.name, id + 2, _square("", FERTILITY.name, stages, marks))
        )
    return [AddDataSet(each) for each in made]


def writing_cells(
    dataset: DataSet, top: int, left: int, block: Sequence[Sequence[str]]
) -> list[Edit]:
    """Write a block of cells. A cell that is emptied becomes 0."""
    stages, cells = grid_of(dataset.sheet)
    if top + len(block) > len(stages) or left + max(map(len, block)) > len(stages):
        raise InputError(
            f"The block does not fit the {len(stages)} stages from here. Paste it further up and "
            "left, or use File > Import from the clipboard to make a new model of a labelled "
            "table."
        )
    before = [list(row) for row in cells]
    for row, texts in enumerate(block, top):
        typed = typed_cells(MATRIX.name, "", texts)
        cells[row][left : left + len(texts)] = [cell or "0" for cell in typed]
    return _rewriting(dataset, stages, cells) if cells != before else []


def fertility_marks(contents: Contents, id: int) -> Grid:
    """The fertility part's cells, in the matrix's order. Without one, it is the first row."""
    stages, cells = grid_of(contents.datasets[id].sheet)
    if (marked := contents.companion(id, FERTILITY.name)) is None:
        return [
            [WHOLE_CELL if not at and cell != "0" else "0" for cell in row]
            for at, row in enumerate(cells)
        ]
    own, marks = grid_of(marked.sheet)
    keys = [name_key(name) for name in own]
    places = [keys.index(name_key(s)) if name_key(s) in keys else None for s in stages]
    return [
        ["0" if end is None or start is None else marks[end][start] for start in places]
        for end in places
    ]


def marking(
    contents: Contents, id: int, cells: Sequence[tuple[int, int]], free_id: int
) -> list[Edit]:
    """Mark cells as fertility; or, if they all are, as survival."""
    owner, marks = contents.datasets[id], fertility_marks(contents, id)
    mark = WHOLE_CELL if any(marks[end][start] == "0" for end, start in cells) else "0"
    for end, start in cells:
        marks[end][start] = mark
    stages = grid_of(owner.sheet)[0]
    if marked := contents.companion(id, FERTILITY.name):
        return _rewriting(marked, stages, marks)
    return [
        AddDataSet(
            companion_for(
                owner, FERTILITY.name, free_id, _square("", FERTILITY.name, stages, marks)
            )
        )
    ]


def _reshaping(
    contents: Contents, id: int, stages: Sequence[str], change: Callable[[Grid], Grid]
) -> list[Edit]:
    stages = checked_stages(stages)
    edits = _rewriting(
        contents.datasets[id], stages, change(grid_of(contents.datasets[id].sheet)[1])
    )
    if marked := contents.companion(id, FERTILITY.name):
        edits += _rewriting(marked, stages, change(fertility_marks(contents, id)))
    return edits


def adding_stage(contents: Contents, id: int, at: int, name: str) -> list[Edit]:
    """A new stage at this place, with nothing leading to or from it."""
    stages = grid_of(contents.datasets[id].sheet)[0]

    def widen(cells: Grid) -> Grid:
        rows = [[*row[:at], "0", *row[at:]] for row in cells]
        return [*rows[:at], ["0"] * (len(cells) + 1), *rows[at:]]

    return _reshaping(contents, id, [*stages[:at], name, *stages[at:]], widen)


def removing_stage(contents: Contents, id: int, at: int) -> list[Edit]:
    """The model without a stage."""
    stages = grid_of(contents.datasets[id].sheet)[0]
    kept = [place for place in range(len(stages)) if place != at]
    return _reshaping(
        contents,
        id,
        [stages[p] for p in kept],
        lambda cells: [[cells[e][s] for s in kept] for e in kept],
    )


def renaming_stage(contents: Contents, id: int, at: int, name: str) -> list[Edit]:
    """A stage under another name, in the control methods too."""
    stages = grid_of(contents.datasets[id].sheet)[0]
    edits = _reshaping(contents, id, [*stages[:at], name, *stages[at + 1 :]], lambda cells: cells)
    if methods := contents.companion(id, METHODS.name):
        rows = [
            r
            for r, cell in enumerate(methods.sheet.column("stage"))
            if name_key(cell) == name_key(stages[at])
        ]
        edits += [SetCells(methods.id, "stage", rows, [name] * len(rows))] if rows else []
    return edits


def with_renamed_rates(dataset: DataSet, edits: Sequence[Edit]) -> list[Edit]:
    """Edits of a sheet, and those that keep its correlations right if they rename vital rates.

    A row whose value changes along with its name is another rate, and not a renamed one.
    """
    sheet = dataset.sheet
    written = {each.column: each for each in edits if isinstance(each, SetCells)}
    if sheet.layout != RATES.name or "name" not in written or CORRELATIONS in written:
        return list(edits)
    before = sheet.column("name").tolist()
    typed = dict(zip(written["name"].rows, written["name"].cells, strict=True))
    after = [typed.get(row, name) for row, name in enumerate(before)]
    replaced = written["value"].rows if "value" in written else ()
    new_names = {
        before[row]: name
        for row, name in typed.items()
        if row not in replaced
        and NAME.fullmatch(name)
        and before.count(before[row]) == after.count(name) == 1
    }
    changed = {
        row: fresh
        for row, cell in enumerate(sheet.column(CORRELATIONS))
        if (fresh := correlations.renamed(cell, new_names)) != cell
    }
    if not changed:
        return list(edits)
    return [*edits, SetCells(dataset.id, CORRELATIONS, list(changed), list(changed.values()))]


def unlisted_rates(contents: Contents, id: int) -> list[str]:
    """The names that the matrix's formulas use, but its vital rates lack."""
    rates = contents.companion(id, RATES.name)
    listed, names = set(rates.sheet.column("name")) if rates else set(), dict[str, None]()
    for cell in dict.fromkeys(
        cell for row in grid_of(contents.datasets[id].sheet)[1] for cell in row
    ):
        try:
            names |= dict.fromkeys(arithmetic.parse(cell).names)
        except arithmetic.FormulaError:
            continue  # the checks flag it
    return [name for name in names if name not in listed and name.casefold() not in MISSING]


def adding_rates(contents: Contents, id: int, names: Sequence[str], free_id: int) -> list[Edit]:
    """Rows for these rates, for the user to fill."""
    rates = contents.companion(id, RATES.name)
    made = rates or companion_for(contents.datasets[id], RATES.name, free_id)
    rows = appending(made, [{"name": name} for name in names]) if names else []
    return rows if rates else [AddDataSet(made), *rows]
