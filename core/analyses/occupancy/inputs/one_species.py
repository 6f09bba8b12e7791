"""The one series that the options choose, for the analyses that fit the user's own models."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from core.analyses.occupancy.inputs.series import Series
from core.analyses.occupancy.inputs.settings import (
    DynamicModel,
    DynamicSettings,
    SeriesSettings,
    SingleModel,
    SingleSettings,
)
from core.analyses.occupancy.inputs.visits import ALL, picked, protocol_of, visits_of
from core.basics import words
from core.basics.errors import InputError
from core.data.tables.surveys import Visits
from core.inference import formulas
from core.inference.candidates import Candidate, candidates
from core.vocabulary.analysis import Data
from core.vocabulary.results import Note


@dataclass(frozen=True, eq=False, kw_only=True)
class Chosen:
    """A series, and what is to be said of where it came from."""

    series: Series
    visits: Visits
    """All of them, of every species."""
    about: str
    """As far as the surveys name them: " for toad in Coast in 2024", to follow a noun."""
    protocol: str
    """The opening of the methods."""
    notes: list[Note]


def models_of(settings: SingleSettings | DynamicSettings) -> list[Candidate]:
    """The models that are listed, or else the constant one."""
    constant = SingleModel() if isinstance(settings, SingleSettings) else DynamicModel()
    return candidates(model.model_dump() for model in settings.models or [constant])


def choose_season(data: Data, settings: SingleSettings) -> Chosen:
    """The chosen season. With several, each site in each year counts as a site."""
    texts = [f"{model.psi} {model.p}" for model in settings.models]
    chosen = _choose(data, settings, texts, year=settings.year)
    if chosen.series.years.size == 1:
        return chosen
    text = (
        f"The surveys cover {np.count_nonzero(chosen.series.surveyed)} years, and each site in "
        "each year was counted as a site. Those are not independent, so the errors are too small. "
        'Choose a "year", or use Several seasons.'
    )
    notes = [Note("warning", "years-stacked", text), *chosen.notes]
    return replace(chosen, series=chosen.series.stacked(), notes=notes)


def choose_indices(data: Data, settings: SingleSettings) -> Chosen:
    """The chosen season, which must have a calling index and not only presence."""
    chosen = choose_season(data, settings)
    visits, highest = chosen.visits, chosen.series.index.max()
    if not visits.has_index and highest > 1:
        raise InputError(
            f'In {visits.name}, some visits have "detected" but no "index". Give each its index, '
            "or use the single-season model."
        )
    if highest == 1:
        raise InputError(
            f"{visits.name} has no calling index above 1, so it shows only presence. Use the "
            "single-season model."
        )
    return chosen


def choose_years(data: Data, settings: DynamicSettings) -> Chosen:
    """Every year of the chosen species, of which there must be several."""
    texts = [f"{model.psi} {model.gamma} {model.epsilon} {model.p}" for model in settings.models]
    chosen = _choose(data, settings, texts)
    if chosen.series.years.size < 2:
        raise InputError(
            f"{chosen.visits.name} has only one year. Use the single-season model "
            "(occupancy.single), or add years."
        )
    return chosen


def _choose(
    data: Data, settings: SeriesSettings, texts: Iterable[str], *, year: int | None = None
) -> Chosen:
    """One species, over the chosen region or all of them. `texts` are the models' formulas."""
    used = formulas.names_used(" ".join(texts))
    visits, notes = visits_of(data, settings, used)
    by_species = picked(visits.species, settings.species, "species")
    if len(by_species) > 1:
        raise InputError(
            f'{visits.name} has several species. Choose one (option "species"): '
            f"{words.listed(by_species, 'or')}."
        )
    [(species, mine)] = by_species.items()
    by_region = picked(visits.region, settings.region, "region")
    mine = mine & np.any(list(by_region.values()), axis=0)
    if year is not None:
        mine &= visits.year == year
    if not mine.any():
        raise InputError(
            f"{visits.name} has no visits for that species, region and year. Choose others."
        )
    series, notes_on_dropped = Series.of(visits, mine, used)
    regions = [region for region, in_region in by_region.items() if (in_region & mine).any()]
    return Chosen(
        series=series,
        visits=visits,
        about=_about(series, species, regions),
        protocol=protocol_of(data, settings),
        notes=notes_on_dropped + notes,
    )


def _about(series: Series, species: str, regions: list[str]) -> str:
    text = "" if species == ALL else f" for {species}"
    if regions != [ALL]:
        text += f" in {words.listed(regions, most=4)}"
    if len(regions) > 1:
        text += " together"
    if series.years.size == 1 and series.first_year > 1:  # surveys without years are in year 1
        text += f" in {series.first_year}"
    return text
