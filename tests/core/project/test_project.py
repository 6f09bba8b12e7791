import random
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from core import VERSION
from core.basics.errors import StorageError
from core.basics.work import finish
from core.examples.projects import EXAMPLES
from core.project import backups, edits
from core.project.contents import Request
from core.project.project import Project
from core.project.runs import brought_up_to_date, task_for, why_stale
from core.project.store import FORMAT_VERSION, DamagedError, Store
from tests.support.helpers import ROOT, cells, read

LOG = "date,tag\n2025-05-02,a\n2025-05-02,b\n2025-05-09,a\n"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "stick").mkdir()
    with Project.new() as project:
        project.add(read(LOG))
        project.save_as(tmp_path / "stick" / "frogs é.pond")
    return project.path


def tags(project):
    return project.contents.datasets[1].sheet.columns["tag"].tolist()


def retag(project, tag):
    project.edit("typing", [edits.SetCells(1, "tag", [0], [tag])])


def test_random_edits_match_plain_lists_and_undo_and_reopen(path):
    rng = random.Random(1)
    with Project.open(path) as project:
        plain, states = tags(project), []
        for step in range(300):
            states.append(list(plain))
            at = sorted(rng.sample(range(len(plain)), rng.randint(1, min(3, len(plain)))))
            if step % 3 == 0 or len(plain) < 5:
                new = [f"n{step}.{i}" for i in at]
                edit = edits.InsertRows(1, at, [{"tag": tag} for tag in new])
                for place, tag in zip(at, new, strict=True):
                    plain.insert(place, tag)
            elif step % 3 == 1:
                edit = edits.DeleteRows(1, at[:2])
                plain = [tag for place, tag in enumerate(plain) if place not in at[:2]]
            else:
                edit, plain[at[0]] = edits.SetCells(1, "tag", at[:1], [f"s{step}"]), f"s{step}"
            project.edit("step", [edit])
            assert tags(project) == plain
        for state in reversed(states[100:]):
            project.undo()
            assert tags(project) == state
        project.redo()
    with Project.open(path) as project:
        assert tags(project) == states[101]


def test_many_insertions_at_one_place_keep_their_order(path):
    with Project.open(path) as project:
        for n in range(120):
            project.edit("insert", [edits.InsertRows(1, [1], [{"tag": str(n)}])])
    with Project.open(path) as project:
        assert tags(project) == ["a", *map(str, reversed(range(120))), "b", "a"]


def test_columns_and_data_sets_come_back_with_undo(path):
    with Project.open(path) as project:
        before = cells(project.contents.datasets[1].sheet)
        project.edit("column", [edits.RemoveColumn(1, "date")])
        project.edit("data set", [edits.RemoveDataSet(1)])
        project.undo()
        project.undo()
    with Project.open(path) as project:
        assert list(cells(project.contents.datasets[1].sheet).items()) == list(before.items())


def test_results_go_out_of_date_along_the_chain_and_come_back():
    with Project.new(contents=EXAMPLES["treefrog"].contents()) as project:

        def compute(request):
            project.set_run(request.analysis, finish(task_for(project.contents, request).start()))

        def stale():
            return [key for key in project.contents.runs if why_stale(project.contents, key)]

        compute(Request("seasonal.fit", {"captures": 1}, {"starts": 8}))
        compute(Request("seasonal.sensitivity", continues="seasonal.fit"))
        project.edit("other data", [edits.SetCells(2, "index", [0], ["3"])])
        assert stale() == []
        project.edit("typing", [edits.SetCells(1, "new", [17], ["6"])])
        assert stale() == ["seasonal.fit", "seasonal.sensitivity"]
        project.undo()
        assert stale() == []
        compute(Request("seasonal.fit", {"captures": 1}, {"starts": 8, "initial_breeders": 50}))
        assert stale() == ["seasonal.sensitivity"]


def test_a_second_window_is_refused_and_cannot_overwrite(path):
    with Project.open(path) as first, Project.new() as other:
        with pytest.raises(StorageError, match="another Pondwise window"):
            Project.open(path)
        with pytest.raises(StorageError, match="another Pondwise window"):
            other.save_copy(path)
        retag(first, "still mine")
    with Project.open(path) as again:
        assert tags(again)[0] == "still mine"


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


def execute(sql):
    def spoil(path):
        with closing(sqlite3.connect(path)) as db:
            db.executescript(sql)

    return spoil


@pytest.mark.parametrize(
    ("spoil", "wanted"),
    [
        (execute(f"PRAGMA user_version = {FORMAT_VERSION + 1}"), "newer Pondwise"),
        (execute("UPDATE datasets SET layout = 'unheard of'"), "newer Pondwise"),
        (
            execute("CREATE TRIGGER t AFTER INSERT ON settings BEGIN DELETE FROM rows; END"),
            "damaged",
        ),
        (execute("UPDATE rows SET cells = '[1'"), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (lambda path: path.write_bytes(b""), "not a Pondwise project"),
        (lambda path: path.write_text("date,tag\n" * 100), "damaged"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_left_alone(path, spoil, wanted):
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(StorageError, match=wanted):
        Project.open(path)
    assert path.read_bytes() == before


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


def test_only_an_empty_unnamed_project_is_removed():
    with Project.new() as empty, Project.new() as used:
        used.set_setting("notes", "heron at the north pond")
    assert (empty.path.exists(), used.path.exists()) == (False, True)


def test_a_version_1_file_opens_whole(tmp_path):
    """This file is never rewritten: every later release must open it."""
    shutil.copy(ROOT / "tests" / "fixtures" / "version_1.pond", tmp_path)
    with Project.open(tmp_path / "version_1.pond") as project:
        contents = project.contents
        assert project.notices == []
        assert project.notes == "Héron at the north pond."
        assert [(d.sheet.layout, len(d.sheet), d.parent) for d in contents.datasets.values()][
            :4
        ] == [
            ("cohorts", 18, None),
            ("calling", 26, None),
            ("log", 3, None),
            ("nights", 1, 3),
        ]
        assert contents.datasets[3].sheet.row(0) == {
            "date": "2025-05-02",
            "tag": "007",
            "Sex": "=f",
        }
        assert (
            contents.runs["abundance.cohort"].result.table("estimates").column("estimate")[1] == 143
        )
        assert contents.runs["seasonal.extinction"].request.continues == "seasonal.fit"
        stale = [key for key in contents.runs if why_stale(contents, key)]
        # That risk was counted from the first season, and not from the fit's last estimate.
        assert stale == ["seasonal.extinction"]


@pytest.mark.parametrize(
    ("analysis", "version", "stale"),
    [
        ("abundance.closed", "0.1.0", True),
        ("abundance.closed", VERSION, False),
        ("abundance.closed", "0.10.0", False),
        ("abundance.cohort", "0.1.0", False),
    ],
)
def test_a_result_from_before_a_correction_is_out_of_date(analysis, version, stale):
    contents = EXAMPLES["treefrog"].contents()
    run = finish(task_for(contents, Request(analysis, {"captures": 1})).start())
    contents.runs[analysis] = replace(run, version=version)
    assert ("corrected since version 0.1.0" in why_stale(contents, analysis)) == stale
    assert not why_stale(brought_up_to_date(contents), analysis)
