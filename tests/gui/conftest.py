import gc

import pytest
import shiboken6
from PySide6.QtWidgets import QLayout, QLayoutItem

from tests.support.user import User


def layout_items():
    """PySide's wrappers of the items that Qt made for layouts, such as QWidgetItem.

    Each outlives its item, and then corrupts the heap.
    """
    items = (each for each in shiboken6.getAllValidWrappers() if isinstance(each, QLayoutItem))
    return [i for i in items if not (isinstance(i, QLayout) or shiboken6.createdByPython(i))]


@pytest.fixture
def user(qtbot, monkeypatch):
    """Someone at a new window. As in the program, the collector never runs in the worker."""
    gc.disable()
    person = User(qtbot, monkeypatch)
    yield person
    left = len(layout_items())  # before the window goes, and takes the evidence with it
    person.quit()
    gc.collect()
    gc.enable()
    assert left == len(layout_items()) == 0
