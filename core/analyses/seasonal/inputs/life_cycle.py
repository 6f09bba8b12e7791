"""The life cycle that the options and the calling records describe."""

from dataclasses import dataclass

from core.analyses.seasonal.estimators.births import uniform_shares
from core.analyses.seasonal.estimators.model import LifeCycle
from core.analyses.seasonal.inputs.births import births_by_calling
from core.analyses.seasonal.inputs.options import PRESETS, SeasonSettings, SimulationSettings
from core.basics.arrays import Floats
from core.vocabulary.analysis import Data
from core.vocabulary.results import Note


@dataclass(frozen=True, kw_only=True)
class Setup:
    """A life cycle, with where its births came from and the notes on it."""

    cycle: LifeCycle
    shares: Floats
    """Each week's share of the year's eggs."""
    by_calling: bool
    source: str
    """The name of the calling records, if there are any."""
    notes: list[Note]


def set_up(data: Data, settings: SeasonSettings) -> Setup:
    """Births follow the calling where there are records, and are otherwise uniform."""
    by_calling = "calling" in data
    if by_calling:
        shares, notes = births_by_calling(data["calling"], settings)
    else:
        shares, notes = uniform_shares(settings.season_weeks), []
    if isinstance(settings, SimulationSettings):
        if settings.fit:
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
    source = data["calling"].name if by_calling else ""
    return Setup(cycle=cycle, shares=shares, by_calling=by_calling, source=source, notes=notes)


def _preset_note(preset: str, by_calling: bool) -> Note:
    text = (
        f'The preset "{PRESETS[preset].label}" is from Table 2 of Ackleh et al. (2010). The paper '
        "rounds each k to one digit and gives no starting population, so its figures cannot be "
        "matched exactly."
    )
    if preset.startswith("calling") == by_calling:
        return Note("info", "preset", text)
    fitted, used = ("uniform", "by calling") if by_calling else ("by calling", "uniform")
    return Note(
        "warning", "preset", f"{text} It was fitted with births {fitted}, but here they are {used}."
    )
