"""Warnings on estimates that are blank, on a bound or poorly determined."""

from collections.abc import Callable, Mapping, Sequence

from core.basics import words
from core.basics.arrays import Bools
from core.inference.estimates import Estimates
from core.inference.fits import Fit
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
            "Some estimates lie on 0 or 1.",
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


def doubts_on_parameters(
    fit: Fit, model: str, *, meanings: Mapping[str, str], cure: str = " Try a simpler model."
) -> list[Note]:
    """For the one model that is quoted: which of its parameters have each kind of doubt.

    `meanings` gives each parameter's name in a sentence.
    """
    by_meaning = {meanings[name]: [fit.estimates(name)] for name in fit.likelihood.designs}
    notes = []
    if on_a_bound := _doubted("at-bound", by_meaning):
        text = (
            f"In {model}, an estimate of {words.listed(on_a_bound, 'or')} lies on 0 or 1, and has "
            "no standard error. It may be so, or the data may be too few."
        )
        notes.append(Note("warning", "at-bound", text))
    if unknown := _doubted("not-identifiable", by_meaning):
        text = (
            f"In {model}, some or all of {words.listed(unknown)} cannot be estimated from these "
            f"data.{cure}"
        )
        notes.append(Note("warning", "not-identifiable", text))
    return notes
