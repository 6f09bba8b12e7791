from itertools import combinations

import numpy as np
import pytest
from PySide6.QtGui import QFont

from core.vocabulary.figures import Arrow, LifeGraph
from gui.drawing.life_graph import Drawing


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
