from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QGuiApplication
from PySide6.QtTest import QTest

from core.figures import Arrow, LifeGraph
from gui.widgets.life_graph import Drawing
from tests.gui.user import shown

FAST = "egg > tadpole1 > juvenile > adult"


def test_halving_a_bullfrog_rate_changes_lambda_and_the_loops(user):
    user.click("Invasive bullfrogs")
    panel = user.go("Matrix & loops", "Model")
    assert "λ = 0.86" in panel.view.summary.text()
    assert f"{FAST}, with elasticity 0.77" in panel.view.summary.text()
    user.pick(panel.loop, FAST)
    assert set(panel.graph.lit) == set(panel.grid.cells.lit) == {(1, 0), (3, 1), (4, 3), (0, 4)}

    panel.rates.go_to(3, "value")
    user.type("0.115\n")
    user.wait()
    assert "λ = 0.74" in panel.view.summary.text()
    # From the characteristic equation 1 = adult/λ + fast/λ⁴ + slow/λ⁵, with both tracks halved.
    laid = 0.32 * 0.5 * 13014 * 0.92 * 0.402 * 0.87 * 0.115 * 0.95 * 0.38 * 0.097 * 0.13
    fast, slow = laid * 0.95**0.4 * 0.13**0.2 * 0.675, laid * 0.95**1.6 * 0.26 * 0.325 * 0.13**0.31
    growth = np.roots([1, -0.32, 0, 0, -fast, -slow]).real.max()
    parts = 4 * fast / growth**4, 5 * slow / growth**5, 0.32 / growth
    assert shown(panel, "loops")["Elasticity"][0] == f"{parts[0] / sum(parts):.3f}"

    assert (
        shown(user.go("Matrix & loops", "Control effort"), "methods")["Method"][0] == "metamorphs"
    )
    scenarios = user.go("Matrix & loops", "Scenarios")
    assert len(shown(scenarios, "scenarios")["λ"]) == 4
    user.click("Add a row")
    user.activate()
    next(iter(list(scenarios.form.editors["changes"].rows.values())[-1].values())).setFocus()
    user.type("restore\t\t\t0")
    user.wait()
    assert shown(scenarios, "scenarios")["λ"][-1] == "0.320"
    bootstrap = user.go("Matrix & loops", "Bootstrap")
    user.click("Run")
    assert "95% interval" in bootstrap.view.summary.text()


def new_model(user, stages, template):
    panel = user.go("Matrix & loops", "Model")
    panel.new_model()
    panel.dialog.stages.setText(stages)
    user.pick(panel.dialog.template, template)
    user.click("Create")
    user.activate()
    return panel


def test_building_a_model_by_drawing_typing_and_pasting(user):
    panel = new_model(user, "young, old", "Blank")
    for start, end, text in ((0, 1, "s"), (1, 0, "8")):
        QTest.mousePress(
            panel.graph, Qt.MouseButton.LeftButton, pos=panel.graph.centre_of(start).toPoint()
        )
        QTest.mouseRelease(
            panel.graph, Qt.MouseButton.LeftButton, pos=panel.graph.centre_of(end).toPoint()
        )
        user.type(f"{text}\n")
        user.wait()
    assert 'there is no rate "s"' in panel.view.banner.text
    assert list(panel.grid.cells.faults) == [(1, 0)]
    user.click("List them")
    user.type("0,5\n")
    user.wait()
    assert "λ = 2.00" in panel.view.summary.text()

    user.answer_text("elder")
    panel.grid.setCurrentIndex(panel.grid.cells.index(1, 1))
    panel._add_stage()
    user.wait()
    QGuiApplication.clipboard().setText("0.5\t0.9")
    panel.grid.setFocus()
    panel.grid.setCurrentIndex(panel.grid.cells.index(2, 1))
    user.press("Ctrl+V")
    user.click("Fertility")
    user.restart()
    panel = user.go("Matrix & loops", "Model")
    assert panel.grid.cells.cells == [["0", "8", "0"], ["s", "0", "0"], ["0", "0.5", "0.9"]]
    assert panel.grid.cells.marks[2] == ["0", "all", "0"]


def test_templates_warn_of_placeholders_and_years_can_vary(user):
    panel = new_model(user, "a, b, c", "Leslie")
    assert panel.grid.cells.cells == [["0", "f_b", "f_c"], ["s_a", "0", "0"], ["0", "s_b", "0"]]
    assert any("placeholder" in text for text in panel.view.notes.texts)
    new_model(user, "a, b, c", "Stages")
    years = user.go("Matrix & loops", "Varying years")
    user.click("Run")
    assert shown(years, "matrices")["Matrix"] == ["Model", "Model 2"]


@pytest.mark.parametrize("seed", range(8))
def test_nothing_in_a_life_cycle_graph_overlaps(qapp, seed):
    rng = np.random.default_rng(seed)
    size = seed + 2
    arcs = np.argwhere(rng.random((size, size)) < 0.6).tolist()
    graph = LifeGraph(
        tuple("x" * rng.integers(1, 14) for _ in range(size)),
        tuple(Arrow(a, b, "0.0123", 1) for a, b in arcs),
    )
    drawing = Drawing(graph, QFont())
    boxes = [*drawing.nodes, *(shape.label for shape in drawing.shapes)]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    for shape in drawing.shapes:
        others = [
            node
            for at, node in enumerate(drawing.nodes)
            if at not in (shape.arrow.start, shape.arrow.end)
        ]
        points = [shape.path.pointAtPercent(share) for share in np.linspace(0, 1, 200)]
        assert not any(node.contains(point) for node in others for point in points)
