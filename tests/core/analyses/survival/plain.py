"""A plain Cormack-Jolly-Seber fit with SciPy, and simulated data, to hold the product against."""

from collections import Counter
from datetime import date

import numpy as np
from scipy.optimize import brentq, minimize
from scipy.special import expit
from scipy.stats import chi2, norm

from tests.support.helpers import run

Z = norm.ppf(0.975)


class PlainFit:
    """`rates(b)` gives the chances [record, interval] of surviving, and of capture at the end."""

    def __init__(self, histories, rates, start, counts=None):
        self.caught = np.array([[mark == "1" for mark in history] for history in histories])
        self.counts = np.ones(len(histories)) if counts is None else np.array(counts)
        self.rates = rates
        best = minimize(self.loss, start, method="BFGS", jac="3-point", options={"gtol": 1e-7})
        self.b, self.least = best.x, best.fun

    def loss(self, b):
        """−log L, by carrying forward the chances of being alive and of being dead."""
        shape = len(self.caught), self.caught.shape[1] - 1
        survival, capture = (np.broadcast_to(rate, shape) for rate in self.rates(b))
        alive, dead, first = np.ones(shape[0]), np.zeros(shape[0]), self.caught.argmax(axis=1)
        for at in range(shape[1]):
            seen, marked = self.caught[:, at + 1], first <= at
            s, p = survival[:, at], capture[:, at]
            dead = np.where(marked & ~seen, dead + alive * (1 - s), 0)
            alive = np.where(marked, alive * s * np.where(seen, p, 1 - p), 1)
        return -self.counts @ np.log(alive + dead)

    @property
    def covariance(self):
        steps, f = 1e-3 * np.eye(self.b.size), lambda step: self.loss(self.b + step)
        bends = [[f(i + j) - f(i - j) - f(j - i) + f(-i - j) for i in steps] for j in steps]
        return np.linalg.inv(np.array(bends) / 4e-6)

    def slopes(self, quantity):
        steps = 1e-6 * np.eye(self.b.size)
        return np.array([quantity(self.b + s) - quantity(self.b - s) for s in steps]) / 2e-6

    def se(self, quantity):
        slopes = self.slopes(quantity)
        return np.sqrt(slopes @ self.covariance @ slopes)

    def wald(self, logit, c_hat=1):
        """A probability's estimate, error and interval, from its logit."""
        centre, error = logit(self.b), self.se(logit) * c_hat**0.5
        value = expit(centre)
        ends = expit(centre - Z * error), expit(centre + Z * error)
        return [value, error * value * (1 - value), *ends]

    def profile_end(self, at, between, c_hat=1):
        """The value of coefficient `at`, within a range, at which the 95% profile ends."""

        def excess(value):
            others = np.clip(np.delete(self.b, at), -2, 2)
            least = minimize(lambda rest: self.loss(np.insert(rest, at, value)), others).fun
            return 2 * (least - self.least) / c_hat - chi2.ppf(0.95, 1)

        return brentq(excess, *between, xtol=1e-5)


def simulated(seed, first, survival, capture):
    """Histories, from the chances [animal, interval] of surviving and of capture."""
    rng, intervals = np.random.default_rng(seed), np.shape(survival)[-1]
    marked = np.asarray(first)[:, None]
    later = np.arange(intervals) >= marked
    alive = np.cumprod(~later | (rng.random(later.shape) < survival), axis=1) > 0
    seen = np.pad(later & alive & (rng.random(later.shape) < capture), ((0, 0), (1, 0)))
    return ["".join(row) for row in np.where(seen | (np.arange(intervals + 1) == marked), "1", "0")]


def as_table(histories, **columns):
    rows = zip(histories, *columns.values(), strict=True)
    return "\n".join([",".join(["ch", *columns]), *(",".join(map(str, row)) for row in rows)])


def counted(counts):
    return as_table(list(counts), freq=list(counts.values()))


def as_log(histories, dates, **columns):
    rows = [
        ",".join([day, f"T{animal}", *(str(column[animal]) for column in columns.values())])
        for occasion, day in enumerate(dates)
        for animal, history in enumerate(histories)
        if history[occasion] == "1"
    ]
    return "\n".join([",".join(["date", "tag", *columns]), *rows])


def days_between(dates):
    return np.diff([date.fromisoformat(day).toordinal() for day in dates])


def constant_fit(histories, lengths):
    """φ(.) p(.), whose first coefficient is the logit of survival over a length of 1."""
    counts = Counter(histories)

    def rates(b):
        return expit(b[0]) ** np.asarray(lengths), expit(b[1])

    return PlainFit(list(counts), rates, [0.5, 0], list(counts.values()))


def fit(data, *models, **options):
    """The product's result for models given as (φ, p); by default both constant."""
    data = data if isinstance(data, dict) else {"histories": data}
    models = [{"phi": phi, "p": p} for phi, p in models or [("1", "1")]]
    return run("survival.cjs", data, models=models, **options)


def rows(result, table, **where):
    return [row for row in result.table(table).records() if where.items() <= row.items()]


def estimate(result, parameter, occasion, **where):
    """The first row of the estimates that matches."""
    return rows(result, "estimates", parameter=parameter, occasion=occasion, **where)[0]


def numbers(result, table, **where):
    """The estimate, error and interval in the first row that matches."""
    row = rows(result, table, **where)[0]
    return [row[key] for key in ("estimate", "se", "lower", "upper")]


def note(result, code):
    """The one note with this code."""
    (only,) = [note for note in result.notes if note.code == code]
    return only
