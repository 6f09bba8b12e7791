"""Probabilities as sentences give them, however near to 0 or 1."""

import math

from core.basics import words
from core.inference.estimates import ON_A_BOUND, Estimate


def decimals_for(probability: float) -> int:
    """Two decimals; or within 0.01 of 0 or 1, enough for two figures of the distance."""
    distance = min(probability, 1 - probability)
    return 1 - math.floor(math.log10(distance)) if 0 < distance < 0.01 else 2


def probability_words(value: float, decimals: int = 2) -> str:
    """A probability that never rounds to 0 or 1 unless it is."""
    if 0 < value < 1e-5:
        return words.number(value, 2)
    return f"{value:.{max(decimals, decimals_for(value))}f}"


def estimate_words(value: float, lower: float, upper: float, on_bound: bool = False) -> str:
    """An estimate with its interval, as "0.37 (95% interval 0.31 to 0.43)"."""
    decimals = 2
    parts = ["on a bound"] if on_bound else []
    if upper > lower:
        decimals = min(max(decimals, -math.floor(math.log10(upper - lower))), 8)
        ends = (
            f"{end:g}" if end in (0, 1) else probability_words(end, decimals)
            for end in (lower, upper)
        )
        parts.append("95% interval " + " to ".join(ends))
    text = probability_words(value, 2 if value in (0, 1) else decimals)
    return f"{text} ({'; '.join(parts)})" if parts else text


def with_interval(estimate: Estimate, *, briefly: bool = False) -> str:
    """After the first of a list, an interval can go `briefly`: "0.37 (0.31 to 0.43)"."""
    on_bound = estimate.warning == ON_A_BOUND
    value = round(estimate.value, 2) if on_bound else estimate.value
    text = estimate_words(value, estimate.lower, estimate.upper, on_bound=on_bound)
    return text.replace("95% interval ", "") if briefly else text
