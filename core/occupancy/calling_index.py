"""occupancy.index: the calling index as ordered classes of abundance (Royle and Link 2005).

A site's class is the highest index that its population can give. A visit gives that index with
chance p, and otherwise a lower one, never a higher.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import expit, log_expit, logsumexp

from core import references, words
from core.analysis import Analysis, Data, Work
from core.errors import InputError
from core.figures import Figure, Floats, Ints, series
from core.inference.candidates import candidates
from core.inference.design import Design, Variable, gatherer
from core.inference.fits import Fit, Likelihood, logit_interval
from core.inference.ranking import ESTIMATE_COLUMNS, coefficient_table
from core.occupancy.modelling import Terms, best_first, ranked
from core.occupancy.series import SURVEY_INPUTS, Series, names_in
from core.occupancy.single import SingleModel, SingleSettings, one_season
from core.results import Column, Note, Result, table

CLASSES = ("Absent", "Separate calls", "Calls overlap", "Full chorus")


def _steps(name: str, labels: Sequence[str]) -> Design:
    """A free parameter for each label."""
    frame = {name: Variable(np.arange(len(labels), dtype=float), tuple(labels))}
    return Design([((name, 1),)], frame, np.ones(len(labels), dtype=bool))


class CallingClasses(Likelihood):
    """Each class, and each lower index, is reached by a chain of conditional chances.

    ψ is the chance of class 1 or more; `higher` those of each next class; and `lower`, for a visit
    that falls short, those of the index being the highest left.
    """

    def __init__(self, found: Series, terms: Terms) -> None:
        self._top = top = int(found.index.max())
        classes = Variable(np.arange(top, dtype=float)[:, None], tuple(map(str, range(1, top + 1))))
        p_terms = [(), (("class", 1),), *terms["p"][1:]]
        self._pairs = [
            (site, heard) for site in range(2, top + 1) for heard in range(site - 1, 0, -1)
        ]
        self.designs = {
            "psi": found.design("psi", terms["psi"]),
            "higher": _steps("class", [str(n) for n in range(2, top + 1)]),
            "p": Design(
                p_terms,
                {**found.visit_frame, "class": classes},
                np.ones((top, found.site.size), dtype=bool),
            ),
            "lower": _steps("index", [f"{heard} in class {site}" for site, heard in self._pairs]),
        }
        self._found, self._to_sites = found, gatherer(found.site, len(found.sites))
        self._gather = {
            name: gatherer(self.designs[name].index, self.designs[name].size)
            for name in ("psi", "p")
        }
        self._times = np.array([found.total(found.index == n)[0] for n in range(top + 1)])[
            ..., None
        ]
        self.cells = 4 * top * found.site.size

    def starts(self) -> Sequence[Sequence[float]]:
        return [(0.5, 0.0, 0.0, 0.0), (2.0, 1.0, -1.0, 0.0), (0.0, -1.0, 1.0, -1.0)]

    def log_shares(self, on_psi: Floats, on_higher: Floats) -> Floats:
        """[class, site, member]."""
        steps = [on_psi[self.designs["psi"].index[0]], *on_higher]
        reached, logs = np.zeros_like(steps[0]), []
        for step in steps:
            logs.append(reached + log_expit(-step))
            reached = reached + log_expit(step)
        return np.array([*logs, reached])

    def log_likelihood(
        self, predictors: Sequence[Floats], members: Ints, slopes: bool
    ) -> tuple[Floats, Sequence[Floats]]:
        on_psi, on_higher, on_p, on_lower = predictors
        index, times, top = self._found.index[:, None], self._times, self._top
        joint, on_visits = self.log_shares(on_psi, on_higher), on_p[self.designs["p"].index]
        for site in range(top + 1):
            joint[site, times[site + 1 :].sum(axis=(0, 2)) > 0] = -np.inf
            if site:
                joint[site] += self._to_sites @ log_expit(
                    np.where(index == site, 1, -1) * on_visits[site - 1]
                )
        for (site, heard), logit in zip(self._pairs, on_lower, strict=True):
            joint[site] += times[heard] * log_expit(logit) + times[:heard].sum(axis=0) * log_expit(
                -logit
            )
        each = logsumexp(joint, axis=0)
        if not slopes:
            return each.sum(axis=0), ()
        chance = np.exp(joint - each)
        at_least = np.cumsum(chance[::-1], axis=0)[::-1]
        by_psi = self._gather["psi"] @ (at_least[1] - expit(on_psi[self.designs["psi"].index[0]]))
        by_higher = at_least[2:].sum(axis=1) - at_least[1:-1].sum(axis=1) * expit(on_higher)
        surplus = (index == np.arange(1, top + 1)[:, None, None]) - expit(on_visits)
        by_p = self._gather["p"] @ (chance[1:, self._found.site] * surplus).reshape(
            -1, each.shape[1]
        )
        by_lower = [
            (chance[site] * (times[heard] - times[: heard + 1].sum(axis=0) * expit(logit))).sum(
                axis=0
            )
            for (site, heard), logit in zip(self._pairs, on_lower, strict=True)
        ]
        return each.sum(axis=0), (by_psi, by_higher, by_p, np.array(by_lower))


def _shares(best: Fit) -> tuple[Floats, Floats]:
    """Each class's mean share of the sites, and its error by the delta method."""
    model = best.likelihood
    assert isinstance(model, CallingClasses)
    points = best.point + np.vstack([np.zeros(best.point.size), 1e-6 * np.eye(best.point.size)])
    shares = np.exp(model.log_shares(*model.predictors(points)[:2])).mean(axis=1)
    errors = best.error_of((shares[:, 1:] - shares[:, :1]) / 1e-6)
    return shares[:, 0], np.where((shares[:, 0] > 1e-3) & (errors < 1), errors, np.nan)


def compute(data: Data, settings: SingleSettings) -> Work[Result]:
    """Fit each model to the same visits."""
    found, visits, notes = one_season(data, settings)
    if not visits.has_index or found.index.max() == 1:
        raise InputError(
            f"{visits.name} has no calling index above 1, so it shows only presence. Use the "
            "single-season model."
        )
    models = candidates(model.model_dump() for model in settings.models or [SingleModel()])
    ranking = yield from ranked(found, models, lambda terms: CallingClasses(found, terms))
    fits = best_first(ranking)
    best = fits[ranking.best]
    shares, errors = _shares(best)
    lower, upper = logit_interval(shares, errors)
    names, places = CLASSES[: shares.size], np.arange(shares.size)
    highest = np.zeros(len(found.sites), dtype=np.int64)
    np.maximum.at(highest, found.site, found.index)
    naive = np.bincount(highest) / highest.size
    if np.isnan(errors).any():
        text = (
            "Some classes have a share on a bound, or one that cannot be estimated. More visits "
            "to each site would help."
        )
        notes.insert(0, Note("warning", "at-bound", text))
    design = best.likelihood.designs["p"]
    frame = {
        name: v.at(
            places[:-1] if name == "class" else 0 if v.levels else v.values[design.index].mean()
        )
        for name, v in design.frame.items()
    }
    heard = best.estimates("p", design.rows_for(frame, places.size - 1))
    columns = (
        Column("class", "Class", 0),
        Column("meaning", "At its loudest"),
        Column("naive", "As heard", 3),
        *ESTIMATE_COLUMNS[:-1],
    )
    marks = (
        series("points", "Highest index heard", places - 0.08, naive, colour=1, muted=True),
        series("points", "Estimated", places + 0.08, shares, lower=lower, upper=upper),
    )
    doubt = " That lies on a bound, and may only mean too few visits." * bool(shares[0] < 1e-3)
    return Result(
        f"About {100 * (1 - shares[0]):.0f}% of the {len(found.sites):,} sites are occupied, and "
        f"{100 * shares[-1]:.0f}% can reach index {shares.size - 1}, which was heard at "
        f"{100 * naive[-1]:.0f}%.{doubt}{ranking.verdict()}",
        {"sites": len(found.sites), "occupancy": float(1 - shares[0]), "best": ranking.best},
        (
            table(
                "classes",
                "Share of sites in each class",
                columns,
                zip(places, names, naive, shares, errors, lower, upper, strict=True),
            ),
            table(
                "detection",
                "The chance that a visit hears a site's full index",
                (columns[0], *ESTIMATE_COLUMNS),
                ((n + 1, *heard.row(n)) for n in places[:-1]),
            ),
            ranking.table(),
            coefficient_table(fits),
        ),
        (
            Figure(
                "classes",
                "Classes of abundance",
                "Class",
                "Share of sites",
                marks,
                "With 95% intervals.",
                y_range=(0, 1),
                x_names=names,
            ),
        ),
        (*ranking.notes(), *notes),
        "The calling index was modelled as ordered latent classes of abundance (Royle and Link "
        f"2005), in {words.count(len(fits), 'model')} ranked by AIC. A site's class is the "
        "highest index that it can give, and a visit may give a lower one. Covariates of ψ act "
        "on being occupied at all, and those of p alike in every class.",
        (references.ROYLE_LINK_2005,),
    )


ANALYSIS = Analysis(
    "occupancy.index",
    "Calling index",
    "How many sites hold a few frogs, and how many a chorus?",
    SURVEY_INPUTS,
    SingleSettings,
    compute,
    slow=True,
    names=names_in,
)
