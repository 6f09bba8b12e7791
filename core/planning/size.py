"""plan.size: the catch needed for a wanted precision of population size."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from core import words
from core.abundance.closed_models import schnabel_size
from core.analysis import Analysis, Data, Progress, Work
from core.planning.curves import Study, explore, rising_efforts
from core.results import Column, Result
from core.settings import Settings, option, seed_option


class SizeSettings(Settings):
    population: int = option(
        300, "Animals present", "Your best guess at the population's size.", ge=5, le=10**8
    )
    precision: float = option(
        0.15,
        "Precision wanted",
        "The typical error as a share of the size. The 95% interval is about twice that, either "
        "way.",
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
        5000, "Simulated surveys", "For each effort.", group="More options", ge=100, le=200_000
    )
    seed: int = seed_option()


def precision(settings: SizeSettings, nights: int, catch: int) -> Work[float]:
    """The root mean square error of the Schnabel-Chapman estimate, as a share of the truth."""
    rng, size = np.random.default_rng([settings.seed, nights, catch]), settings.population
    marked, work, found = (np.zeros(settings.replicates, dtype=np.int64) for _ in range(3))
    for night in range(nights):
        again = rng.hypergeometric(marked, size - marked, catch)
        marked, work, found = marked + catch - again, work + catch * marked, found + again
        yield Progress(night / nights)
    return float(np.sqrt(np.mean(np.square(schnabel_size(work, found, chapman=True) / size - 1))))


def compute(_data: Data, settings: SizeSettings) -> Work[Result]:
    """Simulate a closed population, sampled equally on each night."""
    error = Column(
        "precision", "Relative error", 3, "The root mean square error, as a share of the true size."
    )
    study = Study(
        Column("effort", "Animals caught each night", 0),
        error,
        settings.precision,
        False,
        "Add nights, or accept less precision.",
    )
    trials = {words.count(n, "night"): partial(precision, settings, n) for n in settings.nights}
    most = min(settings.most_catch or settings.population // 2, settings.population)
    result = yield from explore(
        study,
        trials,
        rising_efforts(max(2, round(settings.population**0.5 / 2)), most, 1.25),
        "animals a night",
    )
    methods = (
        f"For each effort, {settings.replicates:,} surveys of a closed population of "
        f"{settings.population:,} equally catchable animals were simulated (seed "
        f"{settings.seed}), and analysed by the Schnabel-Chapman estimator. The target was a root "
        f"mean square error of {words.percent(settings.precision)}."
    )
    return replace(result, values={"seed": settings.seed}, methods=methods)


ANALYSIS = Analysis(
    "plan.size",
    "Plan: size",
    "How many animals must be caught, on how many nights, to know the size?",
    (),
    SizeSettings,
    compute,
    slow=True,
)
