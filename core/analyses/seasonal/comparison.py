"""Several seasonal fits side by side, as in Tables 2 and 3 of Ackleh et al. (2010)."""

from collections.abc import Mapping
from dataclasses import replace

from core.analyses.seasonal.estimators.model import FITTED
from core.analyses.seasonal.fit import RATES_ARE_WEEKLY
from core.basics import words
from core.vocabulary.figures import Series
from core.vocabulary.results import Column, Note, Result, table


def _points_used(fit: Result) -> tuple[tuple[object, ...], ...]:
    rows = fit.table("residuals").records()
    return tuple((row["date"] or row["week"], row["estimate"]) for row in rows if row["used"])


def compare(fits: Mapping[str, Result]) -> Result:
    """The fits, given by name, in shared tables and one figure."""
    names = list(fits)
    best = min(names, key=lambda name: float(fits[name].values["loss_per_point"] or 0))
    columns = [
        Column("fit", "Fit"),
        Column("n", "Points", 0),
        Column("loss", "Loss", 3),
        Column("loss_per_point", "Loss per point", 3),
        Column("undetermined", "Not determined"),
    ]
    losses = ((name, *(fit.values[c.key] for c in columns[1:])) for name, fit in fits.items())
    parameters = [Column("name", "Parameter")]
    cells: list[list[object]] = [list(FITTED)]
    for place, (name, fit) in enumerate(fits.items(), 1):
        short = name.partition(":")[0]
        parameters += [Column(f"estimate_{place}", short), Column(f"se_{place}", f"{short}, SE")]
        cells += [fit.table("parameters").column(key)[: len(FITTED)] for key in ("estimate", "se")]

    plots = {name: fit.figures[0] for name, fit in fits.items()}
    last = plots[names[-1]]
    marks: list[Series] = [
        replace(plot.series[0], label=name.partition(":")[0], colour=place)
        for place, (name, plot) in enumerate(plots.items())
        if plot.x_dates == last.x_dates
    ]
    marks += [replace(points, colour=-1, ids=()) for points in last.series[1:]]
    caption = "The points are those of the last fit in the list."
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
    return Result(
        f"{best.partition(':')[0]} has the least loss per point, "
        f"of {words.count(len(fits), 'fit')}.",
        tables=(
            table("fits", "Fits side by side", columns, losses),
            table(
                "parameters",
                "Parameters side by side",
                parameters,
                zip(*cells, strict=True),
                RATES_ARE_WEEKLY,
            ),
        ),
        figures=(
            replace(
                last, key="fits", title="Fits side by side", series=tuple(marks), caption=caption
            ),
        ),
        notes=tuple(notes),
    )
