"""plan.occupancy: the sites, visits and years needed to detect a decline."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field
from scipy.special import chndtrix, ndtr, stdtrit

from core.analyses.occupancy.estimators import simulate
from core.analyses.occupancy.estimators.change import change_of, heard_covariance
from core.analyses.planning.presentation.curves import (
    Aim,
    Design,
    Simulated,
    explore,
    rising_efforts,
)
from core.basics import words
from core.basics.arrays import Floats
from core.basics.work import Progress, Work
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Column, Result
from core.vocabulary.settings import Settings, option, seed_option

_QUANTILES = (np.arange(200) + 0.5) / 200
_FEWEST = 20
_NOTHING = 1e-12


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
        200, "Simulated surveys", "To check each answer.", group="More options", ge=5, le=10_000
    )
    seed: int = seed_option()


def yearly_rates(settings: OccupancySettings, years: int) -> tuple[Floats, Floats, Floats]:
    """Occupancy in each year, and colonisation and extinction from each year to the next.

    Colonisation makes good the turnover, as far as there are empty sites to colonise, so that the
    expected share falls by just the decline.
    """
    shares: Floats = settings.occupancy * np.power(1 - settings.decline, np.arange(years))
    before = shares[:-1]
    turnover = np.minimum(
        settings.turnover, np.minimum((1 - before) / before, 1 - settings.decline)
    )
    return shares, turnover * before / (1 - before), turnover + settings.decline


def heard_moments(settings: OccupancySettings, visits: int, years: int) -> tuple[Floats, Floats]:
    """The chance that a site is heard in each year, and the covariance between the years.

    The chance is ψ(t) p*, where p* = 1 − (1 − p)^visits. Between years s < t the covariance is
    p*² ψ(s) (1 − ψ(s)) Π(1 − γ − ε).
    """
    shares, gamma, epsilon = yearly_rates(settings, years)
    audible = 1 - (1 - settings.detection) ** visits
    heard = shares * audible
    covariance = np.diag(heard * (1 - heard))
    for year, share in enumerate(shares[:-1]):
        shared = audible**2 * share * (1 - share) * np.cumprod((1 - gamma - epsilon)[year:])
        covariance[year, year + 1 :] = covariance[year + 1 :, year] = shared
    return heard, covariance


def expected_power(settings: OccupancySettings, visits: int, years: int, sites: int) -> float:
    """The chance that the test of `core.occupancy.change` finds a significant fall.

    The slope is normal. It must pass t times an error that is scaled by the years' scatter about
    the line; that scatter is noncentral χ², since a steady decline is a curve. It must also pass a
    one-sided t times the error of sampling sites. A year with no detection gives no trend.
    """
    heard, of_one_site = heard_moments(settings, visits, years)
    shares, gamma, epsilon = yearly_rates(settings, years)
    audible, steps, freedom = heard / shares, np.arange(years), years - 2
    lasting = float(1 - np.mean(gamma + epsilon))
    assumed = heard_covariance(audible[None], steps, shares.mean(), lasting)
    covariance, inverse = of_one_site / sites, np.linalg.inv(assumed[0] / sites)
    line = np.column_stack([np.ones(years), steps])
    line_covariance = np.linalg.inv(line.T @ inverse @ line)
    to_line = line_covariance @ line.T @ inverse
    to_scatter = inverse - inverse @ line @ to_line
    scale = max(np.trace(to_scatter @ covariance) / freedom, _NOTHING)
    curvature = np.clip(heard @ to_scatter @ heard / scale, _NOTHING, 1e8)
    scatter = scale * chndtrix(_QUANTILES, freedom, curvature) / freedom
    slope, sd = to_line[1] @ heard, np.sqrt(max(to_line[1] @ covariance @ to_line[1], _NOTHING))
    needed = np.maximum(
        stdtrit(freedom, 1 - settings.alpha / 2) * np.sqrt(scatter * line_covariance[1, 1]),
        stdtrit(sites - 1, 1 - settings.alpha) * sd,
    )
    return float(ndtr((-slope - needed) / sd).mean() * np.prod(1 - (1 - heard) ** sites))


def power(settings: OccupancySettings, visits: int, years: int, sites: int) -> Work[float]:
    """The share of simulated surveys that find a significant fall."""
    rng, found = np.random.default_rng([settings.seed, visits, years, sites]), 0
    _, gamma, epsilon = yearly_rates(settings, years)
    for done in range(settings.replicates):
        present = simulate.occupied(
            sites, years, settings.occupancy, gamma[:, None], epsilon[:, None], rng
        )
        heard = present.T[..., None] & (rng.random((sites, years, visits)) < settings.detection)
        change = change_of(heard)
        if change and change.p < settings.alpha and change.slope < 0:
            found += 1
        yield Progress(done / settings.replicates)
    return found / settings.replicates


def _simulated(settings: OccupancySettings, visits: int, years: int, sites: int) -> Work[Simulated]:
    share = yield from power(settings, visits, years, sites)
    return Simulated(share, (share * (1 - share) / settings.replicates) ** 0.5)


def _cure(settings: OccupancySettings) -> str:
    if (1 - settings.decline) ** (min(settings.years) - 1) < 0.1:
        return (
            "So steep a decline soon levels off near 0, and the test is for a straight line. Plan "
            "for a gentler one."
        )
    return "Add years or visits, or aim at a steeper decline."


def compute(_data: Data, settings: OccupancySettings) -> Work[Result]:
    """Plan for each combination of visits and years."""
    aim = Aim(
        goal=(
            f"A chance of {words.percent(settings.power)} of detecting a decline of "
            f"{words.percent(settings.decline)} a year, from an occupancy of "
            f"{words.percent(settings.occupancy)} and at α = {settings.alpha:g},"
        ),
        effort=Column("effort", "Sites", 0),
        unit="sites",
        measure=Column("power", "Power", 2, "The chance that a survey detects the decline."),
        simulated=Column(
            "simulated", "Simulated power", 2, "The share of simulated surveys that detected it."
        ),
        target=settings.power,
        rising=True,
        cure=_cure(settings),
    )
    designs = {
        f"{visits} visits a year for {years} years": Design(
            expected=partial(expected_power, settings, visits, years),
            simulated=partial(_simulated, settings, visits, years),
        )
        for years in settings.years
        for visits in settings.visits
    }
    result = yield from explore(aim, designs, rising_efforts(_FEWEST, settings.most_sites, 1.4))
    methods = (
        f"Independent sites were assumed, with occupancy {settings.occupancy:g} in the first year, "
        f"detection {settings.detection:g} on each visit, a yearly turnover of "
        f"{settings.turnover:g} and a decline of {words.percent(settings.decline)} a year. The "
        "sites needed were the fewest at which the two-sided test for a trend, at α = "
        f"{settings.alpha:g}, had a power of {settings.power:g} to find the fall, given "
        "the mean and covariance of the yearly detections. As a check, "
        f"{settings.replicates:,} surveys of that size were simulated (seed {settings.seed}) and "
        "analysed, without covariates."
    )
    return replace(result, values={"seed": settings.seed}, methods=methods)


ANALYSIS = Analysis(
    "plan.occupancy",
    "Plan: decline",
    "How many sites, visits and years would detect a decline?",
    (),
    OccupancySettings,
    compute,
    slow=True,
)
