"""When to listen, and how often: detection on a usual night, and against each covariate."""

import math
from dataclasses import dataclass

import numpy as np

from core.analyses.occupancy.estimators.modelling import chain_of
from core.basics import words
from core.basics.arrays import Floats
from core.inference.design import Design
from core.inference.estimates import Estimate
from core.inference.fits import Fit
from core.inference.shares import cells_in_rows, mean_of
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Table, table

USUAL_NIGHT = "A usual night"
COLUMNS = (
    Column("when", "When"),
    Column(
        "p", "Detection", 3, "The chance of hearing the species on one visit to an occupied site."
    ),
    Column("lower", "Lower 95%", 3),
    Column("upper", "Upper 95%", 3),
    Column(
        "visits",
        "Visits needed",
        0,
        "The silent visits after which an occupied site would have been heard 95% of the time.",
    ),
)
_AXES = {
    "min_after_sunset": "Minutes after sunset",
    "day_of_year": "Day of the year",
    "temperature": "Temperature",
}
_POINTS = 50


@dataclass(frozen=True)
class Listening:
    """`usual` is the mean chance of detection over the visits that were made."""

    usual: Estimate
    table: Table
    curves: tuple[Figure, ...]


def visits_needed(p: float) -> int | None:
    """The fewest visits n for which 1 − (1 − p)ⁿ is at least 95%."""
    if not p > 1e-9:
        return None
    return 1 if p >= 0.95 else math.ceil(math.log(0.05) / math.log1p(-p))


def _held_values(design: Design) -> dict[str, float]:
    """Each covariate's mean over the visits, and each factor's commonest level."""
    counts = cells_in_rows(design)
    return {
        name: float(
            np.bincount(variable.values.astype(int), counts).argmax()
            if variable.levels
            else np.average(variable.values, weights=counts)
        )
        for name, variable in design.frame.items()
    }


def listening(best: Fit, choice: str = "") -> Listening:
    """Each curve runs over the middle 98% of the visits, with the other covariates held."""
    design, usual = best.likelihood.designs["p"], mean_of(best, "p")
    held, first_year = _held_values(design), chain_of(best).series.first_year

    def shown(name: str, values: Floats | float) -> Floats:
        return np.asarray(values + (first_year if name == "Year" else 0), dtype=float)

    def in_words(name: str, value: float) -> str:
        if levels := design.frame[name].levels:
            return levels[int(value)]
        return f"{shown(name, value):.0f}" if name == "Year" else words.number(value, 3)

    rows = [(USUAL_NIGHT, usual.value, usual.lower, usual.upper, visits_needed(usual.value))]
    curves = []
    for name in (name for name in design.names if not design.frame[name].levels):
        low, high = np.quantile(design.frame[name].values[design.index], [0.01, 0.99])
        x = np.linspace(low, high, _POINTS)
        frame = {
            key: each.at(x if key == name else held[key]) for key, each in design.frame.items()
        }
        curve = best.estimates("p", design.rows_for(frame, _POINTS), profile=False)
        if np.isnan(curve.value).all():
            continue
        label, top = _AXES.get(name, name), int(np.nanargmax(curve.value))
        others = words.listed(
            f"{_AXES.get(key, key).lower()} at {in_words(key, value)}"
            for key, value in held.items()
            if key != name
        )
        conditions = f", with {others}" if others else ""
        when = f"{label} at its best, about {in_words(name, float(x[top]))}{conditions}"
        peak = curve.value[top]
        rows.append((when, peak, curve.lower[top], curve.upper[top], visits_needed(peak)))
        marks = (
            series("band", "", shown(name, x), lower=curve.lower, upper=curve.upper),
            series("line", "", shown(name, x), curve.value),
        )
        curves.append(
            Figure(
                f"detection {name}",
                "When it is heard",
                label,
                "Chance of detection",
                marks,
                f"By {label.lower()}{conditions}. The band is a 95% interval.",
                y_range=(0, 1),
                choice=choice,
            )
        )
    caption = "A usual night is the mean over the visits that were made."
    return Listening(
        usual=usual,
        table=table("detection", "When to listen, and how often", COLUMNS, rows, caption),
        curves=tuple(curves),
    )
