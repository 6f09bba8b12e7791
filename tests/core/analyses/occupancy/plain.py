"""Occupancy models written the slow way, with none of the program's code, to check it against."""

import itertools

import numpy as np
import pytest
from scipy.optimize import brentq, minimize
from scipy.special import expit, logit
from scipy.stats import beta, chi2, norm

from tests.support.simulated import sheet_of

Z = norm.ppf(0.975)


def near(expected, within=2e-5):
    return pytest.approx(expected, abs=within)


def numbers(row, *keys):
    return [row[key] for key in keys or ("estimate", "se", "lower", "upper")]


def note(result, code):
    [text] = [note.text for note in result.notes if note.code == code]
    return text


def figure(result, key, choice=""):
    [plot] = [plot for plot in result.figures if (plot.key, plot.choice) == (key, choice)]
    return plot


def slopes(function, point, step=1e-5):
    """The derivatives of a function's values [..., k], by central differences."""
    nudges = step * np.eye(len(point))
    return np.stack([(function(point + d) - function(point - d)) / (2 * step) for d in nudges], -1)


class Fitted:
    """The minimum of a −log L, and the inverse of its curvature."""

    def __init__(self, cost, start):
        self.cost = cost
        best = minimize(cost, start, jac=lambda b: slopes(cost, b), options={"gtol": 1e-6})
        self.point, self.least = best.x, best.fun
        self.covariance = np.linalg.inv(slopes(lambda b: slopes(cost, b, 1e-4), best.x, 1e-4))

    def error(self, function):
        gradient = slopes(function, self.point)
        return np.sqrt(((gradient @ self.covariance) * gradient).sum(axis=-1))

    def probability(self, function):
        """Its estimate, standard error, and the ends of its interval from the logit scale."""
        value, se = function(self.point), self.error(function)
        half = Z * se / (value * (1 - value))
        return [value, se, expit(logit(value) - half), expit(logit(value) + half)]


def profile_end(cost_at, least, inside, outside):
    """Where the least −log L at a value has risen by 1.92."""
    return brentq(lambda x: cost_at(x) - least - chi2.ppf(0.95, 1) / 2, inside, outside)


def halves(x, b):
    """−log of half a success and half a failure a coefficient, spread by the rows' leverage."""
    leverage, p = (x @ np.linalg.inv(x.T @ x) * x).sum(axis=1), expit(x @ b)
    return -(leverage * np.log(p * (1 - p))).sum() / 2


def surveyed_sites(inside, chances, certain):
    """The interval [lower or upper, count] of each share, from a fit kept inside its bounds."""

    def missed(b):
        return np.where(certain, 0, chances(b))

    q, doubtful = missed(inside.point), (~certain).sum(axis=1)
    variance = (q * (1 - q)).sum(axis=1) + inside.error(lambda b: missed(b).sum(axis=1)) ** 2
    mean = q.sum(axis=1) / doubtful
    size = mean * (1 - mean) / (variance / doubtful**2) - 1
    ends = beta.ppf([[0.025], [0.975]], mean * size, (1 - mean) * size)
    return (certain.sum(axis=1) + np.round(doubtful * ends)) / certain.shape[1]


class Surveys:
    """Simulated visits, some missed, with detection rising with `x`. `years` are those surveyed.

    The model's coefficients are the logits of ψ, γ and ε, then p's intercept and slope.
    """

    def __init__(self, seed, years, sites=45, rates=(0.75, 0.1, 0.3), p=0.5, missed=0.2):
        rng, span = np.random.default_rng(seed), max(years) + 1
        states = [rng.random(sites) < rates[0]]
        for _ in range(span - 1):
            states.append(rng.random(sites) < np.where(states[-1], 1 - rates[2], rates[1]))
        made = rng.random((span, sites, 3)) >= missed
        made[0, :, 0] = True
        made[[year not in years for year in range(span)]] = False
        self.year, self.site, _ = np.nonzero(made)
        self.x = rng.normal(0.3 * self.year).round(2)
        chance = expit(logit(p) + 0.9 * self.x)
        self.y = np.array(states)[self.year, self.site] & (rng.random(self.x.size) < chance)
        self.years, self.sites = np.array(years), sites
        self.paths = np.array(list(itertools.product((0, 1), repeat=span)))
        self.heard = np.zeros((span, sites), dtype=bool)
        np.logical_or.at(self.heard, (self.year, self.site), self.y)

    def columns(self):
        return {
            "site": [f"s{site:03}" for site in self.site],
            "year": 2011 + self.year,
            "index": self.y.astype(int),
            "x": self.x,
        }

    def data(self, **more):
        return {"surveys": sheet_of("surveys", **self.columns() | more)}

    def p(self, b):
        return expit(b[3] + b[4] * self.x)

    def joint(self, b):
        """[site, path]: the chance of each history of occupancy, with what was heard."""
        psi, gamma, epsilon = expit(b[:3])
        moves, paths = np.array([[1 - gamma, gamma], [epsilon, 1 - epsilon]]), self.paths
        prior = np.where(paths[:, 0], psi, 1 - psi) * moves[paths[:, :-1], paths[:, 1:]].prod(1)
        if_there = np.ones(self.heard.shape)
        np.multiply.at(if_there, (self.year, self.site), np.where(self.y, self.p(b), 1 - self.p(b)))
        return prior * np.where(paths[:, None], if_there.T, ~self.heard.T).prod(axis=2).T

    def cost(self, b, weights=1):
        return -(weights * np.log(self.joint(b).sum(axis=1))).sum()

    def smoothed(self, b):
        """[year, site]."""
        joint = self.joint(b)
        return (joint @ self.paths).T / joint.sum(axis=1)

    def fit(self):
        return Fitted(self.cost, [1, -1, -1, 0, 1])


def line_through(years, values, covariance):
    """The slope, its error scaled by the residuals, and its weights."""
    x, inverse = np.column_stack([np.ones(years.size), years]), np.linalg.inv(covariance)
    spread = np.linalg.inv(x.T @ inverse @ x)
    solve = spread @ x.T @ inverse
    left = values - x @ solve @ values
    scatter = left @ inverse @ left / (years.size - 2)
    return solve[1] @ values, np.sqrt(scatter * spread[1, 1]), solve[1]
