"""The study whose groups and covariates are offered as effects."""

import re
from dataclasses import replace

import numpy as np

from core.analyses.survival.inputs.settings import StudySettings
from core.analyses.survival.inputs.sheet_study import SheetStudy, effect_name
from core.analyses.survival.inputs.study import EVERY_COLUMN, study_of
from core.basics.arrays import Bools, Ints
from core.basics.errors import InputError
from core.data.study.captures import capture_facets
from core.data.tables.layouts import LOG
from core.inference.design import Variable
from core.vocabulary.analysis import Data
from core.vocabulary.facets import BLANK, Facet, Facets

_MOST_TRIED = 5
_USUAL = ("pond", "species", "sex", "stage", "length_mm", "mass_g")
"""These head the list of a log's effects."""
_MOST_BLANK = 2 / 3
_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}:\d\d")
_MOST_SPREAD = 2
"""Serial numbers may have gaps, but they use at least half of their range."""


def study_of_effects(data: Data, settings: StudySettings) -> tuple[SheetStudy, list[str]]:
    """With only the columns that could be effects, and that differ among the animals of some part;
    and the names of the columns that do not differ.
    """
    facets = capture_facets(data, settings)
    study = _whole_or_a_part(data, settings, facets)
    chosen = facets.among & facets.keep(settings.where)
    parts = np.zeros(chosen.size, dtype=np.int64)
    for column in settings.split_by:
        codes = facets[column].codes
        chosen &= codes != BLANK
        _, parts = np.unique(parts * (codes.max(initial=0) + 2) + codes, return_inverse=True)
    columns = {effect_name(column): column for column in facets.makers}

    def differs(name: str, variable: Variable) -> bool:
        if np.unique(variable.values[~np.isnan(variable.values)]).size < 2:
            return False
        return name not in columns or _differs_in_a_part(facets[columns[name]].codes, parts, chosen)

    fixed = [name for name, variable in study.own.items() if not differs(name, variable)]
    is_log = study.sheet.layout == LOG.name
    usual = [name for name in _USUAL if name in study.own and is_log]
    own = {
        name: study.own[name]
        for name in (*usual, *study.own)
        if name not in fixed
        and (
            name in usual
            or name not in columns
            or _could_be_effect(facets[columns[name]], study.own[name])
        )
    }
    return replace(study, own=own), fixed


def _could_be_effect(facet: Facet, variable: Variable) -> bool:
    """It is not a remark, a date, a serial number, or blank for most animals."""
    if np.isnan(variable.values).mean() > _MOST_BLANK:
        return False
    if variable.levels:
        return facet.offered and not all(map(_DATE.match, variable.levels))
    return facet.offered or not _is_serial(facet)


def _is_serial(facet: Facet) -> bool:
    """Whether a column only numbers the rows."""
    each_once = len(facet.levels) == np.count_nonzero(facet.codes != BLANK)
    if not (each_once and all(level.isdecimal() for level in facet.levels)):
        return False
    numbers = [int(level) for level in facet.levels]
    return max(numbers) - min(numbers) < _MOST_SPREAD * len(numbers)


def _whole_or_a_part(data: Data, settings: StudySettings, facets: Facets) -> SheetStudy:
    """The whole may be too large to model, or have other occasions than the options are for."""
    try:
        study, _ = study_of(data, settings, used=(EVERY_COLUMN,))
    except InputError:
        if not settings.split_by:
            raise
        column, *others = settings.split_by
        for level in facets.levels_in(column, settings.where)[:_MOST_TRIED]:
            part = {"where": {**settings.where, column: (level,)}, "split_by": tuple(others)}
            try:
                return _whole_or_a_part(data, settings.model_copy(update=part), facets)
            except InputError:
                continue
        raise
    return study


def _differs_in_a_part(codes: Ints, parts: Ints, chosen: Bools) -> bool:
    known = chosen & (codes != BLANK)
    pairs = parts[known] * (codes.max(initial=0) + 1) + codes[known]
    return np.unique(pairs).size > np.unique(parts[known]).size
