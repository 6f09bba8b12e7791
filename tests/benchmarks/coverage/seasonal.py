"""The seasonal model's intervals and its test for runs, on series from the plain equations."""

from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from scipy.stats import binom, t

from tests.benchmarks.coverage.experiment import Claim, Experiment, Outcome, covers
from tests.core.analyses.seasonal.plain import plain_frogs, plain_risk_from, plain_weeks
from tests.core.analyses.seasonal.studies import RATES, all_but, day_of_week
from tests.support.helpers import codes, run

AMOUNT, YEARS, THRESHOLD = 0.2, 2, 30
"""The risk: of falling below 30 frogs within two years, with a3 varying by 20%."""

STANDARD_ERRORS = Claim("Seasonal fit: estimate ± t × standard error")
RUNS = Claim("Seasonal fit: test for runs in the residuals", alpha=0.05)
PROFILES = Claim("Seasonal fit: profile intervals")
REFIT_RATES = Claim("Seasonal refits: parameters")
REFIT_FROGS = Claim("Seasonal refits: frogs in the years ahead")
REFIT_RISK = Claim("Seasonal refits: range of the risk")
ALL_SIX = Claim("Seasonal fit, all six free: survival through a year")
FROM_CAPTURES = Claim("Seasonal fit from captures: survival through a year")
RISK = Claim("Seasonal extinction risk, given the rates")
SMALL = Claim("Seasonal small populations: risk, given the rates")


@dataclass(frozen=True, kw_only=True)
class Design:
    """Estimates in the `last` week, and in `surveys` of the other `weeks`."""

    weeks: tuple[int, ...]
    surveys: int
    last: int
    error: float
    free: tuple[str, ...]


TIDY = Design(
    weeks=tuple(range(2, 78, 2)), surveys=38, last=78, error=0.15, free=("a1", "a2", "a3")
)
THIN = Design(
    weeks=(*range(2, 28), *range(104, 124)),
    surveys=11,
    last=124,
    error=0.3,
    free=("a1", "a2", "a3"),
)


@cache
def true_frogs():
    return np.array(plain_frogs(RATES, 5 * 52))


@cache
def true_risk(first):
    rng = np.random.default_rng(0)
    return plain_risk_from(
        RATES, "a3", AMOUNT, first=first, years=YEARS, paths=100_000, rng=rng, threshold=THRESHOLD
    )


def series_of(design, rng):
    """Dated estimates, with errors that are normal on the log scale."""
    weeks = [*sorted(rng.choice(design.weeks, design.surveys, replace=False).tolist()), design.last]
    sizes = np.expm1(np.log1p(true_frogs()[weeks]) + rng.normal(0, design.error, len(weeks)))
    rows = (f"{day_of_week(week)},{size:.1f}" for week, size in zip(weeks, sizes, strict=True))
    return "date,estimate\n" + "\n".join(rows)


def free_rows(result, design):
    return [row for row in result.table("parameters").records() if row["name"] in design.free]


def rates_covered(rows):
    return [covers(row["lower"], row["upper"], RATES[row["name"]]) for row in rows]


def study_of(design, rng):
    options = {"fixed": all_but(*design.free), "starts": 4, "seed": int(rng.integers(2**31))}
    return {"estimates": series_of(design, rng)}, options


def profiled(design, rng):
    data, options = study_of(design, rng)
    rows = free_rows(run("seasonal.profile", data, **options), design)
    return {PROFILES: Outcome(rates_covered(rows))}


def fitted(design, rng):
    data, options = study_of(design, rng)
    fit = run("seasonal.fit", data, **options)
    rows = [row for row in free_rows(fit, design) if row["se"] is not None]
    reach = t.ppf(0.975, fit.values["n"] - len(design.free))
    carried = run(
        "seasonal.uncertainty",
        data,
        amounts=[AMOUNT],
        years=YEARS,
        threshold=THRESHOLD,
        refits=79,
        paths=100,
        **options,
    )
    doubted = bool(codes(carried) & {"not-identifiable", "at-bound"})
    (risk,) = carried.table("risk").records()
    ahead = carried.table("trajectory").records()[design.last :: 26]
    return {
        STANDARD_ERRORS: Outcome(
            [abs(row["estimate"] - RATES[row["name"]]) <= reach * row["se"] for row in rows],
            [bool(row["warning"]) for row in rows],
        ),
        RUNS: Outcome("residual-runs" in codes(fit)),
        REFIT_RATES: Outcome(rates_covered(free_rows(carried, design)), doubted),
        REFIT_FROGS: Outcome(
            [covers(row["lower"], row["upper"], true_frogs()[row["week"]]) for row in ahead],
            doubted,
        ),
        REFIT_RISK: Outcome(covers(risk["lower"], risk["upper"], true_risk(design.last)), doubted),
    }


def survival_covered(fit):
    weeks = {"a1": 5, "a2": 52, "a3": 52}
    return [
        covers(row["lower"], row["upper"], RATES[row["name"]] ** weeks[row["name"]])
        for row in fit.table("survival").records()
    ]


def all_six_free(design, rng):
    fit = run("seasonal.fit", {"estimates": series_of(design, rng)}, starts=8)
    warned = [bool(row["warning"]) for row in free_rows(fit, design)]
    return {ALL_SIX: Outcome(survival_covered(fit), warned)}


def log_of(nights, chance, rng):
    """Tagged frogs that arrive, survive and mature at the equations' rates, one by one."""
    stages = list(plain_weeks(lambda _: RATES, max(nights) + 1))
    tags, ages, born, rows = np.arange(100), np.full(100, 52), 100, []
    for week in range(max(nights) + 1):
        if week in nights:
            rows += [f"{day_of_week(week)},T{tag}" for tag in tags[rng.random(tags.size) < chance]]
        _, young, breeders = stages[week]
        frogs = young + breeders
        of_young, of_breeders = (RATES[f"a{n}"] / (1 + RATES[f"k{n}"] * frogs) for n in (2, 3))
        alive = rng.random(tags.size) < np.where(ages < 52, of_young, of_breeders)
        _, next_young, next_breeders = stages[week + 1]
        metamorphs = next_young + next_breeders - young * of_young - breeders * of_breeders
        new = int(metamorphs + rng.random())
        tags = np.append(tags[alive], born + np.arange(new))
        ages, born = np.append(ages[alive] + 1, np.zeros(new)), born + new
    return "date,tag\n" + "\n".join(rows)


def from_captures(nights, options, rng):
    fixed = {name: RATES[name] for name in ("k1", "k2", "k3")}
    data = {"captures": log_of(nights, 0.2, rng)}
    fit = run("seasonal.fit", data, fixed=fixed, starts=4, **options)
    return {FROM_CAPTURES: Outcome(survival_covered(fit), "shared-marks" in codes(fit))}


def simulated(paths, first, rng):
    """The second risk has a closed form: breeders that do not breed die out binomially."""
    options = {"paths": paths, "seed": int(rng.integers(2**31))}
    (risk,) = (
        run(
            "seasonal.extinction",
            parameters=RATES,
            vary=["a3"],
            amounts=[AMOUNT],
            years=YEARS,
            threshold=THRESHOLD,
            from_week=first,
            **options,
        )
        .table("risk")
        .records()
    )
    small = run(
        "seasonal.viability",
        parameters={**RATES, "a3": 0.985, "k3": 0},
        clutch=0,
        tadpole_weeks=1,
        non_breeder_weeks=1,
        initial_breeders=8,
        years=3,
        **options,
    )
    by_year = [
        covers(row["lower"], row["upper"], binom.cdf(1, 8, 0.985 ** (52 * row["year"])))
        for row in small.table("extinction").records()
    ]
    return {
        RISK: Outcome(covers(risk["lower"], risk["upper"], true_risk(first))),
        SMALL: Outcome(by_year),
    }


_TIDY_SERIES = "39 fortnightly estimates over 18 months, with errors of 15%"
_THIN_SERIES = "12 estimates scattered over seasons 1 and 3, with errors of 30%"
_TIDY, _THIN = (f"{series}; a1, a2 and a3 free" for series in (_TIDY_SERIES, _THIN_SERIES))
EXPERIMENTS = (
    Experiment("tidy", f"fits to {_TIDY}", partial(fitted, TIDY), 300),
    Experiment("thin", f"fits to {_THIN}", partial(fitted, THIN), 300),
    Experiment("tidy", f"profiles of {_TIDY}", partial(profiled, TIDY), 150),
    Experiment("thin", f"profiles of {_THIN}", partial(profiled, THIN), 150),
    Experiment("tidy", f"all six from {_TIDY_SERIES}", partial(all_six_free, TIDY), 60),
    Experiment("thin", f"all six from {_THIN_SERIES}", partial(all_six_free, THIN), 60),
    Experiment(
        "tidy",
        "captures of 20% a night, weekly in two seasons, allowing for marks that die",
        partial(from_captures, (*range(4, 27), *range(56, 79)), {"sizes": "open_cohort"}),
        60,
    ),
    Experiment(
        "thin",
        "captures of 20% a night, on 14 nights in seasons 1 and 3, starting afresh in each",
        partial(from_captures, (*range(4, 27, 3), *range(108, 125, 3)), {"restart_after_days": 90}),
        60,
    ),
    Experiment("tidy", "500 paths, with known rates", partial(simulated, 500, TIDY.last), 400),
    Experiment("thin", "30 paths, with known rates", partial(simulated, 30, THIN.last), 400),
)
