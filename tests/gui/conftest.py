import gc

import pytest

from tests.gui.user import User


@pytest.fixture
def user(qtbot, monkeypatch):
    """Someone at a new window. As in the program, the collector never runs in the worker."""
    gc.disable()
    person = User(qtbot, monkeypatch)
    yield person
    person.quit()
    gc.collect()
    gc.enable()
