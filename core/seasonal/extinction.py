"""seasonal.extinction: the risk of dying out when a survival rate varies from year to year."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from core import references, words
from core.analysis import Analysis, Data, Progress, Work
from core.figures import Figure, Floats, series
from core.inference.intervals import wilson
from core.inference.risk import RISK_COLUMNS, fan
from core.results import Column, Note, Result, Table, table
from core.seasonal.births import BIRTHS, set_up
from core.seasonal.model import MEANINGS, SURVIVALS, YEAR, project
from core.seasonal.options import FROM_A_FIT, SimulationSettings
from core.seasonal.paths import Tally, Variation, run_paths
from core.settings import Settings, option, seed_option


class RiskSettings(Settings):
    """Which rates vary, and when a path is extinct."""

    vary: tuple[Literal["a0", "a1", "a2", "a3", "k1", "k2", "k3"], ...] = option(
        SURVIVALS,
        "Rates to vary",
        "Each is varied by itself, with the others held.",
        choices={name: f"{name}: {MEANINGS[name].lower()}" for name in SURVIVALS},
        min_length=1,
    )
    amounts: tuple[Annotated[float, Field(ge=0, le=1)], ...] = option(
        (0.1, 0.15, 0.2, 0.25, 0.3),
        "Amounts",
        "How far a rate may stray each year, as a share of its value: 0.2 is up to 20% either way.",
        min_length=1,
        max_length=50,
    )
    paths: int = option(
        500, "Paths", "Simulated futures for each rate and amount.", ge=1, le=10_000_000
    )
    years: int = option(10, "Years", "How far ahead to look.", ge=1, le=500)
    threshold: float = option(
        2, "Extinct below", "A path is extinct once it has fewer frogs than this.", gt=0, le=1e12
    )
    seed: int = seed_option()

    @property
    def variations(self) -> list[Variation]:
        return [
            Variation(name, f)
            for name in dict.fromkeys(self.vary)
            for f in dict.fromkeys(self.amounts)
        ]


class ExtinctionSettings(RiskSettings, SimulationSettings):
    """Known rates, each varied in turn."""


def variation_name(variation: Variation) -> str:
    """ "a3 (breeder survival) ± 20%"."""
    meaning = MEANINGS[variation.parameter].lower()
    return f"{variation.parameter} ({meaning}) ± {words.percent(variation.amount)}"


@dataclass(frozen=True, eq=False)
class _Study:
    settings: ExtinctionSettings
    variations: list[Variation]
    steady: Floats
    """Frogs each week when nothing varies."""


def compute(data: Data, settings: ExtinctionSettings) -> Work[Result]:
    """Simulate every rate at every amount."""
    setup = set_up(data, settings)
    variations = settings.variations
    steady = project(setup.cycle, settings.rates, settings.years * YEAR).frogs[:, 0]
    study = _Study(settings, variations, steady)
    for tally in run_paths(
        setup.cycle,
        settings.rates,
        variations,
        paths=settings.paths,
        years=settings.years,
        threshold=settings.threshold,
        seed=settings.seed,
    ):
        done = f"{tally.paths:,} of {settings.paths:,} paths"
        yield Progress(tally.share, done, partial(_so_far, study, tally))
    worst = _worst(study, tally)
    notes = list(setup.notes)
    if (below := np.flatnonzero(steady < settings.threshold)).size:
        text = (
            f"Even when nothing varies, the population falls below {settings.threshold:g} frogs, "
            f"in week {below[0]}. The risk comes from the rates or the starting population "
            "themselves."
        )
        notes.insert(0, Note("warning", "lost-without-variation", text))
    text = (
        "The intervals show only the error of simulating a limited number of paths. They take the "
        "parameters to be exactly right, so the real uncertainty is greater."
    )
    notes.append(Note("info", "simulation-error-only", text))
    return Result(
        _summary(study, tally, worst),
        {"paths": settings.paths, "years": settings.years, "seed": settings.seed},
        (_risk_table(study, tally),),
        (
            _risk_figure(study, tally),
            *(_fan(study, tally, place, place == worst) for place in range(len(variations))),
        ),
        tuple(notes),
        f"{setup.methods} At the start of each year, one rate q was drawn uniformly from [q(1 − "
        f"f), min(q(1 + f), 1)]. For each rate and amount f, {settings.paths:,} paths of "
        f"{words.count(settings.years, 'year')} were run (seed {settings.seed}). A path was "
        f"extinct once it had fewer than {settings.threshold:g} frogs. Intervals are Wilson's.",
        (references.ACKLEH_2010,),
    )


def _worst(study: _Study, tally: Tally) -> int:
    """The variation with the most losses; of equals, the largest."""
    lost = tally.lost.sum(axis=1)
    return max(range(lost.size), key=lambda at: (lost[at], study.variations[at].amount, at))


def _so_far(study: _Study, tally: Tally) -> Result:
    summary = f"Simulating: {tally.paths:,} of {study.settings.paths:,} paths are done."
    paths = _fan(study, tally, _worst(study, tally), chosen=True)
    if not tally.paths:
        return Result(summary, figures=(paths,))
    return Result(
        summary, tables=(_risk_table(study, tally),), figures=(_risk_figure(study, tally), paths)
    )


def _summary(study: _Study, tally: Tally, worst: int) -> str:
    settings, risk = study.settings, tally.lost.sum(axis=1) / tally.paths
    within = f"within {words.count(settings.years, 'year')}"
    if not risk.any():
        bound = words.percent(float(wilson(0, tally.paths)[1]))
        return f"No path died out {within}: with these rates, each risk is below {bound}."
    text = (
        f"The risk of extinction {within} is greatest, at {words.percent(risk[worst])}, with "
        f"{variation_name(study.variations[worst])}."
    )
    if risk.min() == 1:
        return f"Every path died out {within}, whichever rate was varied."
    names = dict.fromkeys(each.parameter for each in study.variations)
    harmful = {each.parameter for each, p in zip(study.variations, risk, strict=True) if p}
    safe = [name for name in names if name not in harmful]
    return f"{text} Varying {words.listed(safe, 'or')} caused no extinction." if safe else text


def _risk_table(study: _Study, tally: Tally) -> Table:
    lost = tally.lost.sum(axis=1)
    columns = (
        Column("parameter", "Rate"),
        Column("meaning", "Meaning"),
        Column("amount", "Amount", None, "How far the rate may stray, as a share of its value."),
        *RISK_COLUMNS,
    )
    cells = zip(study.variations, lost / tally.paths, *wilson(lost, tally.paths), strict=True)
    rows = ((each.parameter, MEANINGS[each.parameter], each.amount, *risk) for each, *risk in cells)
    title = f"Risk of extinction within {words.count(study.settings.years, 'year')}"
    return table("risk", title, columns, rows)


def _risk_figure(study: _Study, tally: Tally) -> Figure:
    lost, marks = tally.lost.sum(axis=1), []
    lower, upper = wilson(lost, tally.paths)
    for name in dict.fromkeys(study.settings.vary):
        at = [place for place, each in enumerate(study.variations) if each.parameter == name]
        at.sort(key=lambda place: study.variations[place].amount)
        x, y = [100 * study.variations[place].amount for place in at], lost[at] / tally.paths
        ids = [variation_name(study.variations[place]) for place in at]
        tips = (f"{each}: {words.percent(risk)}" for each, risk in zip(ids, y, strict=True))
        colour = SURVIVALS.index(name) if name in SURVIVALS else 3 + int(name[1])
        label = f"{name}: {MEANINGS[name].lower()}"
        marks.append(series("line", "", x, y, colour=colour))
        marks.append(
            series(
                "points",
                label,
                x,
                y,
                lower=lower[at],
                upper=upper[at],
                colour=colour,
                ids=ids,
                tips=tips,
            )
        )
    return Figure(
        "risk",
        "Risk of extinction",
        "Yearly variation in the rate (± %)",
        "Risk",
        tuple(marks),
        f"The share of {tally.paths:,} paths that died out, with 95% intervals.",
        y_range=(-0.03, 1.03),
        opens="paths",
    )


def _fan(study: _Study, tally: Tally, place: int, chosen: bool) -> Figure:
    """Paths join the fan as the work goes on."""
    years = tally.fan_weeks / YEAR
    steady = study.steady[tally.fan_weeks]
    marks = (
        fan(years, tally.fan[place], tally.share),
        series(
            "line",
            "No variation",
            years,
            np.where(steady < study.settings.threshold / 2, np.nan, steady),
            colour=1,
        ),
        series("level", "Extinct below", y=[study.settings.threshold], colour=-1, muted=True),
    )
    return Figure(
        "paths",
        "Simulated paths",
        "Years",
        "Frogs (log scale)",
        marks,
        "A path ends where it reaches the threshold.",
        log_y=True,
        choice=variation_name(study.variations[place]),
        chosen=chosen,
    )


ANALYSIS = Analysis(
    "seasonal.extinction",
    "Extinction risk",
    "How likely is the population to die out when survival varies between years?",
    (BIRTHS,),
    ExtinctionSettings,
    compute,
    slow=True,
    continuation=FROM_A_FIT,
)
