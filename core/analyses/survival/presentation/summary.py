"""The sentences in which survival models answer their question."""

from collections.abc import Sequence
from dataclasses import replace

from core.analyses.shared.effect_figures import at_means
from core.analyses.shared.model_results import values_words
from core.analyses.shared.model_table import verdict
from core.analyses.shared.probability_words import probability_words, with_interval
from core.analyses.survival.estimators.distinct_survivals import Survival
from core.analyses.survival.estimators.findings import Findings
from core.analyses.survival.estimators.time_units import NEARLY_A_YEAR
from core.analyses.survival.inputs.sheet_study import SheetStudy
from core.analyses.survival.inputs.timing import time_words
from core.analyses.survival.presentation.levels import means_of
from core.analyses.survival.presentation.phrases import (
    conditions_words,
    period_words,
    scope_sentence,
    wording_of,
)
from core.basics import words
from core.inference.averaging import AVERAGE
from core.inference.estimates import UNKNOWN, Estimate

_MOST_ASIDE = 3
_SHORTEST_STRETCHED = 1 / 18
"""In years: the sentence makes no year out of a study of under three weeks."""
_UNDETERMINED = 2 / 3
"""An interval as wide as this says next to nothing."""


def summary(study: SheetStudy, findings: Findings) -> str:
    """The best model's survival, with all its conditions; then the best model, and the captures.

    What an occasion is, the methods say.
    """
    models = findings.models
    apart = [*models.effects(models.best, "phi"), *findings.survivals[models.best][0].factors]
    text = _survival_sentences(study, findings, models.best) + _aside(study, findings)
    if models.ranking.c_hat != 1:
        text += f" Intervals allow for ĉ = {models.ranking.c_hat:g}."
    species = study.scope.species if len(study.scope.species) > 1 else ()
    study = replace(study, scope=replace(study.scope, species=species, span="night"))
    return text + verdict(models.ranking, wording_of(study)) + scope_sentence(study, apart)


def model_summary(study: SheetStudy, findings: Findings, model: str) -> str:
    """One model's survival and capture, or those of the average."""
    text = _survival_sentences(study, findings, model)
    captures = [each for each in findings.captures[model] if each.estimate.warning != UNKNOWN]
    if captures:
        known = [(conditions_words(study, each, "p"), each.estimate) for each in captures]
        means = at_means(means_of(findings.models, model, "p"), wording_of(study))
        subject = f"{means}, the" if means else "the"
        text += f" {words.capitalised(subject)} chance of capture {values_words(known)}."
    if model == AVERAGE:
        return f"Averaged over {len(findings.models.fits)} models, {text[0].lower()}{text[1:]}"
    return text


def _survival_sentences(study: SheetStudy, findings: Findings, model: str) -> str:
    models, survivals = findings.models, findings.survivals[model]
    subject = _subject(study)
    known = [survival for survival in survivals if survival.estimate.warning != UNKNOWN]
    if not known:
        which = "the best model" if model == models.best else "this model"
        cannot = "the models cannot" if model == AVERAGE else f"{which} cannot"
        return words.capitalised(f"{cannot} estimate {subject} from these data.")
    if means := at_means(means_of(models, model, "phi"), wording_of(study)):
        subject = f"{means}, {subject}"
    sentences = []
    for unit, stated in _by_unit(study, known).items():
        sentences.append(f"{words.capitalised(subject)} over {unit} {values_words(stated)}.")
        subject = "survival"
    quoted = [estimate for stated in _by_unit(study, known).values() for _, estimate in stated]
    if all(estimate.upper - estimate.lower > _UNDETERMINED for estimate in quoted):
        sentences.insert(0, "These data hardly determine survival.")
    text = " ".join(sentences)
    if len(survivals) == 1:
        text += _in_the_other_unit(study, survivals[0])
    if missing := len(survivals) - len(known):
        text += f" {words.count(missing, 'other value')} cannot be estimated."
    return text + _period_sentences(study, survivals[0])


def _subject(study: SheetStudy) -> str:
    """ "survival of Rana aurora females", as far as a species and a sex were chosen."""
    scope = study.scope
    whose = list(scope.species) if len(scope.species) == 1 else []
    if "sex" in scope.values:
        whose.append(wording_of(study).level("sex", scope.values["sex"]))
    return f"survival of {' '.join(whose)}" if whose else "survival"


def _is_yearly(study: SheetStudy, survival: Survival) -> bool:
    """A year is the plainer unit, unless it would stretch an estimate of a shorter time."""
    return survival.years_covered >= NEARLY_A_YEAR or study.unit == "a year"


def _by_unit(
    study: SheetStudy, survivals: Sequence[Survival]
) -> dict[str, list[tuple[str, Estimate]]]:
    """The estimates with their conditions: those over a year, and then the others."""
    by_unit: dict[str, list[tuple[str, Estimate]]] = {"a year": [], study.unit: []}
    for survival in survivals:
        conditions = conditions_words(study, survival)
        if _is_yearly(study, survival) and survival.yearly:
            by_unit["a year"].append((conditions, survival.yearly))
        else:
            by_unit[study.unit].append((conditions, survival.estimate))
    return {unit: stated for unit, stated in by_unit.items() if stated}


def _period_sentences(study: SheetStudy, survival: Survival) -> str:
    wording = wording_of(study)
    return "".join(
        f" {words.quoted(words.capitalised(wording.effect(name)))} is the time "
        f"{period_words(study, name, 'phi')}."
        for name in survival.periods
    )


def _aside(study: SheetStudy, findings: Findings) -> str:
    """Survival by a period, by sex or by another grouping, if the best model does not give it."""
    models = findings.models
    best = findings.survivals[models.best]
    factors = sorted(study.factors, key=lambda name: name.casefold() != "sex")
    for effect in (*study.periods, *factors):
        if effect in models.effects(models.best, "phi") and len(best) <= _MOST_ASIDE + 1:
            return ""
        model = next((m for m in models.fits if models.effects(m, "phi") == [effect]), "")
        survivals = findings.survivals.get(model, ())
        if not 1 < len(survivals) <= _MOST_ASIDE or any(
            survival.estimate.warning == UNKNOWN for survival in survivals
        ):
            continue
        (unit, stated), *others = _by_unit(study, survivals).items()
        if not others:
            values = values_words(stated).replace("95% interval ", "")
            over = "" if unit in _by_unit(study, best) else f" over {unit}"
            name = wording_of(study).effect(effect)
            return f" By {name}, in a model with less support, it {values}{over}."
    return ""


def _in_the_other_unit(study: SheetStudy, survival: Survival) -> str:
    if not survival.yearly or not study.years or study.unit == "a year":
        return ""
    if _is_yearly(study, survival):
        return f" That is {probability_words(survival.estimate.value)} over {study.unit}."
    yearly = with_interval(survival.yearly)
    if study.years >= NEARLY_A_YEAR:
        return f" That is {yearly} over a year."
    if study.years < _SHORTEST_STRETCHED:
        return ""
    return (
        f" If it held beyond these {time_words(study.years)}, that would be {yearly} over a year."
    )
