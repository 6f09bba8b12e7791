"""Chance in small populations, for any model: whole animals, rates that vary together, bad years,
and management plans side by side. A model supplies only how to run a batch of paths.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import ndtr

from core import words
from core.analysis import Progress, Work
from core.errors import InputError
from core.figures import Figure, Floats, series
from core.inference import risk
from core.inference.intervals import wilson
from core.results import Column, Result, table
from core.settings import REQUIRED, Settings, option, seed_option

NO_ACTION = "No action"
MOST_ANIMALS = 1e12
"""Whole animals are capped here, which keeps the random counts within range."""


class BadYear(Settings):
    rate: str = option(REQUIRED, "Rate", "A rate that a bad year changes.", among="rates")
    factor: float = option(
        0, "Times", "What it is multiplied by: 0 for a total failure.", ge=0, le=1000
    )


class Action(Settings):
    plan: str = option(REQUIRED, "Plan", "Rows with the same name make one plan.")
    stage: str = option(REQUIRED, "Stage", "The stage to add to, or remove from.", among="stages")
    animals: int = option(
        REQUIRED, "Animals", "Added each year; negative to remove.", ge=-(10**9), le=10**9
    )


class ChanceSettings(Settings):
    whole_animals: bool = option(
        True,
        "Whole animals",
        "Each birth and death is drawn by chance, which matters when animals are few.",
    )
    vary: tuple[str, ...] = option(
        (),
        "Rates that vary",
        "They are all drawn anew each year.",
        among="rates",
        group="Varying rates",
    )
    amount: float = option(
        0.1,
        "Amount",
        "How far each may stray: 0.1 is up to 10% either way.",
        group="Varying rates",
        ge=0,
        le=1,
    )
    correlation: float = option(
        0,
        "Correlation",
        "0: they vary independently. 1: a good year for one is as good for all.",
        group="Varying rates",
        ge=0,
        le=1,
    )
    bad_year_chance: float = option(
        0,
        "Chance each year",
        "0.1 is one year in ten, such as a dry pond.",
        group="Bad years",
        ge=0,
        le=1,
    )
    bad_year: tuple[BadYear, ...] = option(
        (), "What a bad year does", "The rates that it changes.", group="Bad years"
    )
    actions: tuple[Action, ...] = option(
        (), "Management plans", "Each is compared with doing nothing.", max_length=40
    )
    threshold: float = option(
        2, "Extinct below", "A path is lost once it counts fewer animals than this.", gt=0, le=1e15
    )
    years: int = option(20, "Years", "How far ahead to look.", ge=1, le=500)
    paths: int = option(1000, "Paths", "Simulated futures for each plan.", ge=1, le=1_000_000)
    seed: int = seed_option()

    def plans(self, stage_named: Callable[[str, str], int], stages: int) -> dict[str, Floats]:
        """Each plan's yearly change to each stage."""
        plans = {NO_ACTION: np.zeros(stages)}
        for each in self.actions:
            if each.plan == NO_ACTION:
                raise InputError(
                    f'"{NO_ACTION}" is always run, with no changes. Give the plan another name.'
                )
            plans.setdefault(each.plan, np.zeros(stages))[
                stage_named(each.stage, f'Plan "{each.plan}"')
            ] += each.animals
        return plans

    def check_rates(self, known: Collection[str]) -> None:
        """Refuse unknown rates, and half a description of bad years."""
        for name in (*self.vary, *(each.rate for each in self.bad_year)):
            if name not in known:
                raise InputError(
                    f"The model has no rate {words.quoted(name)}. {words.suggest(name, known)}"
                )
        if bool(self.bad_year_chance) != bool(self.bad_year):
            raise InputError(
                'Bad years need both a chance ("bad_year_chance") and what they do ("bad_year"). '
                "Give both, or neither."
            )

    def a_years_rates(
        self,
        rates: Mapping[str, float],
        most: Mapping[str, float],
        size: int,
        rng: np.random.Generator,
    ) -> dict[str, Floats]:
        """The rates that differ between paths this year. A shared normal score correlates them."""
        shared, bad = rng.standard_normal(size), rng.random(size) < self.bad_year_chance
        drawn = {}
        for name in dict.fromkeys(self.vary):
            luck = ndtr(
                self.correlation**0.5 * shared
                + (1 - self.correlation) ** 0.5 * rng.standard_normal(size)
            )
            drawn[name] = risk.varied(rates[name], self.amount, luck, most[name])
        for each in self.bad_year:
            drawn[each.rate] = np.minimum(
                drawn.get(each.rate, rates[each.rate]) * np.where(bad, each.factor, 1),
                most[each.rate],
            )
        return drawn

    @property
    def chance_described(self) -> str:
        """The sources of chance, as sentences for the methods."""
        text = (
            "Births were Poisson and survival binomial, in whole animals."
            if self.whole_animals
            else "Animals were not counted whole."
        )
        if self.vary:
            text += (
                f" Each year {words.listed(self.vary)} varied uniformly by up to "
                f"{words.percent(self.amount)}, with correlation {self.correlation:g}."
            )
        if self.bad_year:
            effects = words.listed(f"{each.rate} by {each.factor:g}" for each in self.bad_year)
            text += f" A bad year, with chance {self.bad_year_chance:g}, multiplied {effects}."
        if self.actions:
            done = (f"{a.plan} changed {a.stage} by {a.animals:+,}" for a in self.actions)
            text += f" Each year, {'; '.join(done)}."
        return (
            f"{text} {self.paths:,} paths of {words.count(self.years, 'year')} were run for each "
            f"plan (seed {self.seed}), with the same good and bad years. A path was lost once it "
            f"counted fewer than {self.threshold:g} animals, even if some were added later."
        )


Simulator = Callable[
    [Floats, int, np.random.Generator, np.random.Generator], Iterator[tuple[Floats, Floats]]
]
"""From a plan, a number of paths, and chance for years and for animals; yields for each year the
count at its end, and the least count during it."""


@dataclass
class _Plan:
    lost: Floats
    total: Floats
    shown: Floats


def simulate(
    settings: ChanceSettings,
    plans: Mapping[str, Floats],
    simulator: Simulator,
    start: float,
    at_once: int,
) -> Work[Result]:
    """Run every plan, a batch of paths at a time."""
    found = {
        name: _Plan(np.zeros(settings.years), np.zeros(settings.years), np.zeros((0, 0)))
        for name in plans
    }
    done = 0
    while done < settings.paths:
        size = min(settings.paths - done, at_once)
        for place, (name, change) in enumerate(plans.items()):
            chance = (np.random.default_rng([settings.seed, done, part]) for part in (0, 1))
            years = []
            for pair in simulator(change, size, *chance):
                years.append(pair)
                share = (
                    done + size * (place + len(years) / settings.years) / len(plans)
                ) / settings.paths
                yield Progress(
                    share,
                    f"{done:,} of {settings.paths:,} paths",
                    partial(_result, settings, found, done) if done and not place else None,
                )
            ends, least = np.array(years).transpose(1, 2, 0)
            gone = np.maximum.accumulate(least < settings.threshold, axis=1)
            plan = found[name]
            plan.lost, plan.total = plan.lost + gone.sum(axis=0), plan.total + ends.sum(axis=0)
            if not done:
                paths = risk.ended(np.where(gone, 0, ends)[: risk.FAN_PATHS], settings.threshold)
                plan.shown = np.column_stack([np.full(len(paths), start), paths])
        done += size
    return _result(settings, found, done)


def _result(settings: ChanceSettings, found: Mapping[str, _Plan], done: int) -> Result:
    final = {name: plan.lost[-1] / done for name, plan in found.items()}
    summary = (
        f"The risk of falling below {settings.threshold:g} within "
        f"{words.count(settings.years, 'year')} is {words.percent(final[NO_ACTION])}"
    )
    if others := [
        f"{words.percent(value)} under {name}" for name, value in final.items() if name != NO_ACTION
    ]:
        summary += f" with no action, and {words.listed(others)}"
    columns: Sequence[Column] = (
        Column("plan", "Plan"),
        Column("year", "Year", 0),
        *risk.RISK_COLUMNS,
        Column("mean", "Mean count", 1),
    )
    rows = {
        name: [
            (name, *row)
            for row in zip(
                range(1, settings.years + 1),
                plan.lost / done,
                *wilson(plan.lost, done),
                plan.total / done,
                strict=True,
            )
        ]
        for name, plan in found.items()
    }
    level = series("level", "Extinct below", y=[settings.threshold], colour=-1, muted=True)
    fans = (
        Figure(
            "paths",
            "Simulated paths",
            "Years",
            "Animals (log scale)",
            (risk.fan(np.arange(settings.years + 1.0), plan.shown, done / settings.paths), level),
            "Counted at the end of each year.",
            log_y=True,
            choice=name,
        )
        for name, plan in found.items()
    )
    return Result(
        f"{summary}."
        if done == settings.paths
        else f"Simulating: {done:,} of {settings.paths:,} paths.",
        {"probability": float(final[NO_ACTION]), "seed": settings.seed},
        (
            table("plans", "Plans side by side", columns, (each[-1] for each in rows.values())),
            table(
                "extinction",
                "Risk by year",
                columns,
                (row for each in rows.values() for row in each),
            ),
        ),
        (
            risk.risk_over_time(
                {name: plan.lost.astype(np.int64) for name, plan in found.items()}, done
            ),
            *fans,
        ),
    )
