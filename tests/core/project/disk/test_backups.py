import pytest

from core.project.disk import backups
from core.project.disk.store import DamagedError, Store
from core.project.project import Project
from tests.core.project.small_log import retag, tags


def test_a_few_backups_are_kept_and_outlive_damage(path):
    for n in range(8):
        with Project.open(path) as project:
            retag(project, str(n))
    path.write_bytes(b"gone" * 100)
    with pytest.raises(DamagedError):
        Store(path)
    assert len(kept := backups.backups_of(path)) == backups.KEPT
    with Project.open(kept[0]) as restored:
        assert tags(restored)[0] == "7"
        assert restored.path != kept[0]
