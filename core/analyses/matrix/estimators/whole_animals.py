"""One step of a matrix model in whole animals, each of which survives and lays by chance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from core.analyses.matrix.estimators.broods import Brood
from core.basics.arrays import Floats, Ints
from core.data.cells.arithmetic import Formula
from core.simulation.paths import MOST_ANIMALS


@dataclass(frozen=True, eq=False, kw_only=True)
class Step:
    """Survival U as `moves` and fertility F as `births`, with the rates that gave them.

    Each is for a batch of paths, as [path, from, to] or to broadcast to that.
    """

    moves: Floats
    births: Floats
    rates: Mapping[str, Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Laying:
    """For a brood: the chance of being `alive` to lay, the `share` who do, and the mean clutch."""

    brood: Brood
    alive: Floats
    share: Floats
    clutch: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Chances:
    """What a step holds for one animal. Its `fates` are its `moves`, and last of all death."""

    moves: Floats
    fates: Floats
    layings: list[Laying]


def chances_in(step: Step, broods: Sequence[Brood]) -> Chances:
    """A brood's mean clutch is its part of its cell of F, over alive × share.

    It is taken from the matrix's own cell, so that the mean is the matrix's whatever the rates do.
    """
    sizes = [_size(brood.whole, step.rates) for brood in broods]
    cell_sizes: dict[tuple[int, int], Any] = {}
    for brood, size in zip(broods, sizes, strict=True):
        cell = brood.parents.stage, brood.end
        cell_sizes[cell] = cell_sizes.get(cell, 0) + size
    layings = []
    for brood, size in zip(broods, sizes, strict=True):
        stage, end = brood.parents.stage, brood.end
        alive = np.minimum(_size(brood.parents.alive, step.rates), 1)
        share = np.minimum(_size(brood.parents.laying, step.rates), 1)
        births = step.births[..., stage, end] * _ratio(size, cell_sizes[stage, end])
        clutch = _ratio(births, alive * share)
        layings.append(Laying(brood=brood, alive=alive, share=share, clutch=clutch))
    death = np.zeros_like(step.moves[..., :1])  # a multinomial's last fate takes what is left
    fates = np.concatenate([step.moves * (1 - 1e-12), death], axis=-1)
    return Chances(moves=step.moves, fates=fates, layings=layings)


def after_step(animals: Ints, chances: Chances, rng: np.random.Generator) -> Ints:
    """[path, stage] after a step, whose mean is A n.

        the fates of a stage's animals ~ Multinomial(n, its column of U, and death)
        mothers ~ Binomial(those alive to lay, share)
        young ~ Poisson(Σ mothers × clutch)

    Source: Caswell (2001). tests/core/analyses/matrix/test_viability_whole_animals.py checks it
    against a branching process, and a plain simulation of the bullfrogs.
    """
    moved = rng.multinomial(animals, chances.fates)[..., :-1]
    expected_young = np.zeros(animals.shape)
    mothers: dict[tuple[int, frozenset[str]], Ints] = {}
    for laying in chances.layings:
        parents = laying.brood.parents
        if parents.key not in mothers:
            able = animals[:, parents.stage]
            if parents.survival:
                able = _alive_to_lay(
                    able,
                    survivors=moved[:, parents.stage, parents.become].sum(axis=-1),
                    onward=chances.moves[..., parents.stage, parents.become].sum(axis=-1),
                    alive=laying.alive,
                    rng=rng,
                )
            mothers[parents.key] = rng.binomial(able, laying.share) if parents.share else able
        expected_young[:, laying.brood.end] += mothers[parents.key] * laying.clutch
    return moved.sum(axis=1) + rng.poisson(np.minimum(expected_young, MOST_ANIMALS))


def _alive_to_lay(
    animals: Ints, *, survivors: Ints, onward: Floats, alive: Floats, rng: np.random.Generator
) -> Ints:
    """Those alive to lay, each with the chance `alive`, and as far as can be the very `survivors`
    of the step, whose chance was `onward`. If they lay before its end, some die after laying."""
    of_survivors = np.minimum(_ratio(alive, onward), 1)
    of_others = np.clip(_ratio(alive - onward, 1 - onward), 0, 1)
    return rng.binomial(survivors, of_survivors) + rng.binomial(animals - survivors, of_others)


def _size(formula: Formula, rates: Mapping[str, Any]) -> Floats:
    return np.maximum(np.nan_to_num(formula.value(rates), posinf=0), 0)


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return np.where(bottom > 0, top / np.where(bottom > 0, bottom, 1), 0)
