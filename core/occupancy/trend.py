"""occupancy.trend: whether each species is rising or falling in each region."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np

from core import references, words
from core.analysis import Analysis, Data, Progress, Work, scaled
from core.data.findings import name_key
from core.data.layouts import SHEETS
from core.data.surveys import Visits
from core.errors import InputError
from core.figures import Bools, Figure, Floats, series
from core.inference import formulas
from core.inference.ranking import Ranking
from core.occupancy import display
from core.occupancy.modelling import chain_of, ranked
from core.occupancy.prepare import effort_table
from core.occupancy.series import (
    ALL,
    SURVEY_INPUTS,
    Series,
    SeriesSettings,
    names_in,
    picked,
    visits_of,
)
from core.occupancy.slope import Slope, detection_models, generalised_slope, resampled
from core.results import Cell, Column, Note, Result, Table, table
from core.settings import option, seed_option

PAPERS_COVARIATES = ("min_after_sunset", "day_of_year", "temperature")
FALLING, RISING, UNCLEAR, TOO_FEW = "Falling", "Rising", "No clear trend", "Too few data"
_TILES = {
    FALLING: ("▼ Falling", 1),
    RISING: ("▲ Rising", 0),
    UNCLEAR: (UNCLEAR, -1),
    TOO_FEW: (TOO_FEW, -2),
    "": ("…", -2),
}
_WHICH = (Column("species", "Species"), Column("region", "Region"))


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
        choices={"sites": "Sites, as in the paper", "routes": "Whole routes"},
    )
    replicates: int = option(
        1000, "Replicates", "Resamples of each series.", group="More options", ge=50, le=100_000
    )
    alpha: float = option(
        0.1,
        "Significance level",
        "A trend is called where p is below this.",
        group="More options",
        gt=0,
        lt=1,
    )
    seed: int = seed_option()


@dataclass
class _Outcome:
    """One species in one region, as far as it has got. It keeps none of the fits, which
    are large.
    """

    species: str
    region: str
    mine: Bools
    sites: int = 0
    verdict: str = ""
    why: str | None = None
    slope: Slope | None = None
    best: str | None = None
    tables: list[Table] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    @property
    def name(self) -> str:
        return ", ".join(part for part in (self.species, self.region) if part != ALL)


def compute(data: Data, settings: TrendSettings) -> Work[Result]:
    """Run every series. One that fails does not stop the rest."""
    visits, notes = visits_of(data, settings, formulas.names_used(" ".join(settings.detection)))
    known = [name for name, (_, levels) in visits.own.items() if not levels]
    asked: Sequence[str] = settings.detection
    if asked == PAPERS_COVARIATES:  # the default: whichever of them the surveys have
        asked = [name for name in asked if name in known]
        if missing := [name for name in PAPERS_COVARIATES if name not in known]:
            text = (
                f"The surveys have no {words.listed(missing, 'or')}, so detection could not "
                "depend on that."
            )
            notes.append(Note("warning", "covariates-missing", text))
    covariates = list(
        dict.fromkeys(formulas.resolve(name, known, 'Option "detection"') for name in asked)
    )
    if settings.resample == "routes" and (visits.route[0] < 0).any():
        raise InputError(
            f'To resample routes, every visit of {visits.name} needs its "route". Add it, or '
            "resample sites."
        )
    outcomes = [
        _Outcome(species, region, mine & here)
        for species, mine in picked(visits.species, settings.species, "species")
        for region, here in picked(visits.region, settings.region, "region")
    ]
    for done, outcome in enumerate(outcomes):
        text = f"{outcome.name or 'The series'} ({done + 1} of {len(outcomes)})"
        try:
            for step in _analyse(visits, outcome, covariates, settings):
                yield Progress(
                    (done + step.share) / len(outcomes),
                    text,
                    partial(_so_far, outcomes, outcome, text),
                )
        except InputError as error:
            outcome.verdict, outcome.why = TOO_FEW, str(error)
    tried = (
        f", with each of {words.listed(covariates)} absent, linear or quadratic in detection"
        * bool(covariates)
    )
    protocol = f"{settings.protocol} " if data["surveys"].layout == SHEETS.name else ""
    return Result(
        _summary(outcomes, settings),
        {
            "series": len(outcomes),
            "expected_by_chance": settings.alpha * sum(bool(o.slope) for o in outcomes),
            "seed": settings.seed,
        },
        (_trends(outcomes), *_gathered(outcomes), effort_table(visits)),
        (*_grid(outcomes), *(figure for outcome in outcomes for figure in outcome.figures)),
        (*_notes(outcomes), *notes),
        f"{protocol}For each species and region, "
        f"{words.count(3 ** len(covariates), 'multi-season occupancy model')} with constant "
        "colonisation and extinction "
        f"{'were ranked by AIC' if covariates else 'was fitted'}{tried} (Weir et al. 2009). The "
        "best gave the smoothed occupancy of each year. Its covariance came from "
        f"{settings.replicates:,} resamples of {settings.resample} (seed {settings.seed}), and "
        f"its slope from generalised least squares, tested by t at α = {settings.alpha:g}.",
        (references.WEIR_2009,),
    )


def _analyse(
    visits: Visits, outcome: _Outcome, covariates: Sequence[str], settings: TrendSettings
) -> Work[None]:
    if not outcome.mine.any():
        raise InputError("It was not surveyed there.")
    found, outcome.notes = Series.of(visits, outcome.mine, covariates)
    outcome.sites, naive = len(found.sites), found.naive
    blank = np.full(naive.size, np.nan)
    outcome.tables = [
        table(
            "trajectory",
            "Occupancy by year",
            display.TRAJECTORY,
            zip(found.years, naive, blank, blank, strict=True),
        )
    ]
    outcome.figures = [display.trajectory_figure(found, blank, blank, choice=outcome.name)]
    if silent := found.years[naive == 0].tolist():
        raise InputError(
            f"It was not heard in {words.listed(silent, 'or')}, and the method needs a detection "
            "in every surveyed year."
        )
    if np.count_nonzero(naive > 0) < 3:
        raise InputError("A trend needs three surveyed years or more.")
    ranking = yield from scaled(ranked(found, detection_models(covariates)), 0, 0.3, "")
    best, outcome.best = ranking.fits[ranking.best], ranking.best
    occupied = chain_of(best).smoothed(best.point[None])[..., 0]
    smoothed, projected = occupied.mean(axis=1), chain_of(best).projected(best.point)
    curves, listening = display.detection(best, outcome.name)
    outcome.notes += [*display.doubts(best, "the best model"), *ranking.notes()]
    outcome.tables = [
        ranking.table(),
        table(
            "trajectory",
            "Occupancy by year",
            display.TRAJECTORY,
            zip(found.years, naive, smoothed, projected, strict=True),
        ),
        table("detection", "When to listen, and how often", display.LISTENING, listening),
    ]
    figure = partial(display.trajectory_figure, found, smoothed, projected, choice=outcome.name)
    outcome.figures = [figure(), *curves, *display.site_map(found, occupied[-1], outcome.name)]
    units = (
        np.unique(found.route, return_inverse=True)[1]
        if settings.resample == "routes"
        else np.arange(outcome.sites)
    )
    if units.max() < found.years.size:
        raise InputError(
            f"Its {words.count(int(units.max()) + 1, settings.resample[:-1])} are too few to "
            f"resample for {found.years.size} years."
        )
    rng = np.random.default_rng([settings.seed, zlib.crc32(name_key(outcome.name).encode())])
    paths: Floats = np.zeros((0, found.years.size))
    for batch in resampled(best, units, settings.replicates, rng):
        if batch is not None and len(paths := np.vstack([paths, batch])) > 1:
            spread = 1.96 * paths.std(axis=0, ddof=1)
            outcome.figures[0] = figure(
                np.clip([smoothed - spread, smoothed + spread], 0, 1),
                caption=f"The band is from {len(paths):,} resamples.",
            )
        yield Progress(0.3 + 0.7 * len(paths) / settings.replicates)
    if (
        len(paths) <= found.years.size
        or (slope := generalised_slope(smoothed, np.cov(paths.T))) is None
    ):
        raise InputError(
            "Its occupancy does not vary between resamples, as when every site is occupied, so "
            "no trend can be tested."
        )
    outcome.slope, outcome.verdict = (
        slope,
        UNCLEAR if slope.p >= settings.alpha else FALLING if slope.slope < 0 else RISING,
    )
    change = smoothed[-1] - smoothed[0]
    if outcome.verdict == UNCLEAR and abs(change) > _PLAIN_CHANGE * np.std(
        paths[:, -1] - paths[:, 0]
    ):
        text = (
            f"Occupancy went from {smoothed[0]:.0%} to {smoothed[-1]:.0%}, which is well beyond "
            "its error. The test looks for a straight line, and can miss a change that is uneven "
            "or levels off."
        )
        outcome.notes.append(Note("warning", "uneven-change", text))


def _so_far(outcomes: list[_Outcome], current: _Outcome, text: str) -> Result:
    return Result(f"Working on {text}.", figures=(*_grid(outcomes), *current.figures[:1]))


def _summary(outcomes: list[_Outcome], settings: TrendSettings) -> str:
    if len(outcomes) == 1:
        if (slope := outcomes[0].slope) is None:
            return f"There is no trend to give. {outcomes[0].why}"
        verdict = {FALLING: "is falling", RISING: "is rising", UNCLEAR: "shows no clear trend"}[
            outcomes[0].verdict
        ]
        return (
            f"Occupancy {verdict}: {100 * slope.slope:+.2f} percentage points a year (SE "
            f"{100 * slope.se:.2f}, p = {words.number(slope.p, 2)})."
        )
    tested = [each for each in outcomes if each.slope]
    falling, rising = (
        [each for each in tested if each.verdict == verdict] for verdict in (FALLING, RISING)
    )
    which = (
        " Falling: "
        f"{'; '.join(each.name for each in falling[:6])}{'; and others' * (len(falling) > 6)}."
        if falling
        else ""
    )
    return (
        f"Of {words.count(len(tested), 'series', 'series')} that could be tested, {len(falling)} "
        f"{'is' if len(falling) == 1 else 'are'} falling and {len(rising)} rising. Chance alone "
        f"would give about {words.number(settings.alpha * len(tested), 2)} such trends.{which}"
    )


def _notes(outcomes: list[_Outcome]) -> list[Note]:
    """A note that many series share is given once, with their names."""
    shared: dict[Note, list[str]] = {}
    for outcome in outcomes:
        failure = (
            [Note("warning", "too-few-detections", f"No trend. {outcome.why}")]
            if outcome.why
            else []
        )
        for note in (*failure, *outcome.notes):
            shared.setdefault(note, []).append(outcome.name)
    notes = [
        replace(
            note,
            text=f"{words.listed((f'[{n}]' for n in names), most=4)}: {note.text}"
            if any(names)
            else note.text,
        )
        for note, names in shared.items()
    ]
    if len(notes) > 12:
        by_code = {note.code: note for note in reversed(notes)}
        rest = (
            f'{len(notes) - len(by_code)} more notes like these are in the "Warning" column of '
            "the trends."
        )
        notes = [*reversed(by_code.values()), Note("info", "more-notes", rest)]
    return notes


def _trends(outcomes: list[_Outcome]) -> Table:
    columns = (
        *_WHICH,
        Column("trend", "Trend"),
        Column("sites", "Sites", 0),
        Column("slope", "Slope", 4, "The yearly change in the share of sites occupied."),
        Column("se", "SE", 4),
        Column("p", "p", 3),
        Column("best", "Best model"),
        Column("warning", "Warning"),
    )

    def row(each: _Outcome) -> tuple[Cell, ...]:
        numbers = (
            (each.slope.slope, each.slope.se, each.slope.p) if each.slope else (None, None, None)
        )
        warning = each.why or " ".join(
            note.text for note in each.notes if note.code != "rows-dropped"
        )
        return (
            each.species,
            each.region,
            each.verdict,
            each.sites,
            *numbers,
            each.best,
            warning or None,
        )

    return table("trends", "Trends", columns, map(row, outcomes))


def _gathered(outcomes: list[_Outcome]) -> list[Table]:
    """Each kind of table for all the series together."""
    found = {
        "trajectory": table("trajectory", "", display.TRAJECTORY, []),
        "detection": table("detection", "", display.LISTENING, []),
        "models": Ranking().table(),
    }
    joined = []
    for key, empty in found.items():
        parts = [
            (outcome, each) for outcome in outcomes for each in outcome.tables if each.key == key
        ]
        rows = tuple(
            (outcome.species, outcome.region, *row) for outcome, each in parts for row in each.rows
        )
        joined.append(
            replace(parts[0][1] if parts else empty, columns=(*_WHICH, *empty.columns), rows=rows)
        )
    return joined


def _grid(outcomes: list[_Outcome]) -> list[Figure]:
    if len(outcomes) < 2:
        return []
    species, regions = (
        tuple(dict.fromkeys(getattr(each, key) for each in outcomes))
        for key in ("species", "region")
    )
    tiles = series(
        "tiles",
        "",
        [regions.index(each.region) for each in outcomes],
        [species.index(each.species) for each in outcomes],
        z=[_TILES[each.verdict][1] for each in outcomes],
        texts=[_TILES[each.verdict][0] for each in outcomes],
        ids=[each.name for each in outcomes],
        tips=[f"{each.name}: {each.why or each.verdict or 'waiting'}" for each in outcomes],
    )
    return [
        Figure(
            "grid",
            "Trends by species and region",
            "Region",
            "",
            (tiles,),
            opens="trajectory",
            x_names=regions,
            y_names=species,
        )
    ]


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
