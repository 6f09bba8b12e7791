"""From a change in one vital rate to λ, the loops and the methods of control."""

import numpy as np

from tests.support.user import shown

FAST = "egg > tadpole1 > juvenile > adult"


def test_halving_a_bullfrog_rate_changes_lambda_and_the_loops(user):
    user.click("Invasive bullfrogs")
    panel = user.page
    assert "λ = 0.86" in panel.view.summary.text()
    assert f"{FAST}, with elasticity 0.77" in panel.view.summary.text()
    user.click_tab(panel.tabs, panel.tabs.indexOf(panel.life_cycle))
    user.pick(panel.life_cycle.loop, FAST)
    assert set(panel.graph.lit) == set(panel.grid.cells.lit) == {(1, 0), (3, 1), (4, 3), (0, 4)}

    user.click_tab(panel.tabs, 0)
    user.click_cell(panel.rates.view, 3, panel.rates.cells.names.index("value"))
    user.type("0.115\n")
    user.wait()
    assert "λ = 0.74" in panel.view.summary.text()
    # From the characteristic equation 1 = adult/λ + fast/λ⁴ + slow/λ⁵, with both tracks halved.
    laid = 0.32 * 0.5 * 13014 * 0.92 * 0.402 * 0.87 * 0.115 * 0.95 * 0.38 * 0.097 * 0.13
    fast, slow = laid * 0.95**0.4 * 0.13**0.2 * 0.675, laid * 0.95**1.6 * 0.26 * 0.325 * 0.13**0.31
    growth = np.roots([1, -0.32, 0, 0, -fast, -slow]).real.max()
    parts = 4 * fast / growth**4, 5 * slow / growth**5, 0.32 / growth
    assert shown(panel, "loops")["Elasticity"][0] == f"{parts[0] / sum(parts):.3f}"

    assert "out of date" in user.show("Control effort").view.banner.text
    user.press("F5")
    assert '"metamorphs" first' in user.page.view.summary.text()
    assert "λ is 0.74, with a 95% interval" in user.show("Certainty").view.summary.text()
    scenarios = user.show("Scenarios")
    assert len(scenarios.view.result.table("scenarios").rows) == 4
    user.click_on(scenarios.form.editors["changes"].add_button)
    user.type("restore\t\t\t0")
    user.wait()
    assert round(scenarios.view.result.table("scenarios").column("lambda")[-1], 3) == 0.32
