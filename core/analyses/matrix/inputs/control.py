"""Reading the sheet of control methods."""

from collections.abc import Mapping

import numpy as np

from core.analyses.matrix.estimators.control import Method
from core.analyses.matrix.estimators.model import Model
from core.analyses.matrix.inputs.names import check_rate, stage_named
from core.data.tables.findings import Checker
from core.data.tables.layouts import METHODS
from core.data.tables.matrices import read_methods
from core.vocabulary.analysis import Input
from core.vocabulary.results import Note
from core.vocabulary.settings import Settings
from core.vocabulary.sheet import Sheet

CONTROL_METHODS = Input("Control methods", {"methods": (METHODS.name,)}, companion=True)


class ControlSettings(Settings):
    """There is nothing to set."""


def catches_by_row(sheet: Sheet) -> tuple[dict[int, float], list[Note]]:
    """Check the sheet by itself, and give the catch per hour in each row that is used."""
    check = Checker(sheet)
    catches = read_methods(check)
    notes = check.accept()
    return {row: catches[row] for row in np.flatnonzero(check.used).tolist()}, notes


def methods_of(model: Model, sheet: Sheet, catches: Mapping[int, float]) -> list[Method]:
    """The methods in these rows, whose rates and stages must be the model's."""
    methods = []
    for row, catch in catches.items():
        cells = sheet.row(row)
        check_rate(model, cells["rate"], sheet.place(row, "rate"))
        method = Method(
            name=cells["method"],
            rate=cells["rate"],
            stage=cells["stage"],
            stage_at=stage_named(model, cells["stage"], sheet.place(row, "stage")),
            catch_per_hour=catch,
        )
        methods.append(method)
    return methods
