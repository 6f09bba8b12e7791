"""Paths of a small population under a matrix model, through good and bad years."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from core.analyses.matrix.estimators.broods import Brood
from core.analyses.matrix.estimators.clock import Clock
from core.analyses.matrix.estimators.fertility_parts import Place
from core.analyses.matrix.estimators.model import Model
from core.analyses.matrix.estimators.projection import Start
from core.analyses.matrix.estimators.whole_animals import Step, after_step, chances_in
from core.basics.arrays import Floats
from core.simulation.paths import MOST_ANIMALS
from core.simulation.years import Years

ROUNDED_SURVIVAL = 1.002
"""A stage's survival may sum to this through the rounding of its cells, and is then taken as 1."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Population:
    """What is simulated. Only whole animals have `broods`."""

    model: Model
    start: Start
    whole_animals: bool
    broods: Sequence[Brood]
    variation: Years
    clock: Clock
    years: int

    @cached_property
    def most(self) -> dict[str, float]:
        """The limit of each rate."""
        return {rate: self.model.most(rate) for rate in self.model.values}


@dataclass(kw_only=True)
class Cuts:
    """A tally of what was cut to a limit: the survival of stages, cells, or a count of animals."""

    stages: set[int] = field(default_factory=set)
    cells: set[Place] = field(default_factory=set)
    count: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Compounded:
    """Each stage's survival over a year, at the two ends of what a cause does.

    The cause is the varying of a `rate`, or where that is None, a bad year.
    """

    rate: str | None
    before: Floats
    after: Floats


def yearly_counts(
    population: Population,
    cuts: Cuts,
    change: Floats,
    size: int,
    weather: np.random.Generator,
    fate: np.random.Generator,
) -> Iterator[tuple[Floats, Floats] | None]:
    """For each year of `size` paths, the counts at its end and the least in it. None is a pause.

    n(t + 1) = A_t n(t), or whole animals with that mean. A year's rates hold for all the steps that
    end in it, and a plan's `change` is added after the last. A longer step is bad once, and acted
    on once, for each year that it spans. Each stage is kept within 0 and MOST_ANIMALS.
    Source: Caswell (2001).
    """
    animals = np.tile(population.start.animals, (size, 1))
    counted, spanned = population.start.counted, 0
    for steps in population.clock.steps_in_each(population.years).tolist():
        least = np.full(size, np.inf)
        spanned += 1
        if steps:
            rates = _drawn_rates(population, size=size, years=spanned, weather=weather)
            step = _step_within_limits(population.model, rates, cuts)
            chances = chances_in(step, population.broods)
            for number in range(1, steps + 1):
                if population.whole_animals:
                    animals = after_step(animals.astype(np.int64), chances, fate).astype(float)
                else:
                    animals = (animals[:, None] @ (step.moves + step.births))[:, 0]
                if number == steps:
                    animals = animals + change * spanned
                if animals.max() >= MOST_ANIMALS:
                    cuts.count = True
                animals = np.clip(animals, 0, MOST_ANIMALS)
                least = np.minimum(least, animals @ counted)
                if number < steps:
                    yield None
            spanned = 0
        yield animals @ counted, least


def _drawn_rates(
    population: Population, *, size: int, years: int, weather: np.random.Generator
) -> dict[str, Floats]:
    """The rates that differ between paths, in a step that spans some years."""
    variation, values, most = population.variation, population.model.values, population.most
    rates = variation.draw(values, most=most, paths=size, rng=weather)
    for _ in range(years - 1):
        bad = weather.random(size) < variation.bad_chance
        rates |= variation.in_bad_years({**values, **rates}, most, bad)
    return rates


def _step_within_limits(model: Model, rates: Mapping[str, Any], cuts: Cuts) -> Step:
    """Cells are kept at 0 or more, and a stage's survival at 1 or less if it began so."""
    stages = len(model.stages)
    matrix, births = model.matrix(rates), model.matrix(rates, model.fertility)
    with np.errstate(invalid="ignore"):
        possible = (births >= 0) & (births <= matrix * (1 + 1e-6)) & np.isfinite(matrix)
    in_every_path = possible.reshape(-1, stages, stages).all(axis=0)
    cuts.cells.update((end, start) for end, start in np.argwhere(~in_every_path).tolist())
    matrix = np.maximum(np.nan_to_num(matrix, posinf=0), 0)
    births = np.clip(np.nan_to_num(births, posinf=0), 0, matrix)

    moves = matrix - births
    limited = model.estimated_survival <= ROUNDED_SURVIVAL
    survival = np.where(limited, moves.sum(axis=-2, keepdims=True), 1)
    over_in_some_path = (survival > model.most_survival).reshape(-1, stages).any(axis=0)
    cuts.stages.update(np.flatnonzero(over_in_some_path).tolist())
    return Step(
        moves=np.swapaxes(moves / np.maximum(survival, 1), -2, -1),
        births=np.swapaxes(births, -2, -1),
        rates={**model.values, **rates},
    )


def compounded(population: Population) -> list[Compounded]:
    """What each varying rate, and a bad year, do to survival s over a year's k short steps: s^k."""
    model, variation = population.model, population.variation
    if population.clock.step_years >= 1:
        return []

    def survival(factors: Mapping[str, float]) -> Floats:
        rates = {
            rate: min(model.values[rate] * factor, model.most(rate))
            for rate, factor in factors.items()
        }
        return np.clip(model.survival(rates), 0, 1) ** population.clock.steps_a_year

    varying = [
        Compounded(
            rate=rate,
            before=survival({rate: 1 - variation.amount}),
            after=survival({rate: 1 + variation.amount}),
        )
        for rate in variation.vary
    ]
    bad_year = Compounded(rate=None, before=survival({}), after=survival(variation.bad_year))
    return [*varying, bad_year]
