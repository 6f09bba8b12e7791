"""plan.occupancy: the sites, visits and years needed to detect a decline."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from core import references, words
from core.analysis import Analysis, Data, Progress, Work, finish
from core.figures import Bools
from core.inference.fits import fit
from core.occupancy import simulate
from core.occupancy.likelihood import Occupancy
from core.occupancy.series import Series
from core.occupancy.slope import Slope, generalised_slope, resampled
from core.planning.curves import Study, explore, rising_efforts
from core.results import Column, Note, Result
from core.settings import Settings, option, seed_option

_RESAMPLES = 100


class OccupancySettings(Settings):
    occupancy: float = option(
        0.6, "Occupancy now", "The share of sites occupied in the first year.", ge=0.02, le=0.99
    )
    detection: float = option(
        0.5,
        "Detection",
        "The chance of hearing the species on one visit to an occupied site.",
        ge=0.02,
        le=1,
    )
    turnover: float = option(
        0.1,
        "Yearly turnover",
        "The share of occupied sites lost each year even without a decline.",
        ge=0,
        le=0.9,
    )
    decline: float = option(
        0.05,
        "Yearly decline",
        "The decline to detect: 0.05 is 5% of the occupied sites a year.",
        ge=0,
        le=0.9,
    )
    power: float = option(0.8, "Power wanted", "The chance of detecting the decline.", gt=0, lt=1)
    visits: tuple[Annotated[int, Field(ge=2, le=20)], ...] = option(
        (2, 4), "Visits to compare", "Visits to each site in a year.", min_length=1, max_length=4
    )
    years: tuple[Annotated[int, Field(ge=3, le=30)], ...] = option(
        (5, 10), "Years to compare", "The survey's length.", min_length=1, max_length=4
    )
    most_sites: int = option(400, "Most sites", "The most that can be surveyed.", ge=30, le=10_000)
    alpha: float = option(
        0.1, "Significance level", "As in the trend analysis.", group="More options", gt=0, lt=1
    )
    replicates: int = option(
        60, "Simulated surveys", "For each effort.", group="More options", ge=5, le=10_000
    )
    seed: int = seed_option()


def trend_of(heard: Bools, rng: np.random.Generator) -> Slope | None:
    """The trend analysis, without covariates, of detections [site, year, visit]."""
    if not heard.any(axis=(0, 2)).all():
        return None
    site, year, _ = np.indices(heard.shape).reshape(3, -1)
    places = np.arange(len(heard))
    series = Series(
        site, year, heard.ravel().astype(np.int64), {}, list(map(str, places)), places, 1
    )
    chain = Occupancy(
        series, {name: series.design(name, [()]) for name in ("psi", "gamma", "epsilon", "p")}
    )
    best = finish(fit(chain))
    paths = np.vstack(
        [batch for batch in resampled(best, places, _RESAMPLES, rng) if batch is not None]
    )
    return generalised_slope(chain.smoothed(best.point[None])[..., 0].mean(axis=1), np.cov(paths.T))


def power(settings: OccupancySettings, visits: int, years: int, sites: int) -> Work[float]:
    """The share of simulated surveys that find a significant fall."""
    rng, found = np.random.default_rng([settings.seed, visits, years, sites]), 0
    share = settings.occupancy * (1 - settings.decline) ** np.arange(years - 1)[:, None]
    # Colonisation makes good the turnover, so the expected share falls by just the decline.
    turnover = np.minimum(settings.turnover, (1 - share) / share)
    gamma, epsilon = turnover * share / (1 - share), np.minimum(turnover + settings.decline, 1)
    for done in range(settings.replicates):
        present = simulate.occupied(sites, years, settings.occupancy, gamma, epsilon, rng)
        slope = trend_of(
            present.T[..., None] & (rng.random((sites, years, visits)) < settings.detection), rng
        )
        found += slope is not None and slope.p < settings.alpha and slope.slope < 0
        yield Progress(done / settings.replicates)
    return found / settings.replicates


def compute(_data: Data, settings: OccupancySettings) -> Work[Result]:
    """Simulate each combination of visits and years."""
    measure = Column(
        "power", "Power", 2, "The share of simulated surveys that detected the decline."
    )
    study = Study(
        Column("effort", "Sites", 0),
        measure,
        settings.power,
        True,
        "Add years or visits, or aim at a steeper decline.",
    )
    trials = {
        f"{v} visits a year for {y} years": partial(power, settings, v, y)
        for y in settings.years
        for v in settings.visits
    }
    result = yield from explore(study, trials, rising_efforts(25, settings.most_sites, 2), "sites")
    text = (
        f"Each power has a standard error of up to {0.5 / settings.replicates**0.5:.2f}. The "
        "paper's test also calls chance wandering a trend: run it with a decline of 0 to see how "
        "often."
    )
    methods = (
        f"For each effort, {settings.replicates:,} surveys were simulated (seed {settings.seed}) "
        f"with occupancy {settings.occupancy:g}, detection {settings.detection:g}, turnover "
        f"{settings.turnover:g} and a decline of {words.percent(settings.decline)} a year. Each "
        "was analysed by the method of Weir et al. (2009), without covariates and with "
        f"{_RESAMPLES} resamples, at α = {settings.alpha:g}. The target was a power of "
        f"{settings.power:g}."
    )
    return replace(
        result,
        values={"seed": settings.seed},
        notes=(*result.notes, Note("info", "simulation-error-only", text)),
        methods=methods,
        references=(references.WEIR_2009,),
    )


ANALYSIS = Analysis(
    "plan.occupancy",
    "Plan: decline",
    "How many sites, visits and years would detect a decline?",
    (),
    OccupancySettings,
    compute,
    slow=True,
)
