"""λ against one rate, under each of some scenarios."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.analyses.matrix.estimators.model import Model
from core.analyses.matrix.estimators.scenarios import Scenarios
from core.analyses.matrix.estimators.stacks import growth_rates
from core.basics.arrays import Bools, Floats
from core.basics.work import Progress, Work

_CELLS_AT_ONCE = 50_000
_NEAR_ONE = 0.2
_STEEP, _HALVINGS = 0.025, 14
"""A piece of the curve with this share of its whole rise is halved, at most so many times."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Curve:
    """λ at each value of a rate, NaN where a cell is negative; and where survival passes 1."""

    values: Floats
    growth: Floats
    oversurviving: Bools

    @property
    def possible(self) -> Bools:
        return ~np.isnan(self.growth) & ~self.oversurviving

    def where_possible(self) -> "Curve":
        kept = self.possible
        return Curve(
            values=self.values[kept],
            growth=self.growth[kept],
            oversurviving=self.oversurviving[kept],
        )

    def joined(self, other: "Curve") -> "Curve":
        values, order = np.unique(np.append(self.values, other.values), return_index=True)
        return Curve(
            values=values,
            growth=np.append(self.growth, other.growth)[order],
            oversurviving=np.append(self.oversurviving, other.oversurviving)[order],
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Swept:
    """A curve through `values` of the rate, with the others as estimated and under each scenario.

    `cut` is whether impossible values were left out of the curves.
    """

    rate: str
    values: Floats
    baseline: Curve
    scenarios: dict[str, Curve]
    cut: bool


def sweep(
    model: Model, scenarios: Scenarios, *, rate: str, asked: Sequence[float], needed: float | None
) -> Work[Swept]:
    """λ against one rate, which takes these values whatever a scenario does to it.

    With no values `asked` for, the usual ones pass that which is `needed` for λ = 1, and leave out
    those that are impossible. Source: Govindarajulu et al. (2005), Figure 3.
    """
    values = np.array(asked) if asked else usual_values(model, rate, needed)
    baseline = yield from curve(model, {}, rate, values)
    curves = {}
    for name, changed in scenarios.items():
        curves[name] = yield from curve(model, changed, rate, values)
    cut = not asked and not all(line.possible.all() for line in (baseline, *curves.values()))
    if cut:
        baseline = baseline.where_possible()
        curves = {name: line.where_possible() for name, line in curves.items()}
    return Swept(rate=rate, values=values, baseline=baseline, scenarios=curves, cut=cut)


def usual_values(model: Model, rate: str, needed: float | None) -> Floats:
    """Twenty even steps from 0 to a round number, and the estimate itself.

    They pass five times a probability, twice any other rate, and the value that makes λ = 1. For a
    probability near 1, such as a daily survival, they are counted down from 1 in the same way.
    """
    now = model.values[rate]
    steady = now if needed is None else needed
    start = 0.0
    if model.is_probability(rate):
        end = min(_reach(5 * abs(now), abs(steady)), 1)
        if now < 1 and (below_one := _reach(5 * (1 - now), 1 - steady)) <= _NEAR_ONE:
            start = 1 - below_one
    else:
        end = math.copysign(_reach(2 * abs(now), abs(steady)), now)
    rounded = [float(f"{value:.12g}") for value in np.linspace(start, end, 21)]
    return np.union1d(rounded, [now])


def _reach(usual: float, to_steady: float) -> float:
    """The next of 1, 2 or 5 times a power of ten: from the usual reach, and a tenth past λ = 1."""
    amount = max(usual, 1.1 * to_steady) or 1
    power = 10.0 ** math.floor(math.log10(amount))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= amount * (1 - 1e-9))


def curve(model: Model, changed: Mapping[str, float], rate: str, values: Floats) -> Work[Curve]:
    """λ at these values and finely between them: most finely at the low end, where it bends, and
    wherever else it is steep."""
    between = values.min() + np.ptp(values) * np.linspace(0, 1, 101)[1:-1] ** 2
    line = yield from _curve_at(model, changed, rate, np.union1d(values, between))
    for _ in range(_HALVINGS):
        rises = np.nan_to_num(np.abs(np.diff(line.growth)))
        steep = np.flatnonzero(rises > max(_STEEP * rises.sum(), 1e-6))
        if not steep.size:
            break
        middles = (line.values[steep] + line.values[steep + 1]) / 2
        finer = yield from _curve_at(model, changed, rate, middles)
        line = line.joined(finer)
    return line


def _curve_at(model: Model, changed: Mapping[str, float], rate: str, values: Floats) -> Work[Curve]:
    most = np.maximum(model.most_survival, model.survival({**changed, rate: model.values[rate]}))
    growth, oversurviving = [], []
    at_once = max(1, _CELLS_AT_ONCE // len(model.stages) ** 2)
    for first in range(0, values.size, at_once):
        rates = {**changed, rate: values[first : first + at_once]}
        growth.append(growth_rates(model.matrix(rates)))
        oversurviving.append((model.survival(rates) > most).any(axis=-1))
        yield Progress(1)
    return Curve(
        values=values, growth=np.concatenate(growth), oversurviving=np.concatenate(oversurviving)
    )
