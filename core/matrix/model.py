"""A matrix whose cells are formulas over vital rates. A column is the stage that animals leave."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from core import words
from core.analysis import Data, Input
from core.data import arithmetic
from core.data.arithmetic import Formula
from core.data.findings import Checker, name_key
from core.data.layouts import FERTILITY, MATRIX, RATES
from core.data.matrices import WHOLE_CELL, Rates, Square, impossible, read_rates, read_square
from core.data.sheet import Sheet
from core.errors import InputError
from core.figures import Floats
from core.results import Note

VITAL_RATES = Input("Vital rates", {"rates": (RATES.name,)}, absent="None", companion=True)
MODEL = (
    Input("Model", {"matrix": (MATRIX.name,)}),
    VITAL_RATES,
    Input("Fertility", {"fertility": (FERTILITY.name,)}, absent="The first row", companion=True),
)
Cells = Mapping[tuple[int, int], Formula]


@dataclass(frozen=True, eq=False)
class Model:
    """`cells` and `fertility` hold the formulas by (to, from)."""

    stages: list[str]
    cells: Cells
    fertility: Cells
    fertility_given: bool
    rates: Rates

    @cached_property
    def values(self) -> dict[str, float]:
        return dict(zip(self.rates.names, self.rates.values.tolist(), strict=True))

    @cached_property
    def used(self) -> list[str]:
        """The rates that enter some cell."""
        names = {name for formula in self.cells.values() for name in formula.names}
        return [name for name in self.rates.names if name in names]

    def matrix(self, changed: Mapping[str, Any] | None = None, part: Cells | None = None) -> Floats:
        """The matrix, or a stack of them if some changed rates are arrays."""
        values = {**self.values, **(changed or {})}
        stack = np.broadcast_shapes((), *map(np.shape, (changed or {}).values()))
        matrix = np.zeros((*stack, len(self.stages), len(self.stages)))
        for (end, start), formula in (self.cells if part is None else part).items():
            matrix[..., end, start] = formula.value(values)
        return np.where((matrix < 0) & (matrix > -1e-12), 0.0, matrix)  # 1 − 0.9 − 0.1 is 0

    def rate_sensitivities(
        self, of_cells: Floats, changed: Mapping[str, Any] | None = None
    ) -> Floats:
        """[..., rate]: the chain rule over every cell that each rate enters."""
        values = {**self.values, **(changed or {})}
        total = np.zeros((*of_cells.shape[:-2], len(self.rates.names)))
        with np.errstate(invalid="ignore"):
            for (end, start), formula in self.cells.items():
                for name, slope in formula.slopes(values).items() if formula.names else ():
                    total[..., self.rates.names.index(name)] += of_cells[..., end, start] * slope
        return total

    def arc(self, end: int, start: int) -> str:
        """A cell's name: "egg > tadpole"."""
        return f"{self.stages[start]} > {self.stages[end]}"

    def adjustable(self) -> "Model":
        """A model with rates to change: one of plain numbers gets a rate for each cell."""
        if self.used:
            return self
        matrix, one = self.matrix(), arithmetic.parse("x")
        cells = {at: replace(one, names=(self.arc(*at),)) for at in self.cells if matrix[at]}
        values = np.array([matrix[at] for at in cells])
        chances = np.array([at not in self.fertility for at in cells], dtype=bool) & (values <= 1)
        names = [formula.names[0] for formula in cells.values()]
        rates = Rates(names, values, values * np.nan, chances, chances, np.arange(len(names)))
        fertility = {
            at: cells[at] if f is self.cells.get(at) and at in cells else f
            for at, f in self.fertility.items()
        }
        return replace(self, cells=cells, fertility=fertility, rates=rates)

    def check_rate(self, name: str, where: str) -> None:
        """Refuse a name that is not one of the model's rates."""
        if name not in self.rates.names:
            cure = words.suggest(name, self.rates.names)
            raise InputError(f"{where}: the model has no rate {words.quoted(name)}. {cure}")

    def stage_named(self, name: str, where: str) -> int:
        """A stage's place, whatever its case."""
        keys = [name_key(stage) for stage in self.stages]
        if name_key(name) not in keys:
            cure = words.suggest(name, self.stages)
            raise InputError(f"{where}: the model has no stage {words.quoted(name)}. {cure}")
        return keys.index(name_key(name))

    def for_each_stage(self, numbers: Sequence[float], option: str) -> Floats:
        """An option's list, if it has a number for each stage."""
        if len(numbers) != len(self.stages):
            raise InputError(
                f'Option "{option}" has {words.count(len(numbers), "number")}, but needs one for '
                f"each of the {len(self.stages)} stages: {words.listed(self.stages)}."
            )
        return np.array(numbers, dtype=float)


def check_cells(check: Checker, square: Square, values: Mapping[str, float]) -> None:
    """Record the cells that name an unknown rate, or come to an impossible value."""
    faults: dict[str, dict[int, str]] = {}
    for (end, start), formula in square.cells.items():
        text, fault = words.quoted(formula.text), ""
        if unknown := [name for name in formula.names if name not in values]:
            near = f" {words.suggest(unknown[0], values)}" if values else ""
            fault = (
                f'there is no rate "{unknown[0]}". Add it to the vital rates, or correct it.{near}'
            )
        elif formula.names and (wrong := impossible(value := float(formula.value(values)))):
            fault = f"{text} comes to {value:g}, which is {wrong}. Correct it, or its rates."
        if fault and (row := square.rows[end]) is not None:
            faults.setdefault(square.stages[start], {})[row] = fault
    for stage, found in faults.items():
        check.error(stage, check.mask(np.array(list(found), dtype=np.int64)), found.__getitem__)


def model_of(data: Data, role: str = "matrix") -> tuple[Model, list[Note]]:
    """The checked model. A member of a list of matrices may have rates of its own."""
    number = role[role.find("#") :] if "#" in role else ""
    sheet = data.get(f"rates{number}", data.get("rates"))
    check = Checker(Sheet("", RATES.name, {}) if sheet is None else sheet)
    rates = read_rates(check)
    notes = check.accept() if check.used.any() else []
    values = dict(zip(rates.names, rates.values.tolist(), strict=True))

    check = Checker(data[role])
    square = read_square(check)
    check_cells(check, square, values)
    notes += check.accept()
    corner = data[role].headings.get("stage", "").casefold()
    if corner.startswith("from") and "to" in corner[4:]:
        text = (
            f'{data[role].name} has "{corner}" in its corner. Pondwise takes each column for the '
            "stage that animals come from. If your rows are that, transpose the table."
        )
        notes.append(Note("warning", "orientation", text))
    first_row = {at: formula for at, formula in square.cells.items() if at[0] == 0}
    model = Model(square.stages, square.cells, first_row, False, rates)
    if (marked := data.get(f"fertility{number}")) is not None:
        model = replace(model, fertility=_fertility(marked, model), fertility_given=True)
    return model, notes


def _fertility(sheet: Sheet, model: Model) -> Cells:
    check = Checker(sheet)
    square = read_square(check)
    check_cells(check, square, {**model.values, WHOLE_CELL: 0.0})
    check.accept()
    places = [model.stage_named(stage, sheet.place(None, stage)) for stage in square.stages]
    if len(places) != len(model.stages):
        raise InputError(
            f"{sheet.name} needs the matrix's own stages: {words.listed(model.stages)}."
        )
    whole = model.matrix()
    cells: dict[tuple[int, int], Formula] = {}
    for (end, start), formula in square.cells.items():
        at = places[end], places[start]
        if formula.text == WHOLE_CELL:
            cells |= {at: model.cells[at]} if at in model.cells else {}
            continue
        if (
            WHOLE_CELL in formula.names
            or formula.value(model.values) > whole[at] * (1 + 1e-6) + 1e-12
        ):
            raise InputError(
                f"{sheet.place(square.rows[end], square.stages[start])}: "
                f"{words.quoted(formula.text)} is more than the matrix's whole cell, "
                f'{whole[at]:g}. Give the part of each cell that is fertility, or "{WHOLE_CELL}".'
            )
        cells[at] = formula
    return cells


def names_in(data: Data, _settings: object) -> dict[str, list[str]]:
    """The rates and stages that options may name."""
    model = model_of(data, next(role for role in data if role.startswith("matri")))[0].adjustable()
    return {"rates": model.used, "stages": model.stages}
