"""What a set of survival models says in words: its finding, and its methods."""

from collections.abc import Collection

from core.analyses.shared.model_table import verdict
from core.analyses.survival import gof
from core.analyses.survival.estimators.estimates import Grid, over_a_year
from core.analyses.survival.estimators.model_set import (
    LEAST_PROFILED,
    MOST_PROFILED,
    ModelSet,
    Survival,
    distinct_survivals,
    years_covered,
)
from core.analyses.survival.inputs.study import Study
from core.analyses.survival.inputs.timing import NEARLY_A_YEAR, time_words
from core.analyses.survival.presentation.phrases import (
    estimate_words,
    group_words,
    interval_words,
    probability_words,
    scope_methods,
    scope_sentence,
)
from core.basics import words
from core.inference.averaging import AVERAGE
from core.inference.estimates import Estimates

_MOST_LISTED = 6


def conditions_words(study: Study, survival: Survival) -> str:
    """The animals and the interval that an estimate is for; nothing if it is for all."""
    parts = []
    if survival.factors:
        parts.append(f"for {group_words(study, survival.group, survival.factors)}")
    if survival.newly_marked is not None:
        parts.append(
            "in the first interval after marking" if survival.newly_marked else "in later intervals"
        )
    if survival.interval is not None:
        parts.append(interval_words(study, survival.interval))
    return " ".join(parts)


def means_words(grid: Grid, effects: Collection[str]) -> str:
    """Where individual covariates are held, if any are among the effects."""
    means = [f"{k} ({words.number(mean, 3)})" for k, mean in grid.means.items() if k in effects]
    return f"at the mean {words.listed(means)}" if means else ""


def summary(models: ModelSet) -> str:
    """The best model's survival, with all its conditions; then the best model, and the captures."""
    survivals = distinct_survivals(models, models.best)
    apart = [*models.effects(models.best, "phi"), *survivals[0].factors]
    text = _finding(models, survivals)
    if models.ranking.c_hat != 1:
        text += f" Intervals allow for ĉ = {models.ranking.c_hat:g}."
    return text + verdict(models.ranking) + scope_sentence(models.grid.study, apart)


def _finding(models: ModelSet, survivals: list[Survival]) -> str:
    study, effects = models.grid.study, models.effects(models.best, "phi")
    known = [each for each in survivals if not each.source.unknown[each.cell]]
    if not known:
        return "The best model cannot estimate survival from these data."
    # A year is the plainer unit, unless it would stretch an estimate of a shorter time.
    yearly: list[Survival] = []
    shorter: list[Survival] = []
    for each in known:
        covered = years_covered(models, models.best, each)
        (yearly if covered >= NEARLY_A_YEAR or study.unit == "a year" else shorter).append(each)
    findings = []
    if yearly:
        findings.append(f"over a year {_values_words(study, yearly, by_year=True)}")
    if shorter:
        findings.append(f"over {study.unit} {_values_words(study, shorter, by_year=False)}")
    means = means_words(models.grid, effects)
    subject = f"{means[0].upper()}{means[1:]}, survival" if means else "Survival"
    text = " ".join(f"{subject} {finding}." for finding in findings)
    if len(survivals) == 1:
        text += _in_the_other_unit(study, survivals[0], by_year=bool(yearly))
    if missing := len(survivals) - len(known):
        text += f" {words.count(missing, 'other value')} cannot be estimated."
    return text


def _values_words(study: Study, survivals: list[Survival], by_year: bool) -> str:
    """Each estimate with its conditions; or of many, the lowest and the highest."""

    def stated(survival: Survival) -> str:
        source = survival.source
        if by_year and study.unit_years:
            source = over_a_year(source, study.unit_years)
        return f"{_cell_words(source, survival.cell)} {conditions_words(study, survival)}".strip()

    if len(survivals) <= _MOST_LISTED:
        return f"is {words.listed(map(stated, survivals))}"
    lowest, *_, highest = sorted(survivals, key=lambda each: each.source.value[each.cell])
    return f"ranges from {stated(lowest)}, to {stated(highest)}"


def _cell_words(estimates: Estimates, cell: int) -> str:
    estimate = estimates.at(cell)
    return estimate_words(
        estimate.value, estimate.lower, estimate.upper, on_bound=bool(estimates.at_bound[cell])
    )


def _in_the_other_unit(study: Study, survival: Survival, by_year: bool) -> str:
    if not study.unit_years or not study.years or study.unit == "a year":
        return ""
    if by_year:
        return (
            f" That is {probability_words(survival.source.value[survival.cell])} over {study.unit}."
        )
    yearly = _cell_words(over_a_year(survival.source, study.unit_years), survival.cell)
    if study.years >= NEARLY_A_YEAR:
        return f" That is {yearly} over a year."
    return (
        f" If it held beyond these {time_words(study.years)}, that would be {yearly} over a year."
    )


def methods(models: ModelSet, given_intervals: bool) -> str:
    """How the estimates were made, as a paper would say it."""
    study, ranking = models.grid.study, models.ranking
    applied = f" with ĉ = {ranking.c_hat:g}" if ranking.c_hat != 1 else ""
    sentences = [
        f"Apparent survival φ over {study.unit}, and capture probability p, were estimated with "
        f"{words.count(len(models.fits), 'Cormack-Jolly-Seber model')} on the logit scale "
        f"(Lebreton et al. 1992), from {study.histories.animals.sum():,} animals and "
        f"{study.occasions} occasions.{scope_methods(study)}"
    ]
    if (study.intervals != 1).any():
        source = "as given" if given_intervals else "from the dates"
        sentences.append(f"Survival over an interval of length d, {source}, was φ^d.")
    if study.unit_years and study.unit != "a year":
        sentences.append(
            f"Survival over a year is φ to the power {words.number(1 / study.unit_years, 5)}, as "
            "are the ends of its interval; its standard error is by the delta method."
        )
    sentences.append(
        f"Models were ranked by {ranking.criterion}{applied}, with the {study.releases:,} releases "
        "as the sample size. K counts the parameters that a model can estimate."
    )
    if any(part.profiled.any() for model in models.estimates.values() for part in model.values()):
        among = (
            f", in models with {LEAST_PROFILED:.0%} of the weight or more and at most "
            f"{MOST_PROFILED} coefficients"
        )
        sentences.append(
            "On or near a bound, intervals are from the profile likelihood"
            f"{among if len(models.fits) > 1 else ''}."
        )
    if len(models.fits) > 1:
        sentences.append("The errors of averaged estimates include the spread between models.")
    sentences.append(gof.METHODS)
    if "tsm" in models.effects(AVERAGE, "phi"):
        sentences.append(
            "Test 3.SR was left out of ĉ, since tsm in φ allows for what it tests (Pradel et al. "
            "1997)."
        )
    return " ".join(sentences)
