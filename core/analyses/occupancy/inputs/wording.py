"""The words for the parameters and effects of occupancy models."""

import re
from dataclasses import replace
from datetime import date, timedelta

from core.basics import words
from core.data.surveys.visits import Visits
from core.inference.formulas import identifier
from core.inference.wording import OCCUPANCY, Wording

WORDING = replace(
    OCCUPANCY,
    effects={
        **OCCUPANCY.effects,
        "min_after_sunset": "minutes after sunset",
        "day_of_year": "day of the year",
    },
)


def wording_for(whole: Visits) -> Wording:
    """A heading such as "Canopy %" keeps the signs that its name in a formula loses."""
    signed = {identifier(name): name for name in whole.own if re.search(r"[^\w ]", name)}
    return replace(WORDING, effects={**signed, **WORDING.effects})


def value_in_words(covariate: str, value: float) -> str:
    """A day of the year has its date too."""
    if covariate == "day_of_year":
        day = date(2001, 1, 1) + timedelta(days=round(value) - 1)
        return f"{value:.0f} ({day.day} {day:%B})"
    return f"{value:.0f}" if covariate == "Year" else words.number(value, 3)
