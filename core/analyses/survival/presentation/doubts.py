"""The notes on a set of survival models: what cannot be estimated, and how well they fit."""

from core.analyses.shared.doubts import doubts_on_models
from core.analyses.survival.estimators.contingency import Statistic
from core.analyses.survival.estimators.findings import Findings
from core.analyses.survival.estimators.model_set import ModelSet
from core.analyses.survival.estimators.study import PARAMETERS
from core.analyses.survival.estimators.time_units import NEARLY_A_YEAR
from core.analyses.survival.inputs.timing import time_words
from core.analyses.survival.presentation import gof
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
    doubted = []
    for parameter in PARAMETERS:
        slight = [
            effect
            for effect in models.effects(AVERAGE, parameter)
            if effect in ("time", *models.study.factors)
            and models.weight_of(effect, parameter) < _CONVINCING_WEIGHT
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
    study, notes = models.study, []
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


def fit_notes(findings: Findings) -> list[Note]:
    """The tests that fail, as they bear on the best model; and ĉ."""
    models = findings.models
    terms = models.fits[models.best].likelihood.designs["phi"].terms
    failures = gof.failed_test_notes(
        models.study,
        findings.tests,
        allows_tsm="tsm" in variables(terms),
        by_time=any({"tsm", "time"} <= set(variables([term])) for term in terms),
    )
    return [*failures, *_c_hat_notes(models, findings.overall_test)]


def _c_hat_notes(models: ModelSet, statistic: Statistic) -> list[Note]:
    """ĉ is a warning if it is more above the ĉ that was applied than chance explains."""
    if statistic.c_hat is None:
        text = "The data are too sparse to test the fit, so there is no ĉ."
        return [Note("info", "too-sparse", text)]
    applied = models.ranking.c_hat
    text = f"Goodness of fit gives ĉ = {statistic.c_hat:.2f} ({gof.statistic_words(statistic)})"
    if models.allows_for_transients:
        text += ", without test 3.SR, since a model has tsm in φ"
    text += "." if applied == 1 else f". The ĉ that was applied is {applied:g}."
    if statistic.is_explained_by(applied):
        return [Note("info", "c-hat", text), *gof.sparse_notes(statistic)]
    text += (
        f" The standard errors are too small until ĉ is {'applied' if applied == 1 else 'raised'}."
    )
    if statistic.c_hat > _HOPELESS_C_HAT:
        text += f" Above {_HOPELESS_C_HAT}, the model itself is wrong."
    return [Note("warning", "overdispersed", text)]
