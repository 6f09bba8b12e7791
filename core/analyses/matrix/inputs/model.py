"""A matrix whose cells are formulas over vital rates. A column is the stage that animals leave."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from core.analyses.matrix.estimators import parts
from core.analyses.matrix.estimators.parts import Cells
from core.basics import words
from core.basics.arrays import Floats
from core.basics.errors import InputError
from core.data.cells import arithmetic
from core.data.cells.arithmetic import Term
from core.data.tables.findings import Checker, name_key
from core.data.tables.layouts import FERTILITY, MATRIX, RATES
from core.data.tables.matrices import (
    WHOLE_CELL,
    Rates,
    Square,
    impossible,
    read_rate_values,
    read_square,
)
from core.vocabulary.analysis import Data, Input
from core.vocabulary.results import Level, Note
from core.vocabulary.sheet import Sheet

VITAL_RATES = Input("Vital rates", {"rates": (RATES.name,)}, absent="None", companion=True)
FERTILITY_PART = Input(
    "Fertility", {"fertility": (FERTILITY.name,)}, absent="The first row", companion=True
)
MODEL = (Input("Model", {"matrix": (MATRIX.name,)}), VITAL_RATES, FERTILITY_PART)
ALL_SURVIVE = 1 + 1e-9
"""The most that a stage's survival can be, allowing for the arithmetic's own error."""


@dataclass(frozen=True, eq=False)
class Model:
    """`cells` and `fertility` hold the formulas by (to, from).

    `shared` lists the cells whose fertility is known only as a share of the cell.
    """

    stages: list[str]
    cells: Cells
    fertility: Cells
    fertility_given: bool
    rates: Rates
    shared: tuple[tuple[int, int], ...] = ()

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

    def survival(self, changed: Mapping[str, Any] | None = None) -> Floats:
        """[..., stage]: the share of each stage that survives a step, into whichever stage."""
        with np.errstate(invalid="ignore"):
            return (self.matrix(changed) - self.matrix(changed, self.fertility)).sum(axis=-2)

    def oversurviving(self, survival: Floats, most: Floats | float = ALL_SURVIVE) -> str:
        """The stages whose survival passes a limit: "adult (1.28)". Empty if there are none."""
        return words.listed(
            f"{self.stages[at]} ({_above_one(survival[at])})"
            for at in np.flatnonzero(survival > most)
        )

    @cached_property
    def estimated_survival(self) -> Floats:
        return self.survival()

    @cached_property
    def most_survival(self) -> Floats:
        """How high changed rates may take each stage's survival: to 1, or to where it is now."""
        return np.maximum(self.estimated_survival, 1) * ALL_SURVIVE

    @cached_property
    def survival_terms(self) -> dict[tuple[int, int], list[Term]]:
        return parts.survival_terms(self.cells, self.fertility, self.values)

    def survival_rates(self, stage: int | None = None) -> set[str]:
        """The rates that enter the survival of one stage, or of any."""
        cells = (terms for at, terms in self.survival_terms.items() if stage in (None, at[1]))
        factors = (factor for terms in cells for term in terms for factor in term)
        return {name for factor in factors for name in factor.names}

    def is_probability(self, rate: str) -> bool:
        return bool(self.rates.probability[self.rates.names.index(rate)])

    def assumed_notes(self, changing: Collection[str]) -> list[Note]:
        """What had to be assumed about these rates, for an analysis that changes them."""
        rates, notes = self.rates, []
        guessed = [
            name
            for at, name in enumerate(rates.names)
            if name in changing and not rates.kind_given[at] and 0 <= rates.values[at] <= 1
        ]
        chances = [name for name in guessed if self.is_probability(name)]
        others = [name for name in guessed if name not in chances]
        judged = [f"{words.listed(chances)} had to stay within 0 to 1"] if chances else []
        judged += [f"{words.listed(others)} could pass 1"] if others else []
        if judged:
            text = (
                f"With no kind given, and judging by the formulas, {', while '.join(judged)}. If "
                'that is wrong, write "probability" or "positive" as the kind.'
            )
            notes.append(Note("warning", "kind-assumed", text))
        return notes + self.share_notes(
            at for at in self.shared if set(self.cells[at].names) & {*changing}
        )

    def share_notes(self, cells: Iterable[tuple[int, int]]) -> list[Note]:
        """A warning for these cells, whose fertility is known only as a share."""
        if not (shared := words.listed(self.arc(*at) for at in cells)):
            return []
        text = (
            f"The fertility part of {shared} could not be matched to the cell's own terms, so it "
            "was taken as a fixed share of the cell, and the rest as survival. If that is wrong, "
            f'write "{WHOLE_CELL}" as the fertility part; or write the cell as a sum, such as '
            "s + f, and its fertility part as f."
        )
        return [Note("warning", "fertility-shared", text)]

    def first_row_notes(self, level: Level) -> list[Note]:
        """That the first row stood for fertility, if none is marked. Its first cell is as often
        the animals that stay in the first stage."""
        if self.fertility_given:
            return []
        text = "No cells are marked as fertility, so the first row was taken to be it."
        if self.stages[1:] and 0 < self.matrix()[0, 0] <= 1:
            text += (
                f" That counts {self.arc(0, 0)} as births. If those are animals that stay in "
                f"{self.stages[0]}, mark the fertility."
            )
        return [Note(level, "fertility-assumed", text)]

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
        matrix, births = self.matrix(), self.matrix(part=self.fertility)
        places = [at for at in self.cells if matrix[at]]
        cells, fertility = {}, {}
        for at in places:
            cells[at] = replace(arithmetic.parse("x"), names=(self.arc(*at),))
            if births[at] == matrix[at]:
                fertility[at] = cells[at]
            elif births[at]:
                share = arithmetic.parse(f"{float(births[at] / matrix[at])!r}*x")
                fertility[at] = replace(share, names=cells[at].names)
        values = np.array([matrix[at] for at in places])
        rates = Rates(
            names=[self.arc(*at) for at in places],
            values=values,
            se=values * np.nan,
            probability=np.array([at not in fertility for at in places], bool) & (values <= 1),
            kind_given=np.ones(len(places), bool),
            rows=np.arange(len(places)),
        )
        shared = tuple(at for at in fertility if fertility[at] is not cells[at])
        return replace(self, cells=cells, fertility=fertility, rates=rates, shared=shared)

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


def _above_one(survival: float) -> str:
    return words.number(float(survival), 4 if survival > 1.001 else 10)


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
    rates = read_rate_values(check)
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
    marked = data.get(f"fertility{number}", data.get("fertility"))
    if marked is not None and (len(marked) or not number):
        model, rounded = _with_fertility(marked, model)
        notes += rounded
    model = _with_kinds(model)
    return model, [*notes, *_survival_notes(model, data[role].name)]


def _with_fertility(sheet: Sheet, model: Model) -> tuple[Model, list[Note]]:
    """The model with its fertility part, each cell of which then follows the matrix's rates."""
    check = Checker(sheet)
    square = read_square(check)
    check_cells(check, square, {**model.values, WHOLE_CELL: 0.0})
    check.accept()
    places = [model.stage_named(stage, sheet.place(None, stage)) for stage in square.stages]
    if len(places) != len(model.stages):
        raise InputError(
            f"{sheet.name} needs the matrix's own stages: {words.listed(model.stages)}."
        )
    marks = {(places[end], places[start]): (end, start) for end, start in square.cells}
    unmarked = {at: cell for at, cell in model.cells.items() if at not in marks}
    survivals = {name for cell in unmarked.values() for name in cell.names}
    survivals |= set(filter(model.is_probability, model.rates.names))
    whole, found = model.matrix(), dict[tuple[int, int], parts.FertilityPart]()
    for at, (end, start) in marks.items():
        given = square.cells[end, start]
        if given.text == WHOLE_CELL:
            if at in model.cells:
                found[at] = parts.FertilityPart(model.cells[at], "exact")
            continue
        amount = np.inf if WHOLE_CELL in given.names else given.value(model.values)
        if at in model.cells and np.isfinite(amount) and (amount > 0 or given.names):
            found[at] = parts.fertility_part(model.cells[at], given, model.values, survivals)
        rounded_up = at in found and found[at].how == "rounded"
        if amount > whole[at] * (1 + 1e-6) + 1e-12 and not rounded_up:
            raise InputError(
                f"{sheet.place(square.rows[end], square.stages[start])}: "
                f"{words.quoted(given.text)} is more than the matrix's whole cell, "
                f'{whole[at]:g}. Give the part of each cell that is fertility, or "{WHOLE_CELL}".'
            )
    notes = [
        Note(
            "info",
            "fertility-rounded",
            f"The fertility part of {model.arc(*at)}, {square.cells[marks[at]].text}, was taken to "
            f"be {part.formula.text}, which is {part.formula.value(model.values):g}.",
        )
        for at, part in found.items()
        if part.how == "rounded"
    ]
    return replace(
        model,
        fertility={at: part.formula for at, part in found.items()},
        fertility_given=True,
        shared=tuple(at for at, part in found.items() if part.how == "share"),
    ), notes


def _with_kinds(model: Model) -> Model:
    """The model with a kind for each rate that was given none."""
    rates = model.rates
    if rates.kind_given.all():
        return model
    stated = {
        name: bool(rates.probability[at])
        for at, name in enumerate(rates.names)
        if rates.kind_given[at]
    }
    chances = parts.probabilities(model.cells, model.fertility, model.values, stated)
    probability = np.array([name in chances for name in rates.names], bool)
    return replace(model, rates=replace(rates, probability=probability))


def _survival_notes(model: Model, name: str) -> list[Note]:
    if over := model.oversurviving(model.estimated_survival):
        text = (
            f"In {name}, more than all the animals survive from {over}. Check those columns, "
            "and mark any fertility in them."
        )
        return [Note("warning", "out-of-range", text)]
    rates = model.rates
    large = {rates.names[at] for at in np.flatnonzero(~rates.kind_given & (rates.values > 1))}
    if not large:
        return []
    suspects = {
        factor.text
        for terms in model.survival_terms.values()
        for term in terms
        if all(each.names for each in term)  # s/100 is a percentage, put right
        for factor in term
        if factor.text in large
    }
    return [
        Note(
            "warning",
            "out-of-range",
            f"{rate} is {model.values[rate]:g}, but {name} uses it as a survival. Correct it, or "
            'if it is no probability write "positive" as its kind.',
        )
        for rate in sorted(suspects)
    ]


def names_in(data: Data, _settings: object) -> dict[str, list[str]]:
    """The rates and stages that options may name."""
    model = model_of(data, next(role for role in data if role.startswith("matri")))[0].adjustable()
    return {"rates": model.used, "stages": model.stages}
