import re
import shutil
import sqlite3

import pytest

from core.basics.errors import StorageError
from core.project.project import Project
from tests.core.project.small_log import retag, tags
from tests.support.odd_text import odd


def fill_the_disk(project):
    project._store._db.execute("PRAGMA max_page_count = 1")


@pytest.mark.parametrize(
    ("mishap", "reason"),
    [
        (fill_the_disk, "disk is full"),
        (lambda project: shutil.rmtree(project.path.parent), "not there"),
    ],
)
def test_work_goes_on_elsewhere_when_the_file_cannot_be_written(path, mishap, reason):
    with Project.open(path) as project:
        mishap(project)
        retag(project, "x" * 50_000)
        assert reason in project.notices[0]
        assert str(project.path) in project.notices[0]
    with Project.open(project.path) as rescued:
        assert tags(rescued) == ["x" * 50_000, "b", "a"]


def test_an_edit_that_can_be_saved_nowhere_is_not_made(path, monkeypatch):
    with Project.open(path) as project:
        fill_the_disk(project)
        monkeypatch.setenv("PONDWISE_HOME", str(path / "not a folder"))
        with pytest.raises(StorageError, match="last change was not made"):
            retag(project, "x" * 50_000)
        assert (tags(project), project.undo_steps) == (["a", "b", "a"], [])
        retag(project, "fits")
    with Project.open(path) as project:
        assert tags(project)[0] == "fits"


def test_a_read_only_file_opens_as_a_copy(path, monkeypatch):
    connect, before = sqlite3.connect, path.read_bytes()

    def read_only(file, **more):
        return (
            connect(f"{file.as_uri()}?mode=ro", uri=True, **more)
            if file == path
            else connect(file, **more)
        )

    monkeypatch.setattr(sqlite3, "connect", read_only)
    with Project.open(path) as project:
        retag(project, "edited")
        assert "read-only" in project.notices[0]
        assert not project.is_named
    assert path.read_bytes() == before


def test_only_an_empty_unnamed_project_is_removed():
    with Project.new() as empty, Project.new() as used:
        used.set_setting("notes", "heron at the north pond")
    assert (empty.path.exists(), used.path.exists()) == (False, True)


def test_a_project_may_be_called_anything():
    with Project.new(odd("Pond")) as project:
        assert re.fullmatch("Po[\x7f\x9b]*nd", project.title)
