"""Warnings on estimates that are blank, on a bound or poorly determined."""

from collections.abc import Callable, Mapping, Sequence

from core.basics import words
from core.basics.arrays import Bools
from core.inference.estimates import Estimates
from core.vocabulary.results import Note

_WHERE: dict[str, Callable[[Estimates], Bools]] = {
    "not-identifiable": lambda estimates: estimates.unknown,
    "at-bound": lambda estimates: estimates.at_bound,
    "poorly-determined": lambda estimates: estimates.profiled & ~estimates.at_bound,
}
"""For the code of each note, the estimates that raise it."""


def _doubted(code: str, named: Mapping[str, Sequence[Estimates]]) -> list[str]:
    """The names that have an estimate with this doubt."""
    return [name for name, parts in named.items() if any(_WHERE[code](p).any() for p in parts)]


def doubts_on_models(by_model: Mapping[str, Sequence[Estimates]], *, why_blank: str) -> list[Note]:
    """For a set of models that are all shown: which of them have each kind of doubtful estimate.

    `why_blank` is a sentence on what this family's models cannot tell apart.
    """
    sentences = {
        "not-identifiable": (
            "Some estimates are blank.",
            f"the data cannot tell them apart. {why_blank}",
        ),
        "at-bound": (
            "Some estimates are exactly 0 or 1, which is seldom the truth.",
            "they have no standard error. That usually means too few animals there: prefer a "
            "simpler model.",
        ),
        "poorly-determined": (
            "Some estimates are poorly determined.",
            "their intervals say more than their standard errors do.",
        ),
    }
    return [
        Note("warning", code, f"{point} In {words.listed(models, most=3)}, {rest}")
        for code, (point, rest) in sentences.items()
        if (models := _doubted(code, by_model))
    ]
