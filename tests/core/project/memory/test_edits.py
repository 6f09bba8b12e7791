import random

from core.project.memory import edits
from core.project.project import Project
from tests.core.project.small_log import tags
from tests.support.helpers import cells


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
