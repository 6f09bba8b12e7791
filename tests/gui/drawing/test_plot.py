import pytest

from core.vocabulary.figures import Figure, series
from gui.drawing.axis import Axis
from gui.drawing.plot import Plot


def test_an_axis_title_is_centred_and_whole_whatever_was_drawn_before(qtbot):
    qtbot.addWidget(plot := Plot())
    plot.resize(340, 260)
    plot.show()
    for title in ("Year", "Years since the last estimate", "Years since the last estimate " * 2):
        plot.draw(Figure("f", "", title, "Frogs", (series("line", x=[0, 1], y=[0, 1]),)))
        plot.settle()
        axes = (item for item in plot.scene().items() if isinstance(item, Axis))
        axis = next(axis for axis in axes if axis.orientation == "bottom")
        words = axis.label.sceneBoundingRect()
        assert words.center().x() == pytest.approx(axis.sceneBoundingRect().center().x(), abs=8)
        assert 0 <= words.left() < words.right() <= plot.width()
