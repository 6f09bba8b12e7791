"""Counting the searches and the catch of each species, pond and season."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.basics.arrays import Bools, Floats, Ints
from core.data.study.captures import capture_facets, counts_of, occasions_of
from core.data.study.narrowing import NarrowSettings
from core.data.study.occasions import Occasions
from core.data.study.records import BATCH
from core.data.study.searches import EVERY_POND
from core.data.tables.calendar import Calendar
from core.data.tables.counts import Counts
from core.vocabulary.analysis import Data
from core.vocabulary.results import Note
from core.vocabulary.scope import Scope

NOT_RECORDED = "Not recorded"
_ABOUT_ESTIMATES = ("species-pooled", "untagged", "partly-surveyed")
"""The codes of warnings that do not hold where nothing is pooled or estimated."""


@dataclass(frozen=True, kw_only=True)
class Catch:
    """Of one species, in one pond and season. A label that the data lack is empty."""

    species: str
    pond: str
    season: str
    place: int
    """The season's, in time."""
    nights: int
    captures: int
    """Of marked animals, each once a night."""
    animals: int | None
    """The different ones. Totals tell this only for the first season."""
    new: int
    """Those that had not been caught before, anywhere."""
    untagged: int = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Effort:
    catches: Sequence[Catch]
    times: Floats
    """Each occasion's day, or if not all are `dated`, its number."""
    dated: bool
    by_occasion: Mapping[str, Ints]
    """Each species' captures on those occasions."""
    unit: str
    """What an occasion is called."""
    scope: Scope
    notes: Sequence[Note]


def of_a_log(data: Data, settings: NarrowSettings) -> Effort:
    """A species has a row for every season in which a pond that it lives in was searched."""
    occasions, notes = occasions_of(data, settings)
    study, captures = occasions.study, occasions.captures
    untagged, calendar = study.untagged, study.calendar
    is_new = _first_captures(occasions)
    seasons, of_untagged = calendar.season_of(captures.night), calendar.season_of(untagged.night)
    homes = {
        home
        for records in (captures, untagged)
        for home in zip(records.species.tolist(), records.pond.tolist(), strict=True)
    }
    catches = []
    for kind, pond in sorted(homes):
        here = np.flatnonzero((captures.species == kind) & (captures.pond == pond))
        unmarked = of_untagged[(untagged.species == kind) & (untagged.pond == pond)]
        nights = np.unique(study.searches.night[np.isin(study.searches.pond, [pond, EVERY_POND])])
        searched = np.bincount(calendar.season_of(nights), minlength=len(calendar.season_names))
        for season in np.union1d(np.flatnonzero(searched), [*seasons[here], *unmarked]).tolist():
            now = here[seasons[here] == season]
            catches.append(
                Catch(
                    species=_label(study.species, kind),
                    pond=_label(study.ponds, pond),
                    season=calendar.season_names[int(season)],
                    place=int(season),
                    nights=int(searched[int(season)]),
                    captures=now.size,
                    animals=_animals(captures.animal[now], is_new[now]),
                    new=int(np.count_nonzero(is_new[now])),
                    untagged=int(np.count_nonzero(unmarked == season)),
                )
            )
    return Effort(
        catches=catches,
        times=occasions.day.astype(float),
        dated=True,
        by_occasion={
            _label(study.species, kind): np.bincount(
                occasions.index[captures.species == kind], minlength=occasions.day.size
            )
            for kind in np.unique(captures.species).tolist()
        },
        unit="night",
        scope=occasions.scope,
        notes=[note for note in notes if note.code not in _ABOUT_ESTIMATES],
    )


def _label(names: Sequence[str], place: int) -> str:
    if place >= 0:
        return names[place]
    return NOT_RECORDED if names else ""


def _first_captures(occasions: Occasions) -> Bools:
    """A batch mark is new on the night that it was given."""
    captures = occasions.captures
    is_new = captures.marked_on == captures.night
    is_new[captures.successive()[1]] = False
    return is_new


def _animals(animal: Ints, is_new: Bools) -> int:
    """Recaptures of batch marks may all be of the animals that were newly marked."""
    batch = animal == BATCH
    return np.unique(animal[~batch]).size + int(np.count_nonzero(batch & is_new))


def of_totals(data: Data, settings: NarrowSettings) -> Effort:
    """For a cohort table or histories, whose seasons are known only if they have dates."""
    species = capture_facets(data, settings).levels_in("species", settings.where)
    whole, notes = counts_of(data, settings)
    by_species = {species[0] if species else "": whole}
    if len(species) > 1:
        by_species = {
            name: counts_of(data, _of_species(data, settings, name))[0] for name in species
        }
    dated = bool(whole.day.size) and not np.isnan(whole.day).any()
    calendar = None
    if dated:
        calendar = Calendar.of(np.unique(whole.day).astype(np.int64), data["captures"].meaning)

    def on_every_occasion(counts: Counts) -> Ints:
        caught = np.zeros_like(whole.caught)
        caught[np.searchsorted(whole.occasion, counts.occasion)] = counts.caught
        return caught

    return Effort(
        catches=[
            catch
            for name, counts in by_species.items()
            for catch in _seasons(name, counts, calendar)
        ],
        times=whole.day if dated else whole.occasion.astype(float),
        dated=dated,
        by_occasion={name: on_every_occasion(counts) for name, counts in by_species.items()},
        unit="occasion",
        scope=replace(whole.scope, species=tuple(species)),
        notes=[note for note in notes if note.code not in _ABOUT_ESTIMATES],
    )


def _of_species(data: Data, settings: NarrowSettings, name: str) -> NarrowSettings:
    facets = capture_facets(data, settings)
    column = facets["species"].name
    others = {key: values for key, values in settings.where.items() if facets[key].name != column}
    return settings.model_copy(update={"where": others | {column: (name,)}})


def _seasons(species: str, counts: Counts, calendar: Calendar | None) -> list[Catch]:
    seasons = np.zeros_like(counts.caught)
    if calendar:
        seasons = calendar.season_of(np.nan_to_num(counts.day).astype(np.int64))
    searched = np.ones_like(seasons) if counts.searched is None else counts.searched > 0
    return [
        Catch(
            species=species,
            pond="",
            season=calendar.season_names[season] if calendar else "",
            place=season,
            nights=int(searched[seasons == season].sum()),
            captures=int(counts.caught[seasons == season].sum()),
            animals=int(counts.new[seasons == season].sum()) if season == seasons[0] else None,
            new=int(counts.new[seasons == season].sum()),
        )
        for season in np.unique(seasons).tolist()
    ]
