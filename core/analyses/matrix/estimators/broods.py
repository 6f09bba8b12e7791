"""Who lays: each fertility taken apart into the parents that lay, and the young of each.

Where a fertility is survival × sex ratio × clutch, only the surviving females lay, each a whole
clutch. That leaves the mean as it is, but a few adults may then leave no young at all.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.analyses.matrix.estimators.model import Model
from core.data.cells import arithmetic
from core.data.cells.arithmetic import Formula, Term

_SEX_RATIO = re.compile(r".*(sex|fem).*|s_?r|ratio", re.IGNORECASE)
_BREEDING = re.compile(
    r"(p|pr|prob|prop)[_.]?breed(ing)?([_.\d].*)?|breeding([_.\d].*)?", re.IGNORECASE
)
_SURVIVAL = re.compile(r"(s|phi|φ|ϕ).*|.*(surv|egg|hatch|embryo|larv|tad).*", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Parents:
    """The animals of a `stage` that lay.

    They have come through `survival`, whose own survivors end the step in the stages `become`.
    Of those, the `share` lay: the females, or the females that breed.
    """

    stage: int
    survival: Term = ()
    become: tuple[int, ...] = ()
    share: Term = ()

    @property
    def all_lay(self) -> bool:
        """Whether every animal that begins a step lays."""
        return not self.survival and not self.share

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


@dataclass(frozen=True, kw_only=True)
class Brood:
    """One term of a fertility: parents, and the `young` of each, who enter the stage `end`."""

    parents: Parents
    young: Term
    end: int

    @cached_property
    def whole(self) -> Formula:
        return arithmetic.product((*self.parents.survival, *self.parents.share, *self.young))


def broods_of(model: Model, *, females_only: bool, deciding: Collection[str]) -> list[Brood]:
    """Take each fertility apart. The rates in `deciding` are known to decide who lays.

    A mere share of a cell says nothing of the parents, however like a sex ratio it looks.
    """
    broods = []
    for (end, stage), formula in model.fertility.items():
        if (end, stage) in model.shared:
            broods.append(Brood(parents=Parents(stage=stage), young=(formula,), end=end))
            continue
        for term in arithmetic.terms(formula):
            parents = _parents(model, stage, term, females_only=females_only, deciding=deciding)
            young = _without(term, (*parents.survival, *parents.share))
            broods.append(Brood(parents=parents, young=young, end=end))
    return broods


def _parents(
    model: Model, stage: int, term: Term, *, females_only: bool, deciding: Collection[str]
) -> Parents:
    """The factors of a term that are the parents' survival, and the share of them that lay."""
    stage_rates = model.survival_rates(stage)
    chances = [factor for factor in term if _is_chance(model, factor)]
    survival = [factor for factor in chances if factor.names and set(factor.names) <= stage_rates]
    share = [
        factor
        for factor in _without(term, survival)
        if set(factor.names) & set(deciding)
        or (factor in chances and _BREEDING.fullmatch(factor.text))
    ]
    others = _without(term, (*survival, *share))
    if len(others) > 1:  # a lone factor is the young
        sex_ratio = _sex_ratio(model, others)
        if sex_ratio is not None and not females_only:
            share.append(sex_ratio)
        if not survival:
            candidates = [factor for factor in others if factor is not sex_ratio]
            survival = _equal_to_survival(model, stage, candidates)
    return Parents(
        stage=stage,
        survival=tuple(survival),
        become=_stages_after(model, stage, survival),
        share=tuple(share),
    )


def _without(term: Term, taken: Sequence[Formula]) -> Term:
    return tuple(factor for factor in term if factor not in taken)


def _equal_to_survival(model: Model, stage: int, factors: Sequence[Formula]) -> list[Formula]:
    """The first factor with the value of the stage's survival, where either is a plain number."""
    survival_is_number = not model.survival_rates(stage)
    for factor in factors:
        comparable = survival_is_number or not factor.names
        if comparable and np.isclose(factor.value(model.values), model.estimated_survival[stage]):
            return [factor]
    return []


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
    near = [factor for factor, gap in gaps.items() if gap <= 0.1 + 1e-9]
    return min(near, key=lambda factor: gaps[factor], default=None)
