import sqlite3
from contextlib import closing

import pytest

from core.project.memory.kept import UNREADABLE, Request, SavedRun
from core.project.memory.steps import Step
from core.project.project import Project
from core.project.results.keeping import kept_as
from core.project.results.runs import NOT_RUN, why_stale
from tests.support.full_project import finished

REQUEST = Request("abundance.cohort", {"captures": 1}, {"interval": "exact"})


@pytest.fixture
def path(path):
    with Project.open(path) as project:
        kept, run = kept_as(project.contents, "it", REQUEST), finished(project.contents, REQUEST)
        project.take(Step("add", kept={"it": kept}, runs={"it": run}))
    return path


def spoil(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        assert db.execute(statement).rowcount == 1


def test_an_answer_is_not_parsed_until_it_is_wanted(path):
    with Project.open(path) as project:
        run = project.contents.runs["it"]
        assert why_stale(project.contents, "it") == ""
        assert "result" not in vars(run)
        assert run.result.table("estimates").column("caught") == [2, 1]


def test_one_wrong_digit_in_an_answer_is_noticed_and_its_options_survive(path):
    spoil(path, "UPDATE runs SET result = replace(result, '2025-05-09', '2025-05-08')")
    with Project.open(path) as project:
        assert "1 saved result could not be read" in project.notices[0]
        assert project.contents.request_of("it") == REQUEST
        assert why_stale(project.contents, "it") == NOT_RUN


def test_an_answer_outlives_damage_to_its_name(path):
    spoil(path, "UPDATE results SET kept = substr(kept, 2)")
    with Project.open(path) as project:
        assert project.unreadable == ["it"]
        assert project.contents.results["it"].request == REQUEST


def test_an_answer_that_cannot_be_parsed_says_so(path):
    with Project.open(path) as project:
        project.answer("it", SavedRun.of(project.contents.runs["it"].about_json, '{"tables": 3}'))
    with Project.open(path) as project:
        assert project.contents.runs["it"].result is UNREADABLE
        assert why_stale(project.contents, "it") == "it could not be read"
