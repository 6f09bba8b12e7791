"""The phrases for a time and for a range of sizes, which several summaries use."""

from core.basics import words
from core.basics.arrays import Floats
from core.data.tables.counts import Counts


def when(counts: Counts, place: int) -> str:
    """ "on 2004-06-24", "in 2004" or "on occasion 2", for the occasion in this place."""
    day = counts.dates[place]
    if day is None:
        return f"on occasion {counts.occasion[place]}"
    return {
        "night": f"on {day}",
        "week": f"in the week of {day}",
        "month": f"in the month {day:%Y-%m}",
        "year": f"in {day.year}",
    }[counts.scope.span]


def range_of_animals(sizes: Floats) -> str:
    """ "124 to 1,429 animals", or "20 animals" where the sizes agree."""
    least, most = round(sizes.min()), round(sizes.max())
    return words.count(most, "animal") if least == most else f"{least:,} to {most:,} animals"
