"""matrix.scenarios: λ under changed rates, a sweep of one rate, and what would make λ = 1."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from pydantic import Field

from core.analyses.matrix.estimators.break_even import BreakEven, break_even
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.inputs.clock import step_option, yearly
from core.analyses.matrix.inputs.model import MODEL, Model, model_of, names_in
from core.analyses.matrix.presentation import display
from core.analyses.matrix.presentation.sweep import (
    BASELINE,
    Curve,
    curve,
    sweep_figure,
    sweep_table,
    usual_values,
)
from core.basics import words
from core.basics.errors import InputError
from core.basics.work import Progress, Work, scaled
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, ranking, series
from core.vocabulary.results import Column, Note, Result, Table, plain, table
from core.vocabulary.settings import REQUIRED, Settings, option

Scenarios = Mapping[str, Mapping[str, float]]
"""Each scenario's changed rates."""


class Scenario(Settings):
    name: str = Field(min_length=1)
    multiply: dict[str, float] = Field(default_factory=dict)
    set: dict[str, float] = Field(default_factory=dict)


class Change(Settings):
    scenario: str = option(REQUIRED, "Scenario", "Rows with the same name make one scenario.")
    rate: str = option(REQUIRED, "Rate", "The vital rate to change.", among="rates")
    how: Literal["multiply", "set"] = option(
        "multiply", "How", "Multiply the rate, or set it.", choices={"multiply": "×", "set": "="}
    )
    amount: float = option(REQUIRED, "Amount", "The factor, or the new value.")


class Sweep(Settings):
    rate: str | None = option(
        None, "Sweep this rate", "Draw λ against it, under each scenario.", among="rates"
    )
    values: tuple[float, ...] = option(
        (),
        "Through these values",
        "The values to try.",
        blank="a range about its estimate",
        max_length=1000,
    )


class ScenarioSettings(Settings):
    scenarios: tuple[Scenario, ...] = option(
        (), "Scenarios", "Named changes of rates.", hidden=True
    )
    changes: tuple[Change, ...] = option(
        (), "Scenarios", "Scenarios, written one change at a time."
    )
    sweep: Sweep = option(Sweep(), "Sweep", "One rate, varied under each scenario.")
    step_years: float = step_option()


def _scenarios(model: Model, settings: ScenarioSettings) -> Scenarios:
    names = [each.name for each in settings.scenarios]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f'Two scenarios are named "{repeated[0]}". Give each its own name.')
    changes = list(settings.changes)
    for each in settings.scenarios:
        if both := each.multiply.keys() & each.set.keys():
            raise InputError(
                f'Scenario "{each.name}" both multiplies and sets {min(both)}. Do one.'
            )
        for how in ("multiply", "set"):
            changes += [
                Change(scenario=each.name, rate=r, how=how, amount=a)
                for r, a in getattr(each, how).items()
            ]
    found: dict[str, dict[str, float]] = {name: {} for name in names}
    for change in changes:
        where, rates = f'Scenario "{change.scenario}"', found.setdefault(change.scenario, {})
        model.check_rate(change.rate, where)
        before = rates.get(change.rate, model.values[change.rate])
        rates[change.rate] = change.amount * (before if change.how == "multiply" else 1)
    if BASELINE in found:
        raise InputError(
            f'"{BASELINE}" is always shown, unchanged. Give the scenario another name.'
        )
    for name, rates in found.items():
        for rate, value in rates.items():
            _check_value(model, rate, value, f'Scenario "{name}"')
    return found


def _check_value(model: Model, rate: str, value: float, where: str) -> None:
    at = model.rates.names.index(rate)
    if value > 1 + 1e-12 and model.rates.probability[at] and model.rates.kind_given[at]:
        raise InputError(
            f"{where} makes {rate} {value:g}, but a probability is at most 1. Lower it."
        )
    if value < 0 <= model.values[rate]:
        raise InputError(f"{where} makes {rate} negative. Give it 0 or more.")


def _check_cells(model: Model, rates: Mapping[str, Any], where: str) -> None:
    matrices = model.matrix(rates)
    if (wrong := np.argwhere(~((matrices >= 0) & (matrices < 1e100)))).size:
        raise InputError(
            f"{where} makes the cell {model.arc(*wrong[0][-2:])} negative or not finite. Change "
            "its rates."
        )


def _impossibility(model: Model, rates: Mapping[str, float]) -> str | None:
    """What is impossible about some changed rates, if anything is."""
    if over := model.oversurviving(model.survival(rates), model.most_survival):
        return f"Survival above 1 in {over}"
    if large := [r for r, value in rates.items() if value > 1 + 1e-12 and model.is_probability(r)]:
        return f"Probability above 1 for {words.listed(large)}"
    return None


def compute(data: Data, settings: ScenarioSettings) -> Work[Result]:
    """Compare the scenarios with the model as it was estimated."""
    model, notes = model_of(data)
    model = model.adjustable()
    base, scenarios = Spectrum(model.matrix()).growth, _scenarios(model, settings)
    growth = {}
    for name, rates in scenarios.items():
        _check_cells(model, rates, f'Scenario "{name}"')
        growth[name] = Spectrum(model.matrix(rates)).growth
        yield Progress(0)
    warnings = {name: _impossibility(model, rates) for name, rates in scenarios.items()}
    _check_sweep(model, scenarios, settings.sweep)
    needed = {}
    for rate in model.used:
        needed[rate] = break_even(model, rate)
        yield Progress(0.9 * len(needed) / len(model.used))
    swept = yield from _sweep(model, scenarios, settings, needed)
    return Result(
        summary=_summary(model, base, growth, warnings, needed, settings.step_years),
        values={"lambda": base, "yearly_lambda": plain(yearly(base, settings.step_years))},
        tables=(
            _scenario_table(scenarios, base, growth, warnings, settings.step_years),
            _break_even_table(model, needed),
            *swept.tables,
        ),
        figures=(*swept.figures, *_figures(base, growth, settings.step_years)),
        notes=(
            *(
                Note("warning", "out-of-range", f'Scenario "{name}" cannot happen. {warning}.')
                for name, warning in warnings.items()
                if warning
            ),
            *swept.notes,
            *notes,
            *model.assumed_notes(model.used),
            *model.first_row_notes("info"),
        ),
        methods=(
            "λ was computed again with the rates of each scenario, as in Govindarajulu et al. "
            "(2005). A swept rate takes the values shown, whatever the scenario does to it. The "
            "value at which λ = 1 was sought for each rate by itself, within 0 to 1 for a "
            "probability, and such that no stage's survival, summed over all the stages that it "
            "leads to, passed 1."
        ),
        references=(references.GOVINDARAJULU_2005,),
    )


def _summary(
    model: Model,
    base: float,
    growth: Mapping[str, float],
    warnings: Mapping[str, str | None],
    needed: Mapping[str, BreakEven],
    step_years: float,
) -> str:
    def shown(value: float) -> str:
        text = display.growth(value, step_years)
        return (
            text
            if step_years == 1
            else f"{text} ({display.growth(yearly(value, step_years))} a year)"
        )

    text = f"As estimated, λ{display.each_step(step_years)} is {shown(base)}."
    possible = sorted((name for name in growth if not warnings[name]), key=growth.__getitem__)
    if len(possible) == 1:
        text += f' Under "{possible[0]}" it is {shown(growth[possible[0]])}.'
    elif possible:
        lowest, highest = possible[0], possible[-1]
        text += (
            f' Of the scenarios, "{lowest}" gives the lowest, {shown(growth[lowest])}, and '
            f'"{highest}" the highest, {shown(growth[highest])}.'
        )
    return f"{text} {_advice(model, base, needed)}"


def _advice(model: Model, base: float, needed: Mapping[str, BreakEven]) -> str:
    if abs(base - 1) < 1e-9:
        return "No rate need change to bring λ to 1."
    values = {rate: each.needed for rate, each in needed.items() if each.needed is not None}
    if not values:
        return "No one rate can bring λ to 1."
    changes = {
        r: round((v - now) / abs(now), 8) for r, v in values.items() if (now := model.values[r])
    }
    rate = min(values, key=lambda r: (bool(needed[r].warning), abs(changes.get(r, np.inf))))
    span = _from_to(model.values[rate], values[rate])
    if rate in changes:
        direction = "rise" if changes[rate] > 0 else "fall"
        size = words.percent(abs(changes[rate]))
        text = (
            f"The smallest change that brings λ to 1 is a {direction} of {size} in {rate}, {span}."
        )
        if tied := [r for r in changes if r != rate and changes[r] == changes[rate]]:
            text += f" The same {direction} in {words.listed(tied, 'or')} would do as well."
    else:
        text = f"λ reaches 1 if {rate} goes {span}."
    return f"{text} {needed[rate].warning}." if needed[rate].warning else text


def _from_to(now: float, needed: float) -> str:
    """With digits enough to show most of the change, however small."""
    change = abs(needed - now) / max(abs(now), abs(needed))
    digits = 3 if change > 0.005 else min(1 - math.floor(math.log10(change or 1e-9)), 10)
    return f"from {words.number(now, digits)} to {words.number(needed, digits)}"


def _scenario_table(
    scenarios: Scenarios,
    base: float,
    growth: Mapping[str, float],
    warnings: Mapping[str, str | None],
    step_years: float,
) -> Table:
    columns = (
        Column("name", "Scenario"),
        Column("lambda", "λ", 3),
        Column("change", "Change in λ", 3),
        Column("yearly_lambda", "Yearly λ", 3),
        Column("rates", "Changed rates"),
        Column("warning", "Warning"),
    )
    rows = (
        (
            name,
            growth[name],
            growth[name] - base,
            yearly(growth[name], step_years),
            words.listed(f"{rate} = {words.number(value)}" for rate, value in rates.items()),
            warnings[name],
        )
        for name, rates in scenarios.items()
    )
    return table("scenarios", "Scenarios", columns, rows)


def _figures(base: float, growth: Mapping[str, float], step_years: float) -> list[Figure]:
    if not growth:
        return []
    axis = f"λ{display.each_step(step_years)}"
    figure = ranking("scenarios", "λ under each scenario", axis, {BASELINE: base, **growth})
    steady = series("mark", "", [1], colour=-1, muted=True)
    return [replace(figure, series=(*figure.series, steady))]


def _break_even_table(model: Model, needed: Mapping[str, BreakEven]) -> Table:
    columns = (
        Column("name", "Rate"),
        Column("value", "Now"),
        Column("needed", "Needed"),
        Column("percent_change", "Change (%)", 1),
        Column("warning", "Warning"),
    )
    rows = []
    for rate, each in needed.items():
        now = model.values[rate]
        change = 100 * (each.needed - now) / abs(now) if now and each.needed is not None else None
        rows.append((rate, now, each.needed, change, each.warning))
    return table("break_even", "What would make λ = 1", columns, rows)


def _check_sweep(model: Model, scenarios: Scenarios, sweep: Sweep) -> None:
    if sweep.rate is None:
        if sweep.values:
            raise InputError('The sweep has values but no "rate". Say which rate to sweep.')
        return
    model.check_rate(sweep.rate, "The sweep")
    for value in sweep.values:
        _check_value(model, sweep.rate, value, "The sweep")
    for rates in ({}, *scenarios.values()):
        _check_cells(model, {**rates, sweep.rate: np.array(sweep.values)}, "The sweep")


def _sweep(
    model: Model, scenarios: Scenarios, settings: ScenarioSettings, needed: Mapping[str, BreakEven]
) -> Work[Result]:
    """The sweep's tables, figure and notes. Unless asked for, impossible values are left out."""
    rate, asked = settings.sweep.rate, np.array(settings.sweep.values)
    if rate is None:
        return Result("", tables=(sweep_table("sweep", "Sweep", "Value", asked, {}),))
    steady = needed[rate].needed if rate in needed else None
    values = asked if asked.size else usual_values(model, rate, steady)
    curves: dict[str, Curve] = {}
    for name, rates in {BASELINE: {}, **scenarios}.items():
        curves[name] = yield from scaled(curve(model, rates, rate, values), 0.9, 1, "")
    notes = []
    if rate not in model.used:
        notes.append(
            Note("warning", "no-effect", f"{rate} is in no cell, so λ does not follow it.")
        )
    if not asked.size and not all(each.possible.all() for each in curves.values()):
        curves = {name: each.at(each.possible) for name, each in curves.items()}
        text = (
            f"The sweep leaves out the values of {rate} at which a stage's survival would pass 1, "
            "or a cell would be negative."
        )
        notes.append(Note("info", "sweep-cut", text))
    elif any(each.oversurviving.any() for each in curves.values()):
        text = f"At some of these values of {rate}, more than all of a stage's animals survive."
        notes.append(Note("warning", "out-of-range", text))
    elif model.is_probability(rate) and values.max() > 1:
        text = f"The sweep takes {rate} above 1, though it seems to be a probability."
        notes.append(Note("warning", "out-of-range", text))
    baseline = {BASELINE: curves[BASELINE]}
    changed = {name: curves[name] for name in scenarios}
    title = f"Sweep of {rate}"
    tables = (
        sweep_table("sweep", title, rate, values, changed or baseline),
        sweep_table(
            "baseline_sweep",
            f"{title}, with the other rates as estimated",
            rate,
            values,
            baseline if changed else {},
        ),
    )
    figure = sweep_figure(rate, model.values[rate], curves, settings.step_years)
    return Result("", tables=tables, figures=(figure,), notes=tuple(notes))


ANALYSIS = Analysis(
    "matrix.scenarios",
    "Scenarios",
    "What would a change in the rates do to growth?",
    MODEL,
    ScenarioSettings,
    compute,
    names=names_in,
)
