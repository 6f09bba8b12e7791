"""A planner's options, taken from a project's own results."""

from collections.abc import Mapping
from statistics import median
from typing import Any

from core.results import Result


def _middle(result: Result, key: str, column: str = "estimate", **where: object) -> float | None:
    rows = (row for each in result.tables if each.key == key for row in each.records())
    values = [row[column] for row in rows if where.items() <= row.items() and row.get(column)]
    return median(values) if values else None


def from_results(planner: str, results: Mapping[str, Result]) -> tuple[dict[str, Any], str]:
    """The options, and the analysis that they come from. Both are empty if none has been run."""
    sources = {
        "plan.size": (
            "abundance.open_cohort",
            "abundance.jolly_seber",
            "abundance.cohort",
            "abundance.closed",
        ),
        "plan.survival": ("survival.cjs",),
        "plan.occupancy": ("occupancy.dynamic", "occupancy.trend", "occupancy.single"),
    }
    for name in (name for name in sources[planner] if name in results):
        result = results[name]
        best = result.values.get("best")
        if planner == "plan.size":
            found: dict[str, float] = {"population": round(_middle(result, "estimates") or 0)}
        else:
            shares = (
                {
                    "survival": _middle(result, "estimates", parameter="phi", model=best),
                    "capture": _middle(result, "estimates", parameter="p", model=best),
                }
                if planner == "plan.survival"
                else {
                    "occupancy": _middle(result, "trajectory", "smoothed")
                    or _middle(result, "estimates", parameter="psi", model=best),
                    "detection": _middle(result, "detection", "p", when="A usual night"),
                    "turnover": _middle(result, "estimates", parameter="epsilon", model=best),
                }
            )
            found = {
                key: round(min(max(value, 0.02), 0.99), 3) for key, value in shares.items() if value
            }
        if found := {key: value for key, value in found.items() if value}:
            return found, name
    return {}, ""
