"""How the season's eggs are spread over its weeks, and the life cycle that results."""

from dataclasses import dataclass

import numpy as np

from core.analyses.seasonal.estimators.model import MEANINGS, YEAR, LifeCycle
from core.analyses.seasonal.inputs.options import PRESETS, SeasonSettings, SimulationSettings
from core.basics import words
from core.basics.arrays import Floats
from core.basics.days import day_of
from core.basics.errors import InputError
from core.data.tables.findings import Checker
from core.data.tables.layouts import CALLING, NIGHTS
from core.data.tables.series import read_calling
from core.vocabulary.analysis import Data, Input
from core.vocabulary.figures import Figure, series
from core.vocabulary.results import Note
from core.vocabulary.sheet import Sheet

CALLING_WEIGHTS = np.array([0.0, 1.0, 5.0, 15.0])
"""The frogs taken to be breeding at each calling index (Ackleh et al. 2010, section 4.2.2)."""

BIRTHS = Input("Births", {"calling": (CALLING.name, NIGHTS.name)}, absent="Uniform over the season")


@dataclass(frozen=True)
class Setup:
    """A life cycle, with what a result should say about it."""

    cycle: LifeCycle
    shares: Floats
    """Each week's share of the year's eggs."""
    by_calling: bool
    notes: list[Note]
    methods: str


def uniform_shares(season_weeks: int) -> Floats:
    """Each week's share of the year's births."""
    return (np.arange(YEAR) < season_weeks) / season_weeks


def calling_shares(sheet: Sheet, settings: SeasonSettings) -> tuple[Floats, list[Note]]:
    """Shares in proportion to calling. Records of the same week of the year are averaged."""
    check = Checker(sheet)
    records = read_calling(check)
    notes = check.accept()
    if not records.value.size:
        raise InputError(
            f"{sheet.place(None, 'index')}: every index is blank. Fill them in, or use uniform "
            "births."
        )
    week = records.week
    if np.isnan(week).all():
        week = np.array([settings.seasons.week_of(day_of(day), 0) for day in records.day])
    week = week.astype(int) % YEAR
    heard = np.bincount(week, minlength=YEAR)
    weights = np.bincount(week, CALLING_WEIGHTS[records.value.astype(int)], YEAR) / np.maximum(
        heard, 1
    )
    if not weights.any():
        raise InputError(
            f"{sheet.place(None, 'index')}: no record has an index above 0, so births cannot "
            "follow the calling. Add the weeks with calls, or use uniform births."
        )
    if unheard := np.flatnonzero(heard[: settings.season_weeks] == 0).tolist():
        text = (
            f"{sheet.name} has no calling record for {words.numbered('week', unheard)} of the "
            "season, so no births fall there. If frogs bred then, add a record."
        )
        notes.append(Note("warning", "calling-gaps", text))
    if late := [w for w in np.flatnonzero(weights).tolist() if w >= settings.season_weeks]:
        text = (
            f"{sheet.name} has calls in {words.numbered('week', late)}, outside the "
            f"{settings.season_weeks}-week season, and births fall there too. Check when the "
            "season starts, and that weeks count from 0."
        )
        notes.append(Note("warning", "calling-outside-season", text))
    return weights / weights.sum(), notes


def set_up(data: Data, settings: SeasonSettings, start_is_fitted: bool = False) -> Setup:
    """The life cycle that these data and options describe."""
    by_calling = "calling" in data
    if by_calling:
        shares, notes = calling_shares(data["calling"], settings)
        spread = (
            f"in proportion to the calling in {words.quoted(data['calling'].name)} (indices 0 to 3 "
            "weighing 0, 1, 5 and 15, with the records of each week of the year averaged)"
        )
    else:
        shares, notes = uniform_shares(settings.season_weeks), []
        spread = f"evenly over {words.count(settings.season_weeks, 'week')}"
    methods = (
        "The seasonal stage model of Ackleh et al. (2010) was run in weekly steps, with "
        f"{settings.tadpole_weeks} tadpole classes, {settings.non_breeder_weeks} non-breeder "
        "classes and one class of breeders, each surviving a week at a / (1 + k × density). "
        f"Females were {words.percent(settings.female_share)} of breeders and laid "
        f"{words.number(settings.clutch, 6)} eggs a year, {spread}, in a season that began on "
        f"{settings.seasons.day_name(0)}. The population began the first season with "
        f"{starting_population(settings, start_is_fitted)}."
    )
    if isinstance(settings, SimulationSettings):
        rates = (f"{name} = {words.number(settings.rates[name], 6)}" for name in MEANINGS)
        methods += f" The parameters were {words.listed(rates)}."
        if settings.fit:
            methods += f" They come from a fit. {settings.fit.conditions}".rstrip()
            notes += [
                Note("warning", code, f"In the fit that this starts from: {text}")
                for code, text in settings.fit.warnings.items()
            ]
        if settings.preset:
            notes.append(_preset_note(settings.preset, by_calling))
    cycle = LifeCycle(
        eggs=settings.clutch * settings.female_share * shares,
        tadpole_weeks=settings.tadpole_weeks,
        non_breeder_weeks=settings.non_breeder_weeks,
        start=settings.start,
    )
    return Setup(cycle, shares, by_calling, notes, methods)


def starting_population(settings: SeasonSettings, is_fitted: bool = False) -> str:
    """ "40 non-breeders and 100 breeders"."""
    given = dict(zip(("tadpole", "non-breeder", "breeder"), settings.start, strict=True))
    stages = {
        stage: f"{words.number(animals)} {stage}{'' if animals == 1 else 's'}"
        for stage, animals in given.items()
        if animals
    }
    if is_fitted:
        stages["breeder"] = "a fitted number of breeders"
    return words.listed(stages.values())


def _preset_note(preset: str, by_calling: bool) -> Note:
    text = (
        f'The preset "{PRESETS[preset][0]}" is from Table 2 of Ackleh et al. (2010). The paper '
        "rounds each k to one digit and gives no starting population, so its figures cannot be "
        "matched exactly."
    )
    if preset.startswith("calling") == by_calling:
        return Note("info", "preset", text)
    fitted, used = ("uniform", "by calling") if by_calling else ("by calling", "uniform")
    return Note(
        "warning", "preset", f"{text} It was fitted with births {fitted}, but here they are {used}."
    )


def births_figure(setup: Setup, settings: SeasonSettings, egg_survival: float) -> Figure:
    """Uniform births, beside those by calling where there are calling records."""
    weeks, hatched = np.arange(YEAR), setup.cycle.eggs * egg_survival
    uniform = uniform_shares(settings.season_weeks) * hatched.sum()
    marks = [series("bars", "By calling" if setup.by_calling else "Uniform", weeks, hatched)]
    if setup.by_calling:
        steps = np.repeat(weeks, 2) + np.tile([-0.5, 0.5], YEAR)
        marks.append(series("line", "Uniform", steps, np.repeat(uniform, 2), colour=1, muted=True))
    return Figure(
        "births",
        "Births through the year",
        f"Weeks from {settings.seasons.day_name(0)}",
        "Tadpoles per breeder",
        tuple(marks),
        "The bars are the births that were used.",
    )
