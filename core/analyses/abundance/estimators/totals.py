"""The size of several ponds together, from an estimate for each."""

import math
from collections.abc import Sequence

from core.analyses.abundance.estimators.whole_animals import reported
from core.inference.estimates import Estimate


def added_up(sizes: Sequence[Estimate], *, counted_twice: int, seen: int) -> Estimate:
    """N = Σ N_p, less the animals known to be in two ponds' estimates. `seen` is in all the ponds.

    The ponds' errors are independent, so the margins of their intervals add in squares:

        N − √Σ (N_p − lower_p)²  to  N + √Σ (upper_p − N_p)²
    """
    total = max(sum(size.value for size in sizes) - counted_twice, seen)
    below = math.hypot(*(size.value - size.lower for size in sizes))
    above = math.hypot(*(size.upper - size.value for size in sizes))
    errors = [size.se for size in sizes if not math.isnan(size.se)]
    return reported(total, se=math.hypot(*errors), limits=(total - below, total + above), seen=seen)


def is_bounded(size: Estimate) -> bool:
    """Whether an estimate exists, and has an upper limit."""
    return not math.isnan(size.value + size.upper)
