"""The risk grid and the seasonal fit, against plain Python and SciPy."""

import random

import numpy as np
from scipy.optimize import least_squares

from core.analyses.seasonal.estimators.model import FITTED
from core.analyses.seasonal.inputs.fit_options import FitSettings
from core.analyses.seasonal.inputs.options import preset_rates
from core.analyses.seasonal.inputs.problem import problem_of
from core.project.memory.kept import Request
from tests.benchmarks.measure import Watched, apart, report, seconds
from tests.core.analyses.seasonal.plain import plain_frogs, plain_risk
from tests.support.helpers import SEASONS, TREEFROG, read, run


def risk():
    rates, rng = {"a0": 0.5, **preset_rates("uniform_trimmed")}, random.Random(1)
    grid = [(name, f) for name in ("a0", "a1", "a2", "a3") for f in (0.1, 0.15, 0.2, 0.25, 0.3)]
    plain = seconds(
        lambda: [plain_risk(rates, *cell, paths=500, years=10, rng=rng) for cell in grid]
    )
    ours = seconds(lambda: run("seasonal.extinction", preset="uniform_trimmed"), 3)
    report("Risk grid", ours, "s")
    report("  against a plain loop that stops at extinction", plain / ours, "×", least=50)


def fit(name, role, path, breeders):
    data = {role: read(path)}
    objective = problem_of(data, FitSettings(initial_breeders=breeders)).objective

    def errors(values):
        rates = {"a0": 0.5, **dict(zip(FITTED, values.tolist(), strict=True))}
        frogs = plain_frogs(rates, int(objective.weeks.max()), start=(0, 0, breeders))
        return np.log1p(np.take(frogs, objective.weeks)) - np.log1p(objective.estimates)

    losses, starts = [], objective.values(objective.starts(60, 1))
    peer = seconds(
        lambda: losses.extend(2 * least_squares(errors, x, bounds=(0, 1)).cost for x in starts)
    )
    ours = seconds(lambda: run("seasonal.fit", data, initial_breeders=breeders), 3)
    loss = run("seasonal.fit", data, initial_breeders=breeders).values["loss"]
    report(f"Fit to {name} (loss {loss:.4f}; SciPy's {min(losses):.4f})", ours, "s")
    report("  against least_squares from the same 60 starts", peer / ours, "×", least=5)


def many_paths():
    run("seasonal.extinction", preset="uniform_trimmed", paths=100_000)


def stalls():
    watched = Watched()
    watched.window.open_example("treefrog")
    fit = watched.result(Request("seasonal.fit", {"captures": 1}))
    report("Stall during the fit", watched.stall(fit.run), "ms", most=100)
    panel = watched.result(Request("seasonal.extinction", continues=fit.key))
    report("Stall during the risk grid", watched.stall(panel.run), "ms", most=100)
    panel.form.show_options({**panel.form.options(), "paths": 20_000})
    report("  with 20,000 paths", watched.stall(panel.run), "ms", most=100)
    watched.window.close()


if __name__ == "__main__":
    _, memory = apart(many_paths)
    report("Peak memory, 100,000 paths for each of 20 cells", memory, "MB", most=500)
    stalls()
    risk()
    fit("2004", "captures", TREEFROG, 100)
    fit("four seasons", "estimates", SEASONS, 60)
