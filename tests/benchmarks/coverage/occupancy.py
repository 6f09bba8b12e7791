"""Occupancy: simulated call surveys, through the single-season, multi-season and trend analyses."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.special import expit, logit

from tests.benchmarks.coverage.experiment import Claim, Experiment, Outcome, covers
from tests.support.helpers import codes, run
from tests.support.simulated import sheet_of

OCCUPANCY = Claim("Occupancy: one season, over all sites")
BY_HABITAT = Claim("Occupancy: one season, in each habitat")
THESE_SITES = Claim("Occupancy: one season, of the surveyed sites")
USUAL_NIGHT = Claim("Occupancy: detection on a usual night")
CURVE = Claim("Occupancy: detection against a covariate")
COEFFICIENTS = Claim("Occupancy: coefficients")
RATES = {
    "psi": Claim("Several seasons: first occupancy ψ"),
    "gamma": Claim("Several seasons: colonisation γ"),
    "epsilon": Claim("Several seasons: local extinction ε"),
    "p": Claim("Several seasons: detection p"),
}
EACH_YEAR = Claim("Several seasons: the surveyed sites, year by year")
BAND = Claim("Trend: the band for sites like these")
CHANGE = Claim("Trend: yearly change in occupancy")
TREND = Claim("Trend: test", alpha=0.1)
PAPERS_TEST = Claim("Trend: Weir's p, as given", alpha=0.1)
UNEVEN = Claim("Trend: warning of an uneven change", alpha=0.01)
DISCOVERY = Claim("Trend: false discoveries among several series", alpha=0.1)
CLASS_SHARES = Claim("Calling index: share in each class")
CLASS_REACH = Claim("Calling index: surveyed sites that can reach an index")
CLASS_DETECTION = Claim("Calling index: chance of hearing the full index")


@dataclass(frozen=True, kw_only=True)
class Survey:
    """A design and its truth. Routes have ten sites."""

    sites: int = 100
    years: int = 7
    visits: int = 3
    psi: float = 0.5
    gamma: float = 0.2
    epsilon: float = 0.2
    p: float = 0.5
    decline: float = 0.0
    """A straight fall in occupancy each year, on top of the rates."""
    weather: float = 0.0
    """The standard deviation of a year's luck in colonising and persisting."""
    by_route: bool = False
    """Whether each route has its own luck, and not all the same."""
    thin: bool = False
    """The third year and 30% of site-years are missed, and more visits late than early."""

    def states(self, rng):
        """Occupied or not [year, site], and each year's expected share."""
        states, expected = [rng.random(self.sites) < self.psi], [self.psi]
        lasting = 1 - self.gamma - self.epsilon
        for year in range(1, self.years):
            gain = self.gamma - self.decline * (year - lasting * (year - 1))
            luck = rng.normal(0, self.weather, self.sites // 10 if self.by_route else 1)
            chance = np.where(states[-1], gain + lasting, gain)
            chance += np.repeat(luck, self.sites // luck.size)
            states.append(rng.random(self.sites) < chance)
            expected.append(gain + lasting * expected[-1])
        return np.array(states), np.array(expected)

    def made(self, rng):
        """[year, site, visit]. Every site has a visit."""
        made = np.ones((self.years, self.sites, self.visits), dtype=bool)
        if self.thin:
            made &= rng.random(made.shape) < np.linspace(0.95, 0.6, self.years)[:, None, None]
            if self.years > 1:
                made &= rng.random((self.years, self.sites, 1)) < 0.7
                made[2] = False
            made[0, :, 0] |= ~made.any(axis=(0, 2))
        return made

    def columns(self, rng, states):
        made = self.made(rng)
        year, site, _ = np.nonzero(made)
        heard = states[year, site] & (rng.random(site.size) < self.p)
        return {"route": site // 10, "site": site, "year": 2001 + year, "index": heard.astype(int)}


def coverage(rows, truths, *, lower="lower", upper="upper"):
    """An Outcome for the rows of a table that have an interval."""
    given = [
        (row, truth) for row, truth in zip(rows, truths, strict=True) if row[lower] is not None
    ]
    return Outcome(
        [covers(row[lower] - 1e-9, row[upper] + 1e-9, truth) for row, truth in given],
        [bool(row.get("warning")) for row, _ in given],
    )


def one_season(survey, rng):
    """Occupancy is higher in wet habitat, and detection rises with warmth."""
    wet = np.arange(survey.sites) % 3 == 0
    psi = expit(logit(survey.psi) + np.where(wet, 1, 0))
    occupied = rng.random(survey.sites) < psi
    _, site, _ = np.nonzero(survey.made(rng))
    warmth = rng.normal(size=site.size).round(2)
    p = expit(logit(survey.p) + 0.7 * warmth)
    sheet = sheet_of(
        "surveys",
        site=site,
        index=(occupied[site] & (rng.random(site.size) < p)).astype(int),
        habitat=np.where(wet, "wet", "dry")[site],
        warmth=warmth,
    )
    result = run("occupancy.single", {"surveys": sheet}, models=[{"psi": "habitat", "p": "warmth"}])
    values, band = [result.values], result.figures[0].series[0]
    curve = expit(logit(survey.p) + 0.7 * band.x)
    dry_row, wet_row, *_ = result.table("estimates").records()
    usual_night, *_ = result.table("detection").records()
    return {
        OCCUPANCY: coverage(values, [psi.mean()], lower="occupancy_lower", upper="occupancy_upper"),
        BY_HABITAT: coverage([dry_row, wet_row], [psi[~wet][0], psi[wet][0]]),
        THESE_SITES: coverage(
            values, [occupied.mean()], lower="these_sites_lower", upper="these_sites_upper"
        ),
        USUAL_NIGHT: coverage([usual_night], [p.mean()]),
        CURVE: Outcome((band.lower <= curve) & (curve <= band.upper)),
        COEFFICIENTS: coverage(
            result.table("coefficients").records(), [logit(survey.psi), 1, logit(survey.p), 0.7]
        ),
    }


def several_seasons(survey, rng):
    states, _ = survey.states(rng)
    result = run(
        "occupancy.dynamic", {"surveys": sheet_of("surveys", **survey.columns(rng, states))}
    )
    outcomes = {
        RATES[row["parameter"]]: coverage([row], [getattr(survey, row["parameter"])])
        for row in result.table("estimates").records()
    }
    years = result.table("trajectory").records()
    return outcomes | {EACH_YEAR: coverage(years, states.mean(axis=1))}


def trend(survey, rng, replicates=100):
    states, expected = survey.states(rng)
    result = run(
        "occupancy.trend",
        {"surveys": sheet_of("surveys", **survey.columns(rng, states))},
        detection=[],
        replicates=replicates,
        resample="routes" if survey.by_route else "sites",
    )
    [row] = result.table("trends").records()
    if row["change"] is None:
        return {}
    outcomes = {
        CHANGE: coverage([row], [-survey.decline], lower="change_lower", upper="change_upper")
    }
    if survey.by_route or not survey.weather:
        band = result.figures[0].series[0]
        outcomes[BAND] = Outcome((band.lower <= expected) & (expected <= band.upper))
    if not survey.decline:
        outcomes[TREND] = Outcome(row["trend"] in ("Falling", "Rising"))
        outcomes[PAPERS_TEST] = Outcome([] if row["p"] is None else row["p"] < 0.1)
    if not (survey.decline or survey.weather):
        outcomes[UNEVEN] = Outcome("uneven-change" in codes(result))
    return outcomes


def several_series(survey, rng, species=4):
    """All are steady, so any discovery is false, and the rate is the chance of making one."""
    parts = []
    for _ in range(species):
        states, _ = survey.states(rng)
        parts.append(survey.columns(rng, states))
    columns = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    names = np.repeat([f"frog {n}" for n in range(species)], [part["site"].size for part in parts])
    sheet = sheet_of("surveys", species=names, **columns)
    result = run("occupancy.trend", {"surveys": sheet}, detection=[], replicates=50)
    return {DISCOVERY: Outcome(result.values["discoveries"] > 0)}


SHARES = np.array([0.3, 0.25, 0.25, 0.2])
INDEX_HEARD = np.array([[1, 0, 0, 0], [0.4, 0.6, 0, 0], [0.2, 0.3, 0.5, 0], [0.1, 0.1, 0.2, 0.6]])


def calling_index(survey, rng):
    classes = rng.choice(4, survey.sites, p=SHARES)
    _, site, _ = np.nonzero(survey.made(rng))
    index = (rng.random((site.size, 1)) > INDEX_HEARD.cumsum(axis=1)[classes[site]]).sum(axis=1)
    result = run("occupancy.index", {"surveys": sheet_of("surveys", site=site, index=index)})
    if index.max() < 3:
        return {}
    return {
        CLASS_SHARES: coverage(result.table("classes").records(), SHARES),
        CLASS_REACH: coverage(
            result.table("these_sites").records(), [(classes >= n).mean() for n in (1, 2, 3)]
        ),
        CLASS_DETECTION: coverage(result.table("detection").records(), np.diag(INDEX_HEARD)[1:]),
    }


TIDY = Survey()
THIN = Survey(sites=40, p=0.35, thin=True)
_TIDY = "100 sites, 7 years, 3 visits"
_THIN = "40 sites, 7 years with one missed, up to 3 visits, p 0.35"


def _experiment(about, trial, survey, *, studies=300):
    design = "thin" if survey.thin else "tidy"
    return Experiment(design=design, about=about, trial=partial(trial, survey), studies=studies)


EXPERIMENTS = [
    _experiment(
        "one season: 150 sites, 4 visits, ψ 0.4 and 0.64, p about 0.5",
        one_season,
        Survey(sites=150, years=1, visits=4, psi=0.4),
        studies=400,
    ),
    _experiment(
        "one season: 45 sites, up to 3 visits, ψ 0.5 and 0.73, p about 0.35",
        one_season,
        Survey(sites=45, years=1, p=0.35, thin=True),
    ),
    _experiment(
        f"several seasons: {_TIDY}, ψ 0.6, γ 0.15, ε 0.25, p 0.5",
        several_seasons,
        Survey(psi=0.6, gamma=0.15, epsilon=0.25),
        studies=400,
    ),
    _experiment(
        f"several seasons: {_THIN}, ψ 0.6, γ 0.15, ε 0.25",
        several_seasons,
        replace(THIN, psi=0.6, gamma=0.15, epsilon=0.25),
    ),
    _experiment(f"steady: {_TIDY}, ψ and p 0.5, γ and ε 0.2", trend, TIDY, studies=400),
    _experiment(f"steady, often missed: {_TIDY}, p 0.2", trend, Survey(p=0.2), studies=400),
    _experiment(
        f"steady, slow turnover: {_TIDY}, γ and ε 0.05, p 0.7",
        trend,
        Survey(gamma=0.05, epsilon=0.05, p=0.7),
    ),
    _experiment(f"steady, with good and bad years: {_TIDY}", trend, Survey(weather=0.07)),
    _experiment(
        f"steady, routes resampled, each with its own good and bad years: {_TIDY}",
        trend,
        Survey(weather=0.12, by_route=True),
    ),
    _experiment(f"steady: {_THIN}", trend, THIN, studies=400),
    _experiment(f"falling 3 points a year: {_TIDY}", trend, Survey(decline=0.03)),
    _experiment(f"falling 3 points a year: {_THIN}", trend, replace(THIN, decline=0.03)),
    _experiment(
        "4 steady species: 40 sites, 5 years, 3 visits", several_series, Survey(sites=40, years=5)
    ),
    _experiment(f"4 steady species: {_THIN}", several_series, THIN, studies=200),
    _experiment(
        "calling index: 200 sites, 5 visits", calling_index, Survey(sites=200, years=1, visits=5)
    ),
    _experiment(
        "calling index: 60 sites, up to 4 visits",
        calling_index,
        Survey(sites=60, years=1, visits=4, thin=True),
        studies=200,
    ),
]
