"""Survival and occupancy fits, against the same likelihoods with finite-difference gradients."""

import numpy as np
from scipy.optimize import minimize

from core.analyses.occupancy.estimators.likelihood import Occupancy
from core.analyses.occupancy.estimators.weir import detection_models
from core.analyses.occupancy.inputs.series import Series
from core.analyses.occupancy.inputs.settings import PAPERS_COVARIATES, SeriesSettings
from core.analyses.occupancy.inputs.visits import visits_of
from core.analyses.survival.estimators.designs import Designs
from core.analyses.survival.estimators.likelihood import Cjs
from core.analyses.survival.estimators.simulate import histories
from core.analyses.survival.inputs.models import usual_models
from core.analyses.survival.inputs.settings import StudySettings
from core.analyses.survival.inputs.study import study_of
from core.basics.work import finish
from core.inference import formulas
from core.inference.fits import fit
from core.project.memory.kept import Request
from tests.benchmarks.measure import Watched, apart, report, seconds
from tests.support.helpers import SHARED, read, run
from tests.support.simulated import history_sheet, survey_sheet

ONE = np.zeros(1, dtype=int)


def by_differences(likelihood, errors):
    """SciPy's BFGS from one cold start; and for standard errors, second differences."""

    def value(point):
        with np.errstate(all="ignore"):
            return -likelihood.log_likelihood(likelihood.predictors(point[None]), ONE, False)[0][0]

    found = minimize(value, np.zeros(likelihood.size), method="BFGS")
    steps = 1e-4 * np.eye(likelihood.size) if errors else []
    for at, one in enumerate(steps):
        value(found.x + one)
        for other in steps[: at + 1]:
            value(found.x + one + other)
    return found


def survival(name, path, models=None):
    data = {"histories": read(path)}
    study = study_of(data, StudySettings())[0]
    designs, models = Designs(study), models or usual_models(study)
    built = [
        Cjs(study, {k: designs.of(k, formulas.parse(f, study.effects, "")) for k, f in m.items()})
        for m in models
    ]
    ours = seconds(lambda: [finish(fit(each)).covariance for each in built], 3)
    report(f"{name}: fits and standard errors", ours, "s")
    report(
        "  against finite differences",
        seconds(lambda: [by_differences(each, True) for each in built], 2) / ours,
        "×",
        least=10,
    )
    report(
        "  the whole analysis, with designs, K, tests and tables",
        seconds(lambda: run("survival.cjs", data, models=models), 2),
        "s",
    )


def many_animals(count):
    rng = np.random.default_rng(1)
    size = rng.normal(size=count).round(3)
    sheet = history_sheet(
        histories(
            rng.integers(0, 19, count), 20, 1 / (1 + np.exp(-1 - size[:, None] / 2)), 0.4, rng
        ),
        size=size,
    )
    return seconds(
        lambda: run("survival.cjs", {"histories": sheet}, models=[{"phi": "size", "p": "time"}]), 2
    )


def trend():
    data = {"surveys": read(SHARED / "data/calls/masspcru.csv")}
    ours = seconds(lambda: run("occupancy.trend", data), 2)
    visits = visits_of(data, SeriesSettings())[0]
    series, rng = Series.of(visits, visits.year > 0, PAPERS_COVARIATES)[0], np.random.default_rng(1)

    def plain():
        chains = [
            Occupancy(
                series,
                {
                    k: series.design(k, formulas.parse(f, series.effects, ""))
                    for k, f in m.formulas.items()
                },
            )
            for m in detection_models(PAPERS_COVARIATES)
        ]
        best = min(chains, key=lambda chain: by_differences(chain, False).fun + chain.size)
        for _ in range(1000):
            best.weights = np.bincount(rng.integers(0, 272, 272), minlength=272)[:, None]
            best.smoothed(by_differences(best, False).x[None])

    report("Peeper trend: 27 models and 1,000 replicates", ours, "s")
    report("  against finite differences and cold starts", seconds(plain) / ours, "×", least=10)


def many_sites(count):
    sheet = survey_sheet(np.random.default_rng(1), sites=count, slope=0.5)
    return seconds(lambda: run("occupancy.trend", {"surveys": sheet}, detection=["x"]))


def hundred_series():
    sites = np.arange(6000)
    sheet = survey_sheet(
        np.random.default_rng(1),
        sites=6000,
        slope=0.5,
        species=[f"species {n % 20}" for n in sites],
        region=[f"region {n // 1200}" for n in sites],
    )
    watched = Watched()
    id = watched.window.workspace.project.add(sheet)
    panel = watched.result(Request("occupancy.trend", {"surveys": id}, {"detection": ["x"]}))
    stall = watched.stall(panel.run)
    assert panel.view.result.values["series"] == 100
    watched.window.close()
    return stall


if __name__ == "__main__":
    (small, memory), (large, _) = apart(many_animals, 10_000), apart(many_animals, 100_000)
    stall, series_memory = apart(hundred_series)
    survival("16 dipper models", SHARED / "data/captures/dipper.csv")
    survival(
        "10,000 histories of 20",
        SHARED / "data/simulated/histories_10000x20.csv",
        [{"phi": "size", "p": "time"}],
    )
    report("  peak memory", memory, "MB", most=500)
    report("  cost of ten times the animals", large / small, "×", most=12)
    trend()
    report(
        "  cost of ten times the sites (3,000 against 300)",
        many_sites(3000) / many_sites(300),
        "×",
        most=12,
    )
    report("100 series in the window: peak memory", series_memory, "MB", most=1000)
    report("  stall", stall, "ms", most=100)
