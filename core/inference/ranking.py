"""A set of candidate models: fitting each, and ranking them by an information criterion."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from core import words
from core.analysis import Work, scaled
from core.errors import InputError
from core.inference.candidates import SYMBOLS, Candidate
from core.inference.fits import Fit
from core.results import Column, Note, Result, Table, table

ESTIMATE_COLUMNS = (
    Column("estimate", "Estimate", 3),
    Column("se", "SE", 3, "The standard error."),
    Column("lower", "Lower 95%", 3),
    Column("upper", "Upper 95%", 3),
    Column("warning", "Warning"),
)


@dataclass
class Ranking:
    """The fits so far. With a `sample_size` the criterion is AICc, or with `c_hat` QAICc."""

    sample_size: int | None = None
    c_hat: float = 1.0
    saturated: float | None = None
    """−2 log L of the saturated model, from which deviance is measured."""
    fits: dict[str, Fit] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)

    @property
    def criterion(self) -> str:
        return "AIC" if self.sample_size is None else "AICc" if self.c_hat == 1 else "QAICc"

    def score(self, fit: Fit, c_hat: float) -> float:
        """The criterion; infinite where there are too few data for the correction."""
        plain = fit.neg2_log_likelihood / c_hat + 2 * fit.k
        if self.sample_size is None:
            return plain
        spare = self.sample_size - fit.k - 1
        return plain + 2 * fit.k * (fit.k + 1) / spare if spare > 0 else np.inf

    @property
    def weights(self) -> dict[str, float]:
        """Akaike weights by name, best first."""
        scores = {name: self.score(fit, self.c_hat) for name, fit in self.fits.items()}
        names = sorted(scores, key=lambda name: (scores[name], self.fits[name].k))
        if not names or np.isinf(scores[names[0]]):
            return {name: float(name == names[0]) for name in names}
        support = np.exp((scores[names[0]] - np.array([scores[name] for name in names])) / 2)
        return dict(zip(names, (support / support.sum()).tolist(), strict=True))

    @property
    def best(self) -> str:
        return next(iter(self.weights))

    def table(self) -> Table:
        """The model table, with the models that failed at its foot."""
        key, weights = "aic" if self.sample_size is None else "aicc", self.weights
        least = self.score(self.fits[self.best], self.c_hat) if weights else 0
        shown = {"rank", "name", "k", key, "delta", "weight", "neg2_log_likelihood", "warning"}
        shown |= {"qaicc"} if self.c_hat != 1 else set()
        shown |= {"deviance"} if self.saturated is not None else set()
        columns = [
            Column("rank", "Rank", 0),
            Column("name", "Model"),
            Column("k", "K", 0, "The number of parameters that the model can estimate."),
            Column(
                key,
                "AIC" if key == "aic" else "AICc",
                2,
                "Lower is better. It rewards fit, and penalises parameters.",
            ),
            Column("qaicc", "QAICc", 2, "AICc, allowing for extra variation ĉ."),
            Column("delta", "Δ", 2, "The distance from the best model. Within 2 is about as good."),
            Column("weight", "Weight", 3, "The model's share of the support, among these models."),
            Column(
                "deviance", "Deviance", 2, "The distance from a model that fits each group exactly."
            ),
            Column("neg2_log_likelihood", "−2 log L", 2),
            Column("warning", "Warning"),
        ]
        records: list[dict[str, object]] = []
        for rank, (name, weight) in enumerate(weights.items(), 1):
            fit = self.fits[name]
            score = self.score(fit, self.c_hat)
            cells = rank, name, fit.k, self.score(fit, 1), score, score - least, weight
            rest = fit.neg2_log_likelihood - (self.saturated or 0), fit.neg2_log_likelihood
            warning = "More parameters than the data allow" if np.isinf(score) else None
            records.append(
                dict(zip((each.key for each in columns), (*cells, *rest, warning), strict=True))
            )
        records += [{"name": name, "warning": why} for name, why in self.failures.items()]
        columns = [each for each in columns if each.key in shown]
        return table(
            "models", "Models", columns, ([r.get(each.key) for each in columns] for r in records)
        )

    def notes(self) -> list[Note]:
        """Why each model that failed did."""
        return [
            Note("warning", "model-failed", f"{name} could not be fitted. {why}")
            for name, why in self.failures.items()
        ]

    def verdict(self) -> str:
        """A sentence on the best model and its rivals; nothing if it is the only one."""
        weights = self.weights
        if len(weights) < 2:
            return ""
        close = sum(weight > weights[self.best] / np.e for weight in weights.values()) - 1
        rivals = f"; {words.count(close, 'other is', 'others are')} about as good" if close else ""
        return (
            f" The best of {len(weights)} models is {self.best}, with "
            f"{words.percent(weights[self.best])} of the weight{rivals}."
        )


def fit_all(
    ranking: Ranking, models: Sequence[Candidate], fit_one: Callable[[Candidate], Work[Fit]]
) -> Work[None]:
    """Fit each model in turn. One that fails is recorded, and does not stop the others."""
    for done, model in enumerate(models):
        text = f"Model {done + 1} of {len(models)}"
        share, shown = done / len(models), partial(_so_far, ranking, text)
        try:
            ranking.fits[model.name] = yield from scaled(fit_one(model), share, share, text, shown)
        except InputError as error:
            ranking.failures[model.name] = str(error)
    if not ranking.fits:
        raise InputError("\n".join(note.text for note in ranking.notes()[:5]))


def _so_far(ranking: Ranking, text: str) -> Result:
    return Result(f"Fitting. {text}.", tables=(ranking.table(),))


def coefficient_table(fits: Mapping[str, Fit]) -> Table:
    """The coefficients of some models, on the logit scale and in the data's own units."""
    columns = [
        Column("model", "Model"),
        Column("parameter", "Parameter", names=SYMBOLS),
        Column("term", "Term"),
    ]
    columns += [Column(each.key, each.label) for each in ESTIMATE_COLUMNS]
    rows = ((name, *row) for name, fit in fits.items() for row in fit.coefficients())
    return table("coefficients", "Coefficients (logit scale)", columns, rows)
