"""survival.cjs: Cormack-Jolly-Seber models, ranked and averaged, with their tests of fit."""

from collections.abc import Mapping

import numpy as np

from core.analyses.shared.estimate_tables import coefficient_table
from core.analyses.shared.model_table import failure_notes, model_table, models_so_far
from core.analyses.survival import gof
from core.analyses.survival.estimators.correlations import correlations
from core.analyses.survival.estimators.estimates import Grid, over_a_year
from core.analyses.survival.estimators.fitting import SurvivalFit, fit_model
from core.analyses.survival.estimators.likelihood import Designs, saturated
from core.analyses.survival.estimators.model_set import ModelSet, model_set
from core.analyses.survival.inputs.study import HISTORY_INPUTS, Study, StudySettings, study_of
from core.analyses.survival.presentation import doubts, figures, sentences, tables
from core.basics.errors import InputError
from core.basics.work import Work, scaled
from core.inference import formulas
from core.inference.averaging import AVERAGE
from core.inference.candidates import MOST_MODELS, Candidate, candidates
from core.inference.fits import Fit
from core.inference.ranking import Ranking, fit_all
from core.vocabulary import references
from core.vocabulary.analysis import Analysis, Data
from core.vocabulary.figures import Figure
from core.vocabulary.results import Cell, Note, Result, plain
from core.vocabulary.settings import Settings, checked, option

_MOST_ROWS = 400_000


class SurvivalModel(Settings):
    name: str | None = option(None, "Name", "Your name for the model.", hidden=True)
    phi: str = option("1", "Survival φ", "Such as pond * time, or size + I(size^2). 1 is constant.")
    p: str = option("1", "Capture p", "Such as time, or effort. 1 is constant.")


class CjsSettings(StudySettings):
    models: tuple[SurvivalModel, ...] = option(
        (),
        "Models",
        "With none listed, the usual set is fitted.",
        among="effects",
        max_length=MOST_MODELS,
    )
    c_hat: float = option(
        1,
        "Extra variation ĉ",
        "Above 1, models are ranked by QAICc, and standard errors grow by its square root.",
        group="More options",
        ge=1,
        le=1000,
    )


def usual_models(study: Study, by_time: bool = True) -> list[dict[str, str]]:
    """φ and p each constant, by time, by the first grouping, and by both."""
    groups = study.varied_factors[:1]
    effects = ["1", *groups]
    if by_time:
        effects += ["time", *(f"{name} * time" for name in groups)]
    return [{"phi": phi, "p": p} for phi in effects for p in effects]


def names_in(data: Data, options: Mapping[str, object]) -> dict[str, list[str]]:
    """The effects that can be ticked, and the usual set as "φ formula|p formula"."""
    study = study_of(data, checked(StudySettings, options), ("*",))[0]
    squares = [f"I({name}^2)" for name, (_, levels) in study.own.items() if not levels]
    usual = ["|".join(model.values()) for model in usual_models(study)]
    return {"effects": [*study.effects, *squares], "usual": usual}


def compute(data: Data, settings: CjsSettings) -> Work[Result]:
    """Fit every model to the same animals."""
    asked = [model.model_dump() for model in settings.models]
    texts = " ".join(f"{model.phi} {model.p}" for model in settings.models)
    study, notes = study_of(data, settings, formulas.names_used(texts))
    notes += _check_recaptures(study)
    models = candidates(asked or usual_models(study, by_time=2 < study.occasions <= 60))
    if any(model.name == AVERAGE for model in models):
        raise InputError(f'The name "{AVERAGE}" is taken. Give that model another.')
    if len(models) * len(study.group_names) * study.occasions * 2 > _MOST_ROWS:
        raise InputError(
            f"{study.sheet.name} has {len(study.group_names):,} groups, as every column of text "
            "is one. Remove columns that are only remarks, or fit fewer models."
        )
    designs = Designs(study)
    terms = {model.name: model.terms(study.effects) for model in models}
    for parts in terms.values():
        for parameter, wanted in parts.items():
            designs.check(parameter, wanted)

    fits: dict[str, SurvivalFit] = {}

    def fit_one(model: Candidate) -> Work[Fit]:
        parts = {name: designs.of(name, wanted) for name, wanted in terms[model.name].items()}
        fits[model.name] = yield from fit_model(study, parts, settings.c_hat)
        return fits[model.name]

    ranking = Ranking(sample_size=study.releases, c_hat=settings.c_hat, saturated=saturated(study))
    yield from fit_all(ranking, models, fit_one, so_far=models_so_far)
    fitted = yield from model_set(Grid(study), ranking, fits)
    curves = yield from scaled(figures.covariate_figures(fitted), 1, 1, "Drawing the curves")
    tests = yield from gof.tests_of(study)
    return _result(settings, fitted, tests, curves, notes)


def _check_recaptures(study: Study) -> list[Note]:
    again = np.bincount(study.groups[1], study.last > study.first)
    if not again.any():
        raise InputError(
            f"{study.sheet.name} has no recaptures, so survival cannot be estimated. Add later "
            "occasions."
        )
    notes = []
    for group in np.flatnonzero(again == 0)[:10].tolist():
        row = study.sheet.row_number(int(study.histories.rows[study.groups[1] == group][0]))
        text = (
            f"{study.sheet.name}: the group {study.group_names[group]} (first in row {row}) has "
            "no recaptures, so its own survival cannot be estimated. Merge it with another, or "
            "use models without that grouping."
        )
        notes.append(Note("warning", "no-recaptures", text))
    return notes


def _yearly_values(models: ModelSet) -> dict[str, Cell]:
    """Survival over a year, where the unit is known and the best model has one survival."""
    unit_years, numbers = models.grid.study.unit_years, [np.nan] * 4
    if unit_years and models.fits[models.best].likelihood.designs["phi"].width == 1:
        yearly = over_a_year(models.estimates[models.best]["phi"], unit_years)
        cell = int(np.argmin(yearly.unknown))
        numbers = [part[cell] for part in (yearly.value, yearly.se, yearly.lower, yearly.upper)]
    names = (f"yearly_survival{ending}" for ending in ("", "_se", "_lower", "_upper"))
    return dict(zip(names, map(plain, numbers), strict=True))


def _conditions(models: ModelSet, model: str) -> dict[str, object]:
    """The columns of groups that a model's survival is `pooled` over, and the `means` it is at."""
    study, effects = models.grid.study, models.effects(model, "phi")
    by_group = study.table is not None and any(name in study.table.names for name in effects)
    pooled = [] if by_group else [name for name in study.varied_factors if name not in effects]
    return {
        "pooled": [tables.factor_key(name) for name in pooled],
        "means": sentences.means_words(models.grid, effects),
    }


def _result(
    settings: CjsSettings,
    models: ModelSet,
    tests: gof.Tests,
    curves: list[Figure],
    notes: list[Note],
) -> Result:
    study = models.grid.study
    yearly = _yearly_values(models)
    cited = [references.LEBRETON_1992]
    if "tsm" in models.effects(AVERAGE, "phi"):
        cited.append(references.PRADEL_1997)
    return Result(
        summary=sentences.summary(models),
        values={
            "animals": int(study.histories.animals.sum()),
            "effective_sample_size": study.releases,
            "best": models.best,
            "c_hat": doubts.fit_statistic(models, tests).c_hat,
            "interval_years": study.unit_years,
            **yearly,
        },
        tables=(
            model_table(models.ranking),
            tables.yearly_table(models),
            *tables.estimate_tables(models),
            tables.product_table(models),
            coefficient_table(models.fits),
            tests.table,
        ),
        figures=(*figures.occasion_figures(models), *curves),
        notes=(
            *doubts.estimate_notes(models),
            *doubts.fit_notes(models, tests),
            *doubts.average_notes(models),
            *failure_notes(models.ranking),
            *notes,
            *doubts.yearly_notes(models, given=yearly["yearly_survival"] is not None),
        ),
        methods=sentences.methods(models, given_intervals=bool(settings.intervals)),
        references=tuple(cited),
        carried={
            "correlations": correlations(models),
            "intervals": study.intervals.tolist(),
            "conditions": {model: _conditions(models, model) for model in models.estimates},
        },
    )


ANALYSIS = Analysis(
    "survival.cjs",
    "Survival",
    "How well do the marked animals survive, and what does it depend on?",
    HISTORY_INPUTS,
    CjsSettings,
    compute,
    slow=True,
    names=names_in,
)
