"""Simulated studies that several files of tests share."""

from functools import cache

import numpy as np
import pytest
from scipy.special import expit

from resources import EXAMPLES
from tests.core.analyses.survival.plain import (
    PlainFit,
    as_log,
    as_table,
    days_between,
    fit,
    simulated,
)

GAPS = np.array([1, 2, 0.5, 1.5])
ANIMALS = np.arange(260)
FIRST, MALE = ANIMALS % 4, ANIMALS % 3 == 0
SIZE, FREQ = 30 + ANIMALS * 7 % 41, np.where(ANIMALS % 5 == 0, 3, 1)
NEW = FIRST[:, None] == np.arange(4)
EFFORT = np.array([4, 1, 5, 2, 7])
HISTORIES = simulated(
    5,
    FIRST,
    expit(1.4 + (SIZE[:, None] - 50) / 20 - 0.7 * NEW) ** GAPS,
    expit(0.3 * EFFORT[1:] - 1 - 0.6 * MALE[:, None]),
)
SEX = np.where(MALE, "m", "f")
DATA = {
    "histories": as_table(HISTORIES, freq=FREQ, sex=SEX, size=SIZE),
    "covariates": "occasion,effort\n" + "\n".join(f"{n},{e}" for n, e in enumerate(EFFORT, 1)),
}
MEAN_SIZE = np.average(SIZE, weights=FREQ)


def on_phi(b, size, new):
    return b[0] + b[1] * (size - 50) / 10 + b[2] * new


def on_p(b, male, effort):
    return b[3] + b[4] * male + b[5] * effort / 3


@cache
def full():
    def rates(b):
        survival = expit(on_phi(b, SIZE[:, None], NEW)) ** GAPS
        return survival, expit(on_p(b, MALE[:, None], EFFORT[1:]))

    options = {"intervals": GAPS.tolist(), "interval_years": 0.5, "c_hat": 1.7}
    result = fit(DATA, ("size + tsm", "sex + effort"), **options)
    return PlainFit(HISTORIES, rates, np.zeros(6), FREQ), result


def close(wanted):
    return pytest.approx(wanted, abs=2e-5)


BOUND = "ch,freq,sex\n111,9,f\n101,5,f\n110,9,f\n100,9,f\n111,3,m\n101,2,m\n110,1,m"


NIGHTS = [f"{year}-05-{day}" for year in (2019, 2020, 2022) for day in (10, 11, 12)]
YEARS = days_between(NIGHTS) / 365.25
FROGS = simulated(1, np.arange(240) % 6, 0.6**YEARS, 0.35)
LOG = as_log(FROGS, NIGHTS)
FOUR = simulated(2, np.arange(150) % 3, np.full(3, 0.7), 0.5)


def yearly(result):
    return [result.values[f"yearly_survival{end}"] for end in ("", "_se", "_lower", "_upper")]


NEWTS = np.arange(120)
NEWT_HISTORIES = simulated(1, NEWTS % 3, np.array([0.8, 0.6, 0.7]), 0.6)


PONDS = {
    "histories": EXAMPLES / "simulated_pond_years.csv",
    "covariates": EXAMPLES / "simulated_pond_effort.csv",
}


MARKED_ON = np.arange(600) % 4
JUST_MARKED = np.arange(4) == MARKED_ON[:, None]


def with_transients(lengths):
    """Residents survive 0.9 over a length of 1, and half of the newly marked pass through."""
    return simulated(1, MARKED_ON, 0.9 ** np.array(lengths) * np.where(JUST_MARKED, 0.5, 1), 0.6)
