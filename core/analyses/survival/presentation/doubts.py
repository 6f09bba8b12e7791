"""The notes on a set of survival models: what cannot be estimated, and how well they fit."""

from scipy.special import chdtrc

from core.analyses.shared.doubts import doubts_on_models
from core.analyses.survival import gof
from core.analyses.survival.estimators.contingency import Statistic
from core.analyses.survival.estimators.estimates import NAMES
from core.analyses.survival.estimators.model_set import ModelSet
from core.analyses.survival.inputs.timing import NEARLY_A_YEAR, time_words
from core.basics import words
from core.inference.averaging import AVERAGE
from core.inference.candidates import SYMBOLS
from core.inference.formulas import variables
from core.vocabulary.results import Note

_HOPELESS_C_HAT = 3
_CONVINCING_WEIGHT = 0.5


def estimate_notes(models: ModelSet) -> list[Note]:
    """Which models have estimates that are blank, on a bound or poorly determined."""
    by_model = {
        model: [*models.estimates[model].values(), *models.newly_marked[model].values()]
        for model in models.fits
    }
    why_blank = (
        "Where φ and p both vary by time, only the product of the last of each can be estimated."
    )
    return doubts_on_models(by_model, why_blank=why_blank)


def average_notes(models: ModelSet) -> list[Note]:
    """Averaged intervals are too narrow for a real effect that the data are too few to support.

    No way of averaging cures that, short of the width of the most general model.
    """
    weights, doubted = models.ranking.weights, []
    for parameter in NAMES:
        slight = [
            effect
            for effect in models.effects(AVERAGE, parameter)
            if effect in ("time", *models.grid.study.factors)
            and sum(w for name, w in weights.items() if effect in models.effects(name, parameter))
            < _CONVINCING_WEIGHT
        ]
        if "Time" in models.effects(AVERAGE, parameter):
            slight = ["time, beyond a trend" if name == "time" else name for name in slight]
        if slight:
            doubted.append(f"{SYMBOLS[parameter]} does not vary by {words.listed(slight, 'or')}")
    if not doubted:
        return []
    text = (
        f"The averaged estimates lean on models in which {', and '.join(doubted)}. Where that is "
        "untrue, the interval for any one occasion or group is too narrow."
    )
    return [Note("warning", "average-narrow", text)]


def yearly_notes(models: ModelSet, given: bool) -> list[Note]:
    """Why there is no one survival over a year, or why it is doubtful."""
    study, notes = models.grid.study, []
    if study.years is None:
        text = "There is no survival over a year, since the length of an interval is not known."
        if study.days is None:
            text += ' "An interval of 1 is (years)" gives it.'
        return [Note("info", "no-yearly-survival", text)]
    if not given:
        text = (
            "Survival over a year is not one number in the best model. The table "
            '"Survival over a year" gives it for each group or interval.'
        )
        if models.estimates[models.best]["phi"].unknown.all():
            text = (
                "There is no survival over a year, since the best model cannot estimate survival."
            )
        notes.append(Note("info", "no-yearly-survival", text))
    if study.years < NEARLY_A_YEAR:
        text = (
            f"The study lasts {time_words(study.years)}. Survival over a year takes the rest of "
            "the year to be the same, which these data cannot show."
        )
        notes.append(Note("warning", "extrapolated", text))
    return notes


def fit_statistic(models: ModelSet, tests: gof.Tests) -> Statistic:
    """The test of the most general model, whose ĉ serves for the whole set.

    If any model has tsm in φ, that is the sum without 3.SR (Pradel et al. 1997). What 3.SR finds
    then counts against the other models in their ranking, and is no extra variation.
    """
    return tests.overall(without="3.SR" if "tsm" in models.effects(AVERAGE, "phi") else "")


def fit_notes(models: ModelSet, tests: gof.Tests) -> list[Note]:
    """The tests that fail, and ĉ. It is a warning if it is more above the ĉ that was applied than
    chance explains.
    """
    terms = models.fits[models.best].likelihood.designs["phi"].terms
    notes = tests.notes(
        allows_tsm="tsm" in variables(terms),
        by_time=any({"tsm", "time"} <= set(variables([term])) for term in terms),
    )
    statistic, applied = fit_statistic(models, tests), models.ranking.c_hat
    if statistic.c_hat is None:
        text = "The data are too sparse to test the fit, so there is no ĉ."
        return [*notes, Note("info", "too-sparse", text)]
    text = f"Goodness of fit gives ĉ = {statistic.c_hat:.2f} ({gof.in_words(statistic)})"
    if "tsm" in models.effects(AVERAGE, "phi"):
        text += ", without test 3.SR, since a model has tsm in φ"
    text += "." if applied == 1 else f". The ĉ that was applied is {applied:g}."
    if chdtrc(statistic.df, statistic.chi_square / applied) >= gof.ALPHA:
        return [*notes, Note("info", "c-hat", text), *gof.sparse_notes(statistic)]
    text += (
        f" The standard errors are too small until ĉ is {'applied' if applied == 1 else 'raised'}."
    )
    if statistic.c_hat > _HOPELESS_C_HAT:
        text += f" Above {_HOPELESS_C_HAT}, the model itself is wrong."
    return [*notes, Note("warning", "overdispersed", text)]
