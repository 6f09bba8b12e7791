"""plan.survival: the marking needed for a wanted precision of survival."""

from dataclasses import replace
from functools import partial
from typing import Annotated, Any

import numpy as np
from pydantic import Field
from scipy.special import expit

from core.analyses.planning.presentation.curves import (
    Aim,
    Design,
    Simulated,
    explore,
    rising_efforts,
)
from core.analyses.survival.estimators import simulate
from core.analyses.survival.estimators.likelihood import Cjs, Designs
from core.analyses.survival.inputs.study import Study
from core.basics import words
from core.basics.arrays import Bools, Floats
from core.basics.work import Progress, Work, finish
from core.data.tables.histories import Histories
from core.inference.fits import Fit, fit
from core.inference.intervals import Z95
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Column, Result
from core.vocabulary.settings import Settings, option, seed_option
from core.vocabulary.sheet import Sheet

_USELESS = 0.9
_WIDEST_LOGIT_ERROR = 1.0
"""Past this, many studies fall on a bound, and the logit interval is wider than most of theirs."""


class SurvivalSettings(Settings):
    survival: float = option(0.6, "Survival φ", "From one occasion to the next.", ge=0.01, le=0.999)
    capture: float = option(
        0.4, "Capture p", "The chance of catching a marked animal on one occasion.", ge=0.01, le=1
    )
    precision: float = option(
        0.05,
        "Precision wanted",
        "The typical error of φ: a quarter of the 95% interval's width. 0.05 gives an interval of "
        "about ±0.1.",
        ge=0.001,
        le=0.5,
    )
    occasions: tuple[Annotated[int, Field(ge=3, le=40)], ...] = option(
        (3, 5, 8), "Occasions to compare", "Each number is one design.", min_length=1, max_length=7
    )
    most_marked: int = option(
        500,
        "Most marked each time",
        "The most new animals that can be marked on one occasion.",
        ge=5,
        le=20_000,
    )
    replicates: int = option(
        300, "Simulated surveys", "To check each answer.", group="More options", ge=10, le=10_000
    )
    seed: int = seed_option()


def _constant_model(caught: Bools, animals: Floats, lost: Bools) -> Fit:
    """φ(.) p(.), fitted as the survival analysis fits it."""
    counts: Any = animals  # expected numbers need not be whole
    histories = Histories(caught, np.ones_like(caught), counts, lost, np.arange(len(caught)))
    study = Study(
        sheet=Sheet("", "histories", {}),
        histories=histories,
        own={},
        intervals=np.ones(caught.shape[1] - 1),
        unit="",
        unit_years=None,
    )
    designs = Designs(study)
    return finish(fit(Cjs(study, {name: designs.of(name, [()]) for name in ("phi", "p")})))


def expected_m_array(survival: float, capture: float, occasions: int, marked: int) -> Floats:
    """[released at i, next caught at j]. The diagonal holds those that are never caught again.

    An animal is next caught k occasions later with chance φ^k (1 − p)^(k − 1) p.
    """
    array = np.zeros((occasions - 1, occasions))
    for release in range(occasions - 1):
        released, waits = marked + array[:, release].sum(), np.arange(1, occasions - release)
        array[release, release + 1 :] = (
            released * survival**waits * (1 - capture) ** (waits - 1) * capture
        )
        array[release, release] = released - array[release].sum()
    return array


def typical_interval(
    settings: SurvivalSettings, occasions: int, marked: int
) -> tuple[float, float]:
    """The 95% interval for φ of a study that goes just as expected.

    In a small study the likelihood is lopsided, so each end is the further of the logit interval's
    and the profile's.
    """
    array = expected_m_array(settings.survival, settings.capture, occasions, marked)
    release, recapture = np.nonzero(array)
    steps = np.arange(occasions)
    caught = (steps == release[:, None]) | (steps == recapture[:, None])
    found = _constant_model(caught, array[release, recapture], lost=recapture > release)
    row = found.gradient_rows("phi", found.likelihood.designs["phi"].basis)
    logit = row @ found.point
    half = Z95 * np.minimum(found.error_of(row), _WIDEST_LOGIT_ERROR)
    lower, upper = found.profile_intervals(lambda points, which: (points @ row[0], row[which]), 1)
    return float(min(lower, expit(logit - half))[0]), float(max(upper, expit(logit + half))[0])


def expected_precision(settings: SurvivalSettings, occasions: int, marked: int) -> float:
    """A quarter of the typical interval's width. One from nearly 0 to nearly 1 is no answer."""
    lower, upper = typical_interval(settings, occasions, marked)
    return (upper - lower) / 4 if upper - lower < _USELESS else np.inf


def _simulated(settings: SurvivalSettings, occasions: int, marked: int) -> Work[Simulated]:
    rng, misses = np.random.default_rng([settings.seed, occasions, marked]), []
    first, unanswered = np.repeat(np.arange(occasions - 1), marked), 0
    for done in range(settings.replicates):
        caught = simulate.histories(first, occasions, settings.survival, settings.capture, rng)
        found = _constant_model(caught, np.ones(first.size), lost=np.zeros(first.size, dtype=bool))
        logit = found.likelihood.designs["phi"].basis @ found.point[found.likelihood.places["phi"]]
        misses.append(float(expit(logit[0])) - settings.survival)
        unanswered += int(found.estimates("phi").unknown.any())
        yield Progress(done / settings.replicates)
    return replace(Simulated.error(misses), unanswered=unanswered / settings.replicates)


def precision(settings: SurvivalSettings, occasions: int, marked: int) -> Work[float]:
    """The root mean square error of φ under the model φ(.) p(.)."""
    return (yield from _simulated(settings, occasions, marked)).value


def compute(_data: Data, settings: SurvivalSettings) -> Work[Result]:
    """Plan for the same number of new animals on each occasion but the last."""
    aim = Aim(
        goal=(
            f"With a capture chance of {settings.capture:g}, knowing a survival of "
            f"{settings.survival:g} from one occasion to the next with a typical error of "
            f"{settings.precision:g}"
        ),
        effort=Column("effort", "New animals marked each time", 0),
        unit="new animals each time",
        measure=Column(
            "precision",
            "Error of survival",
            3,
            "A quarter of the width of a typical 95% interval. There is none where that interval "
            "runs from nearly 0 to nearly 1.",
        ),
        simulated=Column(
            "simulated", "Simulated error", 3, "The root mean square error of simulated studies."
        ),
        target=settings.precision,
        rising=False,
        cure="Add occasions, mark more, raise the chance of capture, or accept less precision.",
        decimals=2 if settings.precision >= 0.02 else 3,
    )
    designs = {
        words.count(occasions, "occasion"): Design(
            expected=partial(expected_precision, settings, occasions),
            simulated=partial(_simulated, settings, occasions),
            interval=partial(typical_interval, settings, occasions),
        )
        for occasions in settings.occasions
    }
    result = yield from explore(aim, designs, rising_efforts(3, settings.most_marked, 1.5))
    methods = (
        f"A survival of {settings.survival:g} between equally spaced occasions and a capture "
        f"probability of {settings.capture:g} were assumed, with new animals marked on every "
        "occasion but the last. The number needed was the least at which the Cormack-Jolly-Seber "
        "model with both constant, fitted to the expected recaptures, gave a 95% interval for "
        f"survival no wider than {4 * settings.precision:g}, which is a typical error of "
        f"{settings.precision:g}. As a check, {settings.replicates:,} studies of that size were "
        f"simulated (seed {settings.seed}) and analysed. A richer model needs more."
    )
    return replace(
        result,
        values={"seed": settings.seed},
        methods=methods,
        references=(references.LEBRETON_1992,),
    )


ANALYSIS = Analysis(
    "plan.survival",
    "Plan: survival",
    "How many animals must be marked, on how many occasions, to know survival?",
    (),
    SurvivalSettings,
    compute,
    slow=True,
)
