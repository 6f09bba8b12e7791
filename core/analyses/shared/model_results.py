"""The parts of one model's own answer: its distinct estimates, in words and in tables."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from core.analyses.shared.effect_figures import at_means
from core.analyses.shared.estimate_tables import Labelled, coefficient_table, estimate_table
from core.analyses.shared.probability_words import probability_words, with_interval
from core.basics import words
from core.inference.effects import Levels
from core.inference.estimates import Estimate
from core.inference.fits import Fit
from core.inference.wording import Wording
from core.vocabulary.results import Column, Table

_MOST_LISTED = 4


def values_words(known: Sequence[tuple[str, Estimate]]) -> str:
    """Each estimate with its conditions; or of many, the lowest and the highest."""
    many = len(known) > _MOST_LISTED
    if many:
        lowest, *_, highest = sorted(known, key=lambda pair: pair[1].value)
        if probability_words(lowest[1].value) == probability_words(highest[1].value):
            return f"is about {with_interval(lowest[1])} throughout"
        known = [lowest, highest]
    stated = [
        f"{with_interval(estimate, briefly=at > 0)} {conditions}".strip()
        for at, (conditions, estimate) in enumerate(known)
    ]
    return f"ranges from {', to '.join(stated)}" if many else f"is {words.listed(stated)}"


def levels_table(levels: Sequence[Levels], wording: Wording, *, decimals: int = 3) -> Table:
    """Each distinct estimate once, with a column for each factor."""
    rows: list[Labelled] = []
    means: dict[str, float] = {}
    for each in levels:
        means |= each.means
        name = words.capitalised(wording.parameters[each.parameter])
        for at, case in enumerate(each.cases):
            rows.append(({"parameter": name, **_cells(case)}, each.estimates.at(at)))
    factors = dict.fromkeys(name for each in levels for name in each.cases[0])
    columns = [Column("parameter", "Estimate of")]
    columns += [Column(f"by_{name}", words.capitalised(wording.effect(name))) for name in factors]
    caption = f"Estimates are {at_means(means, wording)}." if means else ""
    return estimate_table(
        "distinct", "Estimates", columns, rows, caption=caption, decimals=decimals
    )


def _cells(case: Mapping[str, str]) -> dict[str, str]:
    return {f"by_{name}": level for name, level in case.items()}


def own_coefficients(fit: Fit) -> Table:
    """One model's coefficients."""
    table = coefficient_table({"": fit})
    return replace(table.with_columns(range(1, len(table.columns))), key="own_coefficients")
