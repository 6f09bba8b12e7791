"""Any run of changes leaves the file as memory is, and can be undone to the start."""

import random
import shutil
from dataclasses import replace

import pytest

from core.analyses.catalogue import analysis_named
from core.project.disk.store import Store
from core.project.memory.edits import RemoveDataSet, Rename, SetCells
from core.project.memory.kept import Request, Run
from core.project.project import Project
from core.project.results import keeping
from core.project.results.asking import Method
from core.project.results.naming import questions_of
from core.vocabulary.questions import Advice, Suit
from core.vocabulary.results import Result
from tests.core.project.small_log import LOG
from tests.support.helpers import read


def state(contents):
    sheets = {id: (one.sheet.name, one.sheet.fingerprint) for id, one in contents.datasets.items()}
    runs = {key: run.json for key, run in contents.runs.items()}
    return sheets, list(contents.results.items()), runs


def method(request, first=None):
    analysis = analysis_named(request.analysis)
    question, advice = questions_of(analysis)[0], Advice(Suit.FAIRLY, "")
    return Method(analysis=analysis, question=question, advice=advice, request=request, first=first)


class Keeper:
    """Someone who changes a project at random. Answers are made up, since none is read."""

    def __init__(self, seed, folder):
        self.dice, self.folder, self.keys = random.Random(seed), folder, set()
        self.project, self.sheet = Project.new(), read(LOG)
        self.start = state(self.project.contents)

    def on_disk(self):
        store = Store(shutil.copyfile(self.project.path, self.folder / "copy"))
        contents, unreadable = store.read()
        store.close()
        assert not unreadable
        return contents

    def any_method(self):
        data = {"captures": self.dice.choice([*self.project.contents.datasets] or [0])}
        name = self.dice.choice(["abundance.cohort", "abundance.closed", "seasonal.project"])
        if name == "seasonal.project":
            return method(Request(name), first=method(Request("seasonal.fit", data)))
        return method(Request(name, data))

    def take(self, step):
        new = step.kept.keys() - self.project.contents.kept.keys()
        assert not new & self.keys
        self.keys |= new
        self.project.take(step)

    def change_a_result(self):
        contents, dice = self.project.contents, self.dice
        if not contents.kept or dice.random() < 0.2:
            self.take(keeping.adding(contents, [self.any_method()]))
            return
        key = dice.choice(list(contents.results))
        request = replace(contents.request_of(key), options={"where": {"sex": [dice.choice("fm")]}})
        steps = [
            keeping.asking_for(contents, key, request, joins=dice.choice(["", "where"])),
            keeping.turning_to(contents, key, self.any_method()),
            keeping.renaming(contents, key, dice.choice(["", "Ours", "Size"])),
            keeping.duplicating(contents, key),
            keeping.deleting(contents, [key]),
            keeping.reporting(contents, [key], included=dice.random() < 0.5),
        ]
        self.take(dice.choice(steps))

    def answer(self):
        if results := list(self.project.contents.results.items()):
            key, kept = self.dice.choice(results)
            result = Result(str(self.dice.random()))
            about = {"options": {}, "fingerprints": {}, "made": "", "version": ""}
            self.project.answer(key, Run(request=kept.request, result=result, **about))

    def change_data(self):
        contents = self.project.contents
        if not contents.datasets or self.dice.random() < 0.3:
            requests = [one.request for one in (*contents.kept.values(), *contents.runs.values())]
            id = self.project.add(self.sheet)
            assert not any(id in request.data.values() for request in requests)
            return
        id, text = self.dice.choice(list(contents.datasets)), str(self.dice.random())
        edits = [SetCells(id, "tag", [0], [text]), Rename(id, text), RemoveDataSet(id)]
        self.project.edit("typing", [self.dice.choice(edits)])

    def undo(self):
        self.project.undo()

    def redo(self):
        self.project.redo()

    def undo_and_redo(self):
        if self.project.undo_steps:
            before = state(self.project.contents)
            self.undo()
            self.redo()
            assert state(self.project.contents) == before

    def save_as(self):
        self.project.save_as(self.folder / f"{self.dice.randrange(3)}.pond")

    def reopen(self):
        self.save_as()
        before = state(self.project.contents)
        self.project.close()
        self.project = Project.open(self.project.path)
        assert state(self.project.contents) == before
        self.start = before

    def walk(self, steps):
        weights = {
            self.change_a_result: 40,
            self.answer: 15,
            self.change_data: 12,
            self.undo: 14,
            self.redo: 8,
            self.undo_and_redo: 8,
            self.save_as: 2,
            self.reopen: 1,
        }
        for act in self.dice.choices(list(weights), list(weights.values()), k=steps):
            act()
            contents = self.project.contents
            assert state(self.on_disk()) == state(contents)
            assert contents.runs.keys() <= contents.kept.keys()
        end, undone = state(self.project.contents), len(self.project.undo_steps)
        for _ in range(undone):
            self.undo()
        assert state(self.on_disk())[:2] == self.start[:2]
        for _ in range(undone):
            self.redo()
        assert state(self.on_disk())[:2] == end[:2]
        self.project.close()


@pytest.mark.parametrize("seed", range(2))
def test_the_file_is_always_as_memory_is_and_everything_can_be_undone(seed, tmp_path):
    Keeper(seed, tmp_path).walk(70)
