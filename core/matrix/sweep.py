"""λ against one rate, under each of some scenarios."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from core import words
from core.analysis import Progress, Work
from core.figures import Bools, Figure, Floats, series
from core.matrix import display
from core.matrix.model import Model
from core.matrix.spectrum import growth_rates
from core.results import Column, Table, table

BASELINE = "As estimated"
_CELLS_AT_ONCE = 50_000


@dataclass(frozen=True)
class Curve:
    """λ at each value of a rate, NaN where a cell is negative; and where survival passes 1."""

    values: Floats
    growth: Floats
    oversurviving: Bools

    def at(self, kept: Bools) -> "Curve":
        return Curve(self.values[kept], self.growth[kept], self.oversurviving[kept])

    @property
    def possible(self) -> Bools:
        return ~np.isnan(self.growth) & ~self.oversurviving


def usual_values(model: Model, rate: str, needed: float | None) -> Floats:
    """Twenty even steps from 0 to a round number, and the estimate itself.

    They pass five times a probability, twice any other rate, and the value that makes λ = 1.
    """
    now, probability = model.values[rate], model.is_probability(rate)
    reach = max((5 if probability else 2) * abs(now), 1.1 * abs(needed or 0)) or 1
    power = 10.0 ** math.floor(math.log10(reach))
    top = next(step * power for step in (1, 2, 5, 10) if step * power >= reach * (1 - 1e-9))
    top = min(top, 1) if probability else math.copysign(top, now)
    return np.union1d([float(f"{value:.12g}") for value in np.linspace(0, top, 21)], [now])


def curve(model: Model, changed: Mapping[str, float], rate: str, values: Floats) -> Work[Curve]:
    """λ at these values and finely between them: most finely at the low end, where it bends."""
    between = values.min() + np.ptp(values) * np.linspace(0, 1, 101)[1:-1] ** 2
    values = np.union1d(values, between)
    most = np.maximum(model.most_survival, model.survival({**changed, rate: model.values[rate]}))
    growth, oversurviving = [], []
    at_once = max(1, _CELLS_AT_ONCE // len(model.stages) ** 2)
    for first in range(0, values.size, at_once):
        rates = {**changed, rate: values[first : first + at_once]}
        growth.append(growth_rates(model.matrix(rates)))
        oversurviving.append((model.survival(rates) > most).any(axis=-1))
        yield Progress(first / values.size)
    return Curve(values, np.concatenate(growth), np.concatenate(oversurviving))


def sweep_table(
    key: str, title: str, rate: str, values: Floats, curves: Mapping[str, Curve]
) -> Table:
    """Each curve at those of the values that it holds, in the order given."""
    columns = (
        Column("scenario", "Scenario"),
        Column("value", rate),
        Column("lambda", "λ", 3),
        Column("warning", "Warning"),
    )
    rows = (
        (name, value, each.growth[at], "Survival above 1" if each.oversurviving[at] else None)
        for name, each in curves.items()
        for value in values
        for at in np.flatnonzero(each.values == value)
    )
    return table(key, title, columns, rows)


def sweep_figure(rate: str, now: float, curves: Mapping[str, Curve], step_years: float) -> Figure:
    """The baseline comes first among the curves."""
    marks = [
        series(
            "line" if each.values.size > 1 else "points",
            name,
            each.values,
            each.growth,
            colour=6 if name == BASELINE else (place - 1) % 6,
        )
        for place, (name, each) in enumerate(curves.items())
    ]
    marks += [
        series("level", "", y=[1], colour=-1, muted=True),
        series("mark", "", [now], colour=-1, muted=True),
    ]
    return Figure(
        key="sweep",
        title=f"λ against {rate}",
        x_label=rate,
        y_label=f"λ{display.each_step(step_years)}",
        series=tuple(marks),
        caption=f"The dashed lines are λ = 1, and the estimate of {rate}, {words.number(now)}.",
    )
