"""matrix.stochastic: growth and risk when each year's matrix is drawn from several."""

from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from core.analyses.matrix.analysis import Amounts
from core.analyses.matrix.estimators.environments import MEASURED, RUNS, SETTLING, Environments
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.inputs.clock import Clock, duration, yearly
from core.analyses.matrix.inputs.model import FERTILITY_PART, VITAL_RATES, Model, model_of
from core.analyses.matrix.inputs.start import StartSettings
from core.analyses.matrix.presentation import display
from core.analyses.shared import risk
from core.basics import words
from core.basics.arrays import Floats, Ints
from core.basics.errors import InputError
from core.basics.work import Progress, Work
from core.data.tables.findings import name_key
from core.data.tables.layouts import MATRIX
from core.inference.intervals import Z95, wilson
from core.simulation.paths import FAN_PATHS, Outcome
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data, Input, base_role
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Cell, Column, Note, Result, Table, plain, table
from core.vocabulary.settings import option, seed_option

_CELLS_AT_ONCE = 100_000


class StochasticSettings(StartSettings):
    threshold: float = option(
        2, "Extinct below", "A path is lost once it counts fewer animals than this.", gt=0, le=1e15
    )
    years: int = option(50, "Years", "How far ahead to look.", ge=1, le=2000)
    paths: int = option(5000, "Paths", "Simulated futures.", ge=1, le=10_000_000)
    seed: int = seed_option()
    weights: Amounts = option(
        (),
        "How often each occurs",
        "A number for each matrix, in order.",
        group="More options",
        blank="equally often",
    )
    drawn_each: Literal["year", "step"] = option(
        "year",
        "Draw a matrix for",
        "With steps shorter than a year: whether a matrix holds for the whole of a year.",
        group="More options",
        choices={"year": "each year", "step": "each step"},
    )

    @property
    def by_year(self) -> bool:
        """Whether one draw can hold for several steps."""
        return self.drawn_each == "year" and self.step_years < 1


def _matrices(data: Data) -> tuple[Model, Floats, list[str], list[Note]]:
    roles = [role for role in data if base_role(role) == "matrices"]
    read = [model_of(data, role) for role in roles]
    first, stack = read[0][0], []
    for role, (model, _) in zip(roles, read, strict=True):
        keys = [name_key(stage) for stage in model.stages]
        if sorted(keys) != sorted(map(name_key, first.stages)):
            raise InputError(
                f"{data[role].name} has the stages {words.listed(model.stages)}, but "
                f"{data[roles[0]].name} has {words.listed(first.stages)}. Give every matrix the "
                "same stages."
            )
        order = [keys.index(name_key(stage)) for stage in first.stages]
        stack.append(model.matrix()[np.ix_(order, order)])
    notes = dict.fromkeys(note for _, notes in read for note in notes)
    return first, np.array(stack), [data[role].name for role in roles], list(notes)


def compute(data: Data, settings: StochasticSettings) -> Work[Result]:
    """Draw the matrices independently."""
    model, stack, names, notes = _matrices(data)
    weights = np.array(settings.weights or [1.0] * len(stack))
    if weights.size != len(stack) or not weights.any():
        raise InputError(
            f'Option "weights" needs a number for each of the {len(stack)} matrices, not all 0.'
        )
    clock = Clock(settings.step_years)
    notes += clock.check(settings.years) + settings.start_notes(model, settings.threshold)
    kinds = Environments(stack, weights / weights.sum(), clock, settings.by_year)
    for_growth, for_paths = np.random.default_rng(settings.seed).spawn(2)
    growth, error = yield from kinds.log_growth(for_growth)
    lost, shown = yield from _paths(kinds, model, settings, for_paths)

    if len(stack) == 1:
        notes.append(
            Note("warning", "one-matrix", "With one matrix, every year is the same. Add others.")
        )
    if not np.isfinite(growth):
        text = "There is no long-run growth rate: some runs of years leave no animals at all."
        notes.append(Note("warning", "zero-growth", text))
    values = _growth_values(growth, error, settings.step_years)
    return Result(
        summary=_summary(model, settings, growth, lost[-1] / settings.paths),
        values={**values, "probability": float(lost[-1] / settings.paths), "seed": settings.seed},
        tables=(
            _kinds_table(kinds, names),
            _growth_table(values),
            _risk_table(lost, settings.paths),
        ),
        figures=_figures(settings, lost, settings.paths, shown),
        notes=tuple(notes),
        methods=_methods(model, settings, len(stack)),
        references=(references.CASWELL_2001,),
    )


def _paths(
    kinds: Environments, model: Model, settings: StochasticSettings, rng: np.random.Generator
) -> Work[tuple[Ints, Floats]]:
    """The paths lost by each year, and some paths to draw."""
    start, counted = settings.start_and_weights(model)
    at_once = max(FAN_PATHS, min(2000, _CELLS_AT_ONCE // settings.years))
    outcome, done = Outcome.empty(settings.years), 0
    while done < settings.paths:
        size, years = min(settings.paths - done, at_once), list[tuple[Floats, Floats]]()
        text = f"{done:,} of {settings.paths:,} paths"
        so_far = partial(_so_far, settings, replace(outcome), done, text) if done else None
        for counts in kinds.years(start, counted, settings.years, size, rng):
            if counts is None:
                yield Progress(
                    (done + size * len(years) / settings.years) / settings.paths, text, so_far
                )
            else:
                years.append(counts)
        outcome.record(years, float(start @ counted), settings.threshold)
        done += size
    return outcome.lost, outcome.shown


def _growth_values(growth: float, error: float, step_years: float) -> dict[str, Cell]:
    values = {}
    for end, value in {
        "": growth,
        "_lower": growth - Z95 * error,
        "_upper": growth + Z95 * error,
    }.items():
        values[f"log_growth{end}"] = plain(value)
        values[f"yearly_log_growth{end}"] = plain(value / step_years)
    return {
        **values,
        "lambda": plain(np.exp(growth)),
        "yearly_lambda": plain(yearly(np.exp(growth), step_years)),
    }


def _summary(model: Model, settings: StochasticSettings, growth: float, lost: float) -> str:
    step, rate = settings.step_years, float(np.exp(growth))
    varying = "years" if settings.by_year or step == 1 else "steps"
    course = "dies out in the end"
    if rate > 0:
        course = (
            f"{display.trend(rate, step)} (stochastic λ = {rate:.{3 if step >= 1 else 4}f}"
            f"{display.each_step(step)})"
        )
    counting = settings.counting(model, settings.threshold)
    return (
        f"Over varying {varying} the population {course}. "
        f"{risk.question(settings.threshold, settings.years, counting)} is {words.percent(lost)}."
    )


def _methods(model: Model, settings: StochasticSettings, kinds: int) -> str:
    step = duration(settings.step_years)
    unit = "year" if settings.by_year or settings.step_years == 1 else "step"
    drawn = f"Each {unit}'s matrix was drawn independently from a set of {kinds}"
    if settings.weights:
        drawn += f", with weights {words.listed(map(words.number, settings.weights))}"
    if settings.by_year:
        drawn += ", and held for all the steps that ended in that year"
    return (
        f"{drawn} (Caswell 2001). A step took {step}. The stochastic growth rate is the mean log "
        f"growth of {RUNS:,} runs of {MEASURED:,} {unit}s, after {SETTLING} to settle. "
        f"{settings.start_described(model)} {settings.paths:,} paths of "
        f"{words.count(settings.years, 'year')} (seed {settings.seed}) were lost once the count "
        f"fell below {words.number(settings.threshold)}. Intervals give the error of simulation "
        "alone, and not that of the matrices."
    )


def _kinds_table(kinds: Environments, names: list[str]) -> Table:
    columns = (
        Column("name", "Matrix"),
        Column("share", "Share of draws", 3),
        Column("lambda", "λ", 3),
        Column("yearly_lambda", "Yearly λ", 3),
    )
    growth = np.array([Spectrum(matrix).growth for matrix in kinds.matrices])
    rows = zip(names, kinds.chances, growth, yearly(growth, kinds.clock.step_years), strict=True)
    return table("matrices", "The kinds of year", columns, rows)


def _growth_table(values: dict[str, Cell]) -> Table:
    simulation = "The error of simulation alone."
    columns = (
        Column("yearly_lambda", "Yearly λ", 4),
        Column("yearly_log_growth", "Log growth a year", 5),
        Column("yearly_log_growth_lower", "Lower 95%", 5, simulation),
        Column("yearly_log_growth_upper", "Upper 95%", 5, simulation),
    )
    row = [values[column.key] for column in columns]
    return table("growth", "Stochastic growth", columns, [row])


def _risk_table(lost: Ints, paths: int) -> Table:
    rows = zip(range(1, lost.size + 1), lost / paths, *wilson(lost, paths), strict=True)
    return table(
        "extinction", "Risk by year", (Column("year", "Year", 0), *risk.RISK_COLUMNS), rows
    )


def _so_far(settings: StochasticSettings, outcome: Outcome, done: int, text: str) -> Result:
    figures = _figures(settings, outcome.lost, done, outcome.shown)
    return Result(f"Simulating: {text}.", figures=figures)


def _figures(
    settings: StochasticSettings, lost: Ints, done: int, shown: Floats
) -> tuple[Figure, Figure]:
    marks = (
        risk.fan(np.arange(settings.years + 1.0), shown, done / settings.paths),
        series("level", "Extinct below", y=[settings.threshold], colour=-1, muted=True),
    )
    paths = Figure(
        key="paths",
        title="Simulated paths",
        x_label="Years",
        y_label="Animals counted (log scale)",
        series=marks,
        caption="Counted at the end of each year. A path ends where it reaches the threshold.",
        log_y=True,
    )
    return risk.risk_over_time({"": lost}, done), paths


ANALYSIS = Analysis(
    "matrix.stochastic",
    "Varying years",
    "What are growth and risk when years differ?",
    (
        Input("A matrix for each kind of year", {"matrices": (MATRIX.name,)}, many=True),
        VITAL_RATES,
        FERTILITY_PART,
    ),
    StochasticSettings,
    compute,
    slow=True,
)
