from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QGuiApplication
from PySide6.QtWidgets import QTabWidget

from core.project import matrix_edits
from core.project.edits import SetCells
from core.vocabulary.figures import Arrow, LifeGraph
from gui.drawing.life_graph import Drawing
from tests.support import hands
from tests.support.user import shown

FAST = "egg > tadpole1 > juvenile > adult"


def test_halving_a_bullfrog_rate_changes_lambda_and_the_loops(user):
    user.click("Invasive bullfrogs")
    panel = user.go("Matrix & loops", "Model")
    assert "λ = 0.86" in panel.view.summary.text()
    assert f"{FAST}, with elasticity 0.77" in panel.view.summary.text()
    user.pick(panel.loop, FAST)
    assert set(panel.graph.lit) == set(panel.grid.cells.lit) == {(1, 0), (3, 1), (4, 3), (0, 4)}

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

    assert (
        shown(user.go("Matrix & loops", "Control effort"), "methods")["Method"][0] == "metamorphs"
    )
    scenarios = user.go("Matrix & loops", "Scenarios")
    assert len(shown(scenarios, "scenarios")["λ"]) == 4
    user.click("Add a row")
    user.type("restore\t\t\t0")
    user.wait()
    assert shown(scenarios, "scenarios")["λ"][-1] == "0.320"
    bootstrap = user.go("Matrix & loops", "Bootstrap")
    user.click("Run")
    assert "95% interval" in bootstrap.view.summary.text()


def new_model(user, stages, template):
    panel = user.go("Matrix & loops", "Model")
    user.click("New…" if panel.has_data else "New model…")
    user.type_into(panel.dialog.stages, stages)
    user.pick(panel.dialog.template, template)
    user.click("Create")
    return panel


def test_building_a_model_by_drawing_typing_and_pasting(user):
    panel = new_model(user, "young, old", "Blank")
    for start, end, text in ((0, 1, "s"), (1, 0, "8")):
        hands.drag(panel.graph, *(panel.graph.centre_of(at).toPoint() for at in (start, end)))
        user.type(f"{text}\n")
        user.wait()
    assert 'there is no rate "s"' in panel.view.banner.text
    assert list(panel.grid.cells.faults) == [(1, 0)]
    user.click("List them")
    user.type("0,5\n")
    user.wait()
    assert "λ = 2.00" in panel.view.summary.text()

    user.answer_text("elder")
    user.click_cell(panel.grid, 1, 1)
    user.click("Stages")
    user.press("Down")
    user.press("Return")
    QGuiApplication.clipboard().setText("0.5\t0.9")
    user.click_cell(panel.grid, 2, 1)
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


def cells_of(user):
    return matrix_edits.grid_of(user.project.contents.datasets[1].sheet)[1]


def test_enter_runs_down_the_columns_and_tab_never_goes_round(user):
    panel = new_model(user, "a, b", "Blank")
    user.click_cell(panel.grid, 0, 0)
    user.type("0.1\n0.2\n3\n0.4\t9\n")
    assert cells_of(user) == [["0.1", "3"], ["0.2", "0.4"]]


def test_a_formula_outlasts_an_edit_from_elsewhere_and_is_stored_for_a_run(user):
    panel = new_model(user, "a, b", "Leslie")
    user.click_cell(panel.grid, 1, 1)
    user.type_into(panel.formula, "0.2")
    user.window.workspace.edit("as a link does", [SetCells(2, "value", [0], ["0.75"])])
    user.type("5")
    user.press("Ctrl+R")
    assert cells_of(user)[1][1] == "0.25"
    # λ² − 0.25 λ − 0.75 = 0
    assert panel.view.result.values["lambda"] == pytest.approx(1)


def test_a_double_click_on_an_arrows_label_opens_its_cell(user):
    panel = new_model(user, "a, b", "Leslie")
    drawing = panel.graph.drawing
    shape = next(each for each in drawing.shapes if each.arrow.end == 1)
    point = drawing.fit(QRectF(panel.graph.rect())).map(shape.label.center())
    hands.double_click(panel.graph, point.toPoint())
    user.type("0.3\n")
    assert cells_of(user)[1][0] == "0.3"


def test_rates_that_are_listed_come_into_view_to_be_typed(user):
    panel = new_model(user, "a", "Blank")
    user.click_tab(next(t for t in panel.findChildren(QTabWidget) if t.isAncestorOf(panel.form)), 1)
    user.click_cell(panel.grid, 0, 0)
    user.type("s\n")
    user.click("List them")
    assert user.focus.isVisible()
    user.type("0.7\n")
    user.wait()
    assert panel.view.result.values["lambda"] == pytest.approx(0.7)


def test_the_pages_share_one_time_step(user):
    new_model(user, "a, b", "Leslie")
    user.fill(user.go("Matrix & loops", "Scenarios"), "step_years", "0.5")
    model = user.go("Matrix & loops", "Model")
    assert model.view.result.values["yearly_lambda"] == pytest.approx(0.5)  # λ² = 1 × 0.5
    assert user.go("Matrix & loops", "Bootstrap").request().options["step_years"] == 0.5
    user.fill(user.page, "step_years", "")
    assert "step_years" not in user.go("Matrix & loops", "Scenarios").request().options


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
