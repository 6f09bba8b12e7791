"""The words for the parameters and effects of occupancy models."""

from dataclasses import replace

from core.inference.wording import OCCUPANCY

WORDING = replace(
    OCCUPANCY,
    effects={
        **OCCUPANCY.effects,
        "min_after_sunset": "minutes after sunset",
        "day_of_year": "day of the year",
    },
)
