"""seasonal.project: each stage over the years, its fate, and the best weeks to survey."""

import math

import numpy as np

from core.analyses.seasonal.estimators.long_run import Fate, fate_of, survey_weeks, uncrowded_growth
from core.analyses.seasonal.estimators.model import YEAR, Week, project
from core.analyses.seasonal.inputs.births import BIRTHS, births_figure, set_up
from core.analyses.seasonal.inputs.options import FROM_A_FIT, SimulationSettings
from core.analyses.seasonal.inputs.outlook import Outlook
from core.basics import words
from core.basics.work import Work
from core.data.tables.series import LAST_WEEK
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Column, Note, Result, Table, plain, table
from core.vocabulary.settings import option

FEWEST_FROGS = 2
WEEK = Column("week", "Week", 0, "Weeks since the first season began.")
OVERFLOW = Note(
    "warning",
    "out-of-range",
    "The population grows beyond any number that can be held, and later weeks are blank. "
    "Give it some crowding (a k above 0), or project fewer weeks.",
)


class ProjectionSettings(SimulationSettings):
    weeks: int = option(
        10 * YEAR,
        "Weeks",
        "How far to look ahead; for a fit, from its last estimate. A year is 52 weeks.",
        ge=1,
        le=2 * LAST_WEEK,
    )


def compute(data: Data, settings: ProjectionSettings) -> Work[Result]:
    """Run the model with rates that do not vary."""
    setup, outlook, rates = set_up(data, settings), Outlook.of(settings), settings.rates
    last = outlook.week + settings.weeks
    seasons = max(last // YEAR, settings.tadpole_weeks // YEAR + 2)
    run = project(setup.cycle, rates, max(last, seasons * YEAR))
    path = Week(*(stage[: last + 1, 0] for stage in run))
    fate = yield from fate_of(setup.cycle, rates)
    below = np.flatnonzero(path.frogs[outlook.week + 1 :] < FEWEST_FROGS)
    weeks_left = int(below[0]) + 1 if below.size else None
    notes = list(setup.notes)
    if not np.isfinite(path.frogs + path.tadpoles).all():
        notes.append(OVERFLOW)
    if fate.verdict != "dies-out" and (weeks_left or (fate.least or np.inf) < FEWEST_FROGS):
        text = (
            f"At times there are fewer than {FEWEST_FROGS} frogs. The equations recover from a "
            "fraction of a frog, but a real population would probably be lost."
        )
        notes.append(Note("warning", "near-extinction", text))
    surveys = survey_weeks(run.metamorphs[(seasons - 1) * YEAR : seasons * YEAR, 0])
    summary = f"In the long run, if every year is alike, {_verdict(fate, weeks_left, outlook)}"
    if surveys:
        first, second = map(settings.seasons.day_name, surveys)
        summary += f" Survey breeders by about {first}, and the year's young around {second}."
    else:
        text = (
            "There are no best weeks to survey: metamorphs arrive either never or all year round."
        )
        notes.append(Note("info", "no-survey-weeks", text))
    return Result(
        summary=outlook.headline(summary, "the population's future"),
        values={
            "verdict": fate.verdict,
            "cycle_years": fate.cycle_years,
            "uncrowded_growth": plain(uncrowded_growth(setup.cycle, rates)),
            "breeder_survey_week": surveys[0] if surveys else None,
            "metamorph_survey_week": surveys[1] if surveys else None,
            **outlook.values,
        },
        tables=(_surveys(surveys, settings, seasons), _trajectory(path, outlook)),
        figures=(*_figures(path, outlook), births_figure(setup, settings, rates["a0"])),
        notes=tuple(notes),
        methods=f"{setup.methods} {outlook.described(path.frogs[outlook.week])} It was projected "
        f"for {words.count(settings.weeks, 'week')} from then. Its fate was judged from its yearly "
        "growth when uncrowded, and by running it until it settled.",
        references=(references.ACKLEH_2010,),
    )


def _verdict(fate: Fate, weeks_left: int | None, outlook: Outlook) -> str:
    if fate.verdict == "dies-out":
        if weeks_left is None:
            return "the population dies out, though not within the weeks shown."
        within = outlook.within(math.ceil(weeks_left / YEAR))
        return f"the population dies out: it falls below {FEWEST_FROGS} frogs {within}."
    if fate.verdict == "keeps-growing":
        return "the population keeps growing: crowding, as given, never stops it."
    span = (
        f"between {words.number(fate.least or 0.0, 3)} and {words.number(fate.most or 0.0, 3)} "
        "frogs"
    )
    if fate.verdict == "yearly-cycle":
        return f"the population settles into a yearly cycle, {span}."
    if fate.cycle_years:
        return f"the population settles into a cycle of {fate.cycle_years} years, {span}."
    return f"the population persists without settling into a yearly cycle, {span}."


def _surveys(weeks: tuple[int, int] | None, settings: ProjectionSettings, season: int) -> Table:
    columns = (
        Column("survey", "Survey"),
        Column("week", "Week of the season", 0, "Counting from 0."),
        Column("day", "About"),
        Column("why", "Why then"),
    )
    purposes = (
        ("Breeders", "The last week before the first metamorphs"),
        ("Breeding success", "Just after the peak of metamorphs"),
    )
    rows = (
        (name, week, settings.seasons.day_name(week), why)
        for (name, why), week in zip(purposes, weeks or (), strict=False)
    )
    caption = (
        f"From the metamorphs of season {season}. If only one survey is possible, make the first."
    )
    return table("surveys", "The two best weeks to survey", columns, rows, caption)


def _trajectory(path: Week, outlook: Outlook) -> Table:
    columns = (
        WEEK,
        Column("tadpoles", "Tadpoles", 1),
        Column("non_breeders", "Non-breeders", 1),
        Column("breeders", "Breeders", 1),
        Column("frogs", "Frogs", 1, "Breeders and non-breeders together."),
    )
    stages = path.tadpoles, path.non_breeders, path.breeders, path.frogs
    rows = zip(range(path.frogs.size), *(stage.tolist() for stage in stages), strict=True)
    return table("trajectory", "Each stage by week", columns, rows, outlook.caption)


def _figures(path: Week, outlook: Outlook) -> tuple[Figure, Figure]:
    years = outlook.years(path.frogs.size)
    frogs = (
        series("line", "All frogs", years, path.frogs, colour=-1, muted=True),
        series("line", "Non-breeders", years, path.non_breeders),
        series("line", "Breeders", years, path.breeders, colour=1),
        *outlook.marks,
    )
    tadpoles = (series("line", "", years, path.tadpoles, colour=2), *outlook.marks)
    return (
        Figure("frogs", "Frogs over the years", outlook.axis, "Frogs", frogs),
        Figure("tadpoles", "Tadpoles over the years", outlook.axis, "Tadpoles", tadpoles),
    )


ANALYSIS = Analysis(
    "seasonal.project",
    "Projection",
    "Where is the population heading, and when should it be surveyed?",
    (BIRTHS,),
    ProjectionSettings,
    compute,
    continuation=FROM_A_FIT,
)
