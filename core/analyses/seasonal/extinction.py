"""seasonal.extinction: the risk of dying out when a survival rate varies from year to year."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from core.analyses.seasonal.estimators.model import MEANINGS, SURVIVALS, YEAR, project, rate_named
from core.analyses.seasonal.estimators.paths import Tally, Variation, run_paths
from core.analyses.seasonal.estimators.swings import Swing, swings_table, yearly_swing
from core.analyses.seasonal.inputs.births import BIRTHS, set_up
from core.analyses.seasonal.inputs.options import FROM_A_FIT, SimulationSettings
from core.analyses.seasonal.inputs.outlook import Outlook
from core.analyses.shared.risk import RISK_COLUMNS, fan
from core.basics import words
from core.basics.arrays import Floats
from core.basics.work import Progress, Work
from core.inference.intervals import wilson
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, table
from core.vocabulary.settings import Settings, option, seed_option

AMOUNT_HELP = (
    "How far a rate may stray each year, as a share of its value: 0.2 is up to 20% either way. a1, "
    "a2 and a3 are weekly, so 20% changes a year's survival many times over."
)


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
        AMOUNT_HELP,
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
    """ "a3 (weekly breeder survival) ± 20%"."""
    return f"{rate_named(variation.parameter)} ± {words.percent(variation.amount)}"


def when_it_varies(variation: Variation) -> str:
    """ "when a3 (weekly breeder survival) varies by ± 20% between years"."""
    amount = words.percent(variation.amount)
    return f"when {rate_named(variation.parameter)} varies by ± {amount} between years"


def draws_described(outlook: Outlook) -> str:
    """How a rate varies, as a sentence for the methods."""
    when = "As each season began"
    if outlook.week % YEAR:
        when = "At that moment, and as each later season began"
    return (
        f"{when}, one rate q was drawn uniformly from [q(1 − f), min(q(1 + f), 1)], and held in "
        "every week until the next season."
    )


@dataclass(frozen=True, eq=False)
class _Study:
    settings: ExtinctionSettings
    outlook: Outlook
    variations: list[Variation]
    swings: list[Swing]
    steady: Floats
    """Frogs each week when nothing varies, from the week in which the paths begin."""


def compute(data: Data, settings: ExtinctionSettings) -> Work[Result]:
    """Simulate every rate at every amount."""
    setup, outlook, rates = set_up(data, settings), Outlook.of(settings), settings.rates
    variations = settings.variations
    unvaried = project(setup.cycle, rates, outlook.week + settings.years * YEAR)
    study = _Study(
        settings=settings,
        outlook=outlook,
        variations=variations,
        swings=[yearly_swing(v.parameter, v.amount, rates, setup.cycle) for v in variations],
        steady=unvaried.frogs[outlook.week :, 0],
    )
    for tally in run_paths(
        setup.cycle,
        rates,
        variations,
        paths=settings.paths,
        years=settings.years,
        threshold=settings.threshold,
        seed=settings.seed,
        from_week=outlook.week,
    ):
        done = f"{tally.paths:,} of {settings.paths:,} paths"
        yield Progress(tally.share, done, partial(_so_far, study, tally))
    worst = _worst(study, tally)
    fans = (_fan(study, tally, place, place == worst) for place in range(len(variations)))
    return Result(
        summary=outlook.headline(_summary(study, tally, worst), "a risk of extinction"),
        values={
            "paths": settings.paths,
            "years": settings.years,
            "seed": settings.seed,
            **outlook.values,
        },
        tables=(_risk_table(study, tally), swings_table(study.swings)),
        figures=(_risk_figure(study, tally), *fans),
        notes=_notes(study, setup.notes),
        methods=f"{setup.methods} {outlook.described(study.steady[0])} {draws_described(outlook)} "
        f"For each rate and amount f, {settings.paths:,} paths of "
        f"{words.count(settings.years, 'year')} were run (seed {settings.seed}). A path was "
        f"extinct once it had fewer than {words.number(settings.threshold)} frogs. Intervals are "
        "Wilson's.",
        references=(references.ACKLEH_2010,),
    )


def _notes(study: _Study, on_births: list[Note]) -> tuple[Note, ...]:
    notes, threshold = [], study.settings.threshold
    if (below := np.flatnonzero(study.steady < threshold)).size:
        text = (
            f"Even when nothing varies, the model falls below {words.number(threshold)} frogs, "
            f"{words.count(int(below[0]), 'week')} after {study.outlook.origin}. The risk comes "
            "from the rates or the starting population themselves."
        )
        notes.append(Note("warning", "lost-without-variation", text))
    text = (
        "The intervals show only the error of simulating a limited number of paths. They take the "
        "parameters to be exactly right, so the real uncertainty is greater."
    )
    return (*notes, *on_births, Note("info", "simulation-error-only", text))


def _worst(study: _Study, tally: Tally) -> int:
    """The variation with the most losses; of equals, the largest."""
    lost = tally.lost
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
    settings, risk = study.settings, tally.lost / tally.paths
    below = f"below {words.number(settings.threshold)} frogs {study.outlook.within(settings.years)}"
    names = list(dict.fromkeys(settings.vary))
    when, swing = when_it_varies(study.variations[worst]), study.swings[worst].sentence
    if not risk.any():
        bound = words.percent(float(wilson(0, tally.paths)[1]))
        text = (
            f"No path fell {below}, with {words.listed(map(rate_named, names), 'or')} varying by "
            f"up to ± {words.percent(max(settings.amounts))} between years: with these rates, each "
            f"risk is below {bound}."
        )
    elif risk.size == 1:
        text = f"The risk of falling {below} is {words.percent(risk[worst])} {when}."
    elif risk.min() == 1:
        text = f"Every path fell {below}, with every rate and amount that was tried."
    else:
        text = f"The risk of falling {below} is greatest, at {words.percent(risk[worst])}, {when}."
    sentences = [text, swing]
    harmful = {v.parameter for v, lost in zip(study.variations, tally.lost, strict=True) if lost}
    if harmful and (safe := [name for name in names if name not in harmful]):
        sentences.append(f"Varying {words.listed(safe, 'or')} caused no extinction.")
    return " ".join(filter(None, sentences))


def _risk_table(study: _Study, tally: Tally) -> Table:
    lost = tally.lost
    columns = (
        Column("parameter", "Rate"),
        Column("meaning", "Meaning"),
        Column("amount", "Amount", None, "How far the rate may stray, as a share of its value."),
        *RISK_COLUMNS,
    )
    cells = zip(study.variations, lost / tally.paths, *wilson(lost, tally.paths), strict=True)
    rows = ((each.parameter, MEANINGS[each.parameter], each.amount, *risk) for each, *risk in cells)
    title = f"Risk of extinction {study.outlook.within(study.settings.years)}"
    return table("risk", title, columns, rows, "a1, a2 and a3 are weekly rates.")


def _risk_figure(study: _Study, tally: Tally) -> Figure:
    lost, marks = tally.lost, []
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
        "Variation of the rate between years (± %)",
        "Risk",
        tuple(marks),
        f"The share of {tally.paths:,} paths that died out "
        f"{study.outlook.within(study.settings.years)}, with 95% intervals. a1, a2 and a3 are "
        "weekly rates.",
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
        study.outlook.axis,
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
