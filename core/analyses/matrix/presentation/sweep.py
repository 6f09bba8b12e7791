"""λ against one rate, under each of some scenarios."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from core.analyses.matrix.estimators.spectrum import growth_rates
from core.analyses.matrix.inputs.model import Model
from core.analyses.matrix.presentation import display
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.work import Progress, Work
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Table, table

BASELINE = "As estimated"
_CELLS_AT_ONCE = 50_000
_NEAR_ONE = 0.2
_STEEP, _HALVINGS = 0.025, 14
"""A piece of the curve with this share of its whole rise is halved, at most so many times."""


@dataclass(frozen=True)
class Curve:
    """λ at each value of a rate, NaN where a cell is negative; and where survival passes 1."""

    values: Floats
    growth: Floats
    oversurviving: Bools

    def at(self, kept: Bools) -> "Curve":
        return Curve(self.values[kept], self.growth[kept], self.oversurviving[kept])

    def joined(self, other: "Curve") -> "Curve":
        values, order = np.unique(np.append(self.values, other.values), return_index=True)
        return Curve(
            values,
            np.append(self.growth, other.growth)[order],
            np.append(self.oversurviving, other.oversurviving)[order],
        )

    @property
    def possible(self) -> Bools:
        return ~np.isnan(self.growth) & ~self.oversurviving


def usual_values(model: Model, rate: str, needed: float | None) -> Floats:
    """Twenty even steps from 0 to a round number, and the estimate itself.

    They pass five times a probability, twice any other rate, and the value that makes λ = 1. For a
    probability near 1, such as a daily survival, they are counted down from 1 in the same way.
    """
    now, probability = model.values[rate], model.is_probability(rate)
    reach = _rounded_up(max((5 if probability else 2) * abs(now), 1.1 * abs(needed or 0)) or 1)
    start, end = 0.0, min(reach, 1) if probability else math.copysign(reach, now)
    if probability and now < 1:
        below_one = _rounded_up(max(5 * (1 - now), 0 if needed is None else 1.1 * (1 - needed)))
        start = 1 - below_one if below_one <= _NEAR_ONE else 0
    return np.union1d([float(f"{value:.12g}") for value in np.linspace(start, end, 21)], [now])


def _rounded_up(amount: float) -> float:
    """The next of 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(amount))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= amount * (1 - 1e-9))


def curve(model: Model, changed: Mapping[str, float], rate: str, values: Floats) -> Work[Curve]:
    """λ at these values and finely between them: most finely at the low end, where it bends, and
    wherever else it is steep."""
    between = values.min() + np.ptp(values) * np.linspace(0, 1, 101)[1:-1] ** 2
    found = yield from _curve_at(model, changed, rate, np.union1d(values, between))
    for _ in range(_HALVINGS):
        rises = np.nan_to_num(np.abs(np.diff(found.growth)))
        steep = np.flatnonzero(rises > max(_STEEP * rises.sum(), 1e-6))
        if not steep.size:
            break
        middles = (found.values[steep] + found.values[steep + 1]) / 2
        found = found.joined((yield from _curve_at(model, changed, rate, middles)))
    return found


def _curve_at(model: Model, changed: Mapping[str, float], rate: str, values: Floats) -> Work[Curve]:
    most = np.maximum(model.most_survival, model.survival({**changed, rate: model.values[rate]}))
    growth, oversurviving = [], []
    at_once = max(1, _CELLS_AT_ONCE // len(model.stages) ** 2)
    for first in range(0, values.size, at_once):
        rates = {**changed, rate: values[first : first + at_once]}
        growth.append(growth_rates(model.matrix(rates)))
        oversurviving.append((model.survival(rates) > most).any(axis=-1))
        yield Progress(1)
    return Curve(values, np.concatenate(growth), np.concatenate(oversurviving))


def sweep_table(
    key: str, title: str, rate: str, values: Floats, curves: Mapping[str, Curve]
) -> Table:
    """Each curve at those of the values that it holds, in the order given."""
    columns = (
        Column("scenario", "Scenario"),
        Column("value", rate, 6 if ((values > 0.999) & (values < 1)).any() else None),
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
        caption=f"The dashed lines are λ = 1, and the estimate of {rate}, {words.number(now, 6)}.",
    )
