"""Simulated series for the seasonal tests, and ways to read and continue their results."""

from datetime import date, timedelta

import numpy as np

from core.analyses.catalogue import analysis_named
from tests.core.analyses.seasonal.plain import plain_frogs
from tests.support.helpers import run

RATES = {"a0": 0.5, "a1": 0.62, "k1": 2e-4, "a2": 0.985, "k2": 2e-4, "a3": 0.93, "k3": 1e-4}


def all_but(*free):
    """The true rates, to be fixed, without the free ones."""
    return {name: value for name, value in RATES.items() if name not in free}


def day_of_week(week):
    return date(2011 + week // 52, 4, 1) + timedelta(weeks=int(week) % 52)


def sizes_at(weeks, error=0.0, seed=1, rates=RATES, **life_cycle):
    frogs = np.take(plain_frogs(rates, max(weeks), **life_cycle), weeks)
    return np.expm1(np.log1p(frogs) + np.random.default_rng(seed).normal(0, error, len(weeks)))


def by_week(weeks, sizes):
    rows = (f"{week},{float(size)!r}" for week, size in zip(weeks, sizes, strict=True))
    return {"estimates": "week,estimate\n" + "\n".join(rows)}


def by_date(weeks, sizes):
    rows = (f"{day_of_week(w)},{float(size)!r}" for w, size in zip(weeks, sizes, strict=True))
    return {"estimates": "date,estimate\n" + "\n".join(rows)}


def continued(name, fit, fit_options=None, **options):
    """An analysis that starts from a fit, as in a project."""
    return run(name, **options, **analysis_named(name).continuation.options(fit, fit_options or {}))


def rows_by(result, table="parameters", key="name"):
    return {row[key]: row for row in result.table(table).records()}


def figure(result, key):
    return next(each for each in result.figures if each.key == key)


def note(result, code):
    return next(each.text for each in result.notes if each.code == code)
