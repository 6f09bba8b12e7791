"""survival.cjs: Cormack-Jolly-Seber models, ranked and averaged, with their tests of fit."""

from collections.abc import Mapping

from core.analyses.shared.model_table import models_so_far
from core.analyses.survival.estimators.findings import findings_from
from core.analyses.survival.estimators.model_set import fit_models
from core.analyses.survival.inputs.effects import study_of_effects
from core.analyses.survival.inputs.models import check_recaptures, models_to_fit, usual_models
from core.analyses.survival.inputs.settings import HISTORY_INPUTS, CjsSettings, StudySettings
from core.analyses.survival.inputs.study import study_of
from core.analyses.survival.presentation.cjs import cjs_result
from core.analyses.survival.presentation.comparing import survivals
from core.basics.work import Work
from core.inference.formulas import names_used
from core.vocabulary import questions
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.questions import Answer
from core.vocabulary.results import Result
from core.vocabulary.settings import checked


def compute(data: Data, settings: CjsSettings) -> Work[Result]:
    """Fit every model to the same animals."""
    formulas = " ".join(f"{model.phi} {model.p}" for model in settings.models)
    study, notes = study_of(data, settings, used=names_used(formulas))
    notes += check_recaptures(study)
    candidates = models_to_fit(study, settings)
    models = yield from fit_models(study, candidates, c_hat=settings.c_hat, so_far=models_so_far)
    findings = yield from findings_from(models)
    return cjs_result(study, findings, notes=notes, given_intervals=bool(settings.intervals))


def names_in(data: Data, options: Mapping[str, object]) -> dict[str, list[str]]:
    """The effects that can be ticked, and the usual set as "φ formula|p formula"."""
    study = study_of_effects(data, checked(StudySettings, options))
    squares = [f"I({name}^2)" for name, variable in study.own.items() if not variable.levels]
    usual = ["|".join(model.values()) for model in usual_models(study)]
    return {"effects": [*study.effects, *squares], "usual": usual}


ANALYSIS = Analysis(
    name="survival.cjs",
    title="Survival",
    question="How well do the marked animals survive, and what does it depend on?",
    inputs=HISTORY_INPUTS,
    settings=CjsSettings,
    compute=compute,
    slow=True,
    names=names_in,
    compare=survivals,
    answers=(Answer(questions.SURVIVAL),),
    page="survival",
)
