import numpy as np

from tests.core.analyses.survival.plain import as_table, simulated
from tests.gui.pages.histories import imported


def test_a_c_hat_that_transients_caused_is_taken_back_once_they_are_modelled(user, tmp_path):
    first = np.arange(900) % 4
    frogs = simulated(2, first, np.where(first[:, None] == np.arange(4), 0.4, 0.9), 0.5)
    survival = imported(user, tmp_path / "frogs.csv", as_table(frogs))
    user.click("Fit")
    user.click("Apply ĉ")
    assert survival.saved_run.options["c_hat"] > 3
    user.click_on(survival.form.editors["models"].ticks["phi", "tsm"])
    user.click("Fit")
    user.click("Apply ĉ")
    assert survival.saved_run.options["c_hat"] < 1.5
