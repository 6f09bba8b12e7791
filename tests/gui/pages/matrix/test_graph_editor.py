from PySide6.QtCore import QRectF

from tests.gui.pages.matrix.building import cells_of, given_model
from tests.support import hands


def test_a_double_click_on_an_arrows_label_opens_its_cell(user):
    panel = given_model(user, ["a", "b"], "leslie")
    user.click_tab(panel.tabs, 1)
    drawing = panel.graph.drawing
    shape = next(each for each in drawing.shapes if each.arrow.end == 1)
    point = drawing.fit(QRectF(panel.graph.rect())).map(shape.label.center())
    hands.double_click(panel.graph, point.toPoint())
    user.type("0.3\n")
    assert cells_of(user)[1][0] == "0.3"


def test_a_model_whose_rates_are_all_given_opens_on_its_life_cycle(user):
    user.click("Invasive bullfrogs")
    assert user.show("Growth and life cycle").graph.isVisible()
