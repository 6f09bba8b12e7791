"""Growth and paths when the matrix is drawn at random from several (Caswell 2001, chapter 14)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.inputs.clock import Clock
from core.basics.arrays import Floats, Ints
from core.basics.work import Progress, Work

RUNS, SETTLING, MEASURED = 1000, 200, 1500
_MOST_ANIMALS = 1e200


@dataclass(frozen=True)
class Environments:
    """Matrices [kind, to, from], and the chance of each kind. A draw holds for a year or a step."""

    matrices: Floats
    chances: Floats
    clock: Clock
    by_year: bool

    def draw(self, size: int, rng: np.random.Generator) -> Ints:
        return np.searchsorted(np.cumsum(self.chances)[:-1], rng.random(size), side="right")

    def log_growth(self, rng: np.random.Generator) -> Work[tuple[float, float]]:
        """The mean log growth in a step, over long runs that have settled; and its standard error.

        Where every stage leads to every other, animals are weighed by their reproductive value
        in the mean matrix. That has the same limit, and stills the cycles of a periodic matrix.
        """
        mean = Spectrum(np.tensordot(self.chances, self.matrices, 1))
        start = worth = np.ones(len(mean.matrix))
        if (
            len(mean.groups) == 1
            and mean.stable is not None
            and mean.reproductive_value is not None
        ):
            start, worth = mean.stable, mean.reproductive_value
        # Each matrix is divided by its own λ, so that a year of short steps cannot overflow.
        scales = np.array([Spectrum(matrix).growth or 1 for matrix in self.matrices])

        @cache
        def held_for(steps: int) -> Floats:
            return np.linalg.matrix_power(self.matrices / scales[:, None, None], steps)

        lengths = np.ones(SETTLING + MEASURED, np.int64)
        if self.by_year:
            lengths = self.clock.steps_in_each(lengths.size)
        states, total = np.tile(start, (RUNS, 1)), np.zeros(RUNS)
        for number, steps in enumerate(lengths.tolist()):
            kinds = self.draw(RUNS, rng)
            states = _advance(held_for(steps), kinds, states)
            if not (sizes := states @ worth).all():
                return -np.inf, np.nan
            states /= sizes[:, None]
            if number >= SETTLING:
                total += np.log(sizes) + steps * np.log(scales).take(kinds)
            yield Progress(0, "Finding the growth rate")
        growth = total / lengths[SETTLING:].sum()
        return float(growth.mean()), float(growth.std(ddof=1) / RUNS**0.5)

    def years(
        self, start: Floats, counted: Floats, years: int, size: int, rng: np.random.Generator
    ) -> Iterator[tuple[Floats, Floats] | None]:
        """For each year, the counts at its end and the least during it. None is a pause."""
        states = np.tile(start, (size, 1))
        for steps in self.clock.steps_in_each(years).tolist():
            least = np.full(size, np.inf)
            for number in range(steps):
                if number == 0 or not self.by_year:
                    kinds = self.draw(size, rng)
                states = np.minimum(_advance(self.matrices, kinds, states), _MOST_ANIMALS)
                least = np.minimum(least, states @ counted)
                yield None
            yield states @ counted, least


def _advance(matrices: Floats, kinds: Ints, states: Floats) -> Floats:
    if len(matrices) <= 4:  # quicker than sorting the paths by kind
        stages = states.shape[1]
        under_each = (states @ matrices.reshape(-1, stages).T).reshape(-1, stages)
        return under_each.take(np.arange(kinds.size) * len(matrices) + kinds, axis=0)
    after = np.empty_like(states)
    for kind, matrix in enumerate(matrices):
        after[kinds == kind] = states[kinds == kind] @ matrix.T
    return after
