"""Whatever state the last project or the settings are in, the program starts and explains."""

import os
import random
import sqlite3
from contextlib import closing

import pytest

from core.examples.projects import EXAMPLES
from core.project.disk import backups
from core.project.memory.kept import Request
from core.project.project import Project
from gui.desktop import preferences
from main import main
from tests.support.full_project import finished
from tests.support.helpers import cells

TRIALS = int(os.environ.get("PONDWISE_TRIALS", 12))


@pytest.fixture
def pond(tmp_path):
    """A named project with a result, which has been backed up."""
    with Project.new("Frogs", EXAMPLES["treefrog"].contents()) as project:
        request = Request("abundance.cohort", {"captures": 1})
        project.set_run("abundance.cohort", finished(project.contents, request))
        project.set_setting("page/Tabs", "Estimation")
        project.save_as(path := tmp_path / "frogs.pond")
    return path


def flipped(content, at, bit):
    return content[:at] + bytes([content[at] ^ 1 << bit]) + content[at + 1 :]


def spoilt(content, seed, count):
    """Copies that are cut short, or have one bit flipped: in the first page, or anywhere in use."""
    rng, used = random.Random(seed), [at for at, byte in enumerate(content) if byte]
    for trial in range(count):
        if trial % 6 == 5:
            yield content[: rng.randrange(len(content))]
        else:
            places = used if trial % 2 else [at for at in used if at < 4096]
            yield flipped(content, rng.choice(places), rng.randrange(8))


def launch_with(user, pond, content):
    user.quit()
    pond.write_bytes(content)
    preferences.note_opened(pond)
    user.start()


def test_a_flipped_bit_in_the_schema_leads_to_the_backup(user, pond):
    whole = pond.read_bytes()
    damaged = flipped(whole, whole.index(b"TABLE rows"), 7)
    for _ in range(2):
        launch_with(user, pond, damaged)
        assert "frogs.pond is damaged" in user.window.message.text
    user.click("Open the backup")
    assert cells(user.project.contents.datasets[1].sheet) == cells(
        EXAMPLES["treefrog"].contents().datasets[1].sheet
    )
    assert pond.read_bytes() == damaged


@pytest.mark.parametrize(
    "statement",
    [
        "PRAGMA user_version = 65",
        "UPDATE datasets SET layout = 'cohnrts' WHERE id = 1",
        """UPDATE rows SET cells = replace(cells, '"caught"', '"caufht"') WHERE rank = 3""",
        "UPDATE rows SET dataset = 65 WHERE dataset = 1 AND rank = 17",
        "ALTER TABLE datasets RENAME COLUMN parent TO parenv",
        "UPDATE runs SET about = substr(about, 2)",
    ],
)
def test_damage_that_sqlite_cannot_see_is_told_too(user, pond, statement):
    with closing(sqlite3.connect(pond)) as db, db:
        db.execute(statement)
    launch_with(user, pond, pond.read_bytes())
    assert "damaged" in user.window.message.text
    assert user.buttons("Open the backup")


def test_a_project_that_was_never_named_or_edited_has_a_backup_too(user):
    user.click("Green treefrogs, 2004")
    launch_with(user, user.project.path, b"ruined")
    user.click("Open the backup")
    assert user.project.contents.datasets


def test_a_damaged_backup_leads_to_the_one_before(user, pond):
    with Project.open(pond) as project:
        project.set_setting("notes", "later")
    backups.backups_of(pond)[0].write_bytes(b"ruined")
    launch_with(user, pond, b"")
    user.click("Open the backup")
    user.click("Open the backup")
    assert "abundance.cohort" in user.project.contents.runs


def test_the_window_opens_whatever_happened_to_the_last_project(user, pond):
    refused = 0
    for content in spoilt(pond.read_bytes(), seed=1, count=TRIALS):
        launch_with(user, pond, content)
        if user.project.path == pond:
            user.wait()
            user.go("Data")
        else:
            refused += 1
            assert user.buttons("Open the backup")
            assert pond.read_bytes() == content
    assert refused > TRIALS / 4


def test_the_report_command_writes_or_names_the_backup(qapp, pond, tmp_path, capsys):
    backup, statuses = backups.backups_of(pond)[0], set()
    for content in spoilt(pond.read_bytes(), seed=2, count=10 * TRIALS):
        pond.write_bytes(content)
        statuses.add(status := main(["report", str(pond), "--out", str(tmp_path / "r.xlsx")]))
        said = capsys.readouterr().err
        assert status == 0 or str(backup) in said or "no results" in said, said
        assert pond.read_bytes() == content
    assert statuses == {0, 2}


def test_the_window_opens_whatever_happened_to_the_settings(user, home):
    user.click("Green treefrogs, 2004")
    user.restart()
    whole = (settings := home / "settings.ini").read_bytes()
    odd = [
        b"[General]\nrecent=/a\\0b.pond\n",
        f"[General]\nrecent={home.as_posix()}/unnamed/{'x' * 400}.pond\n".encode(),
        b"[General]\nrecent=a, b\ntheme=@Variant(\\0\\0\\0\\x7f)\ngeometry=7\ntext_size=@Size(1 2)",
        bytes(range(256)),
    ]
    told = []
    for content in (*odd, *spoilt(whole, seed=3, count=TRIALS // 2)):
        user.quit()
        settings.write_bytes(content)
        user.start()
        told.append(user.window.message.text)
        user.go("Start")
    assert "settings file is damaged" in told[0]
    assert "settings file is damaged" in told[3]
    user.restart()
    assert "settings file" not in user.window.message.text
