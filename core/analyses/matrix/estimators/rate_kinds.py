"""Which vital rates are probabilities, judged by how the formulas use them."""

import re
from collections.abc import Iterable

from core.analyses.matrix.estimators.fertility_parts import LIKE_FECUNDITY
from core.analyses.matrix.estimators.model import Model
from core.data.cells import arithmetic
from core.data.cells.arithmetic import Term

_LIKE_CHANCE = re.compile(r"[spφϕ].*", re.IGNORECASE)


def probabilities(model: Model) -> set[str]:
    """The rates that are probabilities: as their kind was given, or else judged by their use.

    Such a rate is from 0 to 1, and either a factor of a survival, or a factor of a fertility in
    which something else is the number of young.
    """
    rates = model.rates
    unstated = {name for at, name in enumerate(rates.names) if not rates.kind_given[at]}
    known = {name for name in rates.names if name not in unstated and model.is_probability(name)}
    possible = known | {name for name in unstated if 0 <= model.values[name] <= 1}
    for terms in model.survival_terms.values():
        known |= _plain_factors(terms) & possible
    among_births: set[str] = set()
    for formula in model.fertility.values():
        for term in arithmetic.terms(formula):
            among_births |= _chances_among_births(term, possible=possible, known=known)
    return known | among_births


def _plain_factors(terms: Iterable[Term]) -> set[str]:
    """The rates that these terms multiply by: as s, 1 − s or a power of s, but not as exp(−s)."""
    return {name for term in terms for factor in term for name in arithmetic.multiplied(factor)}


def _chances_among_births(term: Term, *, possible: set[str], known: set[str]) -> set[str]:
    """Where the values leave it open which factor is the number of young, the names decide."""
    unknown = _plain_factors([term]) - known
    young = {name for name in unknown if name not in possible or LIKE_FECUNDITY.fullmatch(name)}
    doubtful = unknown - young
    if young or any(not factor.names and factor.value({}) > 1 for factor in term):
        return doubtful
    complements = {name for factor in term for name in arithmetic.subtracted(factor)} & doubtful
    alike = set(filter(_LIKE_CHANCE.fullmatch, doubtful)) | complements
    return alike if alike != doubtful else complements
