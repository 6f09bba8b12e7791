"""Telling survival from fertility in a matrix's cells, and so what kind each rate is."""

import itertools
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.data.cells import arithmetic
from core.data.cells.arithmetic import Formula, Term

Cells = Mapping[tuple[int, int], Formula]
ROUNDING = 0.005
"""How far a fertility part may be from the formula that it stands for: three significant digits."""
_EXACT = 1e-6
_LIKE_FECUNDITY = re.compile(r"f(.?|[_.\d].*|ec.*|ertility.*)", re.IGNORECASE)
_LIKE_CHANCE = re.compile(r"[spφϕ].*", re.IGNORECASE)


@dataclass(frozen=True)
class FertilityPart:
    """A cell's fertility as a formula over the cell's own rates, and how that was found."""

    formula: Formula
    how: Literal["exact", "rounded", "share"]


def fertility_part(
    cell: Formula, given: Formula, values: Mapping[str, float], survivals: Collection[str]
) -> FertilityPart:
    """Tie the fertility `given` for a cell to that cell, so that it follows the cell's rates.

    It becomes those of the cell's terms that add up to it. If none do, a formula over the cell's
    rates stands as it is, and anything else keeps its share of the cell. Between equal terms,
    those made of known `survivals` alone are not the fertility; and then the names decide.
    """
    amount, whole = float(given.value(values)), float(cell.value(values))
    if cell.is_number:
        if amount >= whole * (1 - _EXACT):
            return FertilityPart(cell, "exact")
        return FertilityPart(arithmetic.parse(repr(amount)), "exact")
    follows_rates = bool(given.names) and set(given.names) <= set(cell.names)
    rounding = _EXACT if follows_rates else ROUNDING
    terms = arithmetic.terms(cell)
    sizes = np.array([arithmetic.product(term).value(values) for term in terms])
    choices = np.array(list(itertools.product((True, False), repeat=len(terms)))[:-1])
    gaps = np.abs(choices @ sizes - amount)
    exact = gaps <= _EXACT * amount
    near = exact if exact.any() else (gaps <= rounding * amount) & (gaps == gaps.min())
    candidates = [
        cell if choice.all() else arithmetic.total(itertools.compress(terms, choice))
        for choice in choices[near][:64]
    ]
    if same := [each for each in candidates if _same_function(each, given, values)]:
        return FertilityPart(same[0], "exact")
    if len(candidates) > 1:
        candidates = [each for each in candidates if not set(each.names) <= set(survivals)]
    if len(candidates) > 1:
        named = [each for each in candidates if any(map(_LIKE_FECUNDITY.fullmatch, each.names))]
        candidates = named or candidates
    if candidates and all(_same_function(each, candidates[0], values) for each in candidates):
        return FertilityPart(candidates[0], "exact" if exact.any() else "rounded")
    if follows_rates:
        return FertilityPart(given, "exact")
    if amount >= whole * (1 - _EXACT):
        return FertilityPart(cell, "exact")
    share = arithmetic.parse(repr(amount / whole))
    return FertilityPart(arithmetic.product((share, cell)), "share" if cell.names else "exact")


def _same_function(one: Formula, other: Formula, values: Mapping[str, float]) -> bool:
    """Whether two formulas still agree when each rate is moved by an amount of its own."""
    names = dict.fromkeys((*one.names, *other.names))
    moved = {
        name: 0.003 + values[name] * (1 - 0.1 / (2 + at) ** 0.5) for at, name in enumerate(names)
    }
    return bool(np.isclose(one.value(moved), other.value(moved), rtol=_EXACT, atol=0))


def survival_terms(
    cells: Cells, fertility: Cells, values: Mapping[str, float]
) -> dict[tuple[int, int], list[Term]]:
    """The terms that are not fertility, of each cell over rates in which they can be told."""
    surviving = {}
    for at, cell in cells.items():
        if not cell.names or fertility.get(at) is cell:
            continue
        terms = arithmetic.terms(cell)
        births = arithmetic.terms(fertility[at]) if at in fertility else ()
        others = [
            term
            for term in terms
            if not any(
                _same_function(arithmetic.product(term), arithmetic.product(birth), values)
                for birth in births
            )
        ]
        if len(others) + len(births) == len(terms):
            surviving[at] = others
    return surviving


def plain_factors(terms: Iterable[Term]) -> set[str]:
    """The rates that these terms multiply by: as s, 1 − s or a power of s, but not as exp(−s)."""
    return {name for term in terms for factor in term for name in arithmetic.multiplied(factor)}


def probabilities(
    cells: Cells, fertility: Cells, values: Mapping[str, float], stated: Mapping[str, bool]
) -> set[str]:
    """The rates that are probabilities: as `stated`, or else judged by their use.

    Such a rate is from 0 to 1, and either a factor of a survival, or a factor of a fertility in
    which something else is the number of young.
    """
    possible = {name for name, value in values.items() if stated.get(name, 0 <= value <= 1)}
    chances = {name for name, is_chance in stated.items() if is_chance}
    for terms in survival_terms(cells, fertility, values).values():
        chances |= plain_factors(terms) & possible
    known = set(chances)
    for formula in fertility.values():
        for term in arithmetic.terms(formula):
            chances |= _chances_among_births(term, values, possible, known)
    return chances


def _chances_among_births(
    term: Term, values: Mapping[str, float], possible: set[str], known: set[str]
) -> set[str]:
    """Where the values leave it open which factor is the number of young, the names decide."""
    names = plain_factors([term])
    young = {
        name for name in names - known if name not in possible or _LIKE_FECUNDITY.fullmatch(name)
    }
    doubtful = names - known - young
    if young or any(not factor.names and factor.value({}) > 1 for factor in term):
        return doubtful
    complements = {name for factor in term for name in arithmetic.subtracted(factor)} & doubtful
    alike = set(filter(_LIKE_CHANCE.fullmatch, doubtful)) | complements
    return alike if alike != doubtful else complements
