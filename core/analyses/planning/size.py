"""plan.size: the catch needed for a wanted precision of population size."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from core.analyses.abundance.estimators.schnabel import Line, schnabel_chapman
from core.analyses.planning.presentation.curves import (
    Aim,
    Design,
    Simulated,
    explore,
    rising_efforts,
)
from core.basics import words
from core.basics.work import Progress, Work
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Column, Result
from core.vocabulary.settings import Settings, option, seed_option

_AT_ONCE = 2000


class SizeSettings(Settings):
    population: int = option(
        300, "Animals present", "Your best guess at the population's size.", ge=5, le=10**8
    )
    precision: float = option(
        0.15,
        "Precision wanted",
        "The typical error as a share of the size: a quarter of the 95% interval's width. 0.1 "
        "gives an interval of about ±20%.",
        ge=0.001,
        le=1,
    )
    nights: tuple[Annotated[int, Field(ge=2, le=100)], ...] = option(
        (2, 3, 5), "Nights to compare", "Each number is one design.", min_length=1, max_length=7
    )
    most_catch: int | None = option(
        None,
        "Most in a night",
        "The most that can be caught in a night.",
        blank="half of them",
        ge=2,
    )
    replicates: int = option(
        5000, "Simulated surveys", "To check each answer.", group="More options", ge=100, le=200_000
    )
    seed: int = seed_option()


def typical_interval(size: int, nights: int, catch: int) -> tuple[float, float]:
    """The 95% interval of a survey that goes just as expected.

    After t nights of n, N(1 − (1 − n/N)^t) animals are marked, and so is that share of a catch.
    """
    marked = size * (1 - (1 - catch / size) ** np.arange(nights))
    line = Line.of(caught=catch, marked=marked, recaptured=catch * marked / size)
    lower, upper = line.limits(line.seen)
    return float(lower), float(upper)


def expected_precision(size: int, nights: int, catch: int) -> float:
    """A quarter of the typical interval's width, as a share of the size."""
    lower, upper = typical_interval(size, nights, catch)
    return (upper - lower) / 4 / size


def _simulated(settings: SizeSettings, nights: int, catch: int) -> Work[Simulated]:
    rng, size = np.random.default_rng([settings.seed, nights, catch]), settings.population
    misses: list[float] = []
    while left := min(settings.replicates - len(misses), _AT_ONCE):
        marked, recaptured = np.zeros((2, left, nights), dtype=np.int64)
        for night in range(1, nights):
            marked[:, night] = marked[:, night - 1] + catch - recaptured[:, night - 1]
            recaptured[:, night] = rng.hypergeometric(
                marked[:, night], size - marked[:, night], catch
            )
        misses.extend(schnabel_chapman(catch, marked, recaptured) / size - 1)
        yield Progress(len(misses) / settings.replicates)
    return Simulated.error(misses)


def precision(settings: SizeSettings, nights: int, catch: int) -> Work[float]:
    """The root mean square error of the Schnabel-Chapman estimate, as a share of the truth."""
    return (yield from _simulated(settings, nights, catch)).value


def _cure(settings: SizeSettings) -> str:
    cure = "Add nights, or accept less precision."
    if settings.most_catch:
        return cure
    return f'{cure} If more than half can be caught in a night, give "Most in a night".'


def compute(_data: Data, settings: SizeSettings) -> Work[Result]:
    """Plan for a closed population, sampled equally on each night."""
    size, wanted = settings.population, words.percent(settings.precision)
    aim = Aim(
        goal=f"Knowing a population of {size:,} with a typical error of {wanted}",
        effort=Column("effort", "Animals caught each night", 0),
        unit="animals a night",
        measure=Column(
            "precision",
            "Relative error",
            3,
            "A quarter of the width of a typical 95% interval, as a share of the true size.",
        ),
        simulated=Column(
            "simulated",
            "Simulated error",
            3,
            "The root mean square error of simulated surveys, as a share of the true size.",
        ),
        target=settings.precision,
        rising=False,
        cure=_cure(settings),
        decimals=0,
    )
    designs = {
        words.count(nights, "night"): Design(
            expected=partial(expected_precision, size, nights),
            simulated=partial(_simulated, settings, nights),
            interval=partial(typical_interval, size, nights),
        )
        for nights in settings.nights
    }
    most = min(settings.most_catch or size // 2, size)
    result = yield from explore(aim, designs, rising_efforts(1, most, 1.3))
    methods = (
        f"A closed population of {size:,} equally catchable animals was assumed. The catch needed "
        "was the least at which a survey with the expected recaptures gave a Schnabel-Chapman 95% "
        f"interval no wider than {words.percent(4 * settings.precision)} of the size, which is a "
        f"typical error of {wanted}. As a check, {settings.replicates:,} surveys of that catch "
        f"were simulated (seed {settings.seed}) and analysed."
    )
    return replace(
        result, values={"seed": settings.seed}, methods=methods, references=(references.SEBER_1982,)
    )


ANALYSIS = Analysis(
    "plan.size",
    "Plan: size",
    "How many animals must be caught, on how many nights, to know the size?",
    (),
    SizeSettings,
    compute,
    slow=True,
)
