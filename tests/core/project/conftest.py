import pytest

from core.project.project import Project
from tests.core.project.small_log import LOG
from tests.support.helpers import read


@pytest.fixture
def path(tmp_path):
    """A saved project that holds the small log."""
    (tmp_path / "stick").mkdir()
    with Project.new() as project:
        project.add(read(LOG))
        project.save_as(tmp_path / "stick" / "frogs é.pond")
    return project.path


@pytest.fixture
def project():
    with Project.new() as made:
        yield made
