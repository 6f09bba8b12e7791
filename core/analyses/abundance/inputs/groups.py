"""Whether a log's ponds, or its sexes, differ in how easily their tagged animals are caught."""

from dataclasses import dataclass

import numpy as np

from core.analyses.abundance.estimators.catchability import differs_by_group
from core.basics.arrays import Ints
from core.data.study.captures import book_of, occasions_of
from core.data.study.narrowing import NarrowSettings
from core.data.tables.layouts import LOG
from core.vocabulary.analysis import Data
from core.vocabulary.facets import BLANK

MANY_MOVERS = 0.05
"""With a greater share of the animals seen in two ponds, the ponds' sizes add up to too many."""


@dataclass(frozen=True, kw_only=True)
class Unequal:
    ponds: bool = False
    """Whether they differ, and so few animals move that their own sizes can be added up."""
    sexes: bool = False


def unequal_groups(data: Data, settings: NarrowSettings) -> Unequal:
    """Marks count within their season. An animal is of the pond where the season first had it."""
    if data["captures"].layout != LOG.name:
        return Unequal()
    book, (occasions, _) = book_of(data), occasions_of(data, settings)
    tagged = occasions.captures.animal >= 0
    if not tagged.any():
        return Unequal()
    animal, pond = occasions.captures.animal[tagged], occasions.captures.pond[tagged]
    season, at = book.study.calendar.season_of(occasions.day), occasions.index[tagged]
    order = np.lexsort((at, season[at], animal))
    animal, pond, at = animal[order], pond[order], at[order]
    is_first = (np.diff(animal, prepend=-1) != 0) | (np.diff(season[at], prepend=-1) != 0)
    nth = np.cumsum(is_first) - 1
    home, season_end = pond[is_first][nth], np.searchsorted(season, season, side="right")

    def differ(group: Ints, stratum: Ints) -> bool:
        known = (group >= 0) & (stratum >= 0)
        if np.unique(group[known]).size < 2:
            return False
        shape = group.max() + 1, stratum.max() + 1, season.size + 1
        gained, recaptured = np.zeros(shape), np.zeros(shape)
        new, again = known & is_first, known & ~is_first
        np.add.at(gained, (group[new], stratum[new], at[new] + 1), 1)
        np.add.at(gained, (group[new], stratum[new], season_end[at[new]]), -1)
        np.add.at(recaptured, (group[again], stratum[again], at[again]), 1)
        return differs_by_group(
            marked=gained.cumsum(axis=2).reshape(shape[0], -1),
            recaptured=recaptured.reshape(shape[0], -1),
        )

    few_move = np.unique(nth[pond != home]).size <= MANY_MOVERS * is_first.sum()
    return Unequal(
        ponds=few_move and differ(home, np.zeros_like(home)),
        sexes=differ(_sexes(data)[animal], home + 1),
    )


def _sexes(data: Data) -> Ints:
    """By animal."""
    book = book_of(data)
    animal = book.study.records.animal
    sexes = np.full(animal.max() + 1, BLANK)
    if book.facets.name_of("sex"):
        sexes[animal[animal >= 0]] = book.facets["sex"].codes[animal >= 0]
    return sexes
