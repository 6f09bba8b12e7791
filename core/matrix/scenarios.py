"""matrix.scenarios: λ under changed rates, a sweep of one rate, and what would make λ = 1."""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
from pydantic import Field
from scipy.optimize import brentq

from core import references, words
from core.analysis import Analysis, Data, Progress, Work
from core.errors import InputError
from core.figures import Figure, Floats, ranking, series
from core.matrix.model import MODEL, Model, model_of, names_in
from core.matrix.spectrum import Spectrum, growth_rates
from core.results import Column, Result, Table, table
from core.settings import REQUIRED, Settings, option

BASELINE = "As estimated"
_LAMBDA = Column("lambda", "λ", 3)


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
        (), "Through these values", "The values to try.", blank="its whole range", max_length=1000
    )


class ScenarioSettings(Settings):
    scenarios: tuple[Scenario, ...] = option(
        (), "Scenarios", "Named changes of rates.", hidden=True
    )
    changes: tuple[Change, ...] = option(
        (), "Scenarios", "Scenarios, written one change at a time."
    )
    sweep: Sweep = option(Sweep(), "Sweep", "One rate, varied under each scenario.")


def _scenarios(model: Model, settings: ScenarioSettings) -> dict[str, dict[str, float]]:
    """Each scenario's changed rates."""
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


def _growth(model: Model, rates: dict[str, Any], where: str) -> Floats:
    matrices = model.matrix(rates)
    if (wrong := np.argwhere(~((matrices >= 0) & (matrices < 1e100)))).size:
        raise InputError(
            f"{where} makes the cell {model.arc(*wrong[0][-2:])} negative or not finite. Change "
            "its rates."
        )
    return growth_rates(matrices)


def break_even(model: Model, rate: str) -> float | None:
    """The value nearest to its own at which a rate makes λ = 1, if there is one."""
    now = model.values[rate]
    if model.rates.probability[model.rates.names.index(rate)]:
        grid = np.linspace(0, 1, 41)
    else:
        grid = np.append(0, np.geomspace(1e-4, 1e6, 60) * (abs(now) or 1))
        grid = np.append(grid, -grid) if now < 0 else grid
    grid = np.union1d(grid, [now])
    gap = growth_rates(model.matrix({rate: grid})) - 1
    roots = grid[np.abs(gap) < 1e-12].tolist()
    for at in np.flatnonzero(gap[:-1] * gap[1:] < 0):
        roots.append(
            brentq(
                lambda x: float(growth_rates(model.matrix({rate: x}))) - 1,
                *grid[at : at + 2],
                xtol=1e-15,
            )
        )
    return min(roots, key=lambda root: abs(root - now), default=None)


def compute(data: Data, settings: ScenarioSettings) -> Work[Result]:
    """Compare the scenarios with the model as it was estimated."""
    model, notes = model_of(data)
    model = model.adjustable()
    base, scenarios = Spectrum(model.matrix()).growth, _scenarios(model, settings)
    growth = {
        name: float(_growth(model, rates, f'Scenario "{name}"'))
        for name, rates in scenarios.items()
    }
    described = (
        words.listed(f"{r} = {words.number(v)}" for r, v in each.items())
        for each in scenarios.values()
    )
    columns = (
        Column("name", "Scenario"),
        _LAMBDA,
        Column("change", "Change in λ", 3),
        Column("rates", "Changed rates"),
    )
    rows = (
        (name, value, value - base, text)
        for (name, value), text in zip(growth.items(), described, strict=True)
    )
    swept, figures = _sweep(model, scenarios, settings.sweep)
    if growth:
        figure = ranking("scenarios", "λ under each scenario", "λ", {BASELINE: base, **growth})
        figures.append(
            replace(figure, series=(*figure.series, series("mark", "", [1], colour=-1, muted=True)))
        )
    needed = {}
    for rate in model.used:
        needed[rate] = break_even(model, rate)
        yield Progress(len(needed) / len(model.used))
    return Result(
        _summary(model, base, growth, needed),
        {"lambda": base},
        (table("scenarios", "Scenarios", columns, rows), _break_even_table(model, needed), *swept),
        tuple(figures),
        tuple(notes),
        "λ was computed again with the rates of each scenario, as in Govindarajulu et al. "
        "(2005). A swept rate takes the values shown, whatever the scenario does to it. The "
        "value at which λ = 1 was sought for each rate by itself, within 0 to 1 for a "
        "probability.",
        (references.GOVINDARAJULU_2005,),
    )


def _summary(
    model: Model, base: float, growth: dict[str, float], needed: dict[str, float | None]
) -> str:
    text = f"As estimated, λ is {base:.2f}."
    if growth:
        lowest = min(growth, key=growth.__getitem__)
        text += f' Of the scenarios, "{lowest}" gives the lowest, {growth[lowest]:.2f}.'
    ratios = {
        r: v / model.values[r] for r, v in needed.items() if v is not None and model.values[r]
    }
    if not ratios:
        return f"{text} No one rate can bring λ to 1."
    rate = min(ratios, key=lambda name: abs(ratios[name] - 1))
    change = (
        f"{'a rise' if ratios[rate] > 1 else 'a fall'} of {words.percent(abs(ratios[rate] - 1))}"
    )
    return f"{text} The smallest change that brings λ to 1 is {change} in {rate}."


def _break_even_table(model: Model, needed: dict[str, float | None]) -> Table:
    columns = (
        Column("name", "Rate"),
        Column("value", "Now"),
        Column("needed", "Needed"),
        Column("percent_change", "Change (%)", 1),
        Column("warning", "Warning"),
    )
    rows = (
        (rate, now, None, None, "Cannot bring λ to 1 by itself")
        if value is None
        else (rate, now, value, 100 * (value / now - 1) if now else None, None)
        for rate, value in needed.items()
        for now in [model.values[rate]]
    )
    return table("break_even", "What would make λ = 1", columns, rows)


def _sweep(
    model: Model, scenarios: dict[str, dict[str, float]], sweep: Sweep
) -> tuple[list[Table], list[Figure]]:
    columns = (Column("scenario", "Scenario"), Column("value", sweep.rate or "Value"), _LAMBDA)
    if sweep.rate is None:
        if sweep.values:
            raise InputError('The sweep has values but no "rate". Say which rate to sweep.')
        return [table("sweep", "Sweep", columns, [])], []
    model.check_rate(sweep.rate, "The sweep")
    now = model.values[sweep.rate]
    top = 1 if model.rates.probability[model.rates.names.index(sweep.rate)] else 2 * now or 1
    values = np.array(sweep.values or np.linspace(0, top, 11))
    for value in values:
        _check_value(model, sweep.rate, value, "The sweep")

    def along(rates: dict[str, float]) -> Floats:
        changed = {**rates, sweep.rate or "": values}
        return (
            _growth(model, changed, "The sweep")
            if sweep.values
            else growth_rates(model.matrix(changed))
        )

    base, curves = along({}), {name: along(rates) for name, rates in scenarios.items()}
    tables = [
        table(
            key,
            title,
            columns,
            ((name, *p) for name, y in part.items() for p in zip(values, y, strict=True)),
        )
        for key, title, part in (
            ("sweep", f"Sweep of {sweep.rate}", curves or {BASELINE: base}),
            (
                "baseline_sweep",
                f"Sweep of {sweep.rate}, with the other rates as estimated",
                {BASELINE: base} if curves else {},
            ),
        )
    ]
    order = np.argsort(values)
    marks = [series("line", BASELINE, values[order], base[order], colour=6)]
    marks += [
        series("line", name, values[order], y[order], colour=at % 6)
        for at, (name, y) in enumerate(curves.items())
    ]
    marks += [
        series("level", "", y=[1], colour=-1, muted=True),
        series("mark", "", [now], colour=-1, muted=True),
    ]
    caption = f"The dashed lines are λ = 1, and the estimate of {sweep.rate}."
    return tables, [
        Figure("sweep", f"λ against {sweep.rate}", sweep.rate, "λ", tuple(marks), caption)
    ]


ANALYSIS = Analysis(
    "matrix.scenarios",
    "Scenarios",
    "What would a change in the rates do to growth?",
    MODEL,
    ScenarioSettings,
    compute,
    names=names_in,
)
