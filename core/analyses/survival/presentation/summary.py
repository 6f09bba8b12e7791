"""The sentences in which a set of survival models answers its question."""

from collections.abc import Sequence

from core.analyses.shared.model_table import verdict
from core.analyses.survival.estimators.distinct_survivals import Survival
from core.analyses.survival.estimators.findings import Findings
from core.analyses.survival.estimators.model_set import ModelSet
from core.analyses.survival.estimators.study import Study
from core.analyses.survival.estimators.time_units import NEARLY_A_YEAR
from core.analyses.survival.inputs.sheet_study import SheetStudy
from core.analyses.survival.inputs.timing import time_words
from core.analyses.survival.presentation.phrases import (
    conditions_words,
    estimate_words,
    means_words,
    probability_words,
    scope_sentence,
)
from core.basics import words
from core.inference.estimates import ON_A_BOUND, UNKNOWN, Estimate

_MOST_LISTED = 6


def summary(study: SheetStudy, findings: Findings) -> str:
    """The best model's survival, with all its conditions; then the best model, and the captures."""
    models = findings.models
    survivals = findings.survivals[models.best]
    apart = [*models.effects(models.best, "phi"), *survivals[0].factors]
    text = _survival_sentences(models, survivals)
    if models.ranking.c_hat != 1:
        text += f" Intervals allow for ĉ = {models.ranking.c_hat:g}."
    return text + verdict(models.ranking) + scope_sentence(study, apart)


def _survival_sentences(models: ModelSet, survivals: Sequence[Survival]) -> str:
    study = models.study
    known = [survival for survival in survivals if survival.estimate.warning != UNKNOWN]
    if not known:
        return "The best model cannot estimate survival from these data."
    # A year is the plainer unit, unless it would stretch an estimate of a shorter time.
    yearly, shorter = [], []
    for survival in known:
        if survival.years_covered >= NEARLY_A_YEAR or study.unit == "a year":
            yearly.append(survival)
        else:
            shorter.append(survival)
    means = means_words(models.grid, models.effects(models.best, "phi"))
    subject = f"{words.capitalised(means)}, survival" if means else "Survival"
    sentences = []
    if yearly:
        sentences.append(f"{subject} over a year {_values_words(study, yearly, by_year=True)}.")
    if shorter:
        values = _values_words(study, shorter, by_year=False)
        sentences.append(f"{subject} over {study.unit} {values}.")
    text = " ".join(sentences)
    if len(survivals) == 1:
        text += _in_the_other_unit(study, survivals[0], by_year=bool(yearly))
    if missing := len(survivals) - len(known):
        text += f" {words.count(missing, 'other value')} cannot be estimated."
    return text


def _values_words(study: Study, survivals: Sequence[Survival], by_year: bool) -> str:
    """Each estimate with its conditions; or of many, the lowest and the highest."""

    def stated(survival: Survival) -> str:
        estimate = survival.yearly if by_year and survival.yearly else survival.estimate
        return f"{_with_interval(estimate)} {conditions_words(study, survival)}".strip()

    if len(survivals) <= _MOST_LISTED:
        return f"is {words.listed(map(stated, survivals))}"
    lowest, *_, highest = sorted(survivals, key=lambda survival: survival.estimate.value)
    return f"ranges from {stated(lowest)}, to {stated(highest)}"


def _with_interval(estimate: Estimate) -> str:
    on_bound = estimate.warning == ON_A_BOUND
    return estimate_words(estimate.value, estimate.lower, estimate.upper, on_bound=on_bound)


def _in_the_other_unit(study: Study, survival: Survival, by_year: bool) -> str:
    if not survival.yearly or not study.years or study.unit == "a year":
        return ""
    if by_year:
        return f" That is {probability_words(survival.estimate.value)} over {study.unit}."
    yearly = _with_interval(survival.yearly)
    if study.years >= NEARLY_A_YEAR:
        return f" That is {yearly} over a year."
    return (
        f" If it held beyond these {time_words(study.years)}, that would be {yearly} over a year."
    )
