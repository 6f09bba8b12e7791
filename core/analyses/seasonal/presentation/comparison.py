"""Several seasonal fits side by side, as in Tables 2 and 3 of Ackleh et al. (2010)."""

from collections.abc import Mapping
from dataclasses import replace

from core.analyses.seasonal.estimators.model import FITTED
from core.analyses.seasonal.presentation.rate_names import RATES_ARE_WEEKLY
from core.basics import words
from core.vocabulary.figures import Figure
from core.vocabulary.results import Column, Note, Result, Table, table_of_columns, table_of_records


def compare(fits: Mapping[str, Result]) -> Result:
    """The fits, given by name, in shared tables and one figure."""
    best = min(fits, key=lambda name: float(fits[name].values["loss_per_point"] or 0))
    return Result(
        summary=f"{_short(best)} has the least loss per point, of {words.count(len(fits), 'fit')}.",
        tables=(_losses(fits), _parameters(fits)),
        figures=(_curves(fits),),
        notes=tuple(_notes(fits)),
    )


def _short(name: str) -> str:
    """ "Fit 1", of "Fit 1: all the data"."""
    return name.partition(":")[0]


def _losses(fits: Mapping[str, Result]) -> Table:
    columns = [
        Column("fit", "Fit"),
        Column("n", "Points", 0),
        Column("loss", "Loss", 3),
        Column("loss_per_point", "Loss per point", 3),
        Column("undetermined", "Not determined"),
    ]
    records = ({**fit.values, "fit": name} for name, fit in fits.items())
    return table_of_records("fits", "Fits side by side", columns, records)


def _parameters(fits: Mapping[str, Result]) -> Table:
    columns = [(Column("name", "Parameter"), list(FITTED))]
    for place, (name, fit) in enumerate(fits.items(), 1):
        rates = fit.table("parameters").records()[: len(FITTED)]
        columns += [
            (Column(f"estimate_{place}", _short(name)), [rate["estimate"] for rate in rates]),
            (Column(f"se_{place}", f"{_short(name)}, SE"), [rate["se"] for rate in rates]),
        ]
    return table_of_columns(
        "parameters", "Parameters side by side", columns, caption=RATES_ARE_WEEKLY
    )


def _curves(fits: Mapping[str, Result]) -> Figure:
    """Every fit's curve that has the same axis as the last, over the last one's estimates."""
    plots = {name: fit.figures[0] for name, fit in fits.items()}
    *_, last = plots.values()
    marks = []
    for place, (name, plot) in enumerate(plots.items()):
        if plot.x_dates == last.x_dates:
            curve, *_ = plot.series
            marks.append(replace(curve, label=_short(name), colour=place))
    marks += [replace(mark, colour=-1, ids=()) for mark in last.series if mark.kind == "points"]
    caption = "The points are those of the last fit in the list."
    return replace(
        last, key="fits", title="Fits side by side", series=tuple(marks), caption=caption
    )


def _notes(fits: Mapping[str, Result]) -> list[Note]:
    notes = []
    if len(set(map(_points_used, fits.values()))) > 1:
        text = (
            "These fits use different points. Leaving out the worst points always lowers the loss, "
            "so it does not show that a fit is truer."
        )
        notes.append(Note("warning", "different-points", text))
    if len({bool(fit.values.get("weighted")) for fit in fits.values()}) > 1:
        text = "Only some of these fits weigh their estimates, so their losses cannot be compared."
        notes.append(Note("warning", "different-weights", text))
    if len({fit.values["free_parameters"] for fit in fits.values()}) > 1:
        text = (
            "These fits have different numbers of free parameters. Freeing one never raises the "
            "loss, so a lower loss does not show that a fit is truer."
        )
        notes.append(Note("info", "different-parameters", text))
    return notes


def _points_used(fit: Result) -> tuple[tuple[object, ...], ...]:
    rows = fit.table("residuals").records()
    return tuple((row["date"] or row["week"], row["estimate"]) for row in rows if row["used"])
