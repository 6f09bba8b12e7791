"""The bootstrap against one analysis for each replicate, and editing a 30-stage matrix."""

from functools import partial

import numpy as np

from core.analyses.matrix.estimators import loops
from core.analyses.matrix.estimators.draws import drawn_rates
from core.analyses.matrix.estimators.spectrum import Spectrum
from core.analyses.matrix.inputs.bootstrap import uncertain_rates
from core.analyses.matrix.inputs.model import model_of
from resources import EXAMPLES
from tests.benchmarks.measure import Watched, apart, report, seconds
from tests.support.helpers import read, run

DATA = {
    "matrix": read(EXAMPLES / "bullfrog_formulas.csv"),
    "rates": read(EXAMPLES / "bullfrog_rates.csv"),
}


def bootstrap():
    run("matrix.bootstrap", DATA)


def one_by_one():
    model, _notes = model_of(DATA)
    rng = np.random.default_rng(1)
    varied, every_loop = uncertain_rates(model, DATA), loops.find_loops(Spectrum(model.matrix()))
    for _ in range(10_000):
        drawn = drawn_rates(model, varied, rng.standard_normal((1, len(varied))))
        rates = {name: values[0] for name, values in drawn.items()}
        spectrum = Spectrum(model.matrix(rates))
        model.rate_sensitivities(spectrum.sensitivity, rates)
        loops.share_out(spectrum, every_loop)


def stalls():
    from gui.pages.matrix.new_model import offer_new_model

    watched = Watched()
    dialog = offer_new_model(watched.window.workspace, watched.window)
    dialog.stages.setText("30")
    watched.stall(dialog._create)
    panel = watched.window.panel
    for name, end, start, text in (("a cell", 3, 2, "0.4"), ("a new arrow", 0, 20, "2")):
        stall = watched.stall(partial(panel.grid.cells.written.emit, end, start, [[text]]))
        report(f"Stall on typing {name} in a 30-stage matrix", stall, "ms", most=100)
    watched.window.close()


if __name__ == "__main__":
    _, memory = apart(bootstrap)
    report("Peak memory of the bootstrap", memory, "MB", most=500)
    ours = seconds(bootstrap, 3)
    report("Bullfrog bootstrap, 10,000 replicates", ours, "s")
    report("  against one analysis for each replicate", seconds(one_by_one) / ours, "×", least=10)
    stalls()
