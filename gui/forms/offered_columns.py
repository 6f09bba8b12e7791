"""The columns that a form offers to choose or split by. This runs on the worker thread."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from weakref import WeakKeyDictionary

from core.basics import words
from core.basics.errors import InputError
from core.basics.names import name_key
from core.data.study.living_marks import OneSeasonSettings
from core.project.results.choices import Choices, choosing_options
from core.vocabulary.analysis import AnyAnalysis, Data
from core.vocabulary.choosing import ChoiceSettings
from core.vocabulary.facets import Facet, Facets
from core.vocabulary.settings import checked
from core.vocabulary.sheet import Sheet

_LEADING = ("species", "region", "pond", "season", "field_season", "year", "sex")
_FEWEST_LEADING = 2
_CLOSED = "A closed population is estimated for each season by itself."


@dataclass(frozen=True, eq=False, kw_only=True)
class Offered:
    """A column. One that has left the data, but is still chosen by, has no `facet`."""

    name: str
    label: str
    facet: Facet | None = None
    leads: bool = True
    """Whether it shows without a click."""
    apart: bool = False
    """Whether the analysis gives each value an answer of its own, whatever is chosen."""
    remark: str = ""
    read: bool = True
    """Whether the data could be read. If not, any value may be in them."""

    def spelt(self, value: str) -> str | None:
        """A value as the data spell it, if they have it."""
        if self.facet is None:
            return None if self.read else value
        place = self.facet.place_of(value)
        return None if place is None else self.facet.levels[place]


_LATEST: WeakKeyDictionary[Sheet, dict[str, list[Offered]]] = WeakKeyDictionary()
"""By the data, and then by the analysis."""


def likely_columns(analysis: AnyAnalysis, data: Data) -> list[Offered]:
    """Those last offered for these data, so that a new form can open with its lists in place."""
    known = _LATEST.get(next(iter(data.values())), {}) if data else {}
    return known.get(analysis.name) or next(iter(known.values()), [])


def offered_columns(
    analysis: AnyAnalysis, data: Data, *, options: Mapping[str, Any], choices: Choices
) -> list[Offered]:
    """Those that have several values, and those that something has been said of.

    A column that was chosen by under two names, before and after it got its meaning, shows twice.
    """
    try:
        settings = checked(analysis.settings, options)
        facets = analysis.facets_of(data, settings)
    except InputError:  # the run says what is wrong with the options
        settings = checked(analysis.settings, {})
        facets = analysis.facets_of(data, settings)
    columns = _useful(facets, settings) if facets else {}
    if data:
        sheet = next(iter(data.values()))
        _LATEST[sheet] = _LATEST.get(sheet, {}) | {analysis.name: list(columns.values())}
    for name in choices.columns:
        if not (facets and facets.name_of(name)):
            columns[name] = Offered(name=name, label=words.capitalised(name))
            continue
        facet = facets[name]
        usual = columns.get(facet.name) or _offered(facet, leads=facet.name in _LEADING)
        is_taken = usual.name != name and usual.name in choices.columns
        columns[name if is_taken else facet.name] = replace(usual, name=name)
    return list(columns.values())


def _offered(facet: Facet, *, leads: bool) -> Offered:
    return Offered(name=facet.name, label=words.capitalised(facet.label), facet=facet, leads=leads)


def _useful(facets: Facets, settings: ChoiceSettings) -> dict[str, Offered]:
    model = type(settings)
    has_own_control = set(model.apart) & set(model.model_fields) - set(choosing_options(model))
    varied = [
        facet
        for facet in facets.offered
        if len(facet.levels) > 1 and facet.name not in has_own_control
    ]
    leading = [facet for name in _LEADING for facet in varied if name_key(facet.name) == name]
    if any(facet.name == "season" for facet in leading) and "year" not in model.model_fields:
        leading = [facet for facet in leading if facet.name != "year"]
    others = [facet for facet in varied if facet not in leading]
    if len(others) == 1 or (not leading and len(others) <= _FEWEST_LEADING):
        leading, others = leading + others, []
    columns = {facet.name: _offered(facet, leads=facet in leading) for facet in (*leading, *others)}
    for name in columns.keys() & {*model.apart, *settings.split_columns(facets)}:
        remark = _CLOSED if isinstance(settings, OneSeasonSettings) else ""
        columns[name] = replace(columns[name], apart=True, leads=True, remark=remark)
    return columns
