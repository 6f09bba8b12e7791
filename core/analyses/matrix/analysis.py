"""matrix.analysis: growth, stages, sensitivities, loops and a projection."""

import math
from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field

from core.analyses.matrix.estimators import loops
from core.analyses.matrix.estimators.spectrum import Spectrum, net_reproduction
from core.analyses.matrix.inputs.clock import duration, step_option, yearly
from core.analyses.matrix.inputs.model import MODEL, Model, model_of
from core.analyses.matrix.presentation import display
from core.basics import words
from core.basics.arrays import Floats
from core.basics.work import Progress, Work
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, ranking, series
from core.vocabulary.results import Cell, Column, Note, Result, Table, plain, table
from core.vocabulary.settings import Settings, option

Amounts = tuple[Annotated[float, Field(ge=0, le=1e15)], ...]
SENSITIVITY = Column("sensitivity", "Sensitivity", None, "The change in λ for each unit of change.")
ELASTICITY = Column("elasticity", "Elasticity", 3, "The percentage change in λ for a change of 1%.")
_MOST_LINES = 7


class MatrixSettings(Settings):
    step_years: float = step_option("Time step and projection")
    initial: Amounts = option(
        (),
        "Starting population",
        "A number for each stage, in order.",
        group="Time step and projection",
        blank="10 in each stage",
    )
    steps: int = option(
        20,
        "Steps to project",
        "How far to project.",
        group="Time step and projection",
        ge=1,
        le=1000,
    )


def compute(data: Data, settings: MatrixSettings) -> Work[Result]:
    """Everything that exists for this matrix. The loops' ranges come last, as they can be slow."""
    model, notes = model_of(data)
    spectrum = Spectrum(model.matrix())
    values, reasons = _values(model, spectrum, settings.step_years)
    found = loops.find_loops(spectrum) if spectrum.sensitivity is not None else []
    shares = loops.share_out(spectrum, found) if found else np.zeros(0)
    unique = not found or loops.is_unique(spectrum, found)
    reasons += _loop_notes(found is None, unique)
    names = [loops.loop_name(loop, model.stages) for loop in found or ()]
    projection, projected = _projection(model, settings)
    rates = _rates(model, spectrum)

    def result(bounds: list[tuple[float, float]]) -> Result:
        return Result(
            _summary(spectrum, settings, rates, dict(zip(names, shares, strict=True))),
            values,
            (
                _overview(values),
                _loop_table(names, shares, bounds),
                _stages(model, spectrum),
                rates,
                _transitions(model, spectrum),
                projection,
            ),
            (
                *_figures(model, spectrum, rates),
                projected,
                *display.graph_figures(model, spectrum.elasticity),
            ),
            (*structure_notes(model, spectrum), *reasons, *notes),
            f"A projection matrix of {words.count(len(model.stages), 'stage')}, with a time step "
            f"of {duration(settings.step_years)}, was analysed as in Govindarajulu "
            "et al. (2005). λ is its largest real eigenvalue. A vital rate's sensitivity is the "
            "chain rule over the cells that it enters. R0 is the dominant eigenvalue of F times "
            "the inverse of I − U, and generation time is log R0 / log λ steps. Elasticities were "
            "shared among the loops of the life cycle by a determinant rule that does not depend "
            "on the order of stages.",
            (references.GOVINDARAJULU_2005,),
        )

    if unique or not found:
        return result(list(zip(shares, shares, strict=True)))
    early, bounds = result([(np.nan, np.nan)] * len(found)), []
    for pair in loops.ranges(found, shares):
        bounds.append(pair)
        yield Progress(len(bounds) / len(found), "Finding each loop's range", lambda: early)
    return replace(early, tables=result(bounds).tables)


def _values(model: Model, spectrum: Spectrum, step: float) -> tuple[dict[str, Cell], list[Note]]:
    growth, fertility, notes = spectrum.growth, model.matrix(part=model.fertility), []
    r0, generation = net_reproduction(spectrum.matrix, fertility), None
    if r0 is None:
        text = (
            "R0 and generation time do not exist: in some stages nobody dies, so lives never end. "
            "Check the survivals, and which cells are fertility."
        )
        notes.append(Note("warning", "no-deaths", text))
    elif r0 == 0 or growth == 0:
        text = "Generation time does not exist: no newborn goes on to breed."
        notes.append(Note("warning", "no-reproduction", text))
    elif abs(math.log(growth)) > 1e-7:
        generation = step * math.log(r0) / math.log(growth)
    elif spectrum.sensitivity is not None and (births := (spectrum.sensitivity * fertility).sum()):
        generation = step * growth / births  # the limit of log R0 / log λ as λ nears 1
    notes += model.first_row_notes("info") + model.share_notes(model.shared)
    if spectrum.damping_ratio is None and growth > 0:
        text = "There is no damping ratio: with no second eigenvalue, the stages settle at once."
        notes.append(Note("info", "no-damping", text))
    values = {
        "lambda": growth,
        "yearly_lambda": yearly(growth, step),
        "damping_ratio": spectrum.damping_ratio,
        "r0": r0,
        "generation_time": generation,
        "period": spectrum.period,
    }
    return {name: plain(value) for name, value in values.items()}, notes


def structure_notes(model: Model, spectrum: Spectrum) -> list[Note]:
    """What is unusual about the life cycle, and which quantities it rules out."""
    notes = []
    if spectrum.growth == 0:
        text = (
            "λ is 0: no path leads from any stage back to itself. Stable stages, reproductive "
            "values, sensitivities and loops do not exist. Add the fertility or survival that "
            "closes the cycle."
        )
        notes.append(Note("warning", "zero-growth", text))
    if len(spectrum.leading) > 1:
        groups = words.listed(
            f"({', '.join(model.stages[s] for s in g)})" for g in spectrum.leading
        )
        text = (
            f"λ is repeated: the groups {groups} grow at the same rate. Sensitivities, "
            "elasticities and loops do not exist, and stable stages and reproductive values are "
            "given only if unique."
        )
        notes.append(Note("warning", "repeated-eigenvalue", text))
    if len(spectrum.groups) > 1:
        text = "The matrix is reducible: some stages never lead back to others."
        if len(spectrum.leading) == 1:
            setting = words.listed(model.stages[stage] for stage in spectrum.leading[0])
            text += f" λ is set by {setting}, and holds for a population that reaches those stages."
        if spectrum.reproductive_value is not None and spectrum.reproductive_value[0] == 0:
            first = model.stages[int(np.argmax(spectrum.reproductive_value > 0))]
            text += (
                " The first stage has no reproductive value, so the values are relative to "
                f"{first}."
            )
        notes.append(Note("warning", "reducible", text))
    if (spectrum.period or 0) > 1:
        text = (
            f"The matrix is periodic: the stages repeat every {spectrum.period} steps and never "
            "settle. λ is the mean growth over a cycle."
        )
        notes.append(Note("warning", "periodic", text))
    return notes


def _loop_notes(capped: bool, unique: bool) -> list[Note]:
    if capped:
        text = (
            f"The life cycle has more than {loops.MOST_LOOPS:,} loops, too many to be of use, so "
            "they are not listed. Merge stages, or set negligible cells to 0."
        )
        return [Note("warning", "loops-capped", text)]
    text = (
        "The elasticities can be shared among these loops in more than one way. Quote each loop "
        "with its least and most."
    )
    return [] if unique else [Note("warning", "loops-not-unique", text)]


def _summary(
    spectrum: Spectrum, settings: MatrixSettings, rates: Table, shares: dict[str, float]
) -> str:
    text = (
        f"λ = {display.growth(spectrum.growth, settings.step_years)}"
        f"{display.each_step(settings.step_years)}: the population "
        f"{display.trend(spectrum.growth, settings.step_years)}."
    )
    if ranked := [row for row in rates.records() if row["sensitivity"]]:
        text += (
            " λ is most sensitive to "
            f"{max(ranked, key=lambda row: abs(row['sensitivity']))['name']}."
        )
    if len(shares) > 1:
        path = max(shares, key=shares.__getitem__)
        text += f" The loop that matters most is {path}, with elasticity {shares[path]:.2f}."
    return text


def _overview(values: dict[str, Cell]) -> Table:
    columns = (
        Column(
            "lambda",
            "λ",
            4,
            "The factor by which the population grows in each step, in the long run.",
        ),
        Column("yearly_lambda", "Yearly λ", 4),
        Column(
            "damping_ratio", "Damping ratio", 3, "The higher it is, the sooner the stages settle."
        ),
        Column("r0", "R0", 3, "The offspring that replace each newborn over its life."),
        Column("generation_time", "Generation (years)", 2, "The time to grow by the factor R0."),
    )
    return table("growth", "Growth", columns, [[values[column.key] for column in columns]])


def _stages(model: Model, spectrum: Spectrum) -> Table:
    missing = [None] * len(model.stages)
    vectors = (
        missing if each is None else each for each in (spectrum.stable, spectrum.reproductive_value)
    )
    columns = (
        Column("stage", "Stage"),
        Column("stable", "Stable share", None, "The share of the population in the long run."),
        Column(
            "reproductive_value", "Reproductive value", None, "An animal's worth to future growth."
        ),
    )
    return table("stages", "Stages", columns, zip(model.stages, *vectors, strict=True))


def _transitions(model: Model, spectrum: Spectrum) -> Table:
    parts = (spectrum.matrix, spectrum.sensitivity, spectrum.elasticity)
    rows = (
        (
            model.stages[start],
            model.stages[end],
            *(None if p is None else p[end, start] for p in parts),
        )
        for start, end in np.argwhere(spectrum.matrix.T > 0).tolist()
    )
    columns = (
        Column("from", "From"),
        Column("to", "To"),
        Column("value", "Value"),
        SENSITIVITY,
        ELASTICITY,
    )
    return table("transitions", "Transitions", columns, rows)


def _rates(model: Model, spectrum: Spectrum) -> Table:
    values = model.rates.values
    slopes = (
        values * np.nan
        if spectrum.sensitivity is None
        else model.rate_sensitivities(spectrum.sensitivity)
    )
    slopes = np.where(np.isfinite(slopes), slopes, np.nan)
    warnings = (
        "In no cell"
        if name not in model.used
        else "No finite sensitivity"
        if np.isnan(slope)
        else None
        for name, slope in zip(model.rates.names, slopes, strict=True)
    )
    columns = (
        Column("name", "Rate"),
        Column("value", "Value"),
        SENSITIVITY,
        ELASTICITY,
        Column("warning", "Warning"),
    )
    rows = zip(
        model.rates.names,
        values,
        slopes,
        slopes * values / (spectrum.growth or np.nan),
        warnings,
        strict=True,
    )
    return table("rates", "Vital rates", columns, rows)


def _loop_table(names: list[str], shares: Floats, bounds: list[tuple[float, float]]) -> Table:
    columns = (
        Column("path", "Loop", help="A path through the life cycle that comes back to its start."),
        replace(
            ELASTICITY, help="The loop's share in the population's growth. The shares sum to 1."
        ),
        Column("least", "Least", 3, "Over every way of sharing the elasticities among the loops."),
        Column("most", "Most", 3, "Over every way of sharing the elasticities among the loops."),
    )
    order = np.argsort(-shares, kind="stable")
    return table("loops", "Loops", columns, ((names[at], shares[at], *bounds[at]) for at in order))


def _figures(model: Model, spectrum: Spectrum, rates: Table) -> list[Figure]:
    if spectrum.sensitivity is None or spectrum.elasticity is None:
        return []
    figures = []
    for column in (SENSITIVITY, ELASTICITY) if model.used else ():
        sizes = {row["name"]: row[column.key] for row in rates.records() if not row["warning"]}
        figure = ranking(
            "rates", "Which rates matter most", f"{column.label} of λ", sizes, column.help
        )
        figures.append(replace(figure, choice=column.label))
    for column, values in ((ELASTICITY, spectrum.elasticity), (SENSITIVITY, spectrum.sensitivity)):
        shown = np.where(spectrum.matrix > 0, values, np.nan)
        figure = display.heat_map(
            "cells", "Which cells matter most", model.stages, shown, column.help
        )
        figures.append(replace(figure, choice=column.label))
    return figures


def _projection(model: Model, settings: MatrixSettings) -> tuple[Table, Figure]:
    matrix = model.matrix()
    path = [model.for_each_stage(settings.initial or [10] * len(matrix), "initial")]
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(settings.steps):
            path.append(matrix @ path[-1])
        stages = np.array(path)
        total = stages.sum(axis=1)
    years = np.arange(len(path)) * settings.step_years
    columns = [Column("step", "Step", 0), Column("year", "Years"), Column("total", "Total")]
    columns += [Column(f"stage_{place}", name) for place, name in enumerate(model.stages, 1)]
    lines = [series("line", "Total", years, total, colour=-1, muted=True)]
    if len(matrix) <= _MOST_LINES:
        lines += [
            series("line", name, years, stages[:, at], colour=at)
            for at, name in enumerate(model.stages)
        ]
    start = words.listed(
        f"{words.number(n)} {name}"
        for n, name in zip(path[0].tolist(), model.stages, strict=True)
        if n
    )
    return (
        table(
            "projection",
            "Projection",
            columns,
            ((step, years[step], total[step], *row) for step, row in enumerate(path)),
        ),
        Figure(
            "projection",
            "Projection",
            "Years",
            "Animals (log scale)",
            tuple(lines),
            f"From {start or 'no animals'}.",
            log_y=True,
        ),
    )


ANALYSIS = Analysis(
    "matrix.analysis",
    "Matrix model",
    "Is the population growing, and which stages and rates drive it?",
    MODEL,
    MatrixSettings,
    compute,
)
