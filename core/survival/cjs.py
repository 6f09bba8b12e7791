"""survival.cjs: Cormack-Jolly-Seber models, ranked and averaged, with their tests of fit."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from core import references, words
from core.analysis import Analysis, Data, Progress, Work
from core.errors import InputError
from core.inference import formulas
from core.inference.candidates import MOST_MODELS, Candidate, candidates
from core.inference.fits import Estimates, Fit, fit
from core.inference.ranking import Ranking, coefficient_table, fit_all
from core.results import Note, Result, plain
from core.settings import Settings, checked, option
from core.survival import estimates, gof
from core.survival.estimates import AVERAGE, Grid
from core.survival.likelihood import Cjs, Designs, saturated
from core.survival.study import HISTORY_INPUTS, Study, StudySettings, study_of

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
    groups = [name for name in study.factors if np.unique(study.own[name][0]).size > 1][:1]
    effects = ["1", *groups, *(["time", *(f"{name} * time" for name in groups)] * by_time)]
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
    if len(models) * len(study.group_names) * study.occasions * 2 > _MOST_ROWS:
        raise InputError(
            f"{study.sheet.name} has {len(study.group_names):,} groups, as every column of text "
            "is one. Remove columns that are only remarks, or fit fewer models."
        )
    designs = Designs(study)
    terms = {
        model.name: {
            k: formulas.parse(text, study.effects, f"Model {model.name}, {k}")
            for k, text in model.formulas.items()
        }
        for model in models
    }
    for parts in terms.values():
        for parameter, wanted in parts.items():
            designs.check(parameter, wanted)

    def fit_one(model: Candidate) -> Work[Fit]:
        found = yield from fit(
            Cjs(study, {k: designs.of(k, each) for k, each in terms[model.name].items()})
        )
        return replace(found, inflation=settings.c_hat)

    ranking = Ranking(study.releases, settings.c_hat, saturated(study))
    yield from fit_all(ranking, models, fit_one)
    fits, grid = {name: ranking.fits[name] for name in ranking.weights}, Grid(study)
    found: dict[str, dict[str, Estimates]] = {}
    for name, each in fits.items():
        found[name] = {parameter: grid.estimates(each, parameter) for parameter in estimates.NAMES}
        yield Progress(1, "Working out the standard errors")
    return _result(settings, ranking, grid, found, notes)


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


def _result(
    settings: CjsSettings,
    ranking: Ranking,
    grid: Grid,
    found: dict[str, dict[str, Estimates]],
    notes: list[Note],
) -> Result:
    study, best, weights = grid.study, ranking.best, ranking.weights
    fits = {name: ranking.fits[name] for name in weights}
    mean = {
        k: estimates.averaged({name: parts[k] for name, parts in found.items()}, weights)
        for k in estimates.NAMES
    }
    shown = {best: found[best], **({AVERAGE: mean} if len(fits) > 1 else {}), **found}
    with_tsm = {
        name: {
            k: grid.estimates(each, k, np.ones(grid.shape, dtype=bool))
            for k, d in each.likelihood.designs.items()
            if "tsm" in d.names
        }
        for name, each in fits.items()
    }
    tests = gof.tests_of(study)
    caption = "Individual covariates are at their means."
    later = (
        " With tsm, these are for animals marked earlier, except on a group's first interval."
        * any(with_tsm.values())
    )
    return Result(
        _summary(study, found[best]["phi"]) + ranking.verdict(),
        {
            "animals": int(study.histories.animals.sum()),
            "effective_sample_size": study.releases,
            "best": best,
            "c_hat": plain(tests.c_hat),
            "interval_years": study.unit_years,
        },
        (
            ranking.table(),
            estimates.estimate_table(
                "estimates", "Estimates of each model", grid, found, caption + later
            ),
            estimates.estimate_table(
                "averaged",
                "Model-averaged estimates",
                grid,
                {AVERAGE: mean} if len(fits) > 1 else {},
            ),
            estimates.estimate_table(
                "first_interval", "The first interval after marking", grid, with_tsm
            ),
            estimates.last_products(grid, fits, found),
            coefficient_table(fits),
            tests.table,
        ),
        (
            *(
                estimates.by_occasion_figure(grid, k, name, parts[k])
                for k in estimates.NAMES
                for name, parts in list(shown.items())[:20]
            ),
            *estimates.covariate_figures(grid, fits),
        ),
        (*_flags(found), *_fit_notes(tests, settings.c_hat), *ranking.notes(), *notes),
        f"Apparent survival φ over {study.unit}, and capture probability p, were estimated with "
        f"{words.count(len(fits), 'Cormack-Jolly-Seber model')} on the logit scale (Lebreton et "
        f"al. 1992), from {study.histories.animals.sum():,} animals and {study.occasions} "
        f"occasions.{settings.narrowing} Models were ranked by "
        f"{ranking.criterion}{f' with ĉ = {settings.c_hat:g}' if settings.c_hat != 1 else ''}, "
        f"with the {study.releases:,} releases as the sample size. K counts the parameters that a "
        f"model can estimate. {gof.METHODS}",
        (references.LEBRETON_1992,),
    )


def _summary(study: Study, phi: Estimates) -> str:
    known = np.flatnonzero(~np.isnan(phi.se))
    if not known.size:
        return "The best model cannot estimate survival from these data."
    low, high, at = phi.value[known].min(), phi.value[known].max(), known[0]
    if high - low < 1e-9 and known.size == np.count_nonzero(~phi.unknown):
        return (
            f"Survival over {study.unit} is {low:.2f} (95% interval {phi.lower[at]:.2f} to "
            f"{phi.upper[at]:.2f})."
        )
    return (
        f"Survival over {study.unit} ranges from {low:.2f} to {high:.2f}, where it can be "
        "estimated."
    )


def _flags(found: Mapping[str, Mapping[str, Estimates]]) -> list[Note]:
    notes = []
    for code, flag, text in (
        (
            "not-identifiable",
            "unknown",
            "Some estimates are blank in {}: the data cannot tell them apart. Where φ and p both "
            "vary by time, only the product of the last of each can be estimated.",
        ),
        (
            "at-bound",
            "at_bound",
            "Some estimates lie on 0 or 1 in {}, and have no standard error. That usually means "
            "too few animals there: prefer a simpler model.",
        ),
    ):
        if names := [
            name
            for name, parts in found.items()
            if any(getattr(e, flag).any() for e in parts.values())
        ]:
            notes.append(Note("warning", code, text.format(words.listed(names, most=3))))
    return notes


def _fit_notes(tests: gof.Tests, applied: float) -> list[Note]:
    if tests.c_hat is None:
        return [
            Note("info", "too-sparse", "The data are too sparse to test the fit, so there is no ĉ.")
        ]
    text = (
        f"Goodness of fit gives ĉ = {tests.c_hat:.2f} (χ² = {tests.chi_square:.1f} on {tests.df} "
        "df)."
    )
    if tests.c_hat > 1.2 and applied == 1:
        more = (
            " The standard errors are too small until ĉ is applied."
            + " Above 3, the model itself is wrong." * (tests.c_hat > 3)
        )
        return [*tests.notes, Note("warning", "overdispersed", text + more)]
    return [*tests.notes, Note("info", "c-hat", text)]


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
