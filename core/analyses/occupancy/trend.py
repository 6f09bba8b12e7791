"""occupancy.trend: whether each species is rising or falling in each region."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np
from scipy.special import stdtrit

from core.analyses.occupancy.estimators import change
from core.analyses.occupancy.estimators.listening import listening
from core.analyses.occupancy.estimators.modelling import chain_of, ranked
from core.analyses.occupancy.estimators.slope import detection_models, generalised_slope, resampled
from core.analyses.occupancy.estimators.trajectory import Trajectory, trajectory_of
from core.analyses.occupancy.inputs.series import (
    SURVEY_INPUTS,
    Series,
    SeriesSettings,
    names_in,
    picked,
    protocol_of,
    visits_of,
)
from core.analyses.occupancy.prepare import effort_table
from core.analyses.occupancy.presentation import display, verdicts
from core.analyses.occupancy.presentation.verdicts import FALLING, RISING, TOO_FEW, UNCLEAR, Outcome
from core.analyses.shared.model_table import failure_notes, model_table
from core.basics import words
from core.basics.arrays import Floats, Ints
from core.basics.errors import InputError
from core.basics.work import Progress, Work, scaled
from core.data.tables.findings import name_key
from core.data.tables.surveys import Visits
from core.inference import formulas
from core.inference.fits import Fit
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.results import Note, Result
from core.vocabulary.settings import option, seed_option

PAPERS_COVARIATES = ("min_after_sunset", "day_of_year", "temperature")
_FEWEST_UNITS = 3
_PLAIN_CHANGE = 4
"""In standard errors."""


class TrendSettings(SeriesSettings):
    detection: tuple[str, ...] = option(
        PAPERS_COVARIATES,
        "Covariates of detection",
        "Each is tried absent, linear and quadratic.",
        among="numbers",
        max_length=5,
    )
    resample: Literal["sites", "routes"] = option(
        "sites",
        "Resample",
        "A route's stops are not independent, so whole routes give the more honest error.",
        choices={"sites": "Sites, as in Weir et al.", "routes": "Whole routes"},
    )
    replicates: int = option(
        1000,
        "Replicates",
        "Resamples of each series, for its band and Weir's slope.",
        group="More options",
        ge=50,
        le=100_000,
    )
    alpha: float = option(
        0.1,
        "Significance level",
        "A trend is called where p is below this. It is the false-discovery rate too.",
        group="More options",
        gt=0,
        lt=1,
    )
    seed: int = seed_option()


def compute(data: Data, settings: TrendSettings) -> Work[Result]:
    """Run every series. One that fails does not stop the rest."""
    visits, notes = visits_of(data, settings, formulas.names_used(" ".join(settings.detection)))
    covariates = _covariates(visits, settings.detection, notes)
    if settings.resample == "routes" and (visits.route[0] < 0).any():
        raise InputError(
            f'To resample routes, every visit of {visits.name} needs its "route". Add it, or '
            "resample sites."
        )
    outcomes = [
        Outcome(species, region, mine & here)
        for species, mine in picked(visits.species, settings.species, "species")
        for region, here in picked(visits.region, settings.region, "region")
    ]
    for done, outcome in enumerate(outcomes):
        text = f"{outcome.name or 'The series'} ({done + 1} of {len(outcomes)})"
        so_far = partial(verdicts.so_far, outcomes, outcome, text)
        try:
            for step in _analyse(visits, outcome, covariates, settings):
                yield Progress((done + step.share) / len(outcomes), text, so_far)
        except InputError as error:
            outcome.verdict, outcome.why = TOO_FEW, str(error)
    tested = [(outcome, outcome.change.p) for outcome in outcomes if outcome.change]
    rates = change.false_discovery_rates(np.array([p for _, p in tested]))
    for (outcome, _), rate in zip(tested, rates.tolist(), strict=True):
        outcome.q, outcome.may_be_chance = rate, outcome.has_trend and rate >= settings.alpha
    cited = [references.WEIR_2009, references.LIANG_ZEGER_1986]
    if len(tested) > 1:
        cited.append(references.BENJAMINI_HOCHBERG_1995)
    return Result(
        summary=verdicts.summary(outcomes, settings.alpha),
        values={
            "series": len(outcomes),
            "expected_by_chance": settings.alpha * len(tested),
            "discoveries": int((rates < settings.alpha).sum()),
            "seed": settings.seed,
        },
        tables=(*verdicts.tables(outcomes), effort_table(visits)),
        figures=verdicts.figures(outcomes),
        notes=(*verdicts.notes(outcomes), *notes),
        methods=protocol_of(data, settings) + _methods(covariates, settings, len(tested)),
        references=tuple(cited),
    )


def _covariates(visits: Visits, asked: Sequence[str], notes: list[Note]) -> list[str]:
    """Those asked for; or of the paper's, whichever the surveys have, with a note on the rest."""
    known = [name for name, (_, levels) in visits.own.items() if not levels]
    if asked == PAPERS_COVARIATES:
        if missing := [name for name in asked if name not in known]:
            text = (
                f"The surveys have no {words.listed(missing, 'or')}, so detection could not "
                "depend on that."
            )
            notes.append(Note("warning", "covariates-missing", text))
        asked = [name for name in asked if name in known]
    return list(
        dict.fromkeys(formulas.resolve(name, known, 'Option "detection"') for name in asked)
    )


def _analyse(
    visits: Visits, outcome: Outcome, covariates: Sequence[str], settings: TrendSettings
) -> Work[None]:
    """Fill in one series' outcome, as far as its data allow."""
    if not outcome.mine.any():
        raise InputError("It was not surveyed there.")
    series, outcome.notes = Series.of(visits, outcome.mine, covariates)
    outcome.sites, outcome.years = len(series.sites), series.years
    trajectory = Trajectory.unfitted(series)
    outcome.tables, outcome.figures = [trajectory.table()], [trajectory.figure(choice=outcome.name)]
    if silent := series.years[series.naive == 0].tolist():
        raise InputError(
            f"It was not heard in {words.listed(silent, 'or')}, and the method needs a detection "
            "in every surveyed year."
        )
    if series.surveyed.sum() < change.FEWEST_YEARS:
        raise InputError("A trend needs three surveyed years or more.")

    ranking = yield from scaled(ranked(series, detection_models(covariates)), 0, 0.3, "")
    best, outcome.best = ranking.fits[ranking.best], ranking.best
    trajectory = yield from scaled(trajectory_of(best), 0.3, 0.3, "")
    heard, outcome.smoothed = listening(best, outcome.name), trajectory.smoothed.share
    last_year = chain_of(best).smoothed(best.point[None])[-1, :, 0]
    outcome.notes += [
        *display.doubts(best, "the best model", cure=""),
        *failure_notes(ranking),
        *trajectory.notes(),
    ]
    outcome.tables = [model_table(ranking), trajectory.table(), heard.table]
    outcome.figures = [
        trajectory.figure(choice=outcome.name),
        *heard.curves,
        *display.site_map(series, last_year, f" in {series.years[-1]}", outcome.name),
    ]

    units = _units(series, settings.resample)
    yearly = change.yearly_occupancy(best)
    outcome.tables.append(verdicts.yearly_table(yearly.years, yearly.share))
    tested = change.yearly_change(yearly, units)
    if tested is None:
        raise InputError(
            "Its occupancy does not vary, as when it is heard at every site in every year, so no "
            "trend can be tested."
        )
    paths = yield from _resample(best, units, trajectory, outcome, settings)
    surveyed = series.surveyed
    if min(len(paths), units.max() + 1) > surveyed.sum():
        outcome.papers = generalised_slope(
            outcome.smoothed[surveyed], np.cov(paths[:, surveyed].T), series.years[surveyed]
        )
    outcome.change, outcome.verdict = tested, UNCLEAR
    if tested.p < settings.alpha:
        outcome.verdict = FALLING if tested.slope < 0 else RISING
    outcome.notes += _cautions(outcome, trajectory, paths, settings)
    if outcome.papers and outcome.papers.p < settings.alpha:
        outcome.papers = replace(outcome.papers, p=max(outcome.papers.p, tested.p))


def _units(series: Series, resample: str) -> Ints:
    """Each site's own number, or its route's."""
    units = np.arange(len(series.sites))
    if resample == "routes":
        units = np.unique(series.route, return_inverse=True)[1]
    if (count := int(units.max()) + 1) < _FEWEST_UNITS:
        raise InputError(
            f"It has only {words.count(count, resample.removesuffix('s'))}, and resampling needs "
            f"{_FEWEST_UNITS} or more."
        )
    return units


def _resample(
    best: Fit, units: Ints, trajectory: Trajectory, outcome: Outcome, settings: TrendSettings
) -> Work[Floats]:
    """Smoothed trajectories [replicate, year]. The outcome's figure gains their band as they come.

    Resamples of n units vary by (n − 1) / n of the truth, so the band is t √(n / (n − 1)) of their
    standard deviations wide on each side.
    """
    rng = np.random.default_rng([settings.seed, zlib.crc32(name_key(outcome.name).encode())])
    smoothed, count = trajectory.smoothed.share, int(units.max()) + 1
    reach = stdtrit(count - 1, 0.975) * np.sqrt(count / (count - 1))
    paths: Floats = np.zeros((0, smoothed.size))
    for batch in resampled(best, units, settings.replicates, rng):
        if batch is not None and len(paths := np.vstack([paths, batch])) > 1:
            half = reach * paths.std(axis=0, ddof=1)
            outcome.figures[0] = trajectory.figure(
                f"The band is a 95% interval for sites like these, from {len(paths):,} resamples "
                f"of {settings.resample}.",
                choice=outcome.name,
                band=np.clip([smoothed - half, smoothed + half], 0, 1),
            )
        yield Progress(0.3 + 0.7 * len(paths) / settings.replicates)
    return paths


def _cautions(
    outcome: Outcome, trajectory: Trajectory, paths: Floats, settings: TrendSettings
) -> list[Note]:
    """What a reader might make of the trajectory, or of the paper's test, against the verdict."""
    notes, (first, last) = [], trajectory.smoothed.share[[0, -1]]
    error = float(np.std(paths[:, -1] - paths[:, 0]))
    if not outcome.has_trend and abs(last - first) > _PLAIN_CHANGE * max(error, 1e-6):
        text = (
            f"Occupancy went from {first:.0%} to {last:.0%}, which is well beyond its error. The "
            "test looks for a straight line, and can miss a change that is uneven or levels off."
        )
        notes.append(Note("warning", "uneven-change", text))
    if outcome.papers is None:
        text = (
            f"Weir's slope is not given: it needs more {settings.resample} than years, and "
            "occupancy that varies between resamples in every year."
        )
        notes.append(Note("info", "no-papers-slope", text))
    elif outcome.has_trend != (outcome.papers.p < settings.alpha):
        p = words.number(outcome.papers.p, 2)
        text = (
            f"Weir's test would not call this a trend (p = {p}). Smoothing draws its slope towards "
            "0, so it can miss one."
            if outcome.has_trend
            else f"Weir's test would call this a trend (p = {p}, unadjusted), but it finds too "
            "many in steady populations, most of all where calls are often missed."
        )
        notes.append(Note("info", "tests-differ", text))
    return notes


def _methods(covariates: Sequence[str], settings: TrendSettings, tested: int) -> str:
    models = words.count(3 ** len(covariates), "multi-season occupancy model")
    fitted = "was fitted"
    if covariates:
        fitted = (
            f"were ranked by AIC, with each of {words.listed(covariates)} absent, linear or "
            "quadratic in detection"
        )
    text = (
        f"For each species and region, {models} with constant colonisation and extinction {fitted} "
        "(Weir et al. 2009). With the best model's detection, each surveyed year's occupancy was "
        "estimated by estimating equations (Liang and Zeger 1986). The yearly change is the slope "
        "of those estimates by generalised least squares, with its error scaled by their scatter "
        f"about the line, tested by t on two degrees of freedom fewer than the years, at α = "
        f"{settings.alpha:g}. No p was taken below the one-sided p from the differences among "
        f"{settings.resample} alone. "
    )
    if tested > 1:
        text += (
            f"False-discovery rates (q) are over the {tested:,} series that were tested (Benjamini "
            "and Hochberg 1995). "
        )
    return (
        f"{text}The slope of Weir et al. is through the smoothed occupancy of the surveyed years, "
        f"whose covariance came from {settings.replicates:,} resamples of {settings.resample} "
        f"(seed {settings.seed}). It did not decide the trend, and a p of its own below α was "
        "raised to that of the yearly change, if larger."
    )


ANALYSIS = Analysis(
    "occupancy.trend",
    "Trends",
    "Which species are declining, and where?",
    SURVEY_INPUTS,
    TrendSettings,
    compute,
    slow=True,
    names=names_in,
)
