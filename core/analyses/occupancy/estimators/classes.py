"""The calling index as ordered classes of abundance (Royle and Link 2005).

A site's class is the highest index that its population can give. A visit gives that index with
chance p, and otherwise a lower one, never a higher.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit, log_expit

from core.analyses.occupancy.estimators.modelling import Terms
from core.analyses.occupancy.inputs.series import Series
from core.basics.arrays import Floats, Ints
from core.basics.work import Progress, Work
from core.inference.design import Design, Variable, gatherer
from core.inference.estimates import Estimate
from core.inference.fits import Fit, fit
from core.inference.likelihood import Likelihood
from core.inference.optimise import descend
from core.inference.shares import LOOSE, cells_in_rows, log_sum, share_of

_NUDGE = 1e-5
_STARTS, _SCATTER, _FIRST_STEP = 48, 2.0, 10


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
        self.pairs = [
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
            "lower": _steps("index", [f"{heard} in class {site}" for site, heard in self.pairs]),
        }
        sites = len(found.sites)
        self._psi_row = self.designs["psi"].index[0]
        self._to_psi = gatherer(self._psi_row, self.designs["psi"].size)
        # [class and site, row of p]: the visits that gave the class's full index, and the others.
        owner = np.arange(top)[:, None] * sites + found.site
        full = found.index == np.arange(1, top + 1)[:, None]
        self._full, self._short = (
            csr_array(
                (np.ones(visits.sum()), (owner[visits], self.designs["p"].index[visits])),
                shape=(top * sites, self.designs["p"].size),
            )
            for visits in (full, ~full)
        )
        self._times = np.array([found.total(found.index == n)[0] for n in range(top + 1)])[
            ..., None
        ]
        self.cells = 4 * top * found.site.size

    def starts(self) -> Sequence[Sequence[float]]:
        return [(0.5, 0.0, 0.0, 0.0), (2.0, 1.0, -1.0, 0.0), (0.0, -1.0, 1.0, -1.0)]

    def scattered_starts(self) -> Floats:
        """[start, k]: each class has chances of its own, and no covariate has an effect."""
        rng, class_of_row = np.random.default_rng(0), self.designs["p"].frame["class"].values

        def logits(name: str) -> Floats:
            if name == "psi":
                return np.full(self.designs[name].size, rng.normal(0, _SCATTER))
            if name == "p":
                return rng.normal(0, _SCATTER, self._top)[class_of_row.astype(int)]
            return rng.normal(0, _SCATTER, self.designs[name].size)

        return np.array(
            [
                np.concatenate([each.nearest(logits(name)) for name, each in self.designs.items()])
                for _ in range(_STARTS)
            ]
        )

    def log_shares(self, on_psi: Floats, on_higher: Floats) -> Floats:
        """[class, row of ψ, member]."""
        reached, logs = np.zeros_like(on_psi), []
        for step in (on_psi, *on_higher):
            logs.append(reached + log_expit(-step))
            reached = reached + log_expit(step)
        return np.array([*logs, reached])

    def _log_joint(self, predictors: Sequence[Floats]) -> Floats:
        """[class, site, member]: the chance of being in that class, and giving what was heard."""
        on_psi, on_higher, on_p, on_lower = predictors
        times, joint = self._times, self.log_shares(on_psi, on_higher)[:, self._psi_row]
        on_visits = self._full @ log_expit(on_p) + self._short @ log_expit(-on_p)
        joint[1:] += on_visits.reshape(joint[1:].shape)
        for site in range(self._top):
            joint[site, times[site + 1 :].sum(axis=(0, 2)) > 0] = -np.inf
        for (site, heard), logit in zip(self.pairs, on_lower, strict=True):
            joint[site] += times[heard] * log_expit(logit) + times[:heard].sum(axis=0) * log_expit(
                -logit
            )
        return joint

    def at_least(self, points: Floats) -> Floats:
        """[class from 1, site, member]: the chance of that class or a higher, given the visits."""
        joint = self._log_joint(self.predictors(points))
        chance = np.exp(joint - log_sum(joint))
        found: Floats = np.cumsum(chance[::-1], axis=0)[-2::-1]
        return np.minimum(found, 1)

    def log_likelihood(
        self, predictors: Sequence[Floats], members: Ints, slopes: bool
    ) -> tuple[Floats, Sequence[Floats]]:
        on_psi, on_higher, on_p, on_lower = predictors
        times, joint = self._times, self._log_joint(predictors)
        each = log_sum(joint)
        if not slopes:
            return each.sum(axis=0), ()
        chance = np.exp(joint - each)
        at_least = np.cumsum(chance[::-1], axis=0)[::-1]
        by_psi = self._to_psi @ (at_least[1] - expit(on_psi)[self._psi_row])
        by_higher = at_least[2:].sum(axis=1) - at_least[1:-1].sum(axis=1) * expit(on_higher)
        occupied = chance[1:].reshape(-1, each.shape[1])
        by_p = (self._full.T @ occupied) * expit(-on_p) - (self._short.T @ occupied) * expit(on_p)
        by_lower = [
            (chance[site] * (times[heard] - times[: heard + 1].sum(axis=0) * expit(logit))).sum(
                axis=0
            )
            for (site, heard), logit in zip(self.pairs, on_lower, strict=True)
        ]
        return each.sum(axis=0), (by_psi, by_higher, by_p, np.array(by_lower))


def fit_classes(found: Series, terms: Terms) -> Work[Fit]:
    """The best of many starts, as the likelihood has a peak for each way of emptying a class."""
    model, ends, values = CallingClasses(found, terms), [], []
    starts = model.scattered_starts()
    for batch in np.array_split(starts, -(-len(starts) // model.at_once)):
        guess = np.eye(model.size) * _FIRST_STEP / len(found.sites)
        for state in descend(model.objective, batch, guess, tolerance=1e-5):  # noqa: B007
            yield Progress(0)
        ends += list(state.points)
        values += list(state.values)
    return (yield from fit(model, ends[np.argmin(values)]))


def _classes_of(fit: Fit) -> CallingClasses:
    assert isinstance(fit.likelihood, CallingClasses)
    return fit.likelihood


def class_share(fit: Fit, index: int) -> Estimate:
    """The mean share of the sites whose class is `index`."""
    model, size = _classes_of(fit), fit.point.size
    nudges = _NUDGE * np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])
    log_sites = np.log(cells_in_rows(model.designs["psi"]))[:, None]

    def share(points: Floats, _which: Ints) -> tuple[Floats, Floats]:
        on_psi, on_higher = model.predictors((points[:, None] + nudges).reshape(-1, size))[:2]
        logs = log_sum(model.log_shares(on_psi, on_higher) + log_sites, axis=1)
        logits = logs[index] - log_sum(np.delete(logs, index, axis=0))
        here, above, below = np.split(logits.reshape(len(points), -1), [1, size + 1], axis=1)
        return here[:, 0], (above - below) / (2 * _NUDGE)

    steps = (fit.gradient_rows(name, model.designs[name].basis) for name in ("psi", "higher"))
    return share_of(fit, share, profile=any((fit.error_of(rows) > LOOSE).any() for rows in steps))


def mean_detection(fit: Fit) -> float:
    """The chance of an index above 0 at an occupied site, over its classes and the visits made."""
    model = _classes_of(fit)
    on_psi, on_higher, on_p, on_lower = model.predictors(fit.point[None])
    silent = expit(-on_p[model.designs["p"].index, 0])
    for (site, _), logit in zip(model.pairs, on_lower[:, 0], strict=True):
        silent[site - 1] *= expit(-logit)
    occupied = np.exp(model.log_shares(on_psi, on_higher))[1:, 0, 0]
    return float(1 - np.average(silent.mean(axis=1), weights=occupied))
