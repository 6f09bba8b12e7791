"""Putting data in the window's project, and changing them."""

import numpy as np

from core.project.memory.edits import SetCells
from tests.support.helpers import read


def added(user, text, layouts=("log",), name="t.csv"):
    """The id of a new data set."""
    return user.project.add(read(text, list(layouts), name=name))


def retyped(user, id, column, old, new, most=None):
    cells = user.project.contents.datasets[id].sheet.column(column)
    rows = np.flatnonzero(cells == old)[:most].tolist()
    user.window.workspace.edit("type", [SetCells(id, column, rows, [new] * len(rows))])
    user.wait()


def parts(panel):
    return [part.name for part in panel.view.result.parts]
