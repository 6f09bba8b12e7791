"""Where the user chose to part the season, as a place among the estimates."""

import numpy as np

from core.analyses.abundance.inputs.options import CohortSettings
from core.basics.arrays import Floats
from core.basics.days import day_number
from core.basics.errors import InputError
from core.data.tables.counts import Counts


def estimates_before_parting(counts: Counts, sizes: Floats, settings: CohortSettings) -> int | None:
    """How many of the sizes that are not NaN come before the date or occasion, if one is given."""
    estimated = ~np.isnan(sizes)
    if settings.part_at_date:
        label, start = '"Second period from date" (part_at_date)', str(settings.part_at_date)
        if np.isnan(counts.day[estimated]).any():
            raise InputError(
                f"{label} needs a date for every estimate. Add the dates, or part the season by "
                "occasion (part_at_occasion)."
            )
        earlier = counts.day[estimated] < day_number(settings.part_at_date)
    elif settings.part_at_occasion:
        label = '"Or from occasion" (part_at_occasion)'
        start = f"occasion {settings.part_at_occasion}"
        earlier = counts.occasion[estimated] < settings.part_at_occasion
    else:
        return None
    if earlier.all() or not earlier.any():
        side = "from then on" if earlier.any() else "before it"
        raise InputError(
            f"{label} is {start}, but there is no estimate {side}. Move it, or clear it."
        )
    return int(np.count_nonzero(earlier))
