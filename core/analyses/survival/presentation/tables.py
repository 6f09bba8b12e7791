"""The tables of a set of survival models."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.analyses.shared.estimate_tables import (
    ESTIMATE_COLUMNS,
    MODEL,
    Labelled,
    estimate_table,
)
from core.analyses.survival.estimators.estimates import last_products, over_a_year
from core.analyses.survival.estimators.model_set import (
    ByModel,
    ModelSet,
    distinct_survivals,
    is_profiled,
    years_covered,
)
from core.analyses.survival.inputs.study import occasion_dates
from core.analyses.survival.inputs.timing import NEARLY_A_YEAR, time_words
from core.analyses.survival.presentation.phrases import decimals_for
from core.analyses.survival.presentation.sentences import conditions_words, means_words
from core.inference.averaging import AVERAGE
from core.inference.candidates import SYMBOLS
from core.inference.estimates import POORLY_DETERMINED
from core.vocabulary.results import Column, Table

_PARAMETER = Column(
    "parameter",
    "Parameter",
    help="φ is survival from the occasion to the next; p is capture on it.",
    names=SYMBOLS,
)
_TSM = Column("tsm", "tsm", help="The first interval after marking, or a later one.")
_TAKEN = ("model", "parameter", "occasion", "date", "tsm", *(c.key for c in ESTIMATE_COLUMNS))


def factor_key(name: str) -> str:
    """The key of a grouping's column, in the tables of estimates."""
    return f"{name}_" if name in _TAKEN else name


def estimate_tables(models: ModelSet) -> tuple[Table, ...]:
    """Each model's estimates, their average, and those for the newly marked."""
    caption = f"φ is survival over {models.grid.study.unit}.{_means_caption(models)}"
    later = caption
    if any(models.newly_marked.values()):
        later += (
            " With tsm, these are for animals marked earlier, except on a group's first interval."
        )
    fitted = {name: models.estimates[name] for name in models.fits}
    average = {AVERAGE: models.estimates[AVERAGE]} if len(fitted) > 1 else {}
    made = (
        _estimate_table("estimates", "Estimates of each model", models, fitted),
        _estimate_table("averaged", "Model-averaged estimates", models, average),
    )
    first = _estimate_table(
        "first_interval", "The first interval after marking", models, models.newly_marked
    )
    return *(replace(each, caption=later) for each in made), replace(first, caption=caption)


def _means_caption(models: ModelSet) -> str:
    effects = [*models.effects(AVERAGE, "phi"), *models.effects(AVERAGE, "p")]
    means = means_words(models.grid, effects)
    return f" Estimates are {means}." if means else ""


def _decimals(models: ModelSet) -> int:
    """Enough decimals for a daily survival."""
    survivals = models.estimates[models.best]["phi"].value
    inner = survivals[(survivals > 0) & (survivals < 1)]
    decimals = decimals_for(float(np.median(inner))) + 1 if inner.size else 3
    return min(decimals, 8)


def _estimate_table(key: str, title: str, models: ModelSet, shown: ByModel) -> Table:
    """A row for each model, parameter, group and occasion."""
    grid, study = models.grid, models.grid.study
    dates = occasion_dates(study)
    dated = study.days is not None
    aged = shown is not models.newly_marked and any(models.newly_marked.values())
    columns = [
        MODEL,
        _PARAMETER,
        *(Column(factor_key(name), name) for name in study.factors),
        Column("occasion", "Occasion", 0),
        *([Column("date", "Date")] if dated else []),
        *([_TSM] if aged else []),
    ]

    def rows() -> Iterator[Labelled]:
        for model, parameters in shown.items():
            unprofiled = model in models.fits and not is_profiled(models.ranking, model)
            for parameter, estimates in parameters.items():
                has_tsm = parameter in models.newly_marked[model]
                for cell, (group, interval) in enumerate(np.ndindex(grid.shape)):
                    occasion = interval + 1 if parameter == "p" else interval
                    about: dict[str, object] = {
                        "model": model,
                        "parameter": parameter,
                        "occasion": occasion + 1,
                    }
                    about |= zip(
                        map(factor_key, study.factors), study.group_labels[group], strict=True
                    )
                    if dated:
                        about["date"] = dates[occasion]
                    if has_tsm:
                        about["tsm"] = "first" if grid.opening[group, interval] else "later"
                    estimate = estimates.at(cell)
                    if unprofiled and estimate.is_loose:
                        estimate = replace(estimate, warning=POORLY_DETERMINED)
                    if parameter == "p" and grid.unsurveyed[group, interval]:
                        estimate = replace(estimate, warning="No survey")
                    yield about, estimate

    return estimate_table(key, title, columns, rows(), decimals=_decimals(models))


def yearly_table(models: ModelSet) -> Table:
    """The distinct estimates of the best model and of the average, over a year."""
    study, rows = models.grid.study, []
    if study.unit_years:
        for model in models.quoted:
            survivals = distinct_survivals(models, model)
            yearly = {
                source: over_a_year(source, study.unit_years)
                for source in {survival.source for survival in survivals}
            }
            for survival in survivals:
                conditions = conditions_words(study, survival) or "for all animals and intervals"
                estimate = yearly[survival.source].at(survival.cell)
                covered = years_covered(models, model, survival)
                if not estimate.warning and covered < NEARLY_A_YEAR:
                    estimate = replace(estimate, warning=f"Stretched from {time_words(covered)}")
                rows.append(({"model": model, "conditions": conditions}, estimate))
    columns = (MODEL, Column("conditions", "Holds"))
    caption = _means_caption(models).strip()
    if study.unit != "a year" or (study.intervals != 1).any():
        caption = f"Each rate is taken to last for a whole year. {caption}".strip()
    return estimate_table("yearly", "Survival over a year", columns, rows, caption=caption)


def product_table(models: ModelSet) -> Table:
    """Where the last φ and p cannot be told apart, their product."""
    grid, rows = models.grid, []
    for model, fit in models.fits.items():
        estimates = models.estimates[model]
        hidden = (estimates["phi"].unknown & estimates["p"].unknown).reshape(grid.shape)
        groups = np.flatnonzero(hidden[:, -1])
        if not groups.size:
            continue
        products = last_products(grid, fit, groups, profile=is_profiled(models.ranking, model))
        rows += [
            ({"model": model, "group": grid.study.group_names[group]}, products.at(at))
            for at, group in enumerate(groups.tolist())
            if not products.unknown[at]
        ]
    columns = (MODEL, Column("group", "Group"))
    title = "The last survival × the last capture probability"
    return estimate_table(
        "products", title, columns, rows, caption="Survival is over the whole of the last interval."
    )
