"""Names with control characters in them, and figures and a project that hold such names."""

import numpy as np

from core.examples.projects import EXAMPLES
from core.project.memory.kept import Request
from core.vocabulary.figures import Arrow, Figure, LifeGraph, series
from tests.support.full_project import finished

CONTROLS = "\x00\x01\x1b\x7f\x9b\ufffe\uffff"
HALF = "\udce9"
"""What Python makes of a byte that is not UTF-8, in a file's name."""
SCENARIOS = "matrix.scenarios"


def odd(word):
    return f"{word[:2]}{CONTROLS}{HALF}{word[2:]}"


def figures_with(name):
    """Figures with every kind of text, each as `name` spells it."""
    wave = series("line", name("Label"), range(20), np.sin(range(20)))
    tiles = series("tiles", "", [0], [0], z=[0], ids=["a"], texts=[name("Tile")])
    graph = LifeGraph((name("Egg"), name("Frog")), (Arrow(0, 1, name("Rate")),))
    return (
        Figure("a", name("Title"), name("Across"), name("Upward"), (wave,), name("Caption")),
        Figure("b", "", "", "", (tiles,), x_names=(name("Col"),), y_names=(name("Row"),)),
        Figure("c", "", "", "", (), choice=name("Choice"), graph=graph),
    )


def odd_scenario():
    """The bullfrogs, with a scenario whose name holds control characters."""
    contents = EXAMPLES["bullfrog"].contents()
    change = {"scenario": f"Cu{CONTROLS}lling", "rate": "adult", "amount": 0.5}
    request = Request(SCENARIOS, {"matrix": 1}, {"changes": [change]})
    contents.runs[SCENARIOS] = finished(contents, request)
    return contents
