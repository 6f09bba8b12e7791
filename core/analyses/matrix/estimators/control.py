"""What an hour of each control method does to growth, by two measures."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.basics.arrays import Floats

_TIE = 1 + 1e-9


@dataclass(frozen=True, kw_only=True)
class Method:
    """A control method, which lowers a `rate` by removing animals of a `stage`."""

    name: str
    rate: str
    stage: str
    stage_at: int
    catch_per_hour: float


@dataclass(frozen=True, kw_only=True)
class Effect:
    """A method, with the sensitivity of λ to its rate and the facts of its stage."""

    method: Method
    sensitivity: float
    stable: float
    reproductive_value: float

    @property
    def index(self) -> float:
        """∂λ/∂x × catch per hour / w, for the rate x and the stage's stable share w.

        It is 0 where the stage is empty, or a lower rate does not lower λ. It lacks a factor of the
        rate itself, and so flatters stages of low survival.
        Source: Govindarajulu et al. (2005). They print only the hours, which it gives within 5%.
        """
        if self.stable > 0 and 0 < self.sensitivity < np.inf:
            return self.sensitivity * self.method.catch_per_hour / self.stable
        return 0.0

    @property
    def value_removed(self) -> float:
        """Catch per hour × v, for the stage's reproductive value v.

        The long-run loss from a removal is proportional to it. Source: Caswell (2001).
        """
        return self.method.catch_per_hour * self.reproductive_value


@dataclass(frozen=True, kw_only=True)
class Ranking:
    """The effects, the highest index first, and in that order their hours by each measure.

    `differ` is whether some method beats another by one measure, and loses to it by the other.
    """

    effects: list[Effect]
    hours_by_index: list[float | None]
    hours_by_value: list[float | None]
    differ: bool


def rank_methods(
    methods: Sequence[Method],
    *,
    sensitivities: Mapping[str, float],
    stable: Floats,
    reproductive_value: Floats,
) -> Ranking:
    """Rank the methods by the paper's index, and by the reproductive value that they remove."""
    effects = [
        Effect(
            method=method,
            sensitivity=sensitivities[method.rate],
            stable=stable[method.stage_at],
            reproductive_value=reproductive_value[method.stage_at],
        )
        for method in methods
    ]
    effects.sort(key=lambda effect: -effect.index)
    return Ranking(
        effects=effects,
        hours_by_index=hours([effect.index for effect in effects]),
        hours_by_value=hours([effect.value_removed for effect in effects]),
        differ=any(
            one.index > other.index * _TIE and other.value_removed > one.value_removed * _TIE
            for one, other in itertools.permutations(effects, 2)
        ),
    )


def hours(effects: Sequence[float]) -> list[float | None]:
    """The hours of each method that equal one hour of the best: the best's effect / its own."""
    return [max(effects) / effect if effect > 0 else None for effect in effects]
