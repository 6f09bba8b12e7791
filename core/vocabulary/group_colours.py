"""A group keeps its colour and marker in every figure of a data set.

A group's colour is its place among all the values of its column, so no choice or split moves it.
Figures name their groups as a reader would: "North", "pond North", "Females", "Rana aurora, F".
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count

from core.basics.names import name_key
from core.vocabulary.facets import Facet, Facets, Where
from core.vocabulary.figures import COLOURS, Figure, Series
from core.vocabulary.parts import is_compared
from core.vocabulary.results import Result
from core.vocabulary.scope import is_time

_USUAL = ("species", "pond", "region", "sex", "group")
"""Any other column is read only if a result mentions it."""
_ASIDE = re.compile(r" \([^()]*\)$")
Group = dict[Facet, int]
"""Its place in each column that defines it."""


def with_group_colours(result: Result, facets: Facets, where: Where) -> Result:
    """A result, its parts and its models, with each group in its own colour."""
    parts = tuple(
        replace(part, result=_coloured(part.result, facets, where, labels=part.labels))
        if part.result
        else part
        for part in result.parts
    )
    if parts and not is_compared(result) and (only := parts[0].result):
        return replace(result, figures=only.figures, models=only.models, parts=parts)
    return replace(_coloured(result, facets, where, labels={}), parts=parts)


def _coloured(result: Result, facets: Facets, where: Where, *, labels: Mapping[str, str]) -> Result:
    every = [*result.figures, *(figure for model in result.models for figure in model.figures)]
    if not every:
        return result
    columns = _columns_named(facets, [*where, *labels, *_words_of(result, every)])
    own = _own_colour(facets, where, labels)

    def painted(figures: Iterable[Figure]) -> tuple[Figure, ...]:
        return tuple(
            _by_legend(figure, columns) or _by_axis(figure, columns) or _as_one(figure, own)
            for figure in figures
        )

    models = tuple(replace(model, figures=painted(model.figures)) for model in result.models)
    return replace(result, figures=painted(result.figures), models=models)


def _words_of(result: Result, figures: Sequence[Figure]) -> set[str]:
    texts = {model.name for model in result.models}
    texts.update(column for part in result.parts[:1] for column in part.labels)
    for figure in figures:
        texts.update([figure.title, figure.x_label, *(marks.label for marks in figure.series)])
    return texts


def _columns_named(facets: Facets, texts: Iterable[str]) -> list[Facet]:
    said = name_key(" ".join(texts)).replace("_", " ")
    usual = [facets.name_of(column) for column in _USUAL]
    mentioned = [name for name in facets.makers if name_key(name).replace("_", " ") in said]
    columns = (facets[name] for name in dict.fromkeys([*usual, *mentioned]) if name)
    return [facet for facet in columns if facet.offered]


def _own_colour(facets: Facets, where: Where, labels: Mapping[str, str]) -> int:
    """That of the one group that a result is about; 0 if it is about several."""
    chosen = {**where, **{column: [label] for column, label in labels.items()}}
    usual = [name for column in _USUAL if (name := facets.name_of(column))]
    split = [facets[column].name for column in labels]
    for column in dict.fromkeys(
        [*(name for name in usual if name in split), *split, *usual, *where]
    ):
        facet = facets[column]
        if len(facet.levels) > 1 and not is_time(facet.name):
            levels = facets.levels_in(column, chosen)
            if len(levels) == 1:
                return list(facet.levels).index(levels[0])
    return 0


def _place_in(facet: Facet, text: str) -> int | None:
    """A small number alone could be anything, and so names no group."""
    column = "|".join(re.escape(name) for name in (facet.name, facet.label))
    value = re.sub(rf"^(?:{column})(?: ?[=:])? | (?:{column})$", "", text, flags=re.IGNORECASE)
    if value == text and text.isdecimal() and len(text) < len("2024"):
        return None
    spellings = (text, value, _ASIDE.sub("", value), value.removesuffix("s"))
    return next((at for spelt in spellings if (at := facet.place_of(spelt)) is not None), None)


def _groups_named(names: Sequence[str], columns: Sequence[Facet]) -> list[Group]:
    """Where two columns share a value, it goes to the one that explains more of the names."""
    found = [
        {
            (facet, piece): place
            for facet in columns
            for piece in dict.fromkeys([name, *name.split(", ")])
            if (place := _place_in(facet, piece)) is not None
        }
        for name in names
    ]
    explained = [facet for places in found for facet, _ in places]
    groups = []
    for places in found:
        by_piece: dict[str, Facet] = {}
        for facet, piece in sorted(places, key=lambda match: -explained.count(match[0])):
            by_piece.setdefault(piece, facet)
        groups.append({facet: places[facet, piece] for piece, facet in by_piece.items()})
    return groups


def _telling_columns(groups: Sequence[Group], columns: Sequence[Facet]) -> list[Facet]:
    """Those in which the groups differ; or if there are none, the first that they have."""
    shared = [facet for facet in columns if all(facet in group for group in groups)]
    varying = [facet for facet in shared if len({group[facet] for group in groups}) > 1]
    return varying or shared[:1]


def _by_legend(figure: Figure, columns: Sequence[Facet]) -> Figure | None:
    """Marks that shared a colour with a group's go on sharing it.

    Of groups in two columns, the first gives the colour and the second the marker.
    """
    labelled = [marks for marks in figure.series if marks.label and marks.colour >= 0]
    named = _groups_named([marks.label for marks in labelled], columns)
    groups: dict[int, Group] = {}
    for marks, group in zip(labelled, named, strict=True):
        if group and groups.setdefault(marks.colour, group) != group:
            return None
    if not groups or not (telling := _telling_columns(list(groups.values()), columns)):
        return None
    looks: dict[int, tuple[int, int]] = {}
    for old, group in groups.items():
        colour, shape = group[telling[0]], group[telling[:2][-1]]
        looks[old] = next((colour, n) for n in count(shape) if (colour, n) not in looks.values())
    for old in dict.fromkeys(marks.colour for marks in figure.series if marks.colour >= 0):
        if old not in looks:
            taken = {colour % COLOURS for colour, _ in looks.values()}
            free = next((n for n in (old, *range(COLOURS)) if n % COLOURS not in taken), old)
            looks[old] = free, free

    def painted(marks: Series) -> Series:
        colour, shape = looks.get(marks.colour, (marks.colour, marks.colour))
        return replace(marks, colour=colour, shape=None if shape == colour else shape)

    return replace(figure, series=tuple(map(painted, figure.series)))


def _by_axis(figure: Figure, columns: Sequence[Facet]) -> Figure | None:
    """Points of one colour, at places along an axis that are groups. Any other place is grey."""
    coloured = [marks for marks in figure.series if marks.colour >= 0]
    if {(marks.kind, marks.colour, marks.label) for marks in coloured} != {("points", 0, "")}:
        return None
    names = figure.x_names or figure.y_names
    axis = figure.x_label if figure.x_names else figure.y_label
    names = tuple(f"{axis} {name}" if name.isdecimal() and axis else name for name in names)
    columns = [facet for facet in columns if not is_time(facet.name)]
    groups = _groups_named(names, columns)
    known = [group for group in groups if group]
    if 2 * len(known) <= len(groups) or not (telling := _telling_columns(known, columns)):
        return None
    colours = [group.get(telling[0], -1) for group in groups]

    def painted(marks: Series) -> Series:
        places = (marks.x if figure.x_names else marks.y).round().clip(0, len(names) - 1)
        return replace(marks, colours=tuple(colours[int(at)] for at in places))

    return replace(figure, series=tuple(painted(m) if m.colour >= 0 else m for m in figure.series))


def _as_one(figure: Figure, own: int) -> Figure:
    """The first colour changes places with the group's, so that all stay distinct."""
    if not own:
        return figure
    exchanged = {own % COLOURS: 0} | {0: own}
    painted = (replace(m, colour=exchanged.get(m.colour, m.colour)) for m in figure.series)
    return replace(figure, series=tuple(painted))
