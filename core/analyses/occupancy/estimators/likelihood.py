"""Occupancy as a hidden chain of two states for each site. With one year it is the single-season
model.

Every site's chain starts in the first year, and a year without a visit stays in it unobserved.
The gradient is the expected gradient of the complete data, from the forward-backward pass.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import expit, log_expit

from core.analyses.occupancy.inputs.series import Series
from core.basics.arrays import Floats, Ints
from core.inference.design import Design, gatherer
from core.inference.likelihood import Likelihood

_NUDGE, _FLAT = 1e-5, 1e-7


@dataclass(frozen=True, eq=False)
class _Pass:
    log_likelihood: Floats
    """[site, member]."""
    occupied: Floats
    """[year, site, member]: given all of the site's data."""
    colonised: Floats
    lost: Floats
    chances: dict[str, Floats]
    p: Floats


class Occupancy(Likelihood):
    """`weights` [site, member], if set, counts each site that many times in each member."""

    def __init__(self, series: Series, designs: Mapping[str, Design]) -> None:
        self.series, self.designs = series, designs
        self.weights: Floats | None = None
        p, heard = designs["p"], series.index > 0
        years_of_row = gatherer(series.cell, int(np.prod(series.shape)))
        to_rows = gatherer(p.index, p.size)
        # [site-year, row of p]: the visits made, and those with a detection.
        self._made = (years_of_row @ to_rows.T).tocsr()
        self._missed = (years_of_row.multiply(~heard[None, :]).tocsr() @ to_rows.T).tocsr()
        self._made_back, self._heard_back = (
            self._made.T.tocsr(),
            (self._made - self._missed).T.tocsr(),
        )
        self._silent = (~series.heard)[..., None].astype(float)
        self._gather = {
            name: gatherer(d.index, d.size) for name, d in designs.items() if name != "p"
        }
        self.cells = p.size + 3 * series.heard.size

    def starts(self) -> Sequence[Sequence[float]]:
        chain = len(self.designs) - 2
        return [
            (psi, *[change] * chain, p)
            for psi, change, p in ((0.5, -1.0, 0.0), (2.0, -2.5, -1.0), (-1.0, 0.0, 1.0))
        ]

    def unidentified(self) -> Floats:
        """The directions in which no site's likelihood moves, whatever might be heard there.

        Across an unsurveyed year, for one, two yearly γ and two ε show only as one chance of gain
        and one of loss. This is the null space of the sites' scores, at parameters and detections
        drawn at random, so it depends on which visits were made and on nothing that was heard.
        """
        constant = all(d.size == 1 for name, d in self.designs.items() if name != "p")
        if constant or self.series.visits.min() > 1:
            return super().unidentified()
        rng, parts = np.random.default_rng(0), []
        for design in self.designs.values():
            direction = rng.normal(size=design.width)
            parts.append(design.constant(-1) + direction / np.abs(design.basis @ direction).max())
        nudges = _NUDGE * np.eye(self.size)
        points = np.concatenate(parts) + np.vstack([nudges, -nudges])
        batches = np.array_split(points, -(-len(points) // self.at_once))
        scores, rank, idle = np.zeros((self.size, self.size)), 0, 0
        # A group of few sites shows little in one draw, so draw until several add nothing.
        while rank < self.size and idle < 3 + 300 // len(self.series.sites):
            heard = rng.random(self.series.site.size) < rng.uniform(0.2, 0.6)
            other = Occupancy(replace(self.series, index=heard.astype(np.int64)), self.designs)
            values = np.hstack([other._smooth(self.predictors(b)).log_likelihood for b in batches])
            scores = np.vstack([scores, values[:, : self.size] - values[:, self.size :]])
            _, sizes, directions = np.linalg.svd(scores, full_matrices=False)
            scores, found = sizes[:, None] * directions, int((sizes > _FLAT * sizes[0]).sum())
            rank, idle = found, 0 if found > rank else idle + 1
        flat: Floats = directions[rank:].T
        return flat

    def _smooth(self, predictors: Sequence[Floats]) -> _Pass:
        *on_states, on_p = predictors
        chances = {
            name: expit(rows)[None] if design.size == 1 else expit(rows)[design.index]
            for (name, design), rows in zip(self.designs.items(), on_states, strict=False)
        }
        years, log_p = self.series.shape[0], log_expit(on_p)
        seen = (self._made @ log_p - self._missed @ on_p).reshape(*self.series.shape, -1)
        # Where the species was heard the site is known to be occupied, and the chance of its visits
        # is kept as a log.
        if_occupied = np.exp(seen * self._silent)
        total = (seen * (1 - self._silent)).sum(axis=0)
        ahead, filtered = np.empty_like(seen), np.empty_like(seen)
        gamma, epsilon = (
            np.broadcast_to(chances.get(name, 0.0), (years - 1, *seen.shape[1:]))
            for name in ("gamma", "epsilon")
        )
        ahead[0] = chances["psi"][0]
        for year in range(years):
            present = ahead[year] * if_occupied[year]
            chance = present + (1 - ahead[year]) * self._silent[year]
            filtered[year] = present / chance
            total += np.log(chance)
            if year < years - 1:
                ahead[year + 1] = (
                    filtered[year] * (1 - epsilon[year]) + (1 - filtered[year]) * gamma[year]
                )
        occupied, colonised, lost = (
            filtered.copy(),
            np.empty_like(seen[1:]),
            np.empty_like(seen[1:]),
        )
        for year in reversed(range(years - 1)):
            later = occupied[year + 1]
            colonised[year] = (
                later * (1 - filtered[year]) * gamma[year] / np.maximum(ahead[year + 1], 1e-300)
            )
            lost[year] = (
                (1 - later)
                * filtered[year]
                * epsilon[year]
                / np.maximum(1 - ahead[year + 1], 1e-16)
            )
            occupied[year] = later - colonised[year] + lost[year]
        return _Pass(total, occupied, colonised, lost, chances, np.exp(log_p))

    def log_likelihood(
        self, predictors: Sequence[Floats], members: Ints, slopes: bool
    ) -> tuple[Floats, Sequence[Floats]]:
        found = self._smooth(predictors)
        weights = 1.0 if self.weights is None else self.weights[:, members]
        value = (weights * found.log_likelihood).sum(axis=0)
        if not slopes:
            return value, ()
        occupied, chances = found.occupied, found.chances
        surplus = {"psi": occupied[:1] - chances["psi"]}
        if "gamma" in chances:
            surplus["gamma"] = found.colonised - (1 - occupied[:-1]) * chances["gamma"]
            surplus["epsilon"] = found.lost - occupied[:-1] * chances["epsilon"]
        by_state = [
            self._gather[name] @ (weights * each).reshape(-1, value.size)
            for name, each in surplus.items()
        ]
        present = (weights * occupied).reshape(-1, value.size)
        return value, (
            *by_state,
            self._heard_back @ present - found.p * (self._made_back @ present),
        )

    def smoothed(self, points: Floats) -> Floats:
        """[year, site, member]: the chance that each site was occupied, given all its visits."""
        with np.errstate(all="ignore"):
            return np.clip(self._smooth(self.predictors(points)).occupied, 0, 1)

    def projected(self, point: Floats) -> Floats:
        """Each year's mean occupancy as the model's rates alone would have it."""
        rows = dict(zip(self.designs, self.predictors(point[None]), strict=True))
        chances = {
            name: expit(rows[name][design.index, 0]) for name, design in self.designs.items()
        }
        path = [chances["psi"][0]]
        for gamma, epsilon in zip(
            chances.get("gamma", ()), chances.get("epsilon", ()), strict=True
        ):
            path.append(path[-1] * (1 - epsilon) + (1 - path[-1]) * gamma)
        return np.mean(path, axis=1)
