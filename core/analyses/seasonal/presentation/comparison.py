"""Several seasonal fits side by side, as in Tables 2 and 3 of Ackleh et al. (2010)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from core.analyses.seasonal.estimators.model import FITTED
from core.analyses.seasonal.presentation.rate_names import (
    MISFIT,
    RATES_ARE_WEEKLY,
    listed_parameters,
    rate_column,
)
from core.basics import words
from core.vocabulary.figures import Figure
from core.vocabulary.results import Column, Note, Result, Table, table_of_columns, table_of_records


@dataclass(frozen=True, kw_only=True)
class ComparedFit:
    """`made` says how, as `how_made` does."""

    name: str
    result: Result
    made: str = ""


def how_made(options: Mapping[str, Any], *, by_calling: bool) -> str:
    """What may tell one fit of some data from another: "Even births, 1 left out"."""
    phrases = ["Births by calling" if by_calling else "Even births"]
    if left_out := len(options.get("exclude", ())):
        phrases.append(f"{left_out} left out")
    if fixed := [name for name, value in options.get("fixed", {}).items() if value is not None]:
        phrases.append(f"{listed_parameters(fixed)} fixed")
    if options.get("weighted"):
        phrases.append("weighted")
    if options.get("fit_start"):
        phrases.append("starting breeders fitted")
    if options.get("sizes") == "open_cohort":
        phrases.append("marks that die")
    return ", ".join(phrases)


def compare(fits: Sequence[ComparedFit]) -> Result:
    """The fits in shared tables and one figure."""
    best = min(fits, key=lambda fit: float(fit.result.values["loss_per_point"] or 0))
    summary = f"Of {len(fits)} fits, {words.quoted(best.name)} lies closest to its estimates."
    return Result(
        summary=summary if len(fits) > 1 else f"This is {words.quoted(best.name)} by itself.",
        tables=(_losses(fits), _parameters(fits)),
        figures=(_curves(fits),),
        notes=tuple(_notes([fit.result for fit in fits])),
    )


def _losses(fits: Sequence[ComparedFit]) -> Table:
    columns = [
        Column("fit", "Fit"),
        Column("made", "Made with"),
        Column("n", "Points", 0),
        Column("loss", "Misfit", 3, help=MISFIT),
        Column("loss_per_point", "Misfit per point", 3),
        Column("determined", "Rates determined"),
    ]
    records = (
        {**fit.result.values, "fit": fit.name, "made": fit.made, "determined": _determined(fit)}
        for fit in fits
    )
    return table_of_records("fits", "Fits side by side", columns, records)


def _determined(fit: ComparedFit) -> str:
    free = int(fit.result.values["free_parameters"] or 0)
    return f"{free - len(str(fit.result.values['undetermined']).split())} of {free}"


def _parameters(fits: Sequence[ComparedFit]) -> Table:
    columns = [(rate_column("name"), list(FITTED))]
    for place, fit in enumerate(fits, 1):
        rates = fit.result.table("parameters").records()[: len(FITTED)]
        columns += [
            (Column(f"estimate_{place}", fit.name), [rate["estimate"] for rate in rates]),
            (Column(f"se_{place}", "Standard error"), [rate["se"] for rate in rates]),
        ]
    return table_of_columns("parameters", "Rates side by side", columns, caption=RATES_ARE_WEEKLY)


def _curves(fits: Sequence[ComparedFit]) -> Figure:
    """Every fit's curve that has the same axis as the last, over the last one's estimates."""
    last, marks = fits[-1].result.figures[0], []
    for place, fit in enumerate(fits):
        if (plot := fit.result.figures[0]).x_dates == last.x_dates:
            curve, *_ = plot.series
            marks.append(replace(curve, label=fit.name, colour=place))
    caption = f"The points are those of {words.quoted(fits[-1].name)}."
    if len(marks) < len(fits):
        caption += " Fits by date and fits by week cannot share a figure."
    marks += [replace(mark, colour=-1, ids=()) for mark in last.series if mark.kind == "points"]
    return replace(
        last, key="fits", title="Fits side by side", series=tuple(marks), caption=caption
    )


def _notes(fits: Sequence[Result]) -> list[Note]:
    notes = []
    if len(set(map(_points_used, fits))) > 1:
        text = (
            "These fits use different points. Leaving out the worst points always lowers the "
            "misfit, so it does not show that a fit is truer."
        )
        notes.append(Note("warning", "different-points", text))
    if len({bool(fit.values.get("weighted")) for fit in fits}) > 1:
        text = "Only some of these fits weigh their estimates, so their misfits cannot be compared."
        notes.append(Note("warning", "different-weights", text))
    if len({fit.values["free_parameters"] for fit in fits}) > 1:
        text = (
            "These fits have different numbers of free rates. Freeing one never raises the "
            "misfit, so a lower misfit does not show that a fit is truer."
        )
        notes.append(Note("info", "different-parameters", text))
    return notes


def _points_used(fit: Result) -> tuple[tuple[object, ...], ...]:
    rows = fit.table("residuals").records()
    return tuple((row["date"] or row["week"], row["estimate"]) for row in rows if row["used"])
