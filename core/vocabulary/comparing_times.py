"""Whether a later estimate is above an earlier one, as far as their intervals can tell."""

import math
from enum import Enum

from core.vocabulary.comparing import Headline

_ALIKE = 0.3
"""Numbers are about the same if they cannot differ by this much of the earlier one."""
_ALIKE_SHARES = 0.15
"""Shares are, if they cannot differ by this."""


class Change(Enum):
    UP = "up"
    DOWN = "down"
    SAME = "same"
    UNCLEAR = "unclear"
    """The intervals overlap, but there may well have been a change."""


def change_between(earlier: Headline, later: Headline, *, is_share: bool) -> Change | None:
    """One is above the other only if their intervals do not overlap. A result sets many pairs side
    by side, and a test at 5% would find a change in one steady population out of twenty.

    They are the same by the 95% interval of the difference d of the independent estimates a and b:

        d − √((b − lower b)² + (upper a − a)²)  to  d + √((upper b − b)² + (a − lower a)²)

    None if either is doubtful or lacks a limit, or if they are not of the same places.
    """
    before, after = _margins(earlier), _margins(later)
    if not (before and after) or earlier.covers != later.covers:
        return None
    (a, below_a, above_a), (b, below_b, above_b) = before, after
    if b - below_b > a + above_a:
        return Change.UP
    if b + above_b < a - below_a:
        return Change.DOWN
    least, most = b - a - math.hypot(below_b, above_a), b - a + math.hypot(above_b, below_a)
    small = _ALIKE_SHARES if is_share else _ALIKE * abs(a)
    return Change.SAME if -small <= least <= 0 <= most <= small else Change.UNCLEAR


def _margins(headline: Headline) -> tuple[float, float, float] | None:
    value, lower, upper = headline.value, headline.lower, headline.upper
    if headline.warning or value is None or lower is None or upper is None:
        return None
    return value, value - lower, upper - value
