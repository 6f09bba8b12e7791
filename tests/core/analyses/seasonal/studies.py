"""Simulated series for the seasonal tests, and ways to read and continue their results."""

from datetime import date, timedelta
from functools import cache

import numpy as np

from core.analyses.catalogue import analysis_named
from core.analyses.seasonal.estimators.model import LifeCycle
from tests.core.analyses.seasonal.plain import UNIFORM, plain_frogs
from tests.support.helpers import TREEFROG, run

RATES = {"a0": 0.5, "a1": 0.62, "k1": 2e-4, "a2": 0.985, "k2": 2e-4, "a3": 0.93, "k3": 1e-4}
FREE = {"a1": 0.6, "k1": 0, "a2": 0.99, "k2": 0, "a3": 0.9, "k3": 0}
UNCROWDED = {**RATES, "k1": 0, "k2": 0, "k3": 0}
KNOWN = {name: RATES[name] for name in ("k1", "a2", "k2", "k3")}
BREEDERS_ALONE = {"parameters": {**RATES, "a3": 0.95, "k3": 0}, "clutch": 0, "years": 1}
IMMORTAL = {"a0": 1, "a1": 1, "k1": 0, "a2": 1, "k2": 0, "a3": 1, "k3": 0}
SHORT = {"tadpole_weeks": 1, "non_breeder_weeks": 3}
CYCLE = LifeCycle(
    eggs=600 * np.array(UNIFORM), tadpole_weeks=5, non_breeder_weeks=52, start=(0, 20, 100)
)
FORTNIGHTS = np.arange(2, 60, 2)


def all_but(*free):
    """The true rates, to be fixed, without the free ones."""
    return {name: value for name, value in RATES.items() if name not in free}


def day_of_week(week):
    return date(2011 + week // 52, 4, 1) + timedelta(weeks=int(week) % 52)


def sizes_at(weeks, error=0.0, seed=1, rates=RATES, **life_cycle):
    frogs = np.take(plain_frogs(rates, max(weeks), **life_cycle), weeks)
    return np.expm1(np.log1p(frogs) + np.random.default_rng(seed).normal(0, error, len(weeks)))


WEEKS = np.array([2, 5, 9, 10, 17, 24, 30, 44, 61, 66])
SIZES = sizes_at(WEEKS, 0.2)


def noisy(rng, spread=0.1):
    return np.expm1(
        np.log1p(plain_frogs(RATES, 60))[FORTNIGHTS] + rng.normal(0, spread, FORTNIGHTS.size)
    )


def with_intervals(sizes, spread=None):
    spread = np.broadcast_to(0.1 if spread is None else spread, FORTNIGHTS.shape)
    bounds = (np.expm1(np.log1p(sizes) + z * spread) for z in (-1.96, 1.96))
    return "week,estimate,lower,upper\n" + "\n".join(
        ",".join(map(repr, map(float, row)))
        for row in zip(FORTNIGHTS, sizes, *(np.maximum(b, 0) for b in bounds), strict=True)
    )


def by_week(weeks, sizes):
    rows = (f"{week},{float(size)!r}" for week, size in zip(weeks, sizes, strict=True))
    return {"estimates": "week,estimate\n" + "\n".join(rows)}


def by_date(weeks, sizes):
    rows = (f"{day_of_week(w)},{float(size)!r}" for w, size in zip(weeks, sizes, strict=True))
    return {"estimates": "date,estimate\n" + "\n".join(rows)}


def fixed_fit(role, text, **options):
    return run("seasonal.fit", {role: text}, fixed=RATES, **options)


@cache
def one_season():
    return run("seasonal.fit", {"captures": TREEFROG}, starts=20)


def project(rates, **options):
    return run("seasonal.project", parameters=rates, **options)


def continued(name, fit, fit_options=None, **options):
    """An analysis that starts from a fit, as in a project."""
    return run(name, **options, **analysis_named(name).continuation.options(fit, fit_options or {}))


def rows_by(result, table="parameters", key="name"):
    return {row[key]: row for row in result.table(table).records()}


def figure(result, key):
    return next(plot for plot in result.figures if plot.key == key)


def note(result, code):
    return next(remark.text for remark in result.notes if remark.code == code)
