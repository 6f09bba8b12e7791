"""Paths of a small population under one plan, through good and bad years."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.animals import Animals, Breeding, WholeAnimals
from core.analyses.seasonal.estimators.model import YEAR, Ages
from core.basics.arrays import Floats
from core.simulation.years import Years

PATHS_AT_ONCE = 250


@dataclass(frozen=True, eq=False, kw_only=True)
class SmallPopulation:
    """What every plan has in common."""

    start: Ages
    breeding: Breeding
    rates: dict[str, float]
    variation: Years
    whole_animals: bool
    action_week: int
    """The week of the season in which a plan acts."""
    years: int


def simulated_years(
    population: SmallPopulation,
    plan: Floats,
    paths: int,
    weather: np.random.Generator,
    fate: np.random.Generator,
) -> Iterator[tuple[Floats, Floats]]:
    """Frogs on each path at the end of each year, and the fewest during it.

    The steps are equations 1 and 2 of Ackleh et al. (2010). Rates are drawn from `weather` at the
    start, and as each season begins. `plan` has the animals that each stage gains in a year.
    """
    start, usual = population.start.copies(paths), population.rates
    animals = (
        WholeAnimals(start, population.breeding, fate)
        if population.whole_animals
        else Animals(start, population.breeding)
    )
    most = dict.fromkeys(usual, 1)
    for _ in range(population.years):
        least = np.full(paths, np.inf)
        for _ in range(YEAR):
            if animals.week == start.week or animals.week % YEAR == 0:
                rates = usual | population.variation.draw(
                    usual, most=most, paths=paths, rng=weather
                )
            if animals.week % YEAR == population.action_week:
                _act(animals, plan)
            animals.step(rates)
            least = np.minimum(least, animals.frogs)
        yield animals.frogs.astype(float), least


def _act(animals: Animals, plan: Floats) -> None:
    for stage, number in enumerate(plan.astype(int).tolist()):
        if number > 0:
            animals.add(stage, number)
        elif number < 0:
            animals.remove(stage, -number)
