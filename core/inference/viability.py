"""Chance in small populations, for any model: whole animals, rates that vary together, bad years,
and management plans side by side. A model supplies only how to run a batch of paths.
"""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial

import numpy as np
from scipy.special import ndtr

from core import words
from core.analysis import Progress, Work
from core.errors import InputError
from core.figures import Bools, Figure, Floats, series
from core.inference import risk
from core.inference.intervals import wilson
from core.results import Column, Note, Result, table
from core.settings import REQUIRED, Settings, option, seed_option

NO_ACTION = "No action"
MOST_ANIMALS = 1e12
"""Whole animals are capped here, which keeps the random counts within range."""
POISSON_BIRTHS = "Births were Poisson and survival binomial, in whole animals."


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
        return drawn | self.in_bad_years({**rates, **drawn}, most, bad)

    def in_bad_years(
        self, rates: Mapping[str, Floats | float], most: Mapping[str, float], bad: Bools
    ) -> dict[str, Floats]:
        """The rates that a bad year changes, in paths of which some have one."""
        changed: dict[str, Floats] = {}
        for each in self.bad_year:
            before = changed.get(each.rate, rates[each.rate])
            changed[each.rate] = before * np.where(bad, each.factor, 1)
        return {name: np.minimum(rate, most[name]) for name, rate in changed.items()}

    def limit_notes(self, rates: Mapping[str, float], most: Mapping[str, float]) -> list[Note]:
        """A warning for each rate that `a_years_rates` has to stop at its limit."""
        notes, highest = [], dict(rates)
        for name in dict.fromkeys(self.vary):
            low, high = rates[name] * (1 - self.amount), rates[name] * (1 + self.amount)
            highest[name] = min(high, most[name])
            if high > most[name] + 1e-12:
                text = (
                    f"{name} cannot pass {most[name]:g}, so it varied from {words.number(low)} to "
                    f"{most[name]:g}. It then averages {words.number((low + most[name]) / 2)}, "
                    f"and not {words.number(rates[name])}."
                )
                notes.append(Note("warning", "rate-capped", text))
        for each in self.bad_year:
            highest[each.rate] *= each.factor
        for name in dict.fromkeys(each.rate for each in self.bad_year):
            if highest[name] > most[name] + 1e-12:
                text = (
                    f"A bad year would take {name} as high as {words.number(highest[name])}. It "
                    f"was stopped at {most[name]:g}."
                )
                notes.append(Note("warning", "rate-capped", text))
        return notes

    @property
    def chance_described(self) -> str:
        """The sources of chance, as sentences for the methods."""
        return self.describe_chance()

    def describe_chance(
        self, births: str = POISSON_BIRTHS, varying: str = "", clock: str = ""
    ) -> str:
        """The sources of chance, with a model's own sentences among them.

        `births` says how whole animals are born and die, `varying` what a changed rate means in
        the model, and `clock` when the years are counted from.
        """
        sentences = [births if self.whole_animals else "Animals were not counted whole."]
        if varied := list(dict.fromkeys(self.vary)):
            together = (
                f", with correlation {self.correlation:g} between their normal scores"
                if len(varied) > 1
                else ""
            )
            sentences.append(
                f"Each year {words.listed(varied)} varied uniformly by up to "
                f"{words.percent(self.amount)}{together}."
            )
        if self.bad_year:
            effects = words.listed(f"{each.rate} by {each.factor:g}" for each in self.bad_year)
            sentences.append(
                f"A bad year, with chance {self.bad_year_chance:g}, multiplied {effects}."
            )
        if self.vary or self.bad_year:
            sentences.append(varying)
        runs = f"{self.paths:,} paths of {words.count(self.years, 'year')} were run"
        if self.actions:
            done = (f"{a.plan} changed {a.stage} by {a.animals:+,}" for a in self.actions)
            sentences.append(f"Each year, {'; '.join(done)}.")
            runs += f" for each plan (seed {self.seed}), with the same good and bad years."
        else:
            runs += f" (seed {self.seed})."
        lost = f"A path was lost once it counted fewer than {words.number(self.threshold)} animals"
        lost += ", even if some were added later." if self.actions else "."
        return " ".join(filter(None, [*sentences, runs, clock, lost]))


Simulator = Callable[
    [Floats, int, np.random.Generator, np.random.Generator], Iterator[tuple[Floats, Floats] | None]
]
"""From a plan, a number of paths, and chance for years and for animals; yields for each year the
count at its end, and the least count during it. Within a long year it may yield None, to pause."""


def simulate(
    settings: ChanceSettings,
    plans: Mapping[str, Floats],
    simulator: Simulator,
    start: float,
    at_once: int,
    counting: str = "",
    since: str = "",
) -> Work[Result]:
    """Run every plan, a batch of paths at a time.

    The sentence reads "falling below 2 {counting} within 20 years {since}".
    """
    question = risk.question(settings.threshold, settings.years, counting, since)
    outcomes = {name: risk.Outcome.empty(settings.years) for name in plans}
    done = 0
    while done < settings.paths:
        size = min(settings.paths - done, at_once)
        for place, (name, change) in enumerate(plans.items()):
            weather, fate = (np.random.default_rng([settings.seed, done, part]) for part in (0, 1))
            between_batches = done > 0 and place == 0
            years = []
            for counts in simulator(change, size, weather, fate):
                if counts is not None:
                    years.append(counts)
                of_batch = (place + len(years) / settings.years) / len(plans)
                yield Progress(
                    (done + size * of_batch) / settings.paths,
                    f"{done:,} of {settings.paths:,} paths",
                    partial(_result, settings, outcomes, done, question)
                    if between_batches
                    else None,
                )
            outcomes[name].record(years, start, settings.threshold)
        done += size
    return _result(settings, outcomes, done, question)


def _summary(outcomes: Mapping[str, risk.Outcome], paths: int, question: str) -> str:
    risks = {name: words.percent(plan.lost[-1] / paths) for name, plan in outcomes.items()}
    summary = f"{question} is {risks.pop(NO_ACTION)}"
    if risks:
        others = words.listed(f"{share} under {name}" for name, share in risks.items())
        summary += f" with no action, and {others}"
    return f"{summary}."


def _result(
    settings: ChanceSettings, outcomes: Mapping[str, risk.Outcome], done: int, question: str
) -> Result:
    columns = (
        Column("plan", "Plan"),
        Column("year", "Year", 0),
        *risk.RISK_COLUMNS,
        Column("mean", "Mean count", 1, "Over all the paths, lost ones too."),
    )
    by_year, at_the_end = [], []
    for name, plan in outcomes.items():
        lower, upper = wilson(plan.lost, done)
        by_year += [
            (name, at + 1, plan.lost[at] / done, lower[at], upper[at], plan.total[at] / done)
            for at in range(settings.years)
        ]
        at_the_end.append(by_year[-1])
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
        for name, plan in outcomes.items()
    )
    return Result(
        summary=_summary(outcomes, done, question)
        if done == settings.paths
        else f"Simulating: {done:,} of {settings.paths:,} paths.",
        values={"probability": float(outcomes[NO_ACTION].lost[-1] / done), "seed": settings.seed},
        tables=(
            table("plans", "Plans side by side", columns, at_the_end),
            table("extinction", "Risk by year", columns, by_year),
        ),
        figures=(
            risk.risk_over_time({name: plan.lost for name, plan in outcomes.items()}, done),
            *fans,
        ),
    )
