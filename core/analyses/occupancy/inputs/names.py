"""The names in a survey that options may refer to, with their words for a form."""

from collections.abc import Mapping

import numpy as np

from core.analyses.occupancy.inputs.effects import COORDINATES, effects_in
from core.analyses.occupancy.inputs.settings import SeriesSettings
from core.analyses.occupancy.inputs.visits import visits_of
from core.analyses.occupancy.inputs.wording import WORDING
from core.analyses.occupancy.inputs.zones import zones_for
from core.basics import words
from core.basics.errors import InputError
from core.data.surveys.visits import Visits
from core.vocabulary.analysis import Data
from core.vocabulary.settings import checked

_OF_YEARS = {
    "year": ("Each year its own", "A value of its own for each year."),
    "Year": ("Trend over the years", "A steady rise or fall over the years."),
}
_HELP = {
    "site": "It has one value for each site.",
    "site and year": "It has one value for each site in each year.",
    "visit": "It changes from visit to visit, so it can act only on detection.",
}


def names_in(data: Data, options: Mapping[str, object]) -> dict[str, list[str]]:
    """The zones, species, regions and effects."""
    zones = {"zones": zones_for(data)}
    reading = {
        name: given for name, given in options.items() if name in SeriesSettings.model_fields
    }
    try:
        lenient = checked(
            SeriesSettings, {"time_zone": "UTC", **reading, "earliest_minutes": 720, "where": {}}
        )
        visits, _ = visits_of(data, lenient)
    except InputError:
        return zones
    (_, species), (_, regions) = visits.species, visits.region
    return zones | {"species": species, "regions": regions} | _effect_names(visits)


def names_over_years(data: Data, options: Mapping[str, object]) -> dict[str, list[str]]:
    """Occupancy is that of the first year, so the year cannot act on it."""
    names = names_in(data, options)
    if "effects psi" in names:
        names["effects psi"] = [name for name in names["effects psi"] if name not in _OF_YEARS]
    return names


def _effect_names(visits: Visits) -> dict[str, list[str]]:
    """A square follows its covariate."""
    described: dict[str, tuple[str, str]] = {}
    of_sites, numbers = [], []
    for effect in effects_in(visits):
        own = {effect.name: (_label(effect.name), _HELP[effect.unit])}
        if effect.is_number and effect.name not in COORDINATES:
            numbers.append(effect.name)
            if effect.can_curve:
                peak = "Tick it with the plain one, to allow for a peak."
                own[f"I({effect.name}^2)"] = f"{_label(effect.name)}, squared", peak
        described |= own
        if effect.unit != "visit":
            of_sites += own
    if np.unique(visits.year).size > 1:
        described |= _OF_YEARS
        of_sites += _OF_YEARS
    return {
        "numbers": numbers,
        "numbers labels": [_label(name) for name in numbers],
        "effects": list(described),
        "effects labels": [label for label, _ in described.values()],
        "effects help": [help for _, help in described.values()],
        **{f"effects {parameter}": of_sites for parameter in ("psi", "gamma", "epsilon")},
    }


def _label(name: str) -> str:
    return words.capitalised(WORDING.effect(name))
