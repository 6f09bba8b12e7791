"""Who lays, when animals are counted whole.

Where a fertility is survival × sex ratio × clutch, only the surviving females lay, each a whole
clutch. That leaves the mean as it is, but a few adults may then leave no young at all.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from core.analyses.matrix.inputs.model import Model
from core.basics.arrays import Floats, Ints
from core.data.cells import arithmetic
from core.data.cells.arithmetic import Formula, Term
from core.simulation.paths import MOST_ANIMALS

_SEX_RATIO = re.compile(r".*(sex|fem).*|s_?r|ratio", re.IGNORECASE)
_BREEDING = re.compile(
    r"(p|pr|prob|prop)[_.]?breed(ing)?([_.\d].*)?|breeding([_.\d].*)?", re.IGNORECASE
)
_SURVIVAL = re.compile(r"(s|phi|φ|ϕ).*|.*(surv|egg|hatch|embryo|larv|tad).*", re.IGNORECASE)


@dataclass(frozen=True)
class Parents:
    """The animals of a `stage` that lay.

    They have come through `survival`, whose own survivors end the step in the stages `become`.
    Of those, the `share` lay: the females, or the females that breed.
    """

    stage: int
    survival: Term
    become: tuple[int, ...]
    share: Term

    @cached_property
    def alive(self) -> Formula:
        """The chance of being alive to lay."""
        return arithmetic.product(self.survival)

    @cached_property
    def laying(self) -> Formula:
        """The chance that one who is alive lays."""
        return arithmetic.product(self.share)

    @cached_property
    def key(self) -> tuple[int, frozenset[str]]:
        """The same for the broods that have the same mothers."""
        return self.stage, frozenset(factor.text for factor in (*self.survival, *self.share))


@dataclass(frozen=True)
class Brood:
    """One term of a fertility: parents, and the `young` of each, who enter the stage `end`."""

    parents: Parents
    young: Term
    end: int

    @cached_property
    def whole(self) -> Formula:
        return arithmetic.product((*self.parents.survival, *self.parents.share, *self.young))


def broods(model: Model, females_only: bool, deciding: Collection[str]) -> list[Brood]:
    """Take each fertility apart. The rates in `deciding` are known to decide who lays.

    A mere share of a cell says nothing of the parents, however like a sex ratio it looks.
    """
    found = []
    for (end, stage), formula in model.fertility.items():
        if (end, stage) in model.shared:
            found.append(Brood(Parents(stage, (), (), ()), (formula,), end))
        else:
            found += [
                _brood(model, end, stage, term, females_only, deciding)
                for term in arithmetic.terms(formula)
            ]
    return found


def _brood(
    model: Model, end: int, stage: int, term: Term, females_only: bool, deciding: Collection[str]
) -> Brood:
    own_rates = model.survival_rates(stage)
    chances = [factor for factor in term if _is_chance(model, factor)]
    survival = [factor for factor in chances if factor.names and set(factor.names) <= own_rates]
    share = [
        factor
        for factor in term
        if factor not in survival
        and (
            set(factor.names) & set(deciding)
            or (_BREEDING.fullmatch(factor.text) and factor in chances)
        )
    ]
    young = [factor for factor in term if factor not in (*survival, *share)]
    sex_ratio = _sex_ratio(model, young) if len(young) > 1 else None
    if not survival and len(young) > 1:
        # Where the survival or the factor is a plain number, only their values can match.
        survival = [
            factor
            for factor in young
            if factor is not sex_ratio
            and not (factor.names and own_rates)
            and np.isclose(factor.value(model.values), model.estimated_survival[stage])
        ][:1]
    if sex_ratio and not females_only:
        share.append(sex_ratio)
    parents = Parents(stage, tuple(survival), _stages_after(model, stage, survival), tuple(share))
    return Brood(parents, tuple(f for f in young if f not in (*survival, *share)), end)


def _stages_after(model: Model, stage: int, survival: Sequence[Formula]) -> tuple[int, ...]:
    """The stages that are reached through all these factors; or if none is, every stage."""
    wanted = {factor.text for factor in survival}
    reached = tuple(
        end
        for (end, start), terms in model.survival_terms.items()
        if start == stage and any(wanted <= {factor.text for factor in term} for term in terms)
    )
    return reached or tuple(range(len(model.stages)))


def _is_chance(model: Model, factor: Formula) -> bool:
    rates_fit = all(map(model.is_probability, arithmetic.multiplied(factor)))
    return rates_fit and bool(0 <= factor.value(model.values) <= 1)


def _sex_ratio(model: Model, factors: Sequence[Formula]) -> Formula | None:
    """The factor named like a sex ratio; or else the one nearest to a half, from 0.4 to 0.6,
    that is not named or used like a survival."""
    chances = [factor for factor in factors if _is_chance(model, factor)]
    if named := [factor for factor in chances if _SEX_RATIO.fullmatch(factor.text)]:
        return named[0]
    survivals = model.survival_rates()
    gaps = {
        factor: abs(factor.value(model.values) - 0.5)
        for factor in chances
        if not any(name in survivals or _SURVIVAL.fullmatch(name) for name in factor.names)
    }
    nearest = min(gaps, key=gaps.__getitem__, default=None)
    return nearest if nearest and gaps[nearest] <= 0.1 + 1e-9 else None


@dataclass(frozen=True)
class Step:
    """One step's chances for a batch of paths, as [path, from, to] or to broadcast to that."""

    moves: Floats
    births: Floats
    rates: Mapping[str, Any]


class Breeding:
    """Whole animals through steps with the same rates."""

    def __init__(self, all_broods: Sequence[Brood], step: Step) -> None:
        self._step = step
        # The last fate takes what is left: death.
        self._fates = np.concatenate([step.moves * (1 - 1e-12), step.moves[..., :1] * 0], axis=-1)
        sizes = [_size(brood.whole, step.rates) for brood in all_broods]
        cells: dict[tuple[int, int], Any] = {}
        for brood, size in zip(all_broods, sizes, strict=True):
            at = brood.parents.stage, brood.end
            cells[at] = cells.get(at, 0) + size
        self._broods = []
        for brood, size in zip(all_broods, sizes, strict=True):
            at = brood.parents.stage, brood.end
            alive = np.minimum(_size(brood.parents.alive, step.rates), 1)
            share = np.minimum(_size(brood.parents.laying, step.rates), 1)
            # From the matrix's own cell, so that the mean is the matrix's whatever the rates do.
            each = _ratio(step.births[..., at[0], at[1]] * _ratio(size, cells[at]), alive * share)
            self._broods.append((brood, alive, share, each))

    def after(self, animals: Ints, rng: np.random.Generator) -> Ints:
        """[path, stage] after a step. Each mother's young are Poisson."""
        moved = rng.multinomial(animals, self._fates)[..., :-1]
        expected = np.zeros(animals.shape)
        mothers: dict[tuple[int, frozenset[str]], Ints] = {}
        for brood, alive, share, each in self._broods:
            parents, key = brood.parents, brood.parents.key
            if key not in mothers:
                able = animals[:, parents.stage]
                if parents.survival:
                    onward = self._step.moves[..., parents.stage, parents.become].sum(axis=-1)
                    survivors = moved[:, parents.stage, parents.become].sum(axis=-1)
                    able = _alive_to_lay(able, survivors, onward, alive, rng)
                mothers[key] = rng.binomial(able, share) if parents.share else able
            expected[:, brood.end] += mothers[key] * each
        return moved.sum(axis=1) + rng.poisson(np.minimum(expected, MOST_ANIMALS))


def _alive_to_lay(
    animals: Ints, survivors: Ints, onward: Floats, alive: Floats, rng: np.random.Generator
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
