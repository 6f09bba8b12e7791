"""A planner's guesses, taken from another analysis's result."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from statistics import fmean, median
from typing import Any

from core.vocabulary.results import Part, Result

Guesses = dict[str, float | None]
Labels = dict[str, str]
_SERIES = ("species", "region")


def _cells(result: Result, key: str, column: str = "estimate", **where: object) -> list[float]:
    """A table's column, in the rows that match `where`, without blanks and zeros."""
    return [
        row[column]
        for table in result.tables
        if table.key == key
        for row in table.records()
        if where.items() <= row.items() and row.get(column)
    ]


def _median(values: list[float]) -> float | None:
    return median(values) if values else None


def _chance(value: float | None, most: float = 0.99) -> float | None:
    """A probability, brought within what the planners take."""
    return round(min(max(value, 0.02), most), 3) if value else None


def _size(sizes: list[float]) -> Guesses:
    return {"population": max(round(median(sizes)), 5) if sizes else None}


def _from_sizes(result: Result) -> Guesses:
    return _size(_cells(result, "estimates"))


def _from_seasons(result: Result) -> Guesses:
    """The latest season that has a size."""
    return _size(_cells(result, "sizes")[-1:])


def _from_closed(result: Result) -> Guesses:
    """The estimate that its sentence gives. Without a recapture there is none."""
    if any(note.code == "no-recaptures" for note in result.notes):
        return {}
    return _size(_cells(result, "estimates", method="schnabel_chapman"))


def _from_survival(result: Result) -> Guesses:
    """A fit's survival is for a unit of time, and the planner's is for the mean interval."""
    best = result.values.get("best")
    survival = _median(_cells(result, "estimates", parameter="phi", model=best))
    interval = fmean(result.carried.get("intervals", [1]))
    return {
        "survival": _chance(survival**interval) if survival else None,
        "capture": _chance(_median(_cells(result, "estimates", parameter="p", model=best))),
    }


def _from_one_season(result: Result) -> Guesses:
    names = {"occupancy": "occupancy", "detection": "mean_detection"}
    values = {guess: result.values.get(name) for guess, name in names.items()}
    return {guess: _chance(value) for guess, value in values.items() if isinstance(value, float)}


def _from_years(result: Result) -> Guesses:
    """The planned survey starts from the latest year's occupancy."""
    shares = _cells(result, "trajectory", "smoothed")
    losses = _cells(result, "estimates", parameter="epsilon", model=result.values.get("best"))
    return {
        "occupancy": _chance(shares[-1]) if shares else None,
        "detection": _chance(_median(_cells(result, "detection", "p", when="A usual night"))),
        "turnover": _chance(_median(losses), most=0.9),
    }


SOURCES: Mapping[str, Mapping[str, Callable[[Result], Guesses]]] = {
    "plan.size": {
        "abundance.open_cohort": _from_sizes,
        "abundance.jolly_seber": _from_sizes,
        "abundance.cohort": _from_sizes,
        "abundance.closed": _from_closed,
        "abundance.change": _from_seasons,
    },
    "plan.survival": {"survival.cjs": _from_survival},
    "plan.occupancy": {
        "occupancy.single": _from_one_season,
        "occupancy.index": _from_one_season,
        "occupancy.dynamic": _from_years,
        "occupancy.trend": _from_years,
    },
}
"""For each planner, the analyses that it can start from."""
_HOW_TAKEN: Mapping[Callable[[Result], Guesses], str] = {
    _from_sizes: "That is the middle one of its sizes.",
    _from_seasons: "That is its latest size.",
    _from_survival: (
        "These are from one occasion to the next, by its best model, and midway among any groups "
        "or times."
    ),
    _from_years: "That occupancy is its latest year's.",
}
"""Why a plan's number may not be one that the result's sentence gives."""


@dataclass(frozen=True, kw_only=True)
class Start:
    """A planner's options, from a result or from the `part` of it that has these labels."""

    options: dict[str, Any]
    part: Labels
    how: str
    has_warning: bool


def starts_in(result: Result, *, analysis: str, planner: str) -> list[Start]:
    """One for each population of which the result has an estimate."""
    guesses, starts = SOURCES[planner][analysis], []
    for labels, population in _populations(result):
        if options := {name: value for name, value in guesses(population).items() if value}:
            warned = any(
                note.changes_meaning and note.code != "simulated-data" for note in population.notes
            )
            how = _HOW_TAKEN.get(guesses, "")
            starts.append(Start(options=options, part=labels, how=how, has_warning=warned))
    return starts


def _populations(result: Result) -> Iterator[tuple[Labels, Result]]:
    """Each part that has an answer. A result of trends holds each species and region unsplit."""
    for part in result.parts or [Part(labels={}, result=result)]:
        for labels, series in _series(part.result) if part.result else ():
            yield {**part.labels, **labels}, series


def _series(result: Result) -> Iterator[tuple[Labels, Result]]:
    tables = [
        table
        for table in result.tables
        if tuple(column.key for column in table.columns[: len(_SERIES)]) == _SERIES
    ]
    series = dict.fromkeys(row[: len(_SERIES)] for table in tables for row in table.rows)
    if len(series) < 2:
        yield {}, result
        return
    differing = [at for at, names in enumerate(zip(*series, strict=True)) if len(set(names)) > 1]
    for names in series:
        own = (
            replace(table, rows=tuple(row for row in table.rows if row[: len(names)] == names))
            for table in tables
        )
        yield {_SERIES[at]: str(names[at]) for at in differing}, replace(result, tables=tuple(own))
