"""The model's parameters, and the weeks over which they act, in words."""

from collections.abc import Iterable

from core.analyses.seasonal.estimators.model import START, WEEKLY, YEAR
from core.analyses.seasonal.inputs.options import MEANINGS
from core.basics import words

RATES_ARE_WEEKLY = "a1, a2 and a3 are the shares that survive one week, before crowding."


def meaning(name: str) -> str:
    """What a parameter is, in words."""
    return MEANINGS.get(name, "Starting breeders")


def listed_parameters(names: Iterable[str], last: str = "and") -> str:
    """ "a1, a3 and the starting breeders"."""
    return words.listed((rate_named(name) if name == START else name for name in names), last)


def rate_named(name: str) -> str:
    """ "a3 (weekly breeder survival)"."""
    if name == START:
        return "the starting breeders"
    return f"{name} ({'weekly ' if name in WEEKLY else ''}{meaning(name).lower()})"


def span_of(weeks: int) -> str:
    """ "a year" or "5 weeks"."""
    return "a year" if weeks == YEAR else words.count(weeks, "week")
