"""plan.survival: the marking needed for a wanted precision of survival."""

from dataclasses import replace
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field
from scipy.special import expit

from core import references, words
from core.analysis import Analysis, Data, Progress, Work, finish
from core.data.histories import Histories
from core.data.sheet import Sheet
from core.figures import Bools
from core.inference.fits import fit
from core.planning.curves import Study, explore, rising_efforts
from core.results import Column, Result
from core.settings import Settings, option, seed_option
from core.survival import simulate
from core.survival.likelihood import Cjs, Designs
from core.survival.study import Study as Marked


class SurvivalSettings(Settings):
    survival: float = option(0.6, "Survival φ", "From one occasion to the next.", ge=0.01, le=0.999)
    capture: float = option(
        0.4, "Capture p", "The chance of catching a marked animal on one occasion.", ge=0.01, le=1
    )
    precision: float = option(
        0.05,
        "Precision wanted",
        "The typical error of φ. The 95% interval is about twice that, either way.",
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
        150, "Simulated surveys", "For each effort.", group="More options", ge=10, le=10_000
    )
    seed: int = seed_option()


def _estimate(caught: Bools) -> float:
    ones = np.ones(len(caught), dtype=np.int64)
    histories = Histories(caught, np.ones_like(caught), ones, ones == 0, ones)
    study = Marked(
        Sheet("", "histories", {}), histories, {}, np.ones(caught.shape[1] - 1), "", None
    )
    designs = Designs(study)
    found = finish(fit(Cjs(study, {name: designs.of(name, [()]) for name in ("phi", "p")})))
    return float(expit(found.likelihood.predictors(found.point[None])[0][0, 0]))


def precision(settings: SurvivalSettings, occasions: int, marked: int) -> Work[float]:
    """The root mean square error of φ under the model φ(.) p(.)."""
    rng, errors = np.random.default_rng([settings.seed, occasions, marked]), []
    first = np.repeat(np.arange(occasions - 1), marked)
    for done in range(settings.replicates):
        errors.append(
            _estimate(
                simulate.histories(first, occasions, settings.survival, settings.capture, rng)
            )
            - settings.survival
        )
        yield Progress(done / settings.replicates)
    return float(np.sqrt(np.mean(np.square(errors))))


def compute(_data: Data, settings: SurvivalSettings) -> Work[Result]:
    """Simulate the same number of new animals on each occasion."""
    error = Column("precision", "Error of survival", 3, "The root mean square error of φ.")
    study = Study(
        Column("effort", "New animals marked each time", 0),
        error,
        settings.precision,
        False,
        "Add occasions, raise the chance of capture, or accept less precision.",
    )
    trials = {
        words.count(n, "occasion"): partial(precision, settings, n) for n in settings.occasions
    }
    result = yield from explore(
        study, trials, rising_efforts(8, settings.most_marked, 1.8), "new animals each time"
    )
    methods = (
        f"For each effort, {settings.replicates:,} studies with survival {settings.survival:g} "
        f"and capture probability {settings.capture:g} were simulated (seed {settings.seed}), and "
        "analysed by the Cormack-Jolly-Seber model with both constant. The target was a root "
        f"mean square error of {settings.precision:g}. A richer model needs more."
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
