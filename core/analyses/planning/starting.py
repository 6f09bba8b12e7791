"""A planner's options, taken from a project's own results."""

from collections.abc import Callable, Mapping
from statistics import fmean, median
from typing import Any

from core.vocabulary.results import Result

Guesses = dict[str, float | None]


def _middle(result: Result, key: str, column: str = "estimate", **where: object) -> float | None:
    rows = (row for each in result.tables if each.key == key for row in each.records())
    values = [row[column] for row in rows if where.items() <= row.items() and row.get(column)]
    return median(values) if values else None


def _chance(value: float | None, most: float = 0.99) -> float | None:
    """A probability, brought within what the planners take."""
    return value and round(min(max(value, 0.02), most), 3)


def _for_size(result: Result) -> Guesses:
    size = _middle(result, "estimates")
    return {"population": size and max(round(size), 5)}


def _for_survival(result: Result) -> Guesses:
    """A fit's survival is for a unit of time, and the planner's is for the mean interval."""
    best = result.values.get("best")
    survival = _middle(result, "estimates", parameter="phi", model=best)
    interval = fmean(result.carried.get("intervals", [1]))
    return {
        "survival": _chance(survival and survival**interval),
        "capture": _chance(_middle(result, "estimates", parameter="p", model=best)),
    }


def _for_occupancy(result: Result) -> Guesses:
    best, overall = result.values.get("best"), result.values.get("occupancy")
    occupancy = overall if isinstance(overall, float) else _middle(result, "trajectory", "smoothed")
    turnover = _middle(result, "estimates", parameter="epsilon", model=best)
    return {
        "occupancy": _chance(occupancy),
        "detection": _chance(_middle(result, "detection", "p", when="A usual night")),
        "turnover": _chance(turnover, most=0.9),
    }


_SOURCES: dict[str, tuple[Callable[[Result], Guesses], tuple[str, ...]]] = {
    "plan.size": (
        _for_size,
        ("abundance.open_cohort", "abundance.jolly_seber", "abundance.cohort", "abundance.closed"),
    ),
    "plan.survival": (_for_survival, ("survival.cjs",)),
    "plan.occupancy": (
        _for_occupancy,
        ("occupancy.dynamic", "occupancy.trend", "occupancy.single"),
    ),
}


def from_results(planner: str, results: Mapping[str, Result]) -> tuple[dict[str, Any], str]:
    """The options, and the analysis that they come from. Both are empty if none has been run."""
    guesses, sources = _SOURCES[planner]
    for name in sources:
        found = guesses(results[name]) if name in results else {}
        if options := {key: value for key, value in found.items() if value}:
            return options, name
    return {}, ""
