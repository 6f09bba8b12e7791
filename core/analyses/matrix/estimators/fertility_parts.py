"""Telling survival from fertility among the terms of a matrix's cells."""

import itertools
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from core.data.cells import arithmetic
from core.data.cells.arithmetic import Formula, Term

Place = tuple[int, int]
"""A cell, as the stages (to, from)."""
Cells = Mapping[Place, Formula]

ROUNDING = 0.005
"""How far a fertility part may be from the formula that it stands for: three significant digits."""
LIKE_FECUNDITY = re.compile(r"f(.?|[_.\d].*|ec.*|ertility.*)", re.IGNORECASE)
_EXACT = 1e-6
_MOST_CANDIDATES = 64


@dataclass(frozen=True, kw_only=True)
class FertilityPart:
    """A cell's fertility as a formula over the cell's own rates, and how that was found."""

    formula: Formula
    how: Literal["exact", "rounded", "share"] = "exact"


def fertility_part(
    cell: Formula, given: Formula, *, values: Mapping[str, float], survivals: Collection[str]
) -> FertilityPart:
    """Tie the fertility `given` for a cell to that cell, so that it follows the cell's rates.

    It becomes those of the cell's terms that add up to it. If none do, a formula over the cell's
    rates stands as it is, and anything else keeps its share of the cell.
    """
    amount, whole = float(given.value(values)), float(cell.value(values))
    is_whole = amount >= whole * (1 - _EXACT)
    if cell.is_number:
        return FertilityPart(formula=cell if is_whole else arithmetic.parse(repr(amount)))

    follows_rates = bool(given.names) and set(given.names) <= set(cell.names)
    rounding = _EXACT if follows_rates else ROUNDING
    candidates, exact = _sums_of_terms(cell, amount, values=values, rounding=rounding)
    for candidate in candidates:
        if _same_function(candidate, given, values):
            return FertilityPart(formula=candidate)
    candidates = _most_like_fertility(candidates, survivals)
    if candidates and all(_same_function(other, candidates[0], values) for other in candidates):
        return FertilityPart(formula=candidates[0], how="exact" if exact else "rounded")

    if follows_rates:
        return FertilityPart(formula=given)
    if is_whole:
        return FertilityPart(formula=cell)
    share = arithmetic.product((arithmetic.parse(repr(amount / whole)), cell))
    return FertilityPart(formula=share, how="share" if cell.names else "exact")


def _sums_of_terms(
    cell: Formula, amount: float, *, values: Mapping[str, float], rounding: float
) -> tuple[list[Formula], bool]:
    """The sums of a cell's terms that come to `amount`, and whether they do so exactly.

    If none does, they are the nearest that are within `rounding` of it.
    """
    terms = arithmetic.terms(cell)
    sizes = np.array([arithmetic.product(term).value(values) for term in terms])
    # A row of coefficients for each way to take some terms. The last way would take none.
    subsets = np.array(list(itertools.product((1, 0), repeat=len(terms)))[:-1])
    gaps = np.abs(subsets @ sizes - amount)
    exact = gaps <= _EXACT * amount
    nearest = (gaps <= rounding * amount) & (gaps == gaps.min())
    matching = subsets[exact] if exact.any() else subsets[nearest]
    sums = [
        cell if subset.all() else arithmetic.total(itertools.compress(terms, subset))
        for subset in matching[:_MOST_CANDIDATES]
    ]
    return sums, bool(exact.any())


def _most_like_fertility(candidates: list[Formula], survivals: Collection[str]) -> list[Formula]:
    """Between equal sums, those of known `survivals` alone drop out; and then the names decide."""
    if len(candidates) > 1:
        candidates = [formula for formula in candidates if not set(formula.names) <= set(survivals)]
    named = [formula for formula in candidates if any(map(LIKE_FECUNDITY.fullmatch, formula.names))]
    return named or candidates


def _same_function(one: Formula, other: Formula, values: Mapping[str, float]) -> bool:
    """Whether two formulas still agree when each rate is moved by an amount of its own."""
    names = dict.fromkeys((*one.names, *other.names))
    moved = {
        name: 0.003 + values[name] * (1 - 0.1 / (2 + at) ** 0.5) for at, name in enumerate(names)
    }
    return bool(np.isclose(one.value(moved), other.value(moved), rtol=_EXACT, atol=0))


def survival_terms(
    cells: Cells, fertility: Cells, values: Mapping[str, float]
) -> dict[Place, list[Term]]:
    """The terms that are not fertility, of each cell over rates in which they can be told."""
    surviving = {}
    for at, cell in cells.items():
        if not cell.names or fertility.get(at) is cell:
            continue
        terms = arithmetic.terms(cell)
        births = arithmetic.terms(fertility[at]) if at in fertility else ()
        others = [term for term in terms if not _is_among(term, births, values)]
        if len(others) + len(births) == len(terms):
            surviving[at] = others
    return surviving


def _is_among(term: Term, others: Collection[Term], values: Mapping[str, float]) -> bool:
    return any(
        _same_function(arithmetic.product(term), arithmetic.product(other), values)
        for other in others
    )
